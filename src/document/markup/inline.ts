import MarkdownIt, { type StateInline } from "markdown-it";
import type { Place } from "../../core/finding.ts";
import type { Style, Word } from "../model.ts";
import { type DraftLine, INSERT } from "./draft.ts";

const TAG = /<(\/?(?:u|su[bp])|br ?\/?)>|\[\^([^\]\s]{1,20})\]/iy;

/** The only tags there are: underline, superscript, subscript, line break and a footnote's reference. Any other `<b>` is text. */
function tagRule(state: StateInline, silent: boolean): boolean {
  TAG.lastIndex = state.pos;
  const [whole, tag = "", note] = TAG.exec(state.src) ?? [];
  if (whole === undefined) return false;
  const name = tag.toLowerCase().replace(/[ /]/g, "");
  const type = note ? "note" : name === "br" ? name : `${name}_${tag.startsWith("/") ? "close" : "open"}`;
  if (!silent) state.push(type, "", 0).content = note ?? "";
  state.pos += whole.length;
  return true;
}

const SIGNS = /_{4,}|(?<=[\p{L}\d)%¢\uE001])\*(?=[\p{L}\d$\uE000])|(?<=[\d)\uE001])\*(?=\()/uy;

/** Markdown would print `5*3*2` as 532 with the 3 in italics, and make bold type of a form's `______` blanks. */
function signRule(state: StateInline, silent: boolean): boolean {
  SIGNS.lastIndex = state.pos;
  const [signs] = SIGNS.exec(state.src) ?? [];
  if (signs === undefined) return false;
  if (!silent) state.pending += signs;
  state.pos += signs.length;
  return true;
}

function createParser(): InstanceType<typeof MarkdownIt> {
  const created = new MarkdownIt("zero").enable(["emphasis", "escape", "entity", "newline"]);
  created.inline.ruler.push("tag", tagRule);
  created.inline.ruler.before("emphasis", "signs", signRule);
  return created;
}

let parser: InstanceType<typeof MarkdownIt> | undefined;
const MARKUP = /[*_\\<&[]/;
const STYLES = new Map<string, keyof Style>([
  ["strong", "bold"],
  ["em", "italic"],
  ["u", "underline"],
  ["sup", "raised"],
  ["sub", "lowered"],
]);

/** The words of a paragraph or cell. Each has the place of its line. */
export function parseInline(lines: readonly Pick<DraftLine, "text" | "place">[], inserts: readonly Word[][]): Word[] {
  const result: Word[] = [];
  let join: Word["join"];
  let style: Style | undefined;

  const push = (word: Word): void => {
    if (join && result.length > 0) word.join = join;
    if (style) word.style = { ...style, ...word.style };
    result.push(word);
    join = "none";
  };
  const space = (): void => {
    if (join === "none") join = undefined;
  };
  const addText = (text: string, place: Place | undefined): void => {
    for (const [at, piece] of (text.includes("\uE000") ? text.split(INSERT) : [text]).entries()) {
      const pieces = at % 2 === 1 ? (inserts[Number(piece)] ?? []) : piece.split(/[ \t\n]+/);
      pieces.forEach((each, index) => {
        if (index > 0) space();
        if (typeof each !== "string") push({ ...each });
        else if (each !== "") push({ text: each, place });
      });
    }
  };

  if (!lines.some(({ text }) => MARKUP.test(text))) {
    for (const { text, place } of lines) {
      addText(text, place);
      space();
    }
    return result;
  }

  parser ??= createParser();
  // Spaces at the end of a line are invisible, so they mean nothing; a break is a backslash or <br>.
  const source = lines
    .map(({ text }) => text.trim())
    .join("\n")
    .replace(/(?<!\\)\\$/, "")
    .replace(/&#0*(x0*e00[01]|5734[45]);/gi, "\uE002");
  const open = new Map<keyof Style, number>();
  let line = 0;
  for (const token of parser.parseInline(source, {})[0]?.children ?? []) {
    const [name = "", edge] = token.type.split("_");
    const key = STYLES.get(name);
    if (key) {
      const count = (open.get(key) ?? 0) + (edge === "open" ? 1 : -1);
      if (count > 0) open.set(key, count);
      else open.delete(key);
      style = open.size > 0 ? Object.fromEntries([...open.keys()].map((each) => [each, true])) : undefined;
    } else if (name === "note") {
      push({ text: token.content, style: { superscript: true }, place: lines[line]?.place });
    } else if (name === "text") {
      addText(token.content, lines[line]?.place);
    } else {
      if (name !== "br") line += 1;
      if (name === "softbreak") space();
      else join = "break";
    }
  }
  return result;
}
