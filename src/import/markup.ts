import { isBullet, labelAt } from "../document/markup/lists.ts";
import type { Style } from "../document/model.ts";
import { styleKey } from "../document/words.ts";
import { raised, type SourceWord, spelled } from "../files/source/lines.ts";
import type { Passage, SourceRow } from "./passages.ts";

const WIDTH = 108;
const STEP = "    ";

/** Nothing of a source's text may be read as markup or as a template. */
function escaped(text: string): string {
  return text.replace(/&(?=#?\w+;)/g, "&amp;").replace(/[\\*_<|{]|\[(?=\^)/g, "\\$&");
}

function wordText({ text, style, field }: SourceWord, notes: ReadonlySet<string | undefined>): string {
  if (style?.superscript) return notes.has(text) ? `[^${text}]` : escaped(raised(text));
  const at = field ? text.indexOf(field.typed) : -1;
  if (!field || at < 0) return escaped(text);
  return `${escaped(text.slice(0, at))}{{${field.name}}}${escaped(text.slice(at + field.typed.length))}`;
}

/** Emphasis starts and ends only at spaces, where asterisks cannot be misread. */
function inline(words: readonly SourceWord[], notes: ReadonlySet<string | undefined>, bold = false): string {
  const runs: { gap: string; text: string; style: Style }[] = [];
  for (const word of words) {
    const style = { ...word.style, superscript: false, bold: !bold && word.style?.bold };
    const run = runs.at(-1);
    const gap = word.join === "none" || !run ? "" : word.join === "break" ? "<br>" : " ";
    if (run && (gap === "" || styleKey(run.style) === styleKey(style))) run.text += gap + wordText(word, notes);
    else runs.push({ gap, text: wordText(word, notes), style });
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
  for (const piece of text.split(/ (?=[A-Za-z]{2,},? )/)) {
    const line = lines.at(-1);
    if (line !== undefined && line.length + piece.length < WIDTH) lines[lines.length - 1] = `${line} ${piece}`;
    else lines.push((line === undefined ? first : indent) + piece);
  }
  return lines.join("\n");
}

function tableText(
  header: SourceRow | undefined,
  rows: readonly SourceRow[],
  notes: ReadonlySet<string | undefined>,
): string {
  const columns = rows[0]?.cells.map((_, at) => at) ?? [];
  const texts = [header, ...rows].map((row) =>
    columns.map((at) => inline(row?.cells[at] ?? [], notes, row === header)),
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
  return texts.toSpliced(1, 0, dashes).map(line).join("\n");
}

/** The text of a sheet as the book keeps it. */
export function markupOf(passages: readonly Passage[]): string {
  const notes = new Set(passages.map((passage) => (passage.kind === "paragraph" ? passage.footnote : undefined)));
  const texts = passages.map((passage) => {
    if (passage.kind === "table") return tableText(passage.header, passage.rows, notes);
    if (passage.kind === "heading") {
      const plain = passage.words.map((word) => ({ ...word, style: { superscript: word.style?.superscript } }));
      return `## ${inline(plain, notes).replace(/#$/, "\\#")}`;
    }
    const { words, depth, labelled, footnote } = passage;
    const indent = STEP.repeat(depth);
    if (footnote) return wrapped(inline(words, notes), `[^${footnote}]: `, "");
    if (!labelled) return wrapped(asText(inline(words, notes)), indent, indent);
    const label = isBullet(words[0]?.text ?? "") ? "-" : words[0]?.text;
    return wrapped(
      inline(words.slice(1), notes),
      `${indent}${label} `,
      `${indent} `.padEnd(indent.length + `${label} `.length),
    );
  });
  const isSmall = (passage: Passage | undefined): boolean => passage?.kind === "paragraph" && Boolean(passage.small);
  // Notes in small type stand line under line, as they do in their source.
  const sized = texts.map((text, at) => {
    if (!isSmall(passages[at])) return `${text}\n\n`;
    const opening = isSmall(passages[at - 1]) ? "" : "{{#small}}\n";
    return `${opening}${text}${isSmall(passages[at + 1]) ? "<br>\n" : "\n{{/small}}\n\n"}`;
  });
  return `${sized.join("").trimEnd()}\n`;
}
