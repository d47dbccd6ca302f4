import type { Figure } from "../../core/figure.ts";
import { groupBy } from "../../core/memo.ts";
import type { Block, Row, Table, Word } from "../../document/model.ts";
import { proseOf, sentenceAround, sentencesOf } from "../../document/prose.ts";
import { plainText, rowsOf } from "../../document/words.ts";
import { CONTINUED, isCapitals, isSectionName } from "../../files/source/phrases.ts";
import { namesARate, WHOLE_CODE } from "./vocabulary.ts";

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
  /** A row's cells before its first amount. In a row for a block or season, a blank first cell is that of the row above. */
  stub: string[];
  /** A first cell that many rows have beside their own label, and so says little of any. */
  aside?: string;
  /** A row, or a line too short to be a sentence. */
  terse: boolean;
  section: string;
  /** The number or letter of its list item. */
  item: string;
  /** The last heading that names a kind of rate, or else the schedule's title. */
  topic: string;
  /** The sentence that leads up to its table or list, if that ends with a colon. */
  lead: string;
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
  /^(per (?!therm|month|day|meter|customer|account|bill|[mc]cf|dth)|see\b|n\/?a\b|none\b|no charge|varies|as |\$? ?[-–—]+$)/i;

/** Part of a sentence or of a list, which heads nothing. */
const NO_CAPTION =
  /^(?:[Pp]lus|[Aa]nd|[Oo]r|PLUS|AND|OR)\W*$|^\p{Ll}{2}|(?:;|; and|; or|[a-z]{5}\.|[A-Z]{2}\.)$|^\W*[Cc]ontinued\W*$/u;
const PART_OF_A_ROW = /\d|^(first|next|over|all|more|summer|winter|nov|apr|may|oct)/i;
const UNDER_A_TOPIC = /^\W*(applicab|availab|character of|description|(monthly )?(rates?|charges?)\W*$)/i;

function isTopic(heading: string): boolean {
  return namesARate(heading) && !/^\W*(monthly |rate )?(rates?|charges?|rider)\b\W*(continued\W*)?$/i.test(heading);
}

function setAside(entries: readonly Entry[]): void {
  const labelled = entries.filter(
    ({ amounts, stub: [first, ...rest] }) => amounts.length > 0 && first && !/\d/.test(first) && rest.some(namesARate),
  );
  for (const [first = "", rows] of groupBy(labelled, ({ stub }) => stub[0]))
    if (rows.length > 2 && !namesARate(first))
      for (const row of rows) Object.assign(row, { aside: first, stub: ["", ...row.stub.slice(1)] });
}

/** `MONTHLY RATE:` at the start of a line, or `RATES:` in a short one. */
function runInHeading(text: string): string | undefined {
  const bare = text.replace(/^\W*(?:\w{1,3}[.)] )?/, "");
  const [lead = ""] = bare.split(":", 1);
  if (WHOLE_CODE.test(lead)) return undefined;
  if (isSectionName(lead) && (lead !== bare || isCapitals(lead))) return lead;
  const numbered = /^(?:\d+(?:\.\w+)*\.? )?([A-Z][A-Z &/,-]{8,60})\. /.exec(text);
  return (numbered ??
    /^([A-Z][A-Z &-]{3,40}):/.exec(bare) ??
    (text.length < 50 ? /\b([A-Z]{4}[A-Z ]*):/.exec(text) : null))?.[1];
}

/** A sentence that a table has taken in heads no column. */
const isProse = (text: string): boolean => /^\p{Ll}+ \p{Ll}+ \p{Ll}+ |\p{Ll}+ \p{Ll}+ \p{Ll}{5,}\.( |$)/u.test(text);

/** A row's words by column. A cell that spans columns stands over each of them. */
function headingsIn({ cells, joins }: Row): string[] {
  const texts = cells.map((cell) =>
    textOf(cell)
      .replace(/[-_]{3,}/g, " ")
      .trim(),
  );
  for (const [at, text] of texts.entries()) if (at > 0 && isProse(text)) texts[at] = "";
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
  let [section, topic, lead] = [title, title, ""];
  let [captions, headings]: [string[], string[]] = [[], []];
  const open = (heading: string): void => {
    [section, captions, lead] = [/^(and|of|or) /i.test(heading) ? title : heading, [], ""];
    if (isTopic(heading)) topic = heading;
    else if (!CONTINUED.test(heading) && !UNDER_A_TOPIC.test(heading)) topic = title;
  };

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

  const add = (sheet: string, cells: readonly Word[][], table?: Table, item = ""): Entry => {
    const words = cells.flat();
    const text = cells
      .map((cell) => textOf(cell.filter((word) => !figureOf(word))))
      .filter(Boolean)
      .join(" ");
    const runIn = runInHeading(text);
    if (runIn) open(runIn);
    const terse = table ? cells.every((cell) => cell.length < 20) : words.length < 15 && !VERB.test(text);
    const entry: Entry = {
      sheet,
      words,
      text,
      amounts: [],
      table,
      stub: [],
      terse,
      section,
      item,
      topic,
      lead,
      captions,
    };
    entry.amounts = cells.flatMap((cell, column) => amountsIn(entry, cell, column));
    entry.stub = cells.slice(0, entry.amounts[0]?.column ?? cells.length).map(textOf);
    const above = entries.at(-1);
    if (table && above?.table === table && entry.stub[0] === "" && PART_OF_A_ROW.test(entry.stub[1] ?? ""))
      entry.stub[0] = above.amounts.length > 0 ? (above.stub[0] ?? "") : "";
    if (!table && !terse) lead = text.endsWith(":") ? (sentencesOf(text).at(-1) ?? "") : "";
    entries.push(entry);
    return entry;
  };
  const caption = ({ amounts, terse, text }: Entry): void => {
    const [code = ""] = text.split(/ ?:/, 1);
    const words = WHOLE_CODE.test(code) ? code : terse && /\p{L}{3}/u.test(text) && !NO_CAPTION.test(text) && text;
    if (amounts.length === 0 && words) captions = [...captions.slice(-5), words];
  };

  const addTable = (sheet: string, table: Table): void => {
    // A table without headings of its own goes on from the one before, as it does after a caption or a page break.
    if (headings.length !== rowsOf(table)[0]?.cells.length) headings = [];
    let heading = false;
    for (const row of rowsOf(table)) {
      const entry = add(sheet, row.cells, table);
      const texts = headingsIn(row);
      const over = texts.slice(1).filter((text) => text && (text !== texts[0] || row === table.header));
      const marked = row === table.header || (row.heading && over.length > 0);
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
        open(textOf(block.words));
        headings = [];
        add(sheet, [block.words]);
      } else {
        const entry = add(
          sheet,
          [block.words],
          undefined,
          "label" in block ? block.label?.text.replace(/\W/g, "") : "",
        );
        if (!entry.terse) headings = [];
        caption(entry);
      }
    }
  }
  setAside(entries);
  return entries;
}

/** The amounts of each table, row by row and column by column. A table goes on in the next of its width on a sheet. */
export function tablesIn(entries: readonly Entry[]): { rows: Amount[][]; columns: Amount[][] }[] {
  let [count, last]: [number, string] = [0, ""];
  const rows = entries.filter(({ table, amounts }) => table && amounts.length > 0);
  const tables = groupBy(rows, ({ table, sheet, section }) => {
    const form = `${sheet} ${section} ${table?.rows[0]?.cells.length}`;
    if (form !== last) [count, last] = [count + 1, form];
    return count;
  });
  return [...tables.values()].map((own) => ({
    rows: own.map(({ amounts }) => amounts),
    columns: [
      ...groupBy(
        own.flatMap(({ amounts }) => amounts),
        ({ column }) => column,
      ).values(),
    ],
  }));
}
