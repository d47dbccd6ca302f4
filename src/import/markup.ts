import { isBullet, labelAt } from "../document/markup/lists.ts";
import type { PlacedPicture, Style } from "../document/model.ts";
import { plainText, styleKey } from "../document/words.ts";
import { raised, type SourceWord, spelled } from "../files/source/lines.ts";
import type { Passage } from "./passages.ts";
import { rowsIn, type SourceRow, type SourceTable } from "./table-rows.ts";

const WIDTH = 108;
const STEP = "    ";

/** The labels of a sheet's footnotes. */
type Notes = ReadonlySet<string | undefined>;

/** Nothing of a source's text may be read as markup or as a template. */
function escaped(text: string): string {
  return text.replace(/&(?=#?\w+;)/g, "&amp;").replace(/[\\*_<|{]|\[(?=\^)|^\^(?=\^)/g, "\\$&");
}

function pictureMarkup({ file, width, description }: PlacedPicture): string {
  const plain = description.replace(/["“”{}|\\\s]+/g, " ").trim() || "Picture";
  return `{{picture "${file}" width=${Math.round(width / 0.72) / 100} description="${plain}"}}`;
}

function wordText({ text, style, field, picture }: SourceWord, notes: Notes): string {
  if (picture) return pictureMarkup(picture);
  if (style?.superscript && notes.has(text)) return `[^${text}]`;
  // A digit gets a raised character, which stays apart from the figure before it even in plain text.
  if (style?.superscript) return /^\d[\d,/)]*$/.test(text) ? escaped(raised(text)) : `<sup>${escaped(text)}</sup>`;
  if (style?.lowered) return `<sub>${escaped(text)}</sub>`;
  const at = field ? text.indexOf(field.typed) : -1;
  if (!field || at < 0) return escaped(text);
  // A brace or backslash that touches the field's own braces would be read as part of them.
  const entity = (sign: string): string => `&#${sign.charCodeAt(sign.length - 1)};`;
  const before = escaped(text.slice(0, at)).replace(/\\[{\\]$/, entity);
  return `${before}{{${field.name}}}${escaped(text.slice(at + field.typed.length)).replace(/^\}/, entity)}`;
}

/** A field that goes on into the words after it, as a date does, makes one word of them all. */
function withWholeFields(words: readonly SourceWord[]): SourceWord[] {
  const result: SourceWord[] = [];
  for (let at = 0; at < words.length; at++) {
    const word = words[at] as SourceWord;
    const texts = word.field ? [1, 2, 3, 4, 5, 6].map((count) => plainText(words.slice(at, at + count))) : [];
    const more = texts.findIndex((text) => text.includes(word.field?.typed ?? ""));
    result.push(more > 0 ? { ...word, text: texts[more] as string } : word);
    at += Math.max(more, 0);
  }
  return result;
}

/** Emphasis starts and ends only at spaces, where asterisks cannot be misread. */
export function inline(words: readonly SourceWord[], notes: Notes, bold = false): string {
  const runs: { gap: string; text: string; style: Style }[] = [];
  for (const word of withWholeFields(words)) {
    const style = { italic: word.style?.italic, underline: word.style?.underline, bold: !bold && word.style?.bold };
    const run = runs.at(-1);
    const gap = word.join === "none" || !run ? "" : word.join === "break" ? "<br>" : " ";
    const text = wordText(word, notes);
    if (run && (gap === "" || styleKey(run.style) === styleKey(style))) run.text += gap + text;
    else runs.push({ gap, text, style });
  }
  const styled = runs.map(({ gap, text, style }) => {
    const stars = "*".repeat((style.bold ? 2 : 0) + (style.italic ? 1 : 0));
    return gap + stars + (style.underline ? `<u>${text}</u>` : text) + stars;
  });
  return styled.join("");
}

/** Keeps text that starts like a heading, a rule or a list item from becoming one. */
function asText(text: string): string {
  if (text.startsWith("•")) return `&bull;${text.slice(1)}`;
  return /^(#|-+$)/.test(text) || labelAt(text) ? text.replace(/[-+#.)]/, "\\$&") : text;
}

/** Breaks only before a plain word, which nothing can take for a label. */
function wrapped(text: string, first: string, indent: string): string {
  const lines: string[] = [];
  for (const piece of text.includes("{{picture ") ? [text] : text.split(/ (?=[A-Za-z]{2,},? )/)) {
    const line = lines.at(-1);
    if (line !== undefined && line.length + piece.length < WIDTH) lines[lines.length - 1] = `${line} ${piece}`;
    else lines.push((line === undefined ? first : indent) + piece);
  }
  return lines.join("\n");
}

export function rowCells(
  { cells, spans }: Pick<SourceRow, "cells" | "spans">,
  notes: Notes,
  heading: boolean,
): string[] {
  const isCovered = (at: number): boolean => Boolean(spans?.some((span, from) => from < at && at < from + span));
  return cells.map((words, at) => (isCovered(at) ? "<<" : inline(words, notes, heading)));
}

function tableText(table: SourceTable, notes: Notes): string {
  const { rows, header, upper = [], ruled } = table;
  const columns = rowsIn(table)[0]?.cells.map((_, at) => at) ?? [];
  const headings = upper.length + 1;
  const texts = [...upper, header, ...rows].map((row, number) =>
    rowCells(row ?? { cells: columns.map(() => []) }, notes, number < headings),
  );
  const widths = columns.map((at) =>
    Math.min(
      texts.reduce((most, cells) => Math.max(most, cells[at]?.length ?? 0), 3),
      45,
    ),
  );
  const dashes = columns.map((at) => {
    const cells = rows.map(({ cells }) => spelled(cells[at] ?? [])).filter(Boolean);
    const figures = at > 0 && cells.filter((cell) => /^[-−($]*\.?\d\S*$/.test(cell)).length * 2 > cells.length;
    return figures ? "-:".padStart(widths[at] ?? 0, "-") : "-".repeat(widths[at] ?? 0);
  });
  const line = (cells: string[]): string => `| ${cells.map((cell, at) => cell.padEnd(widths[at] ?? 0)).join(" | ")} |`;
  const text = texts.toSpliced(headings, 0, dashes).map(line).join("\n");
  return ruled ? `{{#table rules="all"}}\n${text}\n{{/table}}` : text;
}

function textOf(passage: Passage, notes: Notes): string {
  if (passage.kind === "table") return tableText(passage, notes);
  if (passage.kind === "rule") return "---";
  if (passage.kind !== "paragraph") {
    const plain = passage.words.map(({ style, ...word }) => ({
      ...word,
      style: { superscript: style?.superscript, lowered: style?.lowered },
    }));
    return `## ${inline(plain, notes).replace(/#$/, "\\#")}`;
  }
  const { words, depth, labelled, footnote } = passage;
  const indent = STEP.repeat(depth + (passage.indent ?? 0));
  if (footnote) return wrapped(inline(words, notes), `[^${footnote}]: `, "");
  // A note's mark with a colon after it would start another footnote.
  if (!labelled) return wrapped(asText(inline(words, notes)).replace(/^(\[\^[^\]]+\]):/, "$1\\:"), indent, indent);
  const label = isBullet(words[0]?.text ?? "") ? "-" : words[0]?.text;
  return wrapped(
    inline(words.slice(1), notes),
    `${indent}${label} `,
    `${indent} `.padEnd(indent.length + `${label} `.length),
  );
}

/** The name of the block that gives a passage its look, such as `center`. */
function lookOf(passage: Passage | undefined): string | undefined {
  if (!passage || passage.kind === "table") return undefined;
  return passage.align ?? (passage.kind === "paragraph" && passage.small ? "small" : undefined);
}

/** Notes in small type, and the lines of a literal reading, stand line under line as they do in their source. */
export function standsUnder(passage: Passage | undefined, above: Passage): boolean {
  if (passage?.kind !== "paragraph" || above.kind !== "paragraph" || lookOf(passage) !== lookOf(above)) return false;
  return Boolean(passage.small || passage.close) && !passage.labelled && !passage.footnote && !above.footnote;
}

/** The text of a sheet as the book keeps it. `others` are the labels of its footnotes that are not among the passages. */
export function markupOf(passages: readonly Passage[], others: Iterable<string> = []): string {
  const own = passages.map((passage) => (passage.kind === "paragraph" ? passage.footnote : undefined));
  const notes = new Set([...own, ...others]);
  const texts = passages.map((passage, at) => {
    const [look, next] = [lookOf(passage), passages[at + 1]];
    const opening = look && look !== lookOf(passages[at - 1]) ? `{{#${look}}}\n` : "";
    const closing = look && look !== lookOf(next) ? `\n{{/${look}}}` : "";
    return opening + textOf(passage, notes) + (standsUnder(next, passage) ? "<br>\n" : `${closing}\n\n`);
  });
  return `${texts.join("").trimEnd()}\n`;
}
