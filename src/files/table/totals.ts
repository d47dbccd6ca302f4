import { ZERO } from "../../core/exact.ts";
import { type Finding, type Hint, note, refuse, warning } from "../../core/finding.ts";
import { excerpt } from "../../core/wording.ts";
import { type BodyRow, isPeriod } from "./body.ts";
import type { Caption } from "./captions.ts";
import { type Columns, isRead, kindIn, REMARKS } from "./columns.ts";
import type { Cell } from "./grid.ts";
import type { Header } from "./header.ts";
import { unmarked } from "./marks.ts";
import { type Amounts, inputsOf, LOOK_BACK, type Tally, tallyOf, termsOf } from "./sums.ts";

/** No more than this, for an account may well be named Total Wine. */
const TOTAL = /^(grand |sub[- ]?|\d\S* )?totals?(,? \(?(of |for )?all( \w+)?\)?)?:?$/i;
const GRAND_TOTAL = /^(grand )?total:?$/i;
const SAYS_TOTAL = /\b(sub[- ]?)?totals?\b|^net\b/i;
const SUGGESTS_SUM =
  /total|\b(sum|net|all|combined|annual|year(ly)?|system|overall|[qh][1-4]|quarter|ytd|fy\d*|season)\b/i;
/** In place of a month. */
const SUMMARY =
  /total|\b(average|avg)\b|^(sum|annual|year|12 months|twelve months|ytd|q[1-4]|quarter|mean|min(imum)?|max(imum)?|peak|check)\b/i;
/** Words that say what is added up, and so name nobody. */
const GENERIC =
  /^(sub|totals?|grand|of|for|the|and|all|net|annual|year(ly)?|costs?|charges?|demand|pipelines?|storage|transport(ation)?|capacity|fixed|firm|gas|revenues?|releases?|sales|therms|volumes?|customers|system|company|residential|commercial|industrial|interruptible|\d+)$/;
/** What is worked out under a total. */
const DERIVED =
  /\b(per|therms|dth|rate|average|check|difference|variance|change|sales|volumes?|prior|last year|factor|share|allocat\w+)\b|%/i;
/** What a total is held against. */
const COMPARED = /^(per|%|percent|check|difference|variance|change)(?!\w)|^(prior|last) year$/i;
/** A formula's cells are looked for this many rows to either side. */
const NEARBY = 200;

/** A table as it is gone through, row by row. Its columns are given by their indexes in the grid. */
interface Walk {
  entries: readonly BodyRow[];
  header: Header;
  columns: Columns;
  warnings: Finding[];
  amounts: number[];
  figures: number[];
  texts: number[];
  key: number;
  period?: number;
  /** The columns whose words say what a row is. */
  labelled: number[];
  tally: Tally;
  /** Where among the rows of data a subtotal could start from. */
  starts: number[];
  takenAway: Set<Cell>;
}

/** What a row's words make of it, before its figures are looked at. */
interface Label {
  entry: BodyRow;
  at: number;
  words: string;
  /** It has no other name than Total. */
  called: boolean;
  /** It has a month, year or date of its own. */
  dated: boolean;
}

function walkOf(entries: readonly BodyRow[], header: Header, columns: Columns, warnings: Finding[]): Walk {
  const where = (wanted: (name: string, kind: string) => boolean): number[] =>
    header.headings.flatMap(({ name }, at) =>
      at >= header.left && at <= header.right && wanted(name, kindIn(columns, name)) ? at : [],
    );
  const amounts = where((_, kind) => kind === "amount");
  // In a column of names, `total` is a figure's name like any other.
  const texts = where((name, kind) => isRead(name) && name !== "name" && kind === "text");
  const [key = header.left] = where((name) => name === columns.required[0]);
  const [period] = where((name, kind) => columns.required.includes(name) && /^(month|year|date)$/.test(kind));
  const labelled = [...new Set([key, period ?? key, ...texts, ...where((name) => name === REMARKS)])];
  const figures = where((_, kind) => kind === "amount" || kind === "figure");
  const progress = { tally: tallyOf(amounts), starts: [0], takenAway: new Set<Cell>() };
  return { entries, header, columns, warnings, amounts, figures, texts, key, period, labelled, ...progress };
}

function isDated({ period, header, columns }: Walk, { cells }: BodyRow): boolean {
  const when = period === undefined ? undefined : (cells[period]?.merged ?? cells[period]);
  return when !== undefined && isPeriod(unmarked(when).text, kindIn(columns, header.headings[period ?? 0]?.name ?? ""));
}

function asking({ first }: BodyRow, meanings: string[], words = "Say which it is: "): Hint {
  return [words, { step: "heading", heading: first.text, meanings }];
}

/** The cells above and below a row's, in one column. */
function columnAround({ entries }: Walk, at: number, column: number): (Cell | undefined)[] {
  const near = entries.slice(Math.max(at - NEARBY, 0), at + NEARBY);
  return near.map((entry) => (entry === entries[at] ? undefined : entry.cells[column]));
}

/** Another row's cell that the formula of this one reads. */
function inputFrom(walk: Walk, { entry: { cells }, at }: Label): Cell | undefined {
  const worked = walk.figures.filter((column) => cells[column]?.adds ?? cells[column]?.reads);
  return worked.flatMap((column) => inputsOf(cells[column], columnAround(walk, at, column)))[0];
}

/** A credit is often typed without its sign, and taken away by the total. Anything else that takes away is a comparison. */
function takeAway(walk: Walk, { entry, words }: Label, rows: readonly (BodyRow | undefined)[], cell: Cell): void {
  const isTotal =
    SAYS_TOTAL.test(words) && !DERIVED.test(words) && walk.amounts.length === 1 && walk.period === undefined;
  for (const row of rows) {
    if (!row || !isTotal) {
      const hint =
        "Type what is taken away as a negative figure, and add the rows up. Or name a range that ends above it.";
      refuse(
        "bad-table",
        entry.first.place,
        `"${excerpt(words)}" takes away ${cell.place.cell ?? `row ${cell.place.line}`}, which would be added here`,
        hint,
      );
    }
    if (walk.takenAway.has(row.first)) continue;
    walk.takenAway.add(row.first);
    walk.tally.takeAway(row);
    const message = `"${excerpt(row.first.text)}" is taken away, as it is in "${excerpt(words)}"`;
    walk.warnings.push(note("left-out", row.first.place, message, "If it is to be added, correct that total."));
  }
}

function isSumByFormula(walk: Walk, label: Label): boolean {
  return walk.amounts.some((column) => {
    const cell = label.entry.cells[column];
    if (!cell?.adds) return false;
    const { added, taken } = termsOf(cell, columnAround(walk, label.at, column));
    const rowOf = ({ place }: Cell): BodyRow | undefined =>
      walk.tally.rows.find(({ cells }) => cells[column]?.place === place);
    if (taken[0]) takeAway(walk, label, taken.map(rowOf), taken[0]);
    return taken.length > 0 || added.length > 1 || (added.length === 1 && !/^\w+$/.test(cell.adds));
  });
}

/** A section's heading may carry the sum of the rows beneath it. */
function leads({ entries, amounts: columns, tally }: Walk, amounts: Amounts, from: number): boolean {
  let running = columns.map(() => ZERO);
  for (const [count, entry] of entries.slice(from, from + LOOK_BACK).entries()) {
    const worked = columns.some((column) => entry.cells[column]?.adds);
    if ((count > 0 && entry.apart) || SAYS_TOTAL.test(entry.first.text) || worked) break;
    const own = tally.amountsOf(entry);
    running = running.map((sum, at) => sum.plus(own[at]?.value ?? 0));
    if (count > 0 && amounts.every((figure, at) => !figure || figure.value.eq(running[at] ?? ZERO))) return true;
  }
  return false;
}

/** `Total pipeline costs` names no item of its own, as `Total Peaking Services` does. */
function isGenericTotal({ tally }: Walk, { words, entry }: Label): boolean {
  if (!SAYS_TOTAL.test(words)) return false;
  const nearby = [entry.section, ...tally.rows.slice(-LOOK_BACK).map(({ first }) => first)].map(
    (cell) => cell?.text.toLowerCase() ?? "",
  );
  const isBorrowed = (word: string): boolean => nearby.some((text) => text.includes(word) && !text.includes("total"));
  const own = words.toLowerCase().match(/[\p{L}\d]+/gu) ?? [];
  return /\bsub[- ]?total|\btotals?:?$/i.test(words) || own.every((word) => GENERIC.test(word) || isBorrowed(word));
}

/** Bold among plain rows, above indented ones, or named after its section. */
function standsOut({ tally, entries }: Walk, { entry: { first, section }, at }: Label, leading: boolean): boolean {
  return (
    (Boolean(first.style?.bold) && !tally.rows.at(-1)?.first.style?.bold) ||
    (leading && (entries[at + 1]?.first.style?.indent ?? 0) > (first.style?.indent ?? 0)) ||
    first.text.toLowerCase() === section?.text.toLowerCase()
  );
}

function isSumByArithmetic(walk: Walk, label: Label, suggested: boolean): boolean {
  const { tally, starts, period, texts, warnings } = walk;
  const { entry, words, called, dated } = label;
  const [amounts, count, { place }] = [tally.amountsOf(entry), tally.rows.length, entry.first];
  const digits = amounts.reduce((sum, each) => sum + (!each || each.value.isZero() ? 0 : each.value.precision()), 0);
  if (digits === 0) return called || isGenericTotal(walk, label);

  const recent = Array.from({ length: suggested ? Math.min(count, LOOK_BACK) : 0 }, (_, back) => count - back - 1);
  const least = called || SAYS_TOTAL.test(words) ? 1 : 2;
  const tried = [...new Set([0, ...starts.slice(-LOOK_BACK), ...recent])];
  const start = tried.find((each) => count - each >= least && tally.isSumFrom(amounts, each));
  const summed = start !== undefined || (!dated && leads(walk, amounts, label.at + 1));
  const taken =
    !summed && suggested && !dated && (tally.takenFor(amounts, 0) ?? tally.takenFor(amounts, starts.at(-1) ?? 0));
  if (taken) takeAway(walk, label, [taken], taken.first);
  if (taken) return true;

  if (called || (dated && texts.some((column) => TOTAL.test(entry.cells[column]?.text ?? "")))) {
    const hint =
      "It is left out. See that no row is missing from the table, and none that should be taken away is added.";
    if (!summed && period === undefined && amounts.length === 1 && count > 0)
      warnings.push(warning("left-out", place, `"${excerpt(words)}" is not the sum of the rows above it`, hint));
    return true;
  }
  const ask = asking(entry, ["total", "item"]);
  if (!summed && count > 0 && isGenericTotal(walk, label))
    refuse("bad-table", place, `"${excerpt(words)}" is called a total, but is not the sum of the rows above it`, ask);
  if (!summed) return false;
  // Two round amounts add up to a third by chance, but not with five digits.
  if (suggested || digits >= 5 || standsOut(walk, label, start === undefined)) return true;
  const [from, to] = [tally.rows[start ?? -1], tally.rows.at(-1)].map((row) => row?.first.place.line);
  const rows = from === undefined ? "the rows below it" : `rows ${from} to ${to}`;
  return refuse(
    "bad-table",
    place,
    `"${excerpt(words)}" in row ${place.line} is the sum of ${rows}, so it may be their total`,
    ask,
  );
}

function isTotal(walk: Walk, entry: BodyRow, at: number): boolean {
  const { columns, header, key, period, texts, amounts } = walk;
  const { cells, first } = entry;
  const name = (cells[key]?.merged ?? cells[key])?.text ?? "";
  const meant = columns.meaning?.(first.text);
  if (meant === "item" || header.headings[cells.indexOf(first)]?.name === "name")
    return !meant && TOTAL.test(name) && texts.includes(key);
  if (meant === "total" || meant === "ignore") return true;
  const called =
    TOTAL.test(first.text) || TOTAL.test(name) || (name === "" && /^(grand |sub-?)?totals?\b/i.test(first.text));
  if (columns.literal || (amounts.length === 0 && period === undefined)) return called;
  const dated = isDated(walk, entry);
  if (dated && texts.length === 0) return false;

  const words = walk.labelled
    .flatMap((column) => (dated && column === period ? [] : cells[column]?.text || []))
    .join(" ");
  const label = { entry, at, words, called, dated };
  const undated = period !== undefined && !dated;
  // `Winter` may add up some months, but a month that is misspelt may well be worked out from the one before.
  if (undated && (SUMMARY.test(words) || (words !== "" && !/\d/.test(words) && inputFrom(walk, label)))) return true;
  if (amounts.length === 0) return called;
  if (isSumByFormula(walk, label)) return true;
  const suggested = called || undated || words === "" || SUGGESTS_SUM.test(words);
  if (dated && !suggested) return false;
  if (isSumByArithmetic(walk, label, suggested)) return true;
  const input = period === undefined && inputFrom(walk, label);
  if (!input) return false;
  const message = `"${excerpt(words)}" is worked out from ${input.place.cell}, so it may count that row again`;
  return refuse("bad-table", first.place, message, asking(entry, ["total", "item"]));
}

/** Whether a row that follows a total, or stands apart, is one of the table's. Workings often go on below it. */
function belongs(walk: Walk, entry: BodyRow, at: number, closing: BodyRow | undefined): boolean {
  const { columns, entries, period, tally } = walk;
  const { text, place } = entry.first;
  const above = closing ?? (entry.apart ? tally.rows.at(-1) : undefined);
  if (!above || columns.literal || walk.amounts.length === 0 || columns.meaning?.(text) === "item") return true;
  const later = entries.slice(at + 1, at + LOOK_BACK).some(({ first }) => SAYS_TOTAL.test(first.text));
  const parted = closing !== undefined && entry.apart && !later;
  if (period !== undefined) {
    if (!closing || /\d/.test(entry.cells[period]?.text || "0") || !(parted || DERIVED.test(text))) return true;
    const message = `"${excerpt(text)}" stands below the total and has no month, so it is left out`;
    const hint = asking(entry, ["ignore"], "If it counts, add it to a month. If not, say so once: ");
    if (!COMPARED.test(text)) walk.warnings.push(warning("left-out", place, message, hint));
    return false;
  }
  const closed =
    closing !== undefined && entry.section === above.section && (parted || GRAND_TOTAL.test(closing.first.text));
  if (later || !(closed || DERIVED.test(text))) return true;
  const message = `"${excerpt(text)}" stands apart from the table, below row ${above.first.place.line}, so it may not be meant to count`;
  return refuse(
    "bad-table",
    place,
    message,
    asking(entry, ["item", "ignore"], "Name the table by its range, or say which it is: "),
  );
}

/**
 * The rows that are data. A row that may or may not be the sum of others is refused. The label of a row that adds up all
 * the others, such as `Total Dth`, speaks of them too.
 */
export function withoutTotals(
  entries: readonly BodyRow[],
  header: Header,
  columns: Columns,
  warnings: Finding[],
): { entries: readonly BodyRow[]; captions: Caption[] } {
  const walk = walkOf(entries, header, columns, warnings);
  const { tally, starts } = walk;
  const captions: Caption[] = [];
  let closing: BodyRow | undefined;
  for (const [at, entry] of entries.entries()) {
    const count = tally.rows.length;
    if (entry.apart && starts.at(-1) !== count) starts.push(count);
    if (isTotal(walk, entry, at)) {
      const amounts = tally.amountsOf(entry);
      const whole = count > 0 && amounts.some(Boolean) && tally.isSumFrom(amounts, 0);
      if (whole && columns.meaning?.(entry.first.text) !== "ignore")
        captions.push({ cell: entry.first, role: "title" });
      if (starts.at(-1) !== count) starts.push(count);
      closing = count > 0 ? entry : undefined;
    } else if (belongs(walk, entry, at, closing)) {
      closing = undefined;
      tally.add(entry);
    }
  }
  return { entries: tally.rows, captions };
}
