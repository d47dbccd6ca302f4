import type { FormLine } from "../../book/forms.ts";
import { commonest } from "../../core/memo.ts";
import type { Align } from "../../document/model.ts";
import { plainText } from "../../document/words.ts";
import { filledCells, type Line, type SourceWord } from "../../files/source/lines.ts";
import type { SourceSlot } from "../pages/layout.ts";
import type { Field } from "./frame.ts";
import { frameText } from "./zones.ts";

/** A field's placeholder, with its date's format or the name that was filed. */
export type Placeholder = (field: Field) => string;

/** Among the formats that a date could have, the one that most dates of its kind in the file have. */
export function formatChooser(fields: readonly Field[]): (field: Field) => string {
  const ranked = (name: string): string[] =>
    fields.flatMap((field) => (field.name === name ? (field.formats ?? []) : []));
  const [issued, effective] = [ranked("issued"), ranked("effective")];
  return ({ name, formats = [] }) => {
    const all = name === "issued" ? issued : name === "effective" ? effective : formats;
    const best = commonest(
      formats.length > 0 ? formats.flatMap((format) => all.filter((each) => each === format)) : all,
    );
    return best ?? formats[0] ?? "";
  };
}

/** Nothing of a source's own words may be read as a field. */
const literal = (text: string): string => text.replace(/\{(?=\{)/g, "{ ").replace(/\*(?=\*)/g, "* ");

function templateOf(line: Line, from: number, to: number, fields: readonly Field[], placeholder: Placeholder): string {
  const text = frameText(line);
  const own = fields
    .filter((field) => field.line === line && field.from >= from && field.to <= to)
    .sort((a, b) => a.from - b.from);
  const parts = own.flatMap((field, at) => [
    literal(text.slice(own[at - 1]?.to ?? from, field.from)),
    `${field.text === "" ? " " : ""}{{${placeholder(field)}}}`,
  ]);
  return `${parts.join("")}${literal(text.slice(own.at(-1)?.to ?? from, to))}`.replace(/\s+/g, " ").trim();
}

interface WordRange {
  from: number;
  to: number;
  words: SourceWord[];
}

/** Joins neighbours that a field, with its label, runs across. */
function joinedBy(stretches: readonly WordRange[], spans: readonly { from: number; to: number }[]): WordRange[] {
  const joined: WordRange[] = [];
  for (const each of stretches) {
    const last = joined.at(-1);
    if (last && spans.some(({ from, to }) => from < last.to && to > each.from))
      Object.assign(last, { to: each.to, words: [...last.words, ...each.words] });
    else joined.push({ ...each });
  }
  return joined;
}

/** The words of each cell, with where they stand in the line's text. */
function wordsAlong(line: Line): WordRange[][] {
  let at = 0;
  return filledCells(line).map(({ words }) => {
    const start = at;
    at += plainText(words).length + 1;
    return words.map((word, index) => {
      const to = start + plainText(words.slice(0, index + 1)).length;
      return { from: to - word.text.length, to, words: [word] };
    });
  });
}

/** In points. What starts so far from the margin does not stand on the left. */
const INDENTED = 140;

function alignOf(line: Line, cell: WordRange, at: number, count: number, width: number | undefined): Align {
  const pieces = cell.words.flatMap(({ pieces = [] }) => pieces);
  const middle = width && ((pieces[0]?.left ?? 0) + (pieces.at(-1)?.right ?? 0)) / 2 / width;
  if (middle)
    return (pieces[0]?.left ?? 0) < (width ?? 0) * 0.2 && Math.abs(middle - 0.5) > 0.05
      ? "left"
      : middle < 0.4
        ? "left"
        : middle < 0.58
          ? "center"
          : "right";
  // Cells that a field joins stand at the side that they reach.
  const parts = filledCells(line).filter(({ words }) => cell.words.includes(words[0] as SourceWord));
  const given = parts[0]?.align === "center" ? (parts.at(-1)?.align ?? "center") : parts[0]?.align;
  if (!given && at === 0 && count === 2 && (parts[0]?.span?.[0] ?? 0) > INDENTED) return "center";
  if (given || count === 1)
    return given ?? (line.centered ? "center" : line.flushRight || line.indent > INDENTED ? "right" : "left");
  return at === 0 ? "left" : at === count - 1 ? "right" : "center";
}

/** A line of a header or footer, with its fields named. `width` is that of a PDF's page. */
export function formLineOf(line: Line, fields: readonly Field[], placeholder: Placeholder, width?: number): FormLine {
  const own = fields.filter((field) => field.line === line);
  const cancels = own.filter(({ name }) => name.startsWith("cancel"));
  const spans = [
    ...own.map(({ from, to, label = from }) => ({ from: label, to })),
    ...cancels.map(({ to }) => ({ from: Math.min(...cancels.map(({ from }) => from)), to })),
  ];
  const cells = wordsAlong(line).map(
    (words): WordRange => ({
      from: words[0]?.from ?? 0,
      to: words.at(-1)?.to ?? 0,
      words: words.flatMap((word) => word.words),
    }),
  );
  const joined = joinedBy(cells, spans);
  const result: FormLine = {};
  joined.forEach((cell, at) => {
    const [align, text] = [
      alignOf(line, cell, at, joined.length, width),
      templateOf(line, cell.from, cell.to, own, placeholder),
    ];
    const bold = cell.words.every(({ style }) => style?.bold) && !result[align];
    result[align] = result[align]
      ? `${result[align].replace(/^\*\*|\*\*$/g, "")} ${text}`
      : bold
        ? `**${text}**`
        : text;
  });
  return result;
}

/** The whole words of a PDF's header and footer that hold fields. */
export function slotsOf(lines: readonly Line[], fields: readonly Field[], placeholder: Placeholder): SourceSlot[] {
  return lines.flatMap((line) => {
    const own = fields.filter((field) => field.line === line);
    return joinedBy(wordsAlong(line).flat(), own)
      .filter(({ from, to }) => own.some((field) => (field.from < to && from < field.to) || field.to === to))
      .map(({ from, to, words }) => ({
        template: templateOf(line, from, to, own, placeholder),
        pieces: words.flatMap(({ pieces = [] }) => pieces),
      }));
  });
}
