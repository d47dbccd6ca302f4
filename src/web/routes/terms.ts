import { filingNamed } from "../../book/book.ts";
import { fullNoticeDate } from "../../book/business-days.ts";
import { tariffAt } from "../../book/tariff.ts";
import { filingScope } from "../../calc/filing-scope.ts";
import { evaluate } from "../../core/evaluate.ts";
import { attempt } from "../../core/finding.ts";
import { parseExpression } from "../../core/formula.ts";
import { acceptWarnings } from "../../edit/accept.ts";
import { draftNamed } from "../../edit/change-book.ts";
import { setTerms, typedAt, yamlIn } from "../../edit/terms.ts";
import { entriesAt } from "../../files/yaml/node.ts";
import type { BookFolder } from "../book-folder.ts";
import { checked } from "../checked.ts";
import { fieldChanges, guardUnchanged, settingsOf, typedFields } from "../conflict.ts";
import { inWorkbenchWords } from "../finding-words.ts";
import { filled, line, optional } from "../request.ts";
import { action, view } from "../route.ts";

const TERMS = [
  ...(["advice", "subject", "issued", "effective", "docket", "less_than_statutory_notice"] as const),
  ...(["authority.order", "authority.docket", "signer.name", "signer.title"] as const),
  ...(["rounding.rates", "rounding.revenue", "rounding.percent"] as const),
];

/** Sets one entry under `expect` or `accept`, or with a blank removes it. */
async function setEntry(
  bookFolder: BookFolder,
  advice: string,
  path: [string, string],
  was: string,
  value: string,
): Promise<void> {
  await bookFolder.change(async (book) => {
    const { place } = filingNamed(book, advice).terms;
    guardUnchanged(`The entry for ${path[1]}`, place, was, typedAt(yamlIn(book, place.file), path));
    const result = await setTerms(book, advice, [[path, value || undefined]]);
    // A figure that differs is the point of expecting one, but a formula that cannot be worked out is a slip.
    if (path[0] === "expect" && value !== "") {
      const scope = filingScope(tariffAt(result.book, result.filing));
      evaluate(parseExpression(path[1].replace(/^=/, ""), place), scope, place);
    }
    return result;
  });
}

export const TERM_ROUTES = {
  terms: view({ advice: filled }, async (bookFolder, { advice }) => {
    const [{ book, filing, tariff }, findings] = await checked(await bookFolder.book(), advice);
    const { terms } = filing;
    const root = yamlIn(book, terms.place.file);
    const entries = (key: string) =>
      [...entriesAt(root, key)].map(([name, { key: place }]) => ({
        name,
        value: typedAt(root, [key, name]),
        fault: findings
          .filter(({ file, line, severity }) => severity === "error" && file === place.file && line === place.line)
          .map((finding) => inWorkbenchWords(finding, tariff).labelled)[0],
      }));
    // A formula that rests on a broken figure has no finding of its own, and must not pass for one that agrees.
    const unworked = (formula: string): string | undefined => {
      const { expression, key } = filing.expectations.find((each) => each.formula === formula) ?? {};
      const figure = expression && key && attempt([], () => evaluate(expression, filingScope(tariff), key));
      return figure ? undefined : "It cannot be worked out until the filing's other errors are mended.";
    };
    return {
      fields: typedFields(root, TERMS),
      /** As days of the calendar, however they were typed. */
      dates: { issued: terms.issued, effective: terms.effective },
      notice: { days: book.profile.notice.days, firstEffective: fullNoticeDate(book.profile, terms.issued) },
      expect: entries("expect").map((entry) => ({ ...entry, fault: entry.fault ?? unworked(entry.name) })),
      accept: entries("accept"),
    };
  }),

  "terms/save": action({ advice: filled, changes: fieldChanges(TERMS) }, async (bookFolder, { advice, changes }) => {
    const { filing } = await bookFolder.change((book) => {
      const { place } = filingNamed(book, advice).terms;
      return setTerms(book, advice, settingsOf(yamlIn(book, place.file), place, changes));
    });
    return { advice: filing.advice };
  }),

  "terms/expect": action({ advice: filled, formula: filled, was: line, figure: line }, (bookFolder, input) =>
    setEntry(bookFolder, input.advice, ["expect", input.formula], input.was, input.figure),
  ),

  /** With a warning's id it accepts that one alone, and otherwise its whole code. */
  "terms/accept": action(
    { advice: filled, code: filled, was: line, reason: line, id: optional(filled) },
    async (bookFolder, { advice, code, was, reason, id }) => {
      if (id === undefined) return setEntry(bookFolder, advice, ["accept", code], was, reason);
      await bookFolder.change((book) => acceptWarnings(book, draftNamed(book, advice).advice, [id], reason));
    },
  ),
};
