import { columnLetters, parseAddress } from "../../core/cell-address.ts";

const CELL = String.raw`\$?[A-Z]{1,3}\$?\d{1,7}`;
const RANGE = `${CELL}(?::${CELL})?`;
const TERM = String.raw`(?:${RANGE}|SUM\(${RANGE}(?:[,+]${RANGE})*\))`;
const SUM = new RegExp(`^[-+]?${TERM}(?:[-+]${TERM})*$`);
const LONGEST_SUM = 1_000;

function movedBy(range: string, down: number, across: number): string {
  const moved = (address: string): string => {
    const { line = 1, column = 1 } = parseAddress(address) ?? {};
    const letters = columnLetters(Math.max(column + (address.startsWith("$") ? 0 : across), 1));
    return `${letters}${line + (/\$\d/.test(address) ? 0 : down)}`;
  };
  return range.split(":").map(moved).join(":");
}

/**
 * The ranges that a formula adds up, as in `B2:B4,-B6`, if that is all it does. A formula that was filled from another
 * cell is moved by `down` rows and `across` columns.
 */
export function addedBy(formula: string, down: number, across: number): string | undefined {
  if (formula.length > LONGEST_SUM || !/[-+(]/.test(formula)) return undefined;
  const text = formula
    .toUpperCase()
    .replace(/\s+/g, "")
    .replace(/^\+?ROUND\((.+),-?\d+\)$/, "$1")
    .replace(/SUBTOTAL\((?:10)?9,/g, "SUM(");
  // `=+B2` only repeats a cell.
  if (!SUM.test(text) || !/.[-+]|\(/.test(text)) return undefined;
  return [...text.matchAll(new RegExp(`([-+]?)(${TERM})`, "g"))]
    .flatMap(([, sign, term = ""]) =>
      (term.match(new RegExp(RANGE, "g")) ?? []).map(
        (range) => `${sign === "-" ? "-" : ""}${movedBy(range, down, across)}`,
      ),
    )
    .join();
}

/** Quoted words, a range of another worksheet, or one of this. A function such as `LOG10(` is none. */
const REFERENCE = new RegExp(String.raw`"[^"]*"|'[^']*'|!${RANGE}|(?<![\w.$])(${RANGE})(?![\w(!])`, "g");
const MOST_READ = 20;

/** The ranges of its own worksheet that a formula reads, as in `B2:B4,C1`. */
export function readBy(formula: string, down: number, across: number): string | undefined {
  const ranges = [...formula.slice(0, LONGEST_SUM).matchAll(REFERENCE)].flatMap(([, range]) => range ?? []);
  return (
    ranges
      .slice(0, MOST_READ)
      .map((range) => movedBy(range, down, across))
      .join() || undefined
  );
}
