import { numberIn } from "../../book/series.ts";
import { groupBy } from "../../core/memo.ts";
import { LINE_END } from "../../sheets/following/citation.ts";
import { type Revision, shownOf } from "../../sheets/revision.ts";
import { DATE, dateWritten } from "../sheets/dates.ts";
import { ordinalValue } from "../sheets/ordinals.ts";
import { citeMarkup, formatOption, type Rewrite, rewritten, type Span } from "./markup.ts";

/** A word of a line, or several that make one edition or date. */
interface Item extends Span {
  kind: "edition" | "date" | "word";
  text: string;
}

const NUMBER_WORD =
  "(?:one|two|three|four|five|six|seven|eight|nine|hundred(?:th)?|first|second|third|(?:twen|thir|for|fif|six|seven|eigh|nine)t(?:y|ieth)|(?:four|fif|six|seven|eigh|nin|ten|eleven|twelf)th|(?:thir|four|fif|six|seven|eigh|nine)teenth)";
const NUMBER_WORDS = `${NUMBER_WORD}(?:[- ]+(?:and )?${NUMBER_WORD})*`;
const REVISED = String.raw`(?:Revised|Revision|Rev\b\.?)`;
const EDITION = String.raw`(?<![a-z])(?:Original\b|(?:(?:and )?${NUMBER_WORDS}|\d+(?:st|nd|rd|th))(?: ${REVISED}|\b)|Revised\b)`;
const ITEM = new RegExp(
  String.raw`(?<skip>\{\{.*?\}\}|<\/?\w+>|\b(?:Sheet|Page|Leaf)s?\b|\bNos?\.)|(?<date>${DATE})|(?<edition>${EDITION})|[\p{L}\d](?:[\p{L}\d]|[.-](?=[\p{L}\d]))*`,
  "giu",
);
const PART_OF_EDITION = new RegExp(
  String.raw`(?:^|\| +|## )\**((?:and )?${NUMBER_WORDS}(?: and)?)\**[ |<]*(?:br>)?$`,
  "id",
);

/** With fewer citations that agree with the book, a sheet with no title of contents is taken to be none. */
const LEAST_UNTITLED = 3;

function itemsIn(text: string, line: number): Item[] {
  return [...text.matchAll(ITEM)].flatMap(({ 0: found, index: from, groups = {} }): Item[] => {
    const kind = groups.date ? "date" : groups.edition ? "edition" : "word";
    return groups.skip ? [] : [{ kind, text: found, line, from, to: from + found.length }];
  });
}

/** The lines of an edition: its own, after those above it that hold nothing but its first words. */
function linesOfEdition(item: Item, lines: readonly string[]): Item[] {
  const parts = [item];
  for (let line = item.line - 1; line >= 0; line--) {
    if (!/[\p{L}\d]/u.test(lines[line] ?? "")) continue;
    const [from, to] = PART_OF_EDITION.exec(lines[line] ?? "")?.indices?.[1] ?? [];
    if (from === undefined || to === undefined || /\d/.test(lines[line] ?? "")) break;
    parts.unshift({ kind: "edition", text: lines[line]?.slice(from, to) ?? "", line, from, to });
  }
  return /^original/i.test(item.text) ? [item] : parts;
}

function revisionIn(parts: readonly Item[]): number | undefined {
  const words = parts.map(({ text }) => text).join(" ");
  return /^original/i.test(words) ? 0 : ordinalValue(words.replace(new RegExp(` ?${REVISED}$`, "i"), ""));
}

/** A serial names its sheet by itself, and so does the serial that a sheet cancels. */
function serialsIn(lines: readonly string[], revisions: readonly Revision[], titled: boolean): Rewrite[] {
  const numbered = revisions.filter(({ fields }) => fields?.serial);
  const sheets = new Map([
    ...numbered.flatMap(({ sheet, cancels }) =>
      (cancels?.match(/\d{3,}/g) ?? []).map((each) => [Number(each), sheet] as const),
    ),
    ...numbered.map(({ sheet, fields }) => [numberIn(fields?.serial), sheet] as const),
  ]);
  const found = lines.flatMap((text, line) =>
    [...text.matchAll(/\{\{.*?\}\}|(?<![\w$]|\d\.)\d{3,7}(?:-[A-Z]\b)?(?!\w|\.\d)/g)].flatMap(
      ({ 0: filed, index: from }) => {
        const sheet = titled || /-[A-Z]$/.test(filed) ? sheets.get(numberIn(filed)) : undefined;
        const isOther = /^\d{3}$/.test(filed) || /-$/.test(text.slice(0, from).replace(/\d-$/, ""));
        return sheet && !isOther
          ? [{ line, from, to: from + filed.length, text: citeMarkup(sheet, "serial", filed) }]
          : [];
      },
    ),
  );
  return found.length >= (titled ? 1 : LEAST_UNTITLED) ? found : [];
}

/** Where a row has the sheet's number, seen from one of its items. */
const PLACES: readonly ((row: readonly Item[], at: number) => Item | undefined)[] = [
  (row, at) => row[at + 1],
  (row, at) => row[at - 1],
  (row, at) => row[at - 2],
  (row) => row[0],
  (row) => row.at(-1),
];

interface Column {
  /** Each citation with the sheet that it cites. */
  cited: Map<Item, Revision>;
  agreeing: Set<Item>;
  place: number;
}

/** Finds the place of the sheets' numbers at which most items of a kind agree with the book. */
function columnOf(
  rows: readonly Item[][],
  sheetsNumbered: (item: Item | undefined) => Revision[],
  isOfKind: (item: Item) => boolean,
  agrees: (item: Item, revision: Revision) => boolean,
  places = PLACES,
): Column {
  const columns = places.map((placeOf, place): Column => {
    const column: Column = { cited: new Map(), agreeing: new Set(), place };
    for (const row of rows) {
      for (const [at, item] of row.entries()) {
        const number = placeOf(row, at);
        const sheets = isOfKind(item) && number !== item ? sheetsNumbered(number) : [];
        const agreeing = sheets.filter((revision) => agrees(item, revision));
        // Where numbers start again in each section, only agreement tells which sheet is meant.
        const [revision, other] = sheets.length > 1 ? agreeing : sheets;
        if (!revision || other) continue;
        column.cited.set(item, revision);
        if (agreeing.length > 0) column.agreeing.add(item);
      }
    }
    return column;
  });
  return columns.reduce((best, each) => (each.agreeing.size > best.agreeing.size ? each : best));
}

/** Where Original sheets have no edition beside their number, one appears there with their first revision. */
function blankEditions(
  rows: readonly Item[][],
  lines: readonly string[],
  sheetsNumbered: (item: Item | undefined) => Revision[],
): Rewrite[] {
  return rows.flatMap((row): Rewrite[] => {
    const number = row.at(-1);
    const [revision, other] = sheetsNumbered(number);
    if (!number || !revision || other || row.length < 2 || row.at(-2)?.kind === "edition") return [];
    const lead = lines[number.line]?.slice(0, number.from) ?? "";
    const [before = ""] = /(\| +)?\| +(\*|<u>)*$/.exec(lead) ?? [];
    const at = before ? number.from - before.length + 2 : number.from;
    const isSpaced = before || /[ _.]$/.test(lead);
    return isSpaced
      ? [{ line: number.line, from: at, to: at, text: `${citeMarkup(revision.sheet, "edition", "")} ` }]
      : [];
  });
}

/**
 * A contents sheet's markup with each citation of another sheet's serial, edition, revision number or effective date
 * made to follow that sheet. What agrees with the book in enough rows shows which column is which.
 */
export function withCitations(text: string, revisions: readonly Revision[], titled: boolean): string {
  const lines = text.split("\n");
  const serials = serialsIn(lines, revisions, titled);
  if (serials.length > 0) return rewritten(lines, serials);

  const byNumber = groupBy(
    revisions.filter(({ print }) => !print.origin?.loose),
    ({ sheet, print }) => (print.origin?.number ?? sheet).toLowerCase(),
  );
  const numbered = (item: Item | undefined): Revision[] => byNumber.get(item?.text.toLowerCase() ?? "") ?? [];
  const rows = lines.map(itemsIn);
  const holds = ({ cited, agreeing }: Column, least: number): boolean =>
    agreeing.size >= Math.max(least, titled ? 1 : LEAST_UNTITLED) && agreeing.size * (titled ? 4 : 2) >= cited.size;
  const rewrites: Rewrite[] = [];

  const isWhole = ({ text }: Item): boolean => /^original|\brev/i.test(text);
  const agrees = (item: Item, { number }: Revision): boolean => revisionIn(linesOfEdition(item, lines)) === number;
  const editions = columnOf(rows, numbered, (item) => item.kind === "edition" && isWhole(item), agrees);
  const ordinals = columnOf(rows, numbered, (item) => item.kind === "edition" && !/\brev/i.test(item.text), agrees);
  const isBare = titled && holds(ordinals, 2) && ordinals.agreeing.size > editions.agreeing.size;
  const [worded, field] = isBare ? [ordinals, "ordinal"] : [editions, "edition"];
  const isWorded = holds(worded, 1);
  for (const [item, { sheet }] of isWorded ? worded.cited : []) {
    const parts = linesOfEdition(item, lines);
    const filed = parts.map(({ text }) => text).join(LINE_END);
    for (const [at, part] of parts.entries())
      rewrites.push({ ...part, text: citeMarkup(sheet, field, filed, parts.length > 1 ? ` line=${at + 1}` : "") });
  }
  if (!titled) return rewritten(lines, rewrites);
  if (
    isWorded &&
    !isBare &&
    worded.place === 0 &&
    ![...worded.cited.keys()].some(({ text }) => /^original/i.test(text))
  )
    rewrites.push(...blankEditions(rows, lines, numbered));

  const isCount = ({ text }: Item): boolean => /^\d{1,3}$/.test(text);
  const counts = columnOf(
    rows,
    numbered,
    isCount,
    ({ text }, { number }) => Number(text) === number,
    PLACES.slice(1, 2),
  );
  const isCounted = !isWorded && /\brev/i.test(text) && holds(counts, LEAST_UNTITLED);
  for (const [item, { sheet }] of isCounted ? counts.cited : [])
    rewrites.push({ ...item, text: citeMarkup(sheet, "revision", item.text) });

  const isOwnDate = ({ text }: Item, { stamp }: Revision): boolean => dateWritten(text) === shownOf(stamp).effective;
  const dates = columnOf(rows, numbered, ({ kind }) => kind === "date", isOwnDate);
  const written = [...dates.cited.keys()].map(({ text }) => text);
  for (const [{ sheet }, own] of holds(dates, 1) ? groupBy(dates.cited, ([, revision]) => revision) : []) {
    // Rows that give one sheet several dates tell when each provision changed, which only the author knows.
    const items = own.map(([item]) => item);
    if (new Set(items.map(({ text }) => dateWritten(text))).size > 1) continue;
    for (const item of items)
      rewrites.push({ ...item, text: citeMarkup(sheet, "effective", item.text, formatOption(item.text, written)) });
  }
  return rewritten(lines, rewrites);
}
