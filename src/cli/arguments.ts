import { InvalidArgumentError } from "commander";
import { type CalendarDate, type CalendarMonth, parseDate, parseMonth } from "../core/date.ts";
import { type Place, Refusal, startOf } from "../core/finding.ts";
import { tryPages } from "../core/numbering.ts";
import { FORMATS, formatOf } from "../render/formats.ts";

/** A value on the command line that cannot be read is a wrong call, not a fault in the book. */
function parsedBy(parse: (typed: string, place: Place) => string): (typed: string) => string {
  return (typed) => {
    try {
      return parse(typed, startOf(""));
    } catch (thrown) {
      throw thrown instanceof Refusal ? new InvalidArgumentError(thrown.findings[0]?.hint ?? "") : thrown;
    }
  };
}

export const dateArgument: (typed: string) => CalendarDate = parsedBy(parseDate);
export const monthArgument: (typed: string) => CalendarMonth = parsedBy(parseMonth);

/** Gathers each `name=text` of a flag that may be repeated. */
export function fieldArgument(typed: string, earlier: Record<string, string> = {}): Record<string, string> {
  const [, name, text] = /^\s*([\w -]+?)\s*=(.*)$/s.exec(typed) ?? [];
  if (name === undefined || text === undefined)
    throw new InvalidArgumentError('Give a name and its text, as in "order_date=May 1, 2026".');
  return { ...earlier, [name.toLowerCase().replace(/[ -]/g, "_")]: text };
}

/** `23`, or `3-7`. The flag may be repeated, since PowerShell takes a comma for its own. */
export function pagesArgument(typed: string, earlier: number[] = []): number[] {
  const pages = tryPages(typed);
  if (!pages) throw new InvalidArgumentError("Give a page or a range, such as 23 or 3-7.");
  return [...earlier, ...pages];
}

export function documentArgument(path: string): string {
  if (!formatOf(path))
    throw new InvalidArgumentError(`End its name with ${FORMATS.map((format) => `.${format}`).join(", ")}.`);
  return path;
}

/** The lines under a command's help. */
export function example(...calls: string[]): string {
  return `\nExample${calls.length > 1 ? "s" : ""}:\n${calls.map((call) => `  tariffwright ${call}`).join("\n")}`;
}
