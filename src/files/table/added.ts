import { columnLetters, parseAddress } from "../../core/cell-address.ts";

const CELL = String.raw`\$?[A-Z]{1,3}\$?\d{1,7}`;
const RANGE = `${CELL}(?::${CELL})?`;
const TERM = String.raw`(?:${RANGE}|SUM\(${RANGE}(?:[,+]${RANGE})*\))`;
const SUM = new RegExp(`^[-+]?${TERM}(?:[-+]${TERM})*$`);
const LONGEST_SUM = 1_000;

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
  const moved = (address: string): string => {
    const { line = 1, column = 1 } = parseAddress(address) ?? {};
    const letters = columnLetters(Math.max(column + (address.startsWith("$") ? 0 : across), 1));
    return `${letters}${line + (/\$\d/.test(address) ? 0 : down)}`;
  };
  return [...text.matchAll(new RegExp(`([-+]?)(${TERM})`, "g"))]
    .flatMap(([, sign, term = ""]) =>
      (term.match(new RegExp(RANGE, "g")) ?? []).map(
        (range) => `${sign === "-" ? "-" : ""}${range.split(":").map(moved).join(":")}`,
      ),
    )
    .join();
}
