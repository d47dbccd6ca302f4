import type { Figure } from "../../core/figure.ts";
import type { Block, Row, Table, Word } from "../../document/model.ts";
import { proseOf, sentenceAround } from "../../document/prose.ts";
import { plainText, rowsOf } from "../../document/words.ts";
import { isCapitals, isSectionName } from "../../files/source/phrases.ts";

/** A named figure where it stands in a text. */
export interface Amount {
  word: Word;
  figure: Figure;
  entry: Entry;
  /** The cell that it stands in, and the words over that column. */
  column: number;
  heading: string;
  /** Its sentence or cell up to it, and on from it. Each other amount in them is a `FIGURE`. */
  before: string;
  after: string;
}

/** A paragraph or row, with what stands above it. */
export interface Entry {
  sheet: string;
  words: Word[];
  /** Its words without its amounts. */
  text: string;
  amounts: Amount[];
  /** The table that it is a row of. */
  table?: Table;
  /** A row's cells before its first amount. A first cell that is left blank is that of the row above. */
  stub: string[];
  /** A row, or a line too short to be a sentence. */
  terse: boolean;
  section: string;
  /** The short lines since the section's heading, such as "Per Month" or "Volumetric Charge:". */
  captions: string[];
}

export interface SheetText {
  sheet: string;
  body: readonly Block[];
}

export const FIGURE = "\uFFFC";

const textOf = (run: readonly Word[]): string => proseOf(run).text;
const VERB = /\b(is|are|be|shall|will|may|includes?|costs (the|an?)|pays?)\b/;
const IN_PLACE_OF_A_RATE =
  /^(per (?!therm|month|day|[mc]cf|dth)|see\b|n\/?a\b|none\b|no charge|varies|as |\$? ?[-–—]+$)/i;

/** `MONTHLY RATE:` at the start of a line, or `RATES:` in a short one. */
function runInHeading(text: string): string | undefined {
  const bare = text.replace(/^\W*(?:\w{1,3}[.)] )?/, "");
  const [lead = ""] = bare.split(":", 1);
  if (isSectionName(lead) && (lead !== bare || isCapitals(lead))) return lead;
  return (/^([A-Z][A-Z &-]{3,40}):/.exec(bare) ?? (text.length < 50 ? /\b([A-Z]{4}[A-Z ]*):/.exec(text) : null))?.[1];
}

/** A row's words by column. A cell that spans columns stands over each of them. */
function headingsIn({ cells, joins }: Row): string[] {
  const texts = cells.map((cell) =>
    textOf(cell)
      .replace(/[-_]{3,}/g, " ")
      .trim(),
  );
  for (const at of texts.keys()) if (joins?.[at] === "left") texts[at] = texts[at - 1] ?? "";
  return texts;
}

/** A schedule's text in reading order. `figureOf` knows the words that are amounts. Its title is its first section. */
export function entriesOf(
  sheets: readonly SheetText[],
  figureOf: (word: Word) => Figure | undefined,
  title: string,
): Entry[] {
  const entries: Entry[] = [];
  let [section, captions, headings]: [string, string[], string[]] = [title, [], []];

  const amountsIn = (entry: Entry, cell: readonly Word[], column: number): Amount[] => {
    const found = cell.flatMap((word) => {
      const figure = figureOf(word);
      return figure ? [{ word, figure, blank: { ...word, text: FIGURE } }] : [];
    });
    if (found.length === 0) return [];
    const blanks = new Map(found.map(({ word, blank }) => [word, blank]));
    const prose = proseOf(cell.map((word) => blanks.get(word) ?? word));
    const starts = new Map(prose.words.map((word, at) => [word, prose.starts[at] ?? 0]));
    const heading = (entry.table && headings[column]) || "";
    return found.map(({ word, figure, blank }) => {
      const start = starts.get(blank) ?? 0;
      const [before, after] = sentenceAround(prose, start, start + 1);
      return { word, figure, entry, column, heading, before, after };
    });
  };

  const add = (sheet: string, cells: readonly Word[][], table?: Table): Entry => {
    const words = cells.flat();
    const text = cells
      .map((cell) => textOf(cell.filter((word) => !figureOf(word))))
      .filter(Boolean)
      .join(" ");
    const runIn = runInHeading(text);
    if (runIn) [section, captions] = [runIn, []];
    const terse = table ? cells.every((cell) => cell.length < 20) : words.length < 15 && !VERB.test(text);
    const entry: Entry = { sheet, words, text, amounts: [], table, stub: [], terse, section, captions };
    entry.amounts = cells.flatMap((cell, column) => amountsIn(entry, cell, column));
    entry.stub = cells.slice(0, entry.amounts[0]?.column ?? cells.length).map(textOf);
    const above = entries.at(-1);
    if (table && above?.table === table && entry.stub[0] === "" && entry.stub.some(Boolean))
      entry.stub[0] = above.amounts.length > 0 ? (above.stub[0] ?? "") : "";
    entries.push(entry);
    return entry;
  };
  const caption = ({ amounts, terse, text }: Entry): void => {
    if (amounts.length === 0 && terse && /\p{L}{3}/u.test(text) && !/^(plus|and|or)\W*$/i.test(text))
      captions = [...captions.slice(-5), text];
  };

  const addTable = (sheet: string, table: Table): void => {
    // A table without headings of its own goes on from the one before, as it does after a caption or a page break.
    if (headings.length !== rowsOf(table)[0]?.cells.length) headings = [];
    let heading = false;
    for (const row of rowsOf(table)) {
      const entry = add(sheet, row.cells, table);
      const texts = headingsIn(row);
      const over = texts.slice(1).filter(Boolean);
      const marked = row === table.header || row.heading;
      const heads: boolean | undefined =
        entry.amounts.length === 0 &&
        (marked ||
          (over.length > (heading || headings.length === 0 ? 0 : 1) &&
            !over.some((text) => IN_PLACE_OF_A_RATE.test(text))));
      if (heads) {
        const stacked = heading ? headings : [];
        headings = texts.map((text, at) => `${stacked[at] ?? ""} ${text}`.trim());
        if (texts[0]) caption({ ...entry, text: texts[0] });
      } else if (over.length === 0) caption(entry);
      heading = Boolean(heads);
    }
  };

  for (const { sheet, body } of sheets) {
    for (const block of body) {
      if (block.kind === "table") addTable(sheet, block);
      if (!("words" in block)) continue;
      const name = block.kind === "heading" && !block.words.some(figureOf) ? plainText(block.words) : "";
      // Under a heading in capitals, one in small letters only divides its section.
      if (name && (isCapitals(name) || isSectionName(name) || section === title || !isCapitals(section))) {
        [section, captions, headings] = [textOf(block.words), [], []];
        add(sheet, [block.words]);
      } else {
        const entry = add(sheet, [block.words]);
        if (!entry.terse) headings = [];
        caption(entry);
      }
    }
  }
  return entries;
}

/** The amounts of each table, row by row and column by column. */
export function tablesIn(entries: readonly Entry[]): { rows: Amount[][]; columns: Amount[][] }[] {
  const tables = new Map<Table, { rows: Amount[][]; columns: Amount[][] }>();
  for (const { table, amounts } of entries) {
    if (!table || amounts.length === 0) continue;
    const lines = tables.get(table) ?? { rows: [], columns: [] };
    tables.set(table, lines);
    lines.rows.push(amounts);
    for (const amount of amounts) {
      lines.columns[amount.column] ??= [];
      lines.columns[amount.column]?.push(amount);
    }
  }
  return [...tables.values()].map(({ rows, columns }) => ({ rows, columns: columns.filter(Boolean) }));
}
