import { linkStates } from "../book/links/report.ts";
import { PLAN } from "../book/links/uses.ts";
import { chainOf, inherited } from "../book/order.ts";
import { adviceName } from "../book/series.ts";
import { type Finding, type Place, showPlace } from "../core/finding.ts";
import { groupBy } from "../core/memo.ts";
import { countOf, listInWords, titleOf } from "../core/wording.ts";
import { layoutFlow } from "../document/layout/flow.ts";
import type { Flow } from "../document/model.ts";
import { proseIn } from "../document/prose.ts";

import type { Data } from "../document/template/values.ts";
import { expandTemplate } from "../sheets/page.ts";
import type { Composed } from "./compose.ts";
import { letterFigures } from "./known-figures.ts";
import { flowOf } from "./papers.ts";
import { isShipped, type Quote, quotesIn } from "./quotes.ts";

/** Tried in turn until the sheet is one page. A letter with more figures than the last can hold runs on. */
const FONT_SIZES = [10, 9, 8, 7.5, 7, 6.5];

const FIRST_NAME = /(present\()?'?([\w.-]+)'?!([\w.]+)/;
const OF_SCHEDULE = /^schedule\.(.+?)\.([a-z_]+)/;

/** `letter.md:12` in the filing's own folder, and `07-07-G/461.yaml:5` in another's. */
function shortPath({ filing }: Composed, path: string): string {
  return path.replace(`${filing.folder}/`, "").replace(/^filings\/|schedules\//gi, "");
}

function shortPlace(composed: Composed, place: Place): string {
  return shortPath(composed, showPlace(place));
}

function typedFacts(composed: Composed, quote: Quote, findings: readonly Finding[]): Data {
  const { text, place, typed, before, after } = quote;
  const about = findings.filter(
    ({ file, line, message, code, typed: queried }) =>
      file === place?.file &&
      line === place.line &&
      (queried ? queried === text : message.includes(text)) &&
      code !== "unknown-reference",
  );
  // Fewer digits agree with something by chance.
  const equal = typed && typed.figure.value.precision() >= 3 ? letterFigures(composed)(typed) : [];
  const context = /^ \w/.test(after)
    ? `… ${after.trim().split(" ", 3).join(" ")}`
    : `${before.trim().split(" ").slice(-3).join(" ")} …`;
  return {
    figure: text,
    context: context.replace(/[.,;:]+$/, ""),
    line: place && !isShipped(place) ? shortPlace(composed, place) : "subject or title",
    equals: (equal.find(({ now }) => !now) ?? equal[0])?.name,
    queried: about.some(({ accepted }) => !accepted),
    confirmed: about.some((finding) => finding.accepted && finding.typed === text),
  };
}

/** A formula is traced to the first figure that it names, and a sum over the schedules to the determinants. */
function sourceOf(composed: Composed, { tag }: Quote): string {
  const { tariff, filing } = composed;
  const [, present, number = "", name = ""] = FIRST_NAME.exec(tag?.name ?? "") ?? [];
  const named = (present ? tariff.before : tariff)?.schedules.get(number)?.figures.get(name);
  const place = tag?.source ?? named?.formula.place;
  if (place) return shortPlace(composed, place);
  const row =
    /^(revenue|total_revenue|customers)|_change\(/.test(tag?.name ?? "") && inherited(filing, "determinants")?.[0];
  return row ? shortPath(composed, row.place.file) : "computed";
}

/** `Rate -$0.097; $0.012. Bill $78.91; $77.82.` */
function byTopic(quotes: readonly Quote[]): string {
  const topics = groupBy(quotes, ({ tag }) => (OF_SCHEDULE.exec(tag?.name ?? "")?.[2] ?? "").replace("part", "rate"));
  return [...topics].map(([topic, own]) => `${titleOf(topic)} ${own.map(({ text }) => text).join("; ")}.`).join(" ");
}

/** Two to a row, down the left and then down the right. */
function twoUp(items: readonly Data[]): Data[] {
  const half = Math.ceil(items.length / 2);
  return items.slice(0, half).map((left, at) => ({ left, right: items[half + at] }));
}

/** What the filing reads from the analyst's workbooks. Its workpapers name their own cells, and may be confidential. */
function linkedFacts({ filing }: Composed): Data[] {
  return chainOf(filing)
    .flatMap(linkStates)
    .filter(({ use, cells }) => cells && use.owner !== PLAN)
    .map(({ name, figure, file = "", cells }) => ({ name, figure, source: `${file.replace(/.*\//, "")}, ${cells}` }));
}

function tieOutFacts(composed: Composed, quotes: readonly Quote[], findings: readonly Finding[]): Data {
  const typed = quotes.filter(({ tag }) => !tag);
  const inserted = [
    ...new Map(quotes.flatMap((each) => (each.tag ? [[`${each.tag.name} ${each.text}`, each] as const] : []))).values(),
  ];
  const bySchedule = groupBy(inserted, ({ tag }) => OF_SCHEDULE.exec(tag?.name ?? "")?.[1]);
  const open = (["error", "warning"] as const).flatMap((wanted) => {
    const count = findings.filter(({ severity }) => severity === wanted).length;
    return count > 0 ? [countOf(count, wanted)] : [];
  });
  return {
    open: listInWords(open),
    accepted: [...new Set(findings.flatMap(({ accepted, code }) => (accepted ? [code] : [])))],
    expected: composed.filing.expectations.length > 0 && countOf(composed.filing.expectations.length, "figure"),
    linked: linkedFacts(composed),
    typed: twoUp(typed.map((quote) => typedFacts(composed, quote, findings))),
    inserted: twoUp(
      (bySchedule.get(undefined) ?? []).map((quote) => ({
        figure: quote.text,
        name: quote.tag?.name.replace(/^round\((.+), ?-?\d+\)$/, "$1"),
        source: sourceOf(composed, quote),
      })),
    ),
    by_schedule: [...bySchedule].flatMap(([number, own]) =>
      number === undefined || !own[0] ? [] : [{ number, figures: byTopic(own), source: sourceOf(composed, own[0]) }],
    ),
  };
}

/** Each figure in the letter with where it came from, for the signer. Faults in its template go to `faults`. */
export function tieOutOf(composed: Composed, findings: readonly Finding[], faults: Finding[]): Flow | undefined {
  const { book, filing, papers, facts } = composed;
  const letter = papers.find(({ name }) => name === "advice-letter");
  if (!letter) return undefined;
  const quotes = proseIn(letter.flow.blocks).flatMap(quotesIn);
  const data = { ...facts, ...tieOutFacts(composed, quotes, findings) };
  const blocks = expandTemplate(book, "tie-out", filing.terms.place, data, faults);
  const flow = flowOf(book, "Tie-out", `${adviceName(filing.advice)}: tie-out, not for filing`, blocks);
  const sized = FONT_SIZES.map((fontSize) => ({ ...flow, fontSize }));
  return sized.find((each) => layoutFlow(each).pages.length === 1) ?? sized.at(-1);
}
