import type { Tariff } from "../book/tariff.ts";
import { type Finding, startOf } from "../core/finding.ts";
import { excerpt } from "../core/wording.ts";
import { dataUrlOf } from "../document/picture.ts";
import { CODES } from "../document/template/codes.ts";
import { expand } from "../document/template/expand.ts";
import type { Surroundings } from "../document/template/values.ts";
import { plainText, wordsIn } from "../document/words.ts";
import { labelOf } from "./figure-labels.ts";

/** What the editor shows in place of one `{{…}}`. */
export interface Chip {
  code: string;
  prints: string;
  label?: string;
  /** Of a table, such as that of the charges. */
  rows?: string[][];
  /** Its width is in points. */
  picture?: { url: string; width: number };
}

function chipOf(code: string, tariff: Tariff, surroundings: Surroundings): Chip[] {
  const faults: Finding[] = [];
  const blocks = expand({ text: code, place: startOf("") }, surroundings, faults);
  const [[first, second], words] = [blocks, wordsIn(blocks)];
  if (faults.length > 0 || words.length === 0) return [];
  const { figure, picture } = words[0] ?? {};
  if (first?.kind === "table" && !second)
    return [{ code, prints: "", rows: first.rows.map(({ cells }) => cells.map((cell) => plainText(cell))) }];
  if (picture)
    return [{ code, prints: picture.description, picture: { url: dataUrlOf(picture), width: picture.width } }];
  return [{ code, prints: excerpt(plainText(words), 80), label: figure && labelOf(tariff, figure.name) }];
}

/** None for a code that has a fault or prints nothing, or that stands in a loop, where it has many values. */
export function chipsIn(text: string, tariff: Tariff, surroundings: Surroundings): Chip[] {
  const [plain, looped] = [new Set<string>(), new Set<string>()];
  let depth = 0;
  for (const [code] of text.matchAll(CODES)) {
    depth += /^\{\{~?#(each|with)\b/.test(code) ? 1 : /^\{\{~?\/(each|with)\b/.test(code) ? -1 : 0;
    if (!/^\{\{~?\s*([#/>!^]|else\b)/.test(code)) (depth > 0 ? looped : plain).add(code);
  }
  return [...plain].flatMap((code) => (looped.has(code) ? [] : chipOf(code, tariff, surroundings)));
}
