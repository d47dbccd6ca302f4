import type { Book } from "../book/book.ts";
import { type Tariff, tariffAt } from "../book/tariff.ts";
import type { Code } from "../core/codes/index.ts";
import { attempt, type Finding } from "../core/finding.ts";
import { fullName } from "../core/formula.ts";
import { splitName } from "../sheets/figures.ts";
import { labelOf, labelsIn } from "./figure-labels.ts";
import { workbenchHint } from "./hints.ts";
import { placeInWords } from "./places.ts";

/** A finding as a screen shows it: with labels in place of names, and screens in place of files. */
export interface WordedFinding extends Finding {
  labelled: string;
  labelledHint: string;
}

/** These are mended in the folder itself, so their paths are the point. */
const ABOUT_FILES: ReadonlySet<Code> = new Set([
  ...(["no-book", "newer-format", "unreadable-file", "stray-file", "outside-book", "encoding"] as const),
  ...(["yaml-syntax", "unknown-key", "cannot-write", "lock-damaged", "source-changed", "opening-closed"] as const),
]);

const PATH = [
  String.raw`\b(?:filings|closes|templates|sources|pictures)/(?:[^"\n,;:/]+/)*?[^"\n,;:/]+?\.(?:ya?ml|md|hbs|csv|tsv|txt|lock|xls[xm]|pdf|docx|png|jpe?g)\b`,
  String.raw`\b(?:filings|closes)/[^\s",;:/]*\w(?![\w/-])`,
  String.raw`[\w-]+\.(?:ya?ml|hbs)\b|\b(?:letter\.md|determinants\.csv)\b`,
].join("|");
const NAME_OR_CALL = /(?:(?:'[^']+'|[\p{L}\d_.]+)!)?[\p{L}\d_]+(?:\.[\p{L}\d_]+)*\(?/gu;
const PIECE = new RegExp(
  [
    // Unless quoted words are a figure's name they are the analyst's own, and stay.
    `"(?<quoted>[^"]*)"`,
    String.raw`(?<formula>=\w+\(.*\))`,
    String.raw`(?<folder>(?:[\w-]+/)+(?=[^/!]+\.xls[xm]!))`,
    String.raw`(?<path>${PATH})(?::(?<line>\d+))?`,
    String.raw`\{\{.*?\}\}`,
    NAME_OR_CALL.source,
  ].join("|"),
  "gu",
);

/** The label of a figure, or none if the name is no figure's. */
type Labeller = (name: string, inFormula?: boolean) => string | undefined;

function labellerOf(tariff: Tariff | undefined, { file, message }: Finding): Labeller {
  if (!tariff) return () => undefined;
  // A short name is of the schedule that the message starts with, or else of that in whose file it lies.
  const first = /^(?:([^\s!]+)!|Schedule (\S+) has no )/.exec(message);
  const layer = tariff.book.filings.flatMap(({ layers }) => layers).find((each) => each.file === file);
  const home = [first?.[1] ?? first?.[2], layer?.schedule].find((each) => each && tariff.schedules.has(each));
  return (name, inFormula) => {
    const full = home && !name.includes("!") ? fullName(home, name) : name;
    const [number = ""] = splitName(full);
    const own = tariff.schedules.has(number) ? labelsIn(tariff, number).get(full) : undefined;
    return own && (inFormula && number === home ? own : labelOf(tariff, full));
  };
}

function inWords(text: string, label: Labeller, keepsFiles: boolean): string {
  const listsNames = text.startsWith("Choose from: ");
  // Formulas are typed with labels in brackets.
  const bracketed = (name: string): string => (label(name) ? `[${label(name, true)}]` : name);
  const worded = text.replace(PIECE, (piece: string, ...more: unknown[]) => {
    const { quoted, formula, folder, path, line } = more.at(-1) as Record<string, string | undefined>;
    if (quoted !== undefined) return `"${label(quoted) ?? quoted}"`;
    if (formula) return formula.replace(NAME_OR_CALL, bracketed);
    if (folder) return keepsFiles ? piece : "";
    if (path) return keepsFiles ? piece : placeInWords(path) + (line ? `, line ${line}` : "");
    // A plain word may be a figure's name by chance.
    const known = (listsNames || /[_!]|\p{L}\.\p{L}/u.test(piece)) && label(piece, listsNames);
    if (known) return `"${known}"`;
    return !keepsFiles && /^[a-z]+(_[a-z\d]+)+$/.test(piece) ? piece.replaceAll("_", " ") : piece;
  });
  return worded.startsWith("the ") && !text.startsWith("the ") ? `T${worded.slice(1)}` : worded;
}

/** Without a tariff, a name is spelt out but gets no label. */
export function inWorkbenchWords<F extends Finding>(finding: F, tariff?: Tariff): F & WordedFinding {
  const [label, keepsFiles] = [labellerOf(tariff, finding), ABOUT_FILES.has(finding.code)];
  return {
    ...finding,
    labelled: inWords(finding.message, label, keepsFiles),
    labelledHint: inWords(workbenchHint(finding), label, keepsFiles),
  };
}

/** The tariff whose labels a refusal takes: that of the filing in which it lies, or else the latest. */
export function tariffOfFault(book: Book, { file }: Finding): Tariff | undefined {
  const filing = book.filings.find(({ folder }) => file.startsWith(`${folder}/`)) ?? book.filings.at(-1);
  return filing && attempt([], () => tariffAt(book, filing));
}

function isFinding(value: unknown): value is Finding {
  return (
    typeof value === "object" && value !== null && ["severity", "message", "hint", "file"].every((key) => key in value)
  );
}

/** For `JSON.stringify`, so that no route can send a finding in other words than the workbench's. */
export function withWorkbenchWords(_: string, value: unknown): unknown {
  if (!isFinding(value)) return value;
  return { ...("labelled" in value ? value : inWorkbenchWords(value)), hint: workbenchHint(value) };
}
