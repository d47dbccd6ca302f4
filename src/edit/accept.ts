import { type Book, filingNamed } from "../book/book.ts";
import type { Filing } from "../book/filing.ts";
import { acceptKeys, idOf } from "../check/accept.ts";
import { check } from "../check/index.ts";
import { tryFigure } from "../core/figure.ts";
import { type Finding, refuse } from "../core/finding.ts";
import { listInWords } from "../core/wording.ts";
import { cleanText } from "../files/text.ts";
import { compose } from "../filing/compose.ts";
import type { Drafted } from "./draft.ts";
import { editedFiling, type Setting } from "./filing-files.ts";
import { revise } from "./revise.ts";
import { withoutEmptyGroups, yamlIn } from "./terms.ts";

export interface Accepted extends Drafted {
  /** The entries under `accept` that were written or removed. */
  entries: { id: string; warning: string }[];
}

/** No sheet prints a reason, so a filed filing may be given one too. */
async function withEntries(book: Book, filing: Filing, keys: readonly string[], reason?: string): Promise<Accepted> {
  const distinct = [...new Set(keys)];
  const settings = distinct.map((key): Setting => [["accept", key], reason]);
  const file = editedFiling(book, filing, withoutEmptyGroups(yamlIn(book, filing.terms.place.file), settings));
  const entries = distinct.map((warning) => ({ id: idOf(warning), warning }));
  return { ...(await revise(book, filing, new Map([file]))), entries };
}

async function acceptChosen(
  book: Book,
  filing: Filing,
  typedReason: string,
  choose: (findings: Finding[]) => Finding[],
): Promise<Accepted> {
  const reason = cleanText(typedReason).replace(/\s+/g, " ").trim();
  if (reason === "") refuse("bad-value", filing.terms.place, "The reason is blank", "Say why it stands.");
  const findings = await check(await compose(book, filing));
  const keys = acceptKeys(findings);
  return withEntries(
    book,
    filing,
    choose(findings).flatMap((finding) => keys.get(finding) ?? []),
    reason,
  );
}

function warningNamed(name: string, findings: readonly Finding[], { advice, terms }: Filing): Finding {
  const named = findings.filter(
    ({ id, code, severity }) => id === name.toLowerCase() || (code === name && severity === "warning"),
  );
  const [first, second] = named;
  if (first && !second) return first;
  if (first) {
    const ids = listInWords(
      named.map(({ id = "" }) => id),
      "or",
    );
    refuse(
      "unknown-name",
      terms.place,
      `${advice} has ${named.length} warnings of ${name}`,
      `Name each by its id: ${ids}.`,
    );
  }
  const fault = findings.find(({ code, severity }) => code === name && severity === "error");
  if (fault)
    refuse("cannot-edit", terms.place, `${name} is an error, which cannot be accepted`, fault.remedy ?? fault.hint);
  const hint = "Check the filing again. A warning gets a new id when its figures change.";
  return refuse("unknown-name", terms.place, `${advice} has no warning ${name}`, hint);
}

/** Accepts each warning alone, as it now reads. A name is a warning's id, or its code if no other open warning has that. */
export function acceptWarnings(
  book: Book,
  advice: string,
  names: readonly string[],
  reason: string,
): Promise<Accepted> {
  const filing = filingNamed(book, advice);
  return acceptChosen(book, filing, reason, (findings) => names.map((name) => warningNamed(name, findings, filing)));
}

/** Shells take a dollar sign for their own, so a figure may be named without it. */
function isNamed(typed: string, name: string): boolean {
  const bare = (text: string): string =>
    text
      .toLowerCase()
      .replace(/percent/, "%")
      .replace(/cents?/, "¢")
      .replace(/^[-−]|[$,()\s]/g, "");
  const [figure, wanted] = [bare(typed), bare(name)];
  if (name.includes("$") && !typed.includes("$")) return false;
  return figure === wanted || (tryFigure(wanted)?.unit === "number" && /[\d.]+/.exec(figure)?.[0] === wanted);
}

/** Confirms that figures typed in the letter come from outside the book, in each place where they now stand. */
export function confirmFigures(
  book: Book,
  advice: string,
  figures: readonly string[],
  source: string,
): Promise<Accepted> {
  const filing = filingNamed(book, advice);
  return acceptChosen(book, filing, source, (findings) => {
    const queried = findings.filter(({ typed }) => typed !== undefined);
    const textsOf = (some: Finding[]): string[] => [...new Set(some.map(({ typed = "" }) => typed))];
    return figures.flatMap((name) => {
      const named = queried.filter(({ typed = "" }) => isNamed(typed, name));
      const [texts, open] = [textsOf(named), textsOf(queried.filter(({ accepted }) => !accepted))];
      const { place } = filing.letter ?? filing.terms;
      if (texts.length > 1 && !texts.includes(name))
        refuse("unknown-name", place, `${name} could be ${listInWords(texts, "or")}`, "Type it as the letter does.");
      if (texts.length === 0) {
        const hint = open.length > 0 ? `These await a source: ${open.join("; ")}.` : "No figure awaits a source.";
        refuse("unknown-name", place, `The check does not query ${name} in the letter`, hint);
      }
      const meant = named.filter(({ typed }) => texts.length === 1 || typed === name);
      // A place that has its source keeps it, unless there is no other to confirm.
      const unconfirmed = meant.filter(({ accepted }) => !accepted);
      return unconfirmed.length > 0 ? unconfirmed : meant;
    });
  });
}

/** Takes back entries under `accept`, each named by its id or, where it covers a whole code, by that. */
export function removeAccepted(book: Book, advice: string, names: readonly string[]): Promise<Accepted> {
  const filing = filingNamed(book, advice);
  const { accept, place } = filing.terms;
  const keys = names.map(
    (name) =>
      [...(accept?.keys() ?? [])].find((key) => key === name || idOf(key) === name.toLowerCase()) ??
      refuse("unknown-name", place, `${filing.advice} does not accept ${name}`, "Give the id that the check shows."),
  );
  return withEntries(book, filing, keys);
}
