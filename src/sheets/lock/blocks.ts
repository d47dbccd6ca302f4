import type {
  Align,
  Block,
  Citation,
  FigureTag,
  MarginMark,
  PlacedPicture,
  Row,
  Style,
  Word,
} from "../../document/model.ts";
import { digestOf } from "../../document/picture.ts";
import { styleKey } from "../../document/words.ts";

/** Blocks as a lock stores them: plain words are joined into readable text, and places are left out. */
type Fields = Record<string, unknown>;

type Pictures = ReadonlyMap<string, Uint8Array>;

function packRun(run: readonly Word[]): unknown[] {
  const segments: Fields[] = [];
  let open: { segment: Fields; look: string } | undefined;
  for (const { text, join, style, figure, cited, marks, picture } of run) {
    const look = marks ? `${styleKey(style)} ${JSON.stringify(marks)}` : styleKey(style);
    if (open?.look === look && !join && !figure && !cited && !picture && text !== "") {
      open.segment.text += ` ${text}`;
      continue;
    }
    const segment = {
      text,
      join,
      style,
      marks,
      figure: figure && { name: figure.name, value: figure.value, kind: figure.kind },
      cited,
      picture: picture && { ...picture, bytes: digestOf(picture.bytes) },
    };
    segments.push(segment);
    open = figure || cited || picture || text === "" ? undefined : { segment, look };
  }
  return segments.map((segment) =>
    segment.join || segment.style || segment.marks || segment.figure || segment.cited || segment.picture
      ? segment
      : segment.text,
  );
}

export function packBlock(block: Block): Fields {
  const packRow = (row: Row): Fields => ({ ...row, cells: row.cells.map(packRun) });
  if (block.kind === "table")
    return { ...block, header: block.header && packRow(block.header), rows: block.rows.map(packRow) };
  if (!("words" in block)) return { kind: block.kind };
  return {
    ...block,
    label: "label" in block && block.label ? packRun([block.label]) : undefined,
    words: packRun(block.words),
  };
}

/** Thrown for anything that we would not have written. */
export class Malformed extends Error {}

function expected<T>(value: unknown, sound: boolean): T {
  if (!sound) throw new Malformed();
  return value as T;
}

export const asText = (value: unknown): string => expected(value, typeof value === "string");
export const asList = (value: unknown): unknown[] => expected(value, Array.isArray(value));
export const asFields = (value: unknown): Fields => expected(value, typeof value === "object" && value !== null);
export const asMatch = (value: unknown, form: RegExp): string => expected(value, form.test(asText(value)));
export const asCount = (value: unknown): number =>
  expected(value, Number.isInteger(value) && Number(value) >= 0 && Number(value) < 1e7);

export const asMeasure = (value: unknown): number =>
  expected(value, typeof value === "number" && value > 0 && value < 1e4);
export const asFlag = (value: unknown): boolean => expected(value, typeof value === "boolean");
export const asOneOf = <Choice>(value: unknown, choices: readonly Choice[]): Choice =>
  expected(value, choices.includes(value as Choice));

export function ifGiven<T>(value: unknown, read: (value: unknown) => T): T | undefined {
  return value === undefined ? undefined : read(value);
}

const asAlign = (value: unknown): Align => asMatch(value, /^(left|center|right)$/) as Align;

function asTag(value: unknown): FigureTag {
  const tag = asFields(value);
  const kind = asMatch(tag.kind, /^(rate|money|quantity|date)$/) as FigureTag["kind"];
  return {
    name: asText(tag.name),
    kind,
    value: asMatch(tag.value, kind === "date" ? /^\d{4}-\d\d-\d\d$/ : /^-?\d+(\.\d+)?$/),
  };
}

function asCitation(value: unknown): Citation {
  const { sheet, field, filed, line } = asFields(value);
  return { sheet: asText(sheet), field: asText(field), filed: ifGiven(filed, asText), line: ifGiven(line, asCount) };
}

function asMark(value: unknown): MarginMark {
  return { symbol: asText(asFields(value).symbol), change: asCount(asFields(value).change) };
}

function asPicture(value: unknown, pictures: Pictures): PlacedPicture {
  const { file, bytes, width, height, description } = asFields(value);
  return {
    file: asText(file),
    bytes: expected(pictures.get(asText(bytes)), pictures.has(asText(bytes))),
    width: asMeasure(width),
    height: asMeasure(height),
    description: asText(description),
  };
}

function unpackRun(value: unknown, pictures: Pictures): Word[] {
  const run: Word[] = [];
  for (const segment of asList(value)) {
    if (typeof segment === "string") {
      for (const text of segment.split(" ")) run.push({ text });
      continue;
    }
    const fields = asFields(segment);
    const [style, figure] = [ifGiven<Style>(fields.style, asFields), ifGiven(fields.figure, asTag)];
    const marks = ifGiven(fields.marks, (list) => asList(list).map(asMark));
    const join = ifGiven(fields.join, (each) => asMatch(each, /^(none|break)$/) as Word["join"]);
    const picture = ifGiven(fields.picture, (each) => asPicture(each, pictures));
    const cited = ifGiven(fields.cited, asCitation);
    const texts = figure || cited || picture ? [asText(fields.text)] : asText(fields.text).split(" ");
    for (const [at, text] of texts.entries())
      run.push({
        text,
        join: at === 0 ? join : undefined,
        style,
        figure,
        marks,
        ...(cited && { cited }),
        ...(picture && { picture }),
      });
  }
  return run;
}

function unpackRow(value: unknown, pictures: Pictures): Row {
  const row = asFields(value);
  return {
    cells: asList(row.cells).map((cell) => unpackRun(cell, pictures)),
    joins: ifGiven(row.joins, (list) => asList(list).map((each) => asOneOf(each, ["none", "left", "above"] as const))),
    heading: ifGiven(row.heading, asFlag),
    indent: ifGiven(row.indent, asCount),
  };
}

export function unpackBlock(value: unknown, pictures: Pictures = new Map()): Block {
  const run = (each: unknown): Word[] => unpackRun(each, pictures);
  const row = (each: unknown): Row => unpackRow(each, pictures);
  const block = asFields(value);
  const label = ifGiven(block.label, run)?.[0];
  switch (block.kind) {
    case "paragraph": {
      const [small, continued] = [block.small === true, block.continued === true];
      return {
        kind: "paragraph",
        label,
        words: run(block.words),
        depth: asCount(block.depth),
        align: ifGiven(block.align, asAlign),
        small,
        keep: block.keep === true,
        continued,
      };
    }
    case "heading":
      return {
        kind: "heading",
        level: asCount(block.level),
        indent: ifGiven(block.indent, asCount),
        words: run(block.words),
        align: ifGiven(block.align, asAlign),
      };
    case "footnote":
      return { kind: "footnote", label: expected(label, label !== undefined), words: run(block.words) };
    case "table": {
      const look = asOneOf(block.look, ["grid", "ruled", "open", "columns"] as const);
      const [header, rows] = [ifGiven(block.header, row), asList(block.rows).map(row)];
      return {
        kind: "table",
        look,
        align: asList(block.align).map(asAlign),
        header,
        rows,
        depth: asCount(block.depth),
        size: ifGiven(block.size, asMeasure),
        position: ifGiven(block.position, (each) => asOneOf(each, ["center", "full"] as const)),
      };
    }
    default:
      return { kind: asMatch(block.kind, /^(rule|signature|page-break)$/) as "rule" | "signature" | "page-break" };
  }
}
