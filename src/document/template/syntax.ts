import handlebars from "handlebars/dist/cjs/handlebars/compiler/base.js";
import { type Place, Refusal, refuse } from "../../core/finding.ts";
import { LIMITS } from "../../core/limits.ts";
import { memoize } from "../../core/memo.ts";
import type { Source } from "./values.ts";

/** The place of a line (from 1) and column (from 0) of a template. */
export function placeIn({ place, literal }: Source, line: number, column = 0): Place {
  return literal ? { file: place.file, line: place.line + line - 1, column: place.column + column } : place;
}

const OTHER_SCHEDULE = /"[^"]*"|\[[^\][]*\]|((?:'[^']+'|(?<![\p{L}\d_.-])[\p{L}\d_.-]+)![\p{L}\d_.]+)/gu;

/** Handlebars allows `!` in a name only inside brackets, which `{{150!total}}` should not need. */
function prepare(inside: string): string {
  if (/^~?!/.test(inside)) return inside;
  const straight = inside.replace(/[“”]/g, '"').replace(/[‘’]/g, "'");
  return straight.replace(OTHER_SCHEDULE, (whole, name?: string) => (name ? `[${name}]` : whole));
}

/** A shorter template can neither keep the parser busy nor nest deep enough to exhaust the stack. */
const SHORT = 5_000;
const OPENS = ["OPEN_BLOCK", "OPEN_INVERSE", "OPEN_PARTIAL_BLOCK", "OPEN_RAW_BLOCK", "OPEN_SEXPR"];
const CLOSES = ["OPEN_ENDBLOCK", "END_RAW_BLOCK", "CLOSE_SEXPR"];

/** The parser's time grows with the square of the nesting and of a run of spaces, so those are measured first. */
function guardParser(text: string, place: Place): void {
  if (text.split(/\S+/).some((space) => space.length > LIMITS.templateSpace)) {
    refuse("limit", place, `A template may have ${LIMITS.templateSpace} spaces in a row`, "Remove the empty lines.");
  }
  const { lexer, terminals_: names } = handlebars.parser;
  const outer: number[] = [];
  let depth = 0;
  lexer.setInput(text);
  for (let steps = 0, token = names[lexer.lex()]; token && token !== "EOF"; token = names[lexer.lex()]) {
    if (OPENS.includes(token)) outer.push(depth++);
    else if (token === "OPEN_INVERSE_CHAIN") depth++;
    else if (CLOSES.includes(token)) depth = outer.pop() ?? 0;
    if (depth > LIMITS.templateDepth) tooDeep(place);
    if (++steps > LIMITS.templateSteps) tooLarge(place);
  }
}

export const syntaxOf: (source: Source) => hbs.AST.Program = memoize((source) => {
  if (source.text.length > LIMITS.templateCharacters) tooLarge(source.place);
  const text = source.text.replace(/(?<=(?<!\\)\{\{)[^{}]{1,2000}(?=\}\})/g, prepare);
  try {
    if (text.length > SHORT) guardParser(text, source.place);
    return handlebars.parse(text);
  } catch (fault) {
    if (fault instanceof Refusal) throw fault;
    if (fault instanceof RangeError) tooDeep(source.place);
    const { message, lineNumber } = fault as Error & { lineNumber?: number };
    const unclosed = /\{\{(?![^{}]*\}\})/.exec(
      text.replace(/\\\{\{|\{\{\{|\{\{~?!/g, (sign) => " ".repeat(sign.length)),
    );
    const line = unclosed
      ? text.slice(0, unclosed.index).split("\n").length
      : (lineNumber ?? Number(/line (\d+)/.exec(message)?.[1] ?? 1));
    const problem = unclosed
      ? "A {{ here is not closed by }}"
      : /got 'EOF'|doesn't match/.test(message)
        ? "A {{#…}} is not closed by the same {{/…}}"
        : "What stands between {{ and }} here cannot be read";
    const hint = "Write a name like {{rate}}, or a block like {{#if name}} … {{/if}}. To print braces, write \\{{.";
    return refuse("template-syntax", placeIn(source, Math.min(line, text.trimEnd().split("\n").length)), problem, hint);
  }
});

export function tooLarge(place: Place): never {
  const message = `A text may grow to ${LIMITS.templateCharacters} characters, in ${LIMITS.templateSteps} steps`;
  return refuse("limit", place, message, "Check its length, its loops and what it includes.");
}

export function tooDeep(place: Place): never {
  return refuse(
    "limit",
    place,
    `Templates may nest ${LIMITS.templateDepth} deep`,
    "Check for a template that includes itself.",
  );
}
