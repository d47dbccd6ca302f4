import { type Book, filingNamed, filingOn } from "../../book/book.ts";
import { type Tariff, tariffAt } from "../../book/tariff.ts";
import { standingFilings } from "../../book/timeline.ts";
import { figureRows } from "../../calc/rate-changes.ts";
import { faultsInTariff } from "../../check/index.ts";
import { parseDate } from "../../core/date.ts";
import { decimalOf, formatFigure } from "../../core/figure.ts";
import { fileNameOf } from "../../core/file-name.ts";
import { refuse, startOf } from "../../core/finding.ts";
import { memoize } from "../../core/memo.ts";
import { blocksOf, plainText, wordsIn } from "../../document/words.ts";
import { FORMATS } from "../../render/formats.ts";
import { sheetsInForce } from "../../reports/publication.ts";
import { publish } from "../../reports/publish.ts";
import { sheetsOf } from "../../sheets/filing-sheets.ts";
import { historyOf, historyReport } from "../../sheets/history.ts";
import type { Revision } from "../../sheets/revision.ts";
import { drawingsOf } from "../drawing.ts";
import { filled, line, oneOf, optional } from "../request.ts";
import { download, view } from "../route.ts";

export function tariffOn(book: Book, date: string): Tariff {
  return tariffAt(book, filingOn(book, parseDate(date, startOf(""))));
}

const textOf = memoize(({ page }: Revision) => ({
  body: plainText(wordsIn(page.body)),
  all: plainText(wordsIn(blocksOf(page))).toLowerCase(),
}));

function termsOf(search = ""): string[] {
  return search.toLowerCase().split(" ").filter(Boolean);
}

function snippetOf(text: string, terms: readonly string[]): string | undefined {
  const at = [terms.join(" "), ...terms].map((term) => text.toLowerCase().indexOf(term)).find((index) => index >= 0);
  if (terms.length === 0 || at === undefined) return undefined;
  const start = text.lastIndexOf(" ", Math.max(at - 20, 0)) + 1;
  return `${start > 0 ? "… " : ""}${text.slice(start, at + 70)} …`;
}

export const TARIFF_ROUTES = {
  tariff: view({ on: filled, search: optional(line) }, async (bookFolder, { on, search }) => {
    const tariff = tariffOn(await bookFolder.book(), on);
    const terms = termsOf(search);
    const sheets = sheetsInForce(sheetsOf(tariff))
      .filter((revision) => terms.every((term) => textOf(revision).all.includes(term)))
      .map((revision) => ({
        sheet: revision.sheet,
        schedule: revision.print.schedule,
        title: plainText(revision.print.title),
        advice: revision.filing.advice,
        snippet: terms.length > 0 ? snippetOf(textOf(revision).body, terms) : undefined,
      }));
    return { advice: sheetsOf(tariff).filing.advice, sheets, findings: faultsInTariff(tariff) };
  }),

  /** A sheet as one filing issued it. */
  "tariff/sheet": view({ advice: filled, sheet: filled, search: optional(line) }, async (bookFolder, input) => {
    const book = await bookFolder.book();
    const filing = filingNamed(book, input.advice);
    const revision =
      sheetsOf(tariffAt(book, filing)).inForce.get(input.sheet) ??
      refuse("unknown-sheet", filing.terms.place, `There is no Sheet ${input.sheet}`, "Choose one from the list.");
    return { designation: revision.designation, pages: drawingsOf([revision.page], termsOf(input.search)) };
  }),

  "tariff/history": view({ sheet: filled }, async (bookFolder, { sheet }) => {
    const history = historyOf(await bookFolder.book(), sheet);
    // A sheet of an opening filing may print another advice number than its filing's.
    const revisions = historyReport(history).revisions.map((each, at) => ({
      ...each,
      filing: history[at]?.revision.filing.advice ?? each.advice,
    }));
    return { revisions };
  }),

  /** Each figure of a schedule at every filing that changed it. A null is a time without it. */
  "tariff/rates": view({ schedule: filled }, async (bookFolder, { schedule }) => {
    const book = await bookFolder.book();
    const filings = standingFilings(book.filings).map((filing) => ({ filing, tariff: tariffAt(book, filing) }));
    const rows = filings.flatMap(({ tariff }) => figureRows(undefined, tariff, schedule));
    const figures = [...new Map(rows.map(({ name, label }) => [name, label]))].map(([name, label]) => {
      const points = filings.map(({ filing: { advice, effective }, tariff }) => {
        const figure = tariff.schedules.get(schedule)?.figures.get(name)?.figure;
        return {
          advice,
          effective,
          text: figure ? formatFigure(figure) : null,
          value: figure ? decimalOf(figure) : null,
        };
      });
      return { name, label, points: points.filter(({ value }, at) => value !== (points[at - 1]?.value ?? null)) };
    });
    return { figures };
  }),

  "tariff/download": download({ on: filled, format: oneOf(FORMATS) }, async (bookFolder, { on, format }) => {
    const [book, date] = [await bookFolder.book(), parseDate(on, startOf(""))];
    const { bytes } = await publish(book, date, format);
    return { name: `${fileNameOf(book.name)}-tariff-${date}.${format}`, bytes };
  }),
};
