import type { VNode } from "preact";
import { useRef } from "preact/hooks";
import type { BookView } from "../../../routes/book.ts";
import { Await } from "../../parts/faults.tsx";
import { useKeys } from "../../parts/keys.ts";
import { Status } from "../../parts/list.tsx";
import { type Address, go, linkTo } from "../../state/address.ts";
import { useView } from "../../state/live.ts";
import { countOf, shortDate } from "../../state/words.ts";
import { Deadline } from "../filings.tsx";
import { ImportReview } from "../import/review.tsx";
import { Rates } from "../rates/rates.tsx";
import { Workpapers } from "../workpapers/workpapers.tsx";
import { HistoryButtons } from "./history.tsx";
import { Impact } from "./impact.tsx";
import { Letter } from "./letter.tsx";
import { Package } from "./package.tsx";
import { Review } from "./review.tsx";
import { Sheets } from "./sheets.tsx";
import { StatusActions } from "./status.tsx";
import { useSteps } from "./step-actions.tsx";
import { Steps } from "./steps.tsx";
import type { TabProps } from "./tab.ts";
import { Terms } from "./terms.tsx";

const TABS: [name: string, Tab: (props: TabProps) => VNode][] = [
  ["Steps", Steps],
  ["Rates", Rates],
  ["Sheets", Sheets],
  ["Letter", Letter],
  ["Terms", Terms],
  ["Workpapers", Workpapers],
  ["Impact", Impact],
  ["Review", Review],
  ["Package", Package],
  ["Import", ImportReview],
];

function Verdict({ filing }: Pick<TabProps, "filing">): VNode {
  const count = (wanted: string): number => filing.findings.filter(({ severity }) => severity === wanted).length;
  const { tables, errors } = filing.unfinished;
  const badges = [
    ["error", errors, countOf(errors, "error")],
    ["draft", tables, `${countOf(tables, "table")} to finish`],
    ["filed", filing.questions, countOf(filing.questions, "question")],
    ["warning", count("warning"), countOf(count("warning"), "warning")],
    ["note", filing.guesses.length, `${countOf(filing.guesses.length, "symbol")} to confirm`],
  ] as const;
  const open = badges.filter(([, number]) => number > 0);
  return (
    <a class="verdict" href={linkTo("filing", { advice: filing.advice, tab: "review" })}>
      {open.length === 0 && <span class="badge approved">No faults found</span>}
      {open.map(([look, , words]) => (
        <span key={look} class={`badge ${look}`}>
          {words}
        </span>
      ))}
    </a>
  );
}

function Opened(props: TabProps): VNode {
  const { book, filing, params, readOnly } = props;
  const tabs = TABS.filter(([each]) => each !== "Import" || filing.asksQuestions);
  // A link to a figure need not name its tab.
  const wanted = params.tab ?? (params.schedule && "rates");
  const [name, Tab] = tabs.find(([each]) => each.toLowerCase() === wanted) ?? ["Steps", Steps];
  const { next } = useSteps(props);
  // Each tab comes back as it was left.
  const left = useRef(new Map<string, Address["params"]>()).current;
  left.set(name, { ...params, line: undefined, field: undefined, name: undefined });
  const linkOf = (tab: string): string =>
    linkTo("filing", { ...left.get(tab), advice: filing.advice, tab: tab.toLowerCase() });
  useKeys((event) => {
    const tab = event.altKey && !event.ctrlKey ? tabs[Number(event.code.replace("Digit", ""))] : undefined;
    if (!tab) return;
    event.preventDefault();
    go(linkOf(tab[0]));
  });
  return (
    <>
      <div class="filing-head">
        <div class="row">
          <h1>{filing.name}</h1>
          <Status status={filing.replacedBy ? "replaced" : filing.status} />
          <span class="subject">{filing.subject}</span>
          <span class="spacer" />
          <Verdict filing={filing} />
          <StatusActions book={book} filing={filing} main={next?.actions[0]} />
        </div>
        <div class="row">
          <nav class="tabs" aria-label="Filing">
            {tabs.map(([tab], at) => (
              <a key={tab} href={linkOf(tab)} title={`Alt+${at}`} aria-current={tab === name ? "page" : undefined}>
                {tab}
              </a>
            ))}
          </nav>
          <HistoryButtons filing={filing} readOnly={readOnly} />
          <span class="spacer" />
          <span class="facts">
            {readOnly && <span>Read-only</span>}
            {filing.replaces && <span>Amends {filing.replaces}</span>}
            {filing.replacedBy && <span>Replaced by {filing.replacedBy}</span>}
            <span>Issued {shortDate(filing.issued)}</span>
            <span>Effective {shortDate(filing.effective)}</span>
            {filing.lastDayToFile && (
              <span>
                File by <Deadline day={filing.lastDayToFile} today={book.today} />
              </span>
            )}
          </span>
        </div>
      </div>
      <Tab {...props} />
    </>
  );
}

export function Filing({ book, advice, params }: { book: BookView; advice: string; params: Address["params"] }): VNode {
  return (
    <Await view={useView("filing", { advice })}>
      {(filing) => <Opened book={book} filing={filing} params={params} readOnly={filing.status !== "draft"} />}
    </Await>
  );
}
