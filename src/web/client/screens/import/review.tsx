import type { VNode } from "preact";
import { Button, Download } from "../../parts/button.tsx";
import { openDialog } from "../../parts/dialog.tsx";
import { Await } from "../../parts/faults.tsx";
import { Control, type Field, FormDialog, type Values } from "../../parts/form.tsx";
import { notify } from "../../parts/notice.tsx";
import { Pages, Scroller } from "../../parts/pages.tsx";
import { adjust, go, linkTo } from "../../state/address.ts";
import type { Output } from "../../state/api.ts";
import { send, useView } from "../../state/live.ts";
import { countOf } from "../../state/words.ts";
import type { TabProps } from "../filing/tab.ts";
import { FiledPage } from "./filed-page.tsx";
import { KnownBill } from "./known-bill.tsx";

type Review = Output<"import/questions">;
type Question = Review["questions"][number];

const DESIGNATION: Field[] = [
  { key: "printed", label: "The designation as it prints", required: true, hint: "Such as Folio 12 Issue 3." },
  { key: "sheet", label: "The sheet's number in it", required: true, half: true, hint: "Such as 12." },
  { key: "revision", label: "Its revision", half: true, hint: "Such as 3 or Third." },
];

function Designation({ source }: { source: string }): VNode {
  const read = async ({ printed = "", sheet = "", revision }: Values): Promise<void> => {
    const { sheets, numbered } = await send("import/designation", { source, printed, sheet, revision });
    adjust({ question: undefined, sheet: undefined });
    notify(`Read ${countOf(sheets, "sheet")} again, and found the revision of ${numbered}.`);
  };
  return (
    <FormDialog
      title="How a designation is written"
      intro="Copy it from any one sheet. The whole file is then read again in the same way."
      fields={DESIGNATION}
      action="Read the file again"
      onSubmit={read}
    />
  );
}

const DATES = [
  ["effective", "It is the effective date"],
  ["issued", "It is the issue date"],
  ["order_date", "It is the date of an order"],
] as const;

function LooseDate({ question: { id, date } }: { question: Question }): VNode {
  const place = async (kind: (typeof DATES)[number][0]): Promise<void> => {
    const { settled } = await send("import/date", { id, kind });
    adjust({ question: undefined, sheet: undefined });
    notify(`Read the file again, which settled ${countOf(settled, "question")}.`);
  };
  return (
    <>
      <p>Should a revision replace “{date}”? Your answer holds for every sheet that is written alike.</p>
      <div class="row wrap">
        {DATES.map(([kind, words]) => (
          <Button key={kind} run={() => place(kind)}>
            {words}
          </Button>
        ))}
      </div>
    </>
  );
}

function Corrections({ filing, question, sheets }: TabProps & Review & { question: Question }): VNode {
  const { advice, status } = filing;
  const { code, sheet, source } = question;
  const correct = async (): Promise<void> => {
    if (status !== "draft") await send("filing/reopen", { advice });
    go(linkTo("filing", { advice, tab: "sheets", sheet }));
  };
  const schedule = sheets.find((each) => each.sheet === sheet)?.schedule;
  return (
    <div class="row wrap">
      {question.unread && source && (
        <Button run={() => openDialog(<Designation source={source} />)}>Say how it is written…</Button>
      )}
      {code === "import-rate" && (
        <Button run={() => openDialog(<KnownBill advice={advice} schedule={schedule} />)}>Confirm its charges…</Button>
      )}
      {code === "import-settings" && <Button run={() => go(linkTo("settings"))}>Open the settings</Button>}
      {sheet && <Button run={correct}>Correct the sheet</Button>}
    </div>
  );
}

function Asked(props: TabProps & Review & { question: Question }): VNode {
  const { filing, questions, question } = props;
  const alike = questions.filter(({ kind }) => kind === question.kind);
  const open = alike.filter(({ answered }) => !answered);
  const at = questions.indexOf(question);
  const show = (next: Question | undefined): void => adjust({ question: next?.id, sheet: undefined });
  const answer = async (own: readonly Question[], answered = true): Promise<void> => {
    await send("import/answer", { ids: own.map(({ id }) => id), answered });
    show(answered ? questions.slice(at).find((each) => !each.answered && !own.includes(each)) : question);
  };
  return (
    <section class="question" aria-label="Question">
      <div class="row">
        <span class="quiet">
          Question {at + 1} of {questions.length}
        </span>
        <span class="spacer" />
        <Button look="link" disabled={at === 0} run={() => show(questions[at - 1])}>
          Previous
        </Button>
        <Button look="link" disabled={at === questions.length - 1} run={() => show(questions[at + 1])}>
          Next
        </Button>
      </div>
      <h3>{question.sheet ? `${question.title}: Sheet ${question.sheet}` : question.title}</h3>
      <p>{question.message}.</p>
      <p class="quiet">{question.hint}</p>
      {question.answered ? (
        <div class="row">
          <span class="badge approved">Answered</span>
          <Button look="link" run={() => answer([question], false)}>
            Ask it again
          </Button>
        </div>
      ) : (
        <div class="row wrap">
          <Button look="primary" run={() => answer([question])}>
            That is right
          </Button>
          {open.length > 1 && <Button run={() => answer(open)}>So are all {open.length} of this kind</Button>}
        </div>
      )}
      {!filing.locked && question.date && <LooseDate question={question} />}
      {!filing.locked && <Corrections {...props} />}
    </section>
  );
}

function Kinds({ questions, chosen }: { questions: Question[]; chosen?: Question }): VNode {
  const firsts = questions.filter(({ kind }, at) => kind !== questions[at - 1]?.kind);
  return (
    <ul class="kinds" aria-label="Kinds of question">
      {firsts.map((first) => {
        const open = questions.filter(({ kind, answered }) => kind === first.kind && !answered);
        return (
          <li key={first.id} class="row" aria-current={first.kind === chosen?.kind}>
            <Button look="link" run={() => adjust({ question: (open[0] ?? first).id, sheet: undefined })}>
              {first.title}
            </Button>
            <span class="spacer" />
            <span class={`badge ${open.length > 0 ? "warning" : "approved"}`}>
              {open.length > 0 ? `${open.length} open` : "Answered"}
            </span>
          </li>
        );
      })}
    </ul>
  );
}

function SideBySide(props: TabProps & Review): VNode {
  const { params, questions, sheets } = props;
  const open = questions.filter(({ answered }) => !answered);
  const question = questions.find(({ id }) => id === params.question) ?? open[0];
  const about = params.sheet === undefined && question?.source ? question : undefined;
  const sheet = about
    ? sheets.find(
        ({ sheet, source }) =>
          sheet === about.sheet || (!about.sheet && source?.file === about.source && source?.page === about.page),
      )
    : (sheets.find((each) => each.sheet === params.sheet) ?? sheets[0]);
  const source = sheet?.source?.file ?? about?.source;
  const page = sheet?.source?.page ?? about?.page;
  const ours = useView("import/sheet", sheet && { sheet: sheet.sheet });
  const options = sheets.map((each) => [each.sheet, `Sheet ${each.sheet}: ${each.title}`] as const);
  return (
    <div class="panes">
      <Scroller label="Questions" look="questions">
        <h2>{open.length > 0 ? `${countOf(open.length, "question")} open` : "No question is open"}</h2>
        {question && <Asked {...props} question={question} />}
        <Kinds questions={questions} chosen={question} />
        <Control
          field={{ key: "sheet", label: "Look at any sheet", options: sheet ? options : [["", ""], ...options] }}
          value={sheet?.sheet ?? ""}
          onChange={(sheet) => adjust({ sheet })}
        />
      </Scroller>
      <div class="stack">
        <div class="bar">
          <h2>As filed</h2>
          <span class="quiet">{page && `Page ${page}`}</span>
          <span class="spacer" />
          {source && (
            <Download look="link" from="import/source" input={{ source }}>
              Download the file
            </Download>
          )}
        </div>
        {source && page && /\.pdf$/i.test(source) ? (
          <FiledPage source={source} page={page} />
        ) : (
          <p class="loading">Only a PDF has pages to show here. Open your own file beside the workbench.</p>
        )}
      </div>
      <div class="stack ours">
        <div class="bar">
          <h2>As we read it</h2>
          <span class="quiet">{sheet?.source && "It prints as filed until its wording changes."}</span>
        </div>
        {sheet ? (
          <Await view={ours}>{({ pages }) => <Pages label="The sheet as it was read" pages={pages} />}</Await>
        ) : (
          <p class="loading">No sheet was made of this page.</p>
        )}
      </div>
    </div>
  );
}

export function ImportReview(props: TabProps): VNode {
  return <Await view={useView("import/questions", {})}>{(review) => <SideBySide {...props} {...review} />}</Await>;
}
