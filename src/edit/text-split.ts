import type { Schedule } from "../book/resolved-schedule.ts";
import type { Tariff } from "../book/tariff.ts";
import type { Finding, Place } from "../core/finding.ts";
import { labelAt } from "../document/markup/lists.ts";
import { headingRowsAt, isDelimiterRow } from "../document/markup/table.ts";
import type { Block } from "../document/model.ts";
import { expand } from "../document/template/expand.ts";
import { LOOKS } from "../document/template/looks.ts";
import { styleKey, wordsIn } from "../document/words.ts";
import { surroundingsOf } from "../sheets/print.ts";

/** Sheet text to blocks, or nothing where it has a fault. */
export type Read = (text: string) => Block[] | undefined;

export function readerOf(tariff: Tariff, schedule: Schedule, place: Place, file = tariff.book.files.bytes): Read {
  return (text) => {
    const findings: Finding[] = [];
    const blocks = expand({ text, place }, { ...surroundingsOf(tariff, schedule), file }, findings);
    return findings.length === 0 ? blocks : undefined;
  };
}

export interface Split {
  head: string;
  tail: string;
}

const CONTINUED = "{{continued}}";
const NOTE = /^[ \t]*\[\^([^\]\s]+)\]:.*(?:\n(?![ \t]*(?:\[\^|$)).+)*\n?/gm;

/** The words that flow down the page. Footnotes stand apart from them. */
export function flowingWords(blocks: readonly Block[]): string[] {
  const labels = new Set(blocks.map((block) => ("label" in block ? block.label : undefined)));
  const visible = wordsIn(blocks.filter(({ kind }) => kind !== "footnote")).filter(({ text }) => text !== "");
  return visible.map((word) => `${word.text} ${styleKey(word.style)} ${labels.has(word)}`);
}

interface Cut extends Split {
  /** A table's header, to stand before the tail again. */
  header: string;
  /** The lines such as `{{#table}}` that are open at the cut. The head closes them, and the tail needs them again. */
  openers: string;
}

const OPENER = /^\s*\{\{#(\w+)[^{}]*\}\}\s*$/;
const CLOSER = /^\s*\{\{\/(\w+)\}\}\s*$/;

/** Every place where the source can be cut: between paragraphs, between table rows, and between the words of a paragraph. */
function cutsOf(text: string): (() => Cut)[] {
  const lines = text.split("\n");
  const cuts: (() => Cut)[] = [];
  let offset = 0;
  let header = "";
  let headerEnd = -1;
  let open: { name: string; line: string }[] = [];
  lines.forEach((line, at) => {
    const start = offset;
    offset += line.length + 1;
    if (!line.includes("|")) header = "";
    const [repeated, around] = [at > headerEnd ? header : "", open];
    const headings = at > headerEnd ? headingRowsAt((below) => lines[at + below], header !== "") : 0;
    if (headings > 0) [header, headerEnd] = [`${lines.slice(at, at + headings + 1).join("\n")}\n`, at + headings];
    const [opened = "", closed] = [OPENER.exec(line)?.[1], CLOSER.exec(line)?.[1]];
    if (LOOKS.has(opened)) open = [...open, { name: opened, line }];
    if (closed && closed === open.at(-1)?.name) open = open.slice(0, -1);
    if (line.trim() === "" || closed || (headings === 0 && at <= headerEnd)) return;
    const cut = (position: number, lead: string): void => {
      cuts.push(() => ({
        head: [text.slice(0, position).trimEnd(), ...around.map(({ name }) => `{{/${name}}}`).reverse()].join("\n"),
        tail: lead + text.slice(position),
        header: repeated,
        openers: around.map((each) => `${each.line}\n`).join(""),
      }));
    };
    const label = labelAt(line.trim());
    const isRow = header !== "";
    const opens =
      isRow ||
      LOOKS.has(opened) ||
      label !== undefined ||
      /^\s*(#|\{\{charges)/.test(line) ||
      /^\s*(#.*)?$/.test(lines[at - 1] ?? "");
    if (start > 0 && !isDelimiterRow(lines[at - 1] ?? "") && lines[at - 1] !== around.at(-1)?.line)
      cut(opens ? start : start + line.search(/\S/), opens ? "" : `${CONTINUED} `);
    if (isRow || opened || /^\s*#/.test(line)) return;
    const masked = line.replace(/\{\{.*?\}\}/g, (inside) => "x".repeat(inside.length));
    for (const { index } of [...masked.matchAll(/(?<=\S\s+)\S/g)].slice(label ? 1 : 0))
      cut(start + index, `${CONTINUED} `);
  });
  return cuts;
}

/** Cuts sheet text after at most `fitting` words, as late as can be done without changing a word or its look. */
export function splitText(source: string, fitting: number, read: Read): Split | undefined {
  const notes = [...source.matchAll(NOTE)];
  const text = source.replace(NOTE, "").trimEnd();
  const wordsOf = (part: string): string[] | undefined => {
    const blocks = read(part);
    return blocks && flowingWords(blocks);
  };
  const whole = wordsOf(text)?.join("\n");
  const cuts = cutsOf(text);
  let [low, high] = [0, cuts.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    // A cut inside a {{#…}} block cannot be read, so the nearest one before it that can speaks for it.
    let count: number | undefined;
    for (let at = middle; at >= 0 && count === undefined; at--) count = wordsOf(cuts[at]?.().head ?? "")?.length;
    if ((count ?? 0) <= fitting) low = middle + 1;
    else high = middle;
  }
  for (const make of cuts.slice(0, low).reverse()) {
    const { head, tail, header, openers } = make();
    const [kept, moved] = [
      wordsOf(head),
      wordsOf(openers + header + tail)?.slice(header ? wordsOf(header)?.length : 0),
    ];
    if (!kept?.length || !moved?.length || [...kept, ...moved].join("\n") !== whole) continue;
    const withNotes = (part: string, wanted: (reference: string) => boolean): string =>
      [part.trimEnd(), ...notes.filter(([, label]) => wanted(`[^${label}]`)).map(([note]) => note.trim())].join("\n\n");
    return {
      head: withNotes(head, (reference) => head.includes(reference) || !tail.includes(reference)),
      tail: withNotes(openers + header + tail, (reference) => tail.includes(reference)),
    };
  }
  return undefined;
}

/** The footnote labels that two texts both define. */
export function sharedNotes(a: string, b: string): string[] {
  const [left = [], right = []] = [a, b].map((text) => [...text.matchAll(NOTE)].map((note) => note[0].trim()));
  const labelOf = (note: string): string => note.slice(0, note.indexOf(":"));
  return left.filter((note) => right.some((other) => other !== note && labelOf(other) === labelOf(note))).map(labelOf);
}

/** Puts moved text before a sheet's own. A paragraph or table that the old break had cut becomes whole again. */
export function joinTexts(tail: string, next: string, continues: boolean): string {
  const notes = [...tail.matchAll(NOTE)].map(([note]) => note.trim()).filter((note) => !next.includes(note));
  const moved = tail.replace(NOTE, "").trimEnd();
  const lines = next.trim().split("\n");
  const header = lines.slice(0, lines.findIndex(isDelimiterRow) + 1);
  const lastTable =
    moved
      .split(/\n\s*\n/)
      .at(-1)
      ?.split("\n") ?? [];
  const sameTable =
    header.length > 1 &&
    header.every((line, at) =>
      isDelimiterRow(line) ? isDelimiterRow(lastTable[at] ?? "") : line.trim() === lastTable[at]?.trim(),
    );
  const body = continues
    ? `${moved} ${next.replace(CONTINUED, "").trim()}`
    : sameTable
      ? [moved.replace(/(\n\s*\{\{\/\w+\}\})+$/, ""), ...lines.slice(header.length)].join("\n")
      : `${moved}\n\n${next.replace(/^\s*\n/, "").trimEnd()}`;
  return [body, ...notes].join("\n\n");
}
