import { commonest } from "../../core/memo.ts";
import { claim, unclaimed } from "./frame.ts";
import type { SourcePage } from "./pages.ts";
import { frameText, namesTariff, UTILITY } from "./zones.ts";

/** Whose tariff some sheets are. */
export interface Names {
  utility?: string;
  dba?: string;
  tariff?: string;
}

const DBA = /,? ?\b(?:dba|d\/b\/a)(?: |$)/i;
const TRADE = /\b(gas|energy|electric|edison|power|light)\b/i;

/** A running head sets the name among other words, as in `22 Gas - Sample Company`. */
function nameIn(cell: string): string | undefined {
  const parts = cell.replace(/^(?:(?:company|utility):|name of (?:company|utility):?) /i, "").split(/ [-–—]+ /);
  return parts.find(
    (part) =>
      UTILITY.test(part) && /^(\p{Lu}|dba|d\/b\/a)/u.test(part) && !/\b(the|by|to|with|page|sheet)\b/.test(part),
  );
}

export function namesOn(pages: readonly Pick<SourcePage, "header">[]): Names {
  const cells = pages.flatMap(({ header }) => header.flatMap((line) => frameText(line).split("\t")));
  const named = cells.flatMap((cell) => nameIn(cell) ?? []);
  const likely = cells.filter(
    (cell) => TRADE.test(cell) && !/\d|\b(tariff|service|schedule|rates?|sheet|summary)\b/i.test(cell),
  );
  const names = (named.length > 0 ? named : likely).map((name) => name.split(DBA));
  // The number may stand in a column of its own, or after the book's title.
  const pieces = cells.flatMap((cell, at) => [`${cell} ${cells[at + 1] ?? ""}`, ...cell.split(/ [-–—]+ /)]);
  return {
    utility: commonest(names.flatMap(([name]) => name || [])),
    dba: commonest(names.flatMap(([, name]) => name || [])),
    tariff: commonest(cells.filter(namesTariff)) ?? commonest(pieces.filter(namesTariff)),
  };
}

/** Makes fields of the names, so that a filing which changes one changes it on the sheets. */
export function claimNames({ frame }: SourcePage, names: Names): void {
  for (const [name, text] of Object.entries(names)) {
    for (const line of text ? frame.lines : []) {
      const from = unclaimed(frame, line).replaceAll("\t", " ").toLowerCase().indexOf(text.toLowerCase());
      if (from >= 0 && !/[{}]/.test(text)) claim(frame, line, name, { from, to: from + text.length });
    }
  }
}
