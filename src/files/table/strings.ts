import { LIMITS } from "../../core/limits.ts";
import { remember } from "../../core/memo.ts";
import { cleanText } from "../text.ts";
import { type Attributes, attribute, scanXml } from "../xml.ts";
import { type Cell, tooMany } from "./grid.ts";

export type Content = Omit<Cell, "place">;

/** A workbook writes a character that XML lacks as `_x000D_`. */
export function cellText(stored: string): string {
  const text = stored.replace(/_x([\da-f]{4})_/gi, (_, code) => String.fromCharCode(Number.parseInt(code, 16)));
  return cleanText(text).trim();
}

/** `<strike/>` is on, and `<strike val="0"/>` off. */
export function isOn(attributes: Attributes): boolean {
  return !/^(0|false)$/.test(attribute(attributes, "val") ?? "");
}

interface Run {
  text: string;
  raised: boolean;
  struck: boolean;
}

/** One digit, or letters and signs: two raised digits may be the cents of a price. */
const FOOTNOTE = /^(\d|[a-z]|\*+|[†‡]|[([]\w{1,2}[)\]]|\w{1,2}[/)])$/i;

function contentOf(runs: readonly Run[]): Content {
  const joined = (some: readonly Run[]): string => cellText(some.map(({ text }) => text).join(""));
  const written = runs.filter(({ text }) => text.trim() !== "");
  if (!written.some(({ raised, struck }) => raised || struck)) return { text: joined(runs) };
  if (written.every(({ struck }) => struck)) return { text: joined(runs), style: { struck: true } };
  if (written.some(({ struck }) => struck)) {
    const hint = "Delete what is struck, or clear the strikethrough.";
    return { text: joined(runs), fault: { message: "Part of this cell is struck through", hint } };
  }
  const text = joined(runs.filter(({ raised }) => !raised));
  const marks = written.flatMap((run) => (run.raised ? cellText(run.text).split(/[, ]+/) : []));
  // A note starts with its own mark, `1st` is a word, and `m3` a unit.
  if (written[0]?.raised) return { text: text && marks[0] ? `(${marks[0].replace(/[^\w*†‡]/g, "")}) ${text}` : "" };
  if (/^(st|nd|rd|th|tm|®)$/i.test(marks.join("")) || /\b(m|ft)3/.test(joined(runs))) return { text: joined(runs) };
  if (marks.every((mark) => FOOTNOTE.test(mark))) return { text, marks };
  const message = `The raised "${marks.join(" ")}" could be a footnote mark or part of the figure`;
  return /\d$/.test(text) ? { text, fault: { message, hint: "Type the figure alone." } } : { text, marks };
}

/** Gathers the runs of one text after another, without their phonetic guide. */
export function richText(): {
  open(tag: string, attributes: Attributes): void;
  close(tag: string, text: string): void;
  take(): Content;
} {
  let runs: Run[] = [];
  let [raised, struck, phonetic] = [false, false, false];
  return {
    open(tag, attributes) {
      if (tag === "vertAlign") raised = attribute(attributes, "val") === "superscript";
      else if (tag === "strike") struck = isOn(attributes);
      else if (tag === "rPh") phonetic = true;
    },
    close(tag, text) {
      if (tag === "t" && !phonetic) runs.push({ text, raised, struck });
      else if (tag === "r" || tag === "rPh") [raised, struck, phonetic] = [false, false, false];
    },
    take() {
      const content = contentOf(runs);
      runs = [];
      return content;
    },
  };
}

function stringsIn(xml: Uint8Array, file: string): Content[] {
  const [strings, runs] = [[] as Content[], richText()];
  scanXml(xml, file, {
    open: runs.open,
    close(tag, text) {
      if (tag !== "si") runs.close(tag, text);
      else if (strings.push(runs.take()) > LIMITS.tableCells)
        tooMany({ file, line: 1, column: 1 }, `${LIMITS.tableCells} cells`);
    },
  });
  return strings;
}

/** Texts are parsed this many at a time. */
const BATCH = 500;

/** All the worksheets keep their texts in one part, so only the stretches of it that a cell asks for are parsed. */
export function sharedStrings(part: Uint8Array, file: string): (index: number) => Content | undefined {
  const xml = Buffer.from(part.buffer, part.byteOffset, part.length);
  const end = xml.lastIndexOf("</sst>");
  // With a prefix, a comment, an empty item or UTF-16, the items cannot be counted without parsing them.
  if (end < 0 || ["<!", "<si/", "<si "].some((sign) => xml.includes(sign))) {
    const all = stringsIn(xml, file);
    return (index) => all[index];
  }
  const starts: number[] = [];
  for (let at = xml.indexOf("<si>"), count = 0; at >= 0; at = xml.indexOf("<si>", at + 4))
    if (count++ % BATCH === 0) starts.push(at);
  const batches = new Map<number, Content[]>();
  return (index) => {
    const batch = Math.floor(index / BATCH);
    const items = xml.subarray(starts[batch] ?? end, starts[batch + 1] ?? end);
    const parse = (): Content[] => stringsIn(Buffer.concat([Buffer.from("<sst>"), items, Buffer.from("</sst>")]), file);
    return remember(batches, batch, parse)[index % BATCH];
  };
}
