import type { Book } from "../book/book.ts";
import type { Filing } from "../book/filing.ts";
import { chainOf, inherited } from "../book/order.ts";
import type { Schedule } from "../book/resolved-schedule.ts";
import type { Tariff } from "../book/tariff.ts";
import type { Finding, Place } from "../core/finding.ts";
import { memoize } from "../core/memo.ts";
import { hasStep } from "../core/remedy.ts";
import { yamlIn } from "../edit/terms.ts";
import { entriesAt, type Node, type TextNode, textsIn } from "../files/yaml/node.ts";
import { inWorkbenchWords, type WordedFinding } from "./finding-words.ts";

/** Where in a filing's screens a place in a file is. Lines count from the start of the sheet's or letter's text. */
export type Target =
  | { tab: "sheets"; sheet: string; line?: number }
  | { tab: "letter"; line: number }
  | { tab: "rates"; schedule: string; name?: string }
  | { tab: "terms"; field?: string }
  | { tab: "workpapers"; page: "determinants" | "settings" | "tables" | "result"; line?: number };

export interface PlacedFinding extends WordedFinding {
  /** None for a file that the workbench has no screen for, such as a template. */
  target?: Target;
}

export function lineIn({ text, place: start, literal }: TextNode, { file, line }: Place): number | undefined {
  const count = literal ? text.trimEnd().split("\n").length : 1;
  return file === start.file && line >= start.line && line < start.line + count ? line - start.line + 1 : undefined;
}

/** The entry of a map that a line belongs to: the last that starts on or before it. */
function keyAt(node: Node | undefined, { file, line }: Place): string | undefined {
  return [...entriesAt(node)]
    .filter(([, { key }]) => key.file === file && key.line <= line)
    .sort(([, a], [, b]) => a.key.line - b.key.line)
    .at(-1)?.[0];
}

const schedulesByFile = memoize(
  ({ filings }: Book) => new Map(filings.flatMap(({ layers }) => layers.map(({ file, schedule }) => [file, schedule]))),
);

function inSchedule({ number, sheets, source, figures }: Schedule, place: Place): Target | undefined {
  const here = ({ file, line }: Place): boolean => file === place.file && line === place.line;
  for (const [sheet, { text }] of sheets) {
    const line = lineIn(text, place);
    if (line) return { tab: "sheets", sheet, line };
  }
  for (const [name, { key, value }] of [...entriesAt(source, "charges"), ...entriesAt(source, "values")]) {
    if (!here(key) && !textsIn(value).some((text) => here(text.place))) continue;
    const exact = [...figures.values()].findLast(({ formula }) => here(formula.place));
    return { tab: "rates", schedule: number, name: exact?.name ?? name };
  }
  return undefined;
}

const WORKPAPER_PAGES = [
  [/^determinants\./i, "determinants"],
  [/^workpapers\.ya?ml$/i, "settings"],
  [/^workpapers\/|\.(csv|tsv|xls[xm])$/i, "tables"],
] as const;

function targetOf(tariff: Tariff, filing: Filing, place: Place): Target | undefined {
  const { book } = tariff;
  if (place.file === filing.terms.place.file) return { tab: "terms", field: keyAt(yamlIn(book, place.file), place) };
  if (place.file === inherited(filing, "letter")?.place.file) return { tab: "letter", line: place.line };
  const schedule = tariff.schedules.get(schedulesByFile(book).get(place.file) ?? "");
  const found = schedule && inSchedule(schedule, place);
  if (found) return found;
  const layer = filing.layers.find(({ file }) => file === place.file);
  if (layer) {
    const sheets = keyAt(layer.changes, place) === "sheets" ? layer.changes.entries.get("sheets")?.value : undefined;
    const sheet = keyAt(sheets, place);
    return sheet ? { tab: "sheets", sheet } : { tab: "rates", schedule: layer.schedule };
  }
  const owner = chainOf(filing).find(({ folder }) => place.file.startsWith(`${folder}/`));
  const own = owner ? place.file.slice(owner.folder.length + 1) : "";
  const page = WORKPAPER_PAGES.find(([name]) => name.test(own))?.[1];
  return page && { tab: "workpapers", page, line: place.line };
}

/** These are mended somewhere other than where they are found. */
const REMEDIES = new Map<Finding["code"], Target>([
  ["missing-determinants", { tab: "workpapers", page: "determinants" }],
  ["stale-rate", { tab: "workpapers", page: "result" }],
]);

export function placed(tariff: Tariff, filing: Filing, findings: readonly Finding[]): PlacedFinding[] {
  return findings.map((finding) => ({
    ...inWorkbenchWords(finding, tariff),
    target:
      REMEDIES.get(finding.code) ??
      (hasStep(finding.remedy, "add-table") ? { tab: "workpapers", page: "tables" } : undefined) ??
      targetOf(tariff, filing, finding),
  }));
}
