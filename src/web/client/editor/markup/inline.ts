import { diffArrays } from "diff";
import type { Mark, Node } from "prosemirror-model";
import { parseInline } from "../../../../document/markup/inline.ts";
import { labelAt } from "../../../../document/markup/lists.ts";
import type { Word } from "../../../../document/model.ts";
import { CODES } from "../../../../document/template/codes.ts";
import { schema } from "./schema.ts";

/** A text in which each `{{…}}` is a number between two private characters, as it is when a sheet is printed. */
export interface Masked {
  text: string;
  codes: string[];
}

const NOWHERE = { file: "", line: 1, column: 1 };

export function masked(text: string): Masked {
  const codes: string[] = [];
  return { text: text.replace(CODES, (code) => `\uE000${codes.push(code) - 1}\uE001`), codes };
}

export function unmasked(text: string, codes: readonly string[]): string {
  return text.replace(/\uE000(\d+)\uE001/g, (whole, at) => codes[Number(at)] ?? whole);
}

function marksOf({ style }: Word): Mark[] {
  return Object.keys(style ?? {}).flatMap((name) => schema.marks[name]?.create() ?? []);
}

/** The parser is the one that prints the sheet, so the editor shows what the page will. */
export function readInline(text: string, codes: readonly string[]): Node[] {
  const inserts = codes.map((code): Word[] => [{ text: code, figure: { name: "", value: "", kind: "quantity" } }]);
  const words = parseInline(
    text.split("\n").map((line) => ({ text: line, place: NOWHERE })),
    inserts,
  );
  return words.flatMap((word, at) => {
    const [before, marks] = [words[at - 1], marksOf(word)];
    const shared = before ? marksOf(before).filter((mark) => mark.isInSet(marks)) : [];
    const gap = word.join === "break" ? schema.node("break", null, [], shared) : schema.text(" ", shared);
    const own = word.figure
      ? schema.node("chip", { code: word.text }, [], marks)
      : word.style?.superscript
        ? schema.node("note", { label: word.text }, [], marks)
        : schema.text(word.text, marks);
    return before && word.join !== "none" ? [gap, own] : [own];
  });
}

const SIGNS = /[\\*|]|_+|<(?=\/?(?:u|su[bp]|br))|\[(?=\^)|&(?=#?\w+;)|(?<=\{)\{/gi;

function escaped(word: string, afterCode: boolean, beforeCode: boolean): string {
  const plain = word
    .replace(SIGNS, (signs, at: number) => {
      const inside = /^[\p{L}\d]{2}$/u.test(`${word[at - 1]}${word[at + signs.length]}`);
      return signs[0] === "_" && (signs.length > 3 || inside) ? signs : signs.replace(/./g, "\\$&");
    })
    .replace(/\s/g, (space) => `&#${space.charCodeAt(0)};`);
  const opened = afterCode ? plain.replace(/^\}/, "\\}") : plain;
  return beforeCode
    ? opened.replace(/\\?\{$/, (end) => `${word.endsWith("{{") ? "" : end.slice(0, -1)}&#123;`)
    : opened;
}

/** Words in a row that have one style, and what stands before them. */
interface Run {
  gap: string;
  style: string;
  text: string;
}

function runsOf(block: Node): Run[] {
  const runs: Run[] = [];
  let gap = "";
  const add = ({ marks }: Node, text: string): void => {
    const [last, style] = [runs.at(-1), marks.map(({ type }) => type.name).join()];
    if (last?.style === style) last.text += gap + text;
    else runs.push({ gap: last ? gap : "", style, text });
    gap = "";
  };
  block.forEach((node, _, index) => {
    const isCode = (step: number): boolean => block.maybeChild(index + step)?.type.name === "chip";
    if (node.type.name === "break") gap = "<br>";
    else if (!node.isText) add(node, node.attrs.code ?? `[^${node.attrs.label}]`);
    const all = node.text?.split(/[ \t\r\n]+/) ?? [];
    for (const [at, word] of all.entries()) {
      if (at > 0) gap ||= " ";
      if (word) add(node, escaped(word, at === 0 && isCode(-1), at === all.length - 1 && isCode(1)));
    }
  });
  return runs;
}

const TAGS = { underline: "u", raised: "sup", lowered: "sub" };
/** Stars count as emphasis only beside a space or a sign. This prints nothing, and gives them one. */
const SEPARATOR = "<u></u>";

export function writeInline(block: Node): string {
  return runsOf(block).reduce((before, { gap, style, text }, at, runs) => {
    const stars = "*".repeat((style.includes("bold") ? 2 : 0) + (style.includes("italic") ? 1 : 0));
    const tagged = Object.entries(TAGS).reduce(
      (inner, [name, tag]) => (style.includes(name) ? `<${tag}>${inner}</${tag}>` : inner),
      text,
    );
    const next = runs[at + 1];
    const opens = !stars || /(^|[ (["“‘'—–/>-])$/.test(before + gap);
    const closes = !stars || !next || /^[ .,;:!?)\]"”’'—–/<[-]/.test(next.gap + next.text);
    return `${before}${gap}${opens ? "" : SEPARATOR}${stars}${tagged}${stars}${closes ? "" : SEPARATOR}`;
  }, "");
}

/** Keeps a line from being read as the start of a list item, a heading, a rule or a footnote. */
export function escapedStart(text: string): string {
  const label = labelAt(text.split("\n")[0] ?? "");
  if (label === "•") return `&#8226;${text.slice(1)}`;
  if (label) return `${label.slice(0, -1)}\\${text.slice(label.length - 1)}`;
  return text.replace(/^(?=#{1,6}[ \t]|-{3,}[ \t]*(\n|$))/, "\\").replace(/^(\[\^[^\]\s]{1,20}\]):/, "$1\\:");
}

function wordsOf(text: string): { gap: string; word: string }[] {
  return [...text.matchAll(/(\s*)(\S+)/g)].map(([, gap = "", word = ""]) => ({ gap, word }));
}

function rewritten(text: string): string {
  const { text: hidden, codes } = masked(text);
  return writeInline(schema.node("line", null, readInline(hidden, codes)));
}

/** A block's markup. Of its old `body`, which was once `written` so, every word and line end that has stayed is kept. */
export function keptInline(block: Node, old: { body: string; written: string } | undefined): string {
  const now = writeInline(block);
  if (!old) return now;
  if (now === old.written) return old.body;
  const [typed, was, is] = [wordsOf(old.body), wordsOf(old.written), wordsOf(now)];
  const known = typed.length === was.length ? was : typed;
  let [from, text, freed] = [0, "", ""];
  for (const { added, removed, value } of diffArrays(known, is, { comparator: (a, b) => a.word === b.word })) {
    for (const own of value) {
      const { gap: old, word } = added ? own : (typed[from++] ?? own);
      const gap = (added && freed) || old;
      freed = removed ? freed || old : "";
      const risky = gap.includes("\n") && /^(#+|-{3,}|\[\^.*\]:.*)$/.test(word);
      if (!removed) text += (text === "" ? "" : risky || gap === "" ? " " : gap) + word;
    }
  }
  return rewritten(text) === now ? text : now;
}
