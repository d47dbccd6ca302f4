import handlebars from "handlebars/dist/cjs/handlebars/compiler/base.js";
import { type Place, refuse } from "../../core/finding.ts";
import { LIMITS } from "../../core/limits.ts";
import { memoize } from "../../core/memo.ts";
import type { Source } from "./values.ts";

/** The place of a line (from 1) and column (from 0) of a template. */
export function placeIn({ place, literal }: Source, line: number, column = 0): Place {
  return literal ? { file: place.file, line: place.line + line - 1, column: place.column + column } : place;
}

const OTHER_SCHEDULE = /"[^"]*"|\[[^\]]*\]|((?:'[^']+'|[\p{L}\d_.-]+)![\p{L}\d_.]+)/gu;

/** Handlebars allows `!` in a name only inside brackets, which `{{150!total}}` should not need. */
function prepare(inside: string): string {
  if (/^~?!/.test(inside)) return inside;
  const straight = inside.replace(/[“”]/g, '"').replace(/[‘’]/g, "'");
  return straight.replace(OTHER_SCHEDULE, (whole, name?: string) => (name ? `[${name}]` : whole));
}

export const syntaxOf: (source: Source) => hbs.AST.Program = memoize((source) => {
  const text = source.text.replace(/(?<=(?<!\\)\{\{)[^{}]{1,2000}(?=\}\})/g, prepare);
  let depth = 0;
  for (const { 0: sign } of text.matchAll(/\{\{~?[#/]/g)) {
    depth += sign.endsWith("#") ? 1 : -1;
    if (depth > LIMITS.templateDepth) tooDeep(source.place);
  }
  try {
    return handlebars.parse(text);
  } catch (fault) {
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
    const hint = String.raw`Write a name like {{rate}}, or a block like {{#if name}} … {{/if}}. To print braces, write \{{.`;
    return refuse("template-syntax", placeIn(source, Math.min(line, text.trimEnd().split("\n").length)), problem, hint);
  }
});

export function tooDeep(place: Place): never {
  return refuse(
    "limit",
    place,
    `Templates may nest ${LIMITS.templateDepth} deep`,
    "Check for a template that includes itself.",
  );
}
