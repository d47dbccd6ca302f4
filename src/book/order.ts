import { compareNumbers, compareText } from "../core/numbering.ts";
import { exceptedIn } from "./events.ts";
import type { Filing } from "./filing.ts";
import type { Layer } from "./layer.ts";

/** The filing that this one amends, the one before that, and so on: the first of them first, this one last. */
export function chainOf(filing: Filing): Filing[] {
  return filing.replaces ? [...chainOf(filing.replaces), filing] : [filing];
}

function rootOf(filing: Filing): Filing {
  return filing.replaces ? rootOf(filing.replaces) : filing;
}

export function sameChain(a: Filing, b: Filing): boolean {
  return rootOf(a) === rootOf(b);
}

/** By effective date, issue date, then advice number. An amendment keeps the issue date of what it amends. */
export function compareFilings(a: Filing, b: Filing): number {
  return (
    compareText(a.effective, b.effective) ||
    compareText(rootOf(a).issued, rootOf(b).issued) ||
    compareNumbers(rootOf(a).advice, rootOf(b).advice) ||
    chainOf(a).length - chainOf(b).length ||
    compareNumbers(a.advice, b.advice)
  );
}

/** The latest filing in the chain that has this. */
export function inherited<Key extends "letter" | "determinants">(filing: Filing, key: Key): Filing[Key] {
  return chainOf(filing).findLast((each) => each[key] !== undefined)?.[key];
}

/** What a filing and those that it amends change, less what an approval in part left out. */
export function layersOf(filing: Filing): Layer[] {
  const excepted = exceptedIn(filing.terms);
  return chainOf(filing).flatMap(({ layers }) => layers.filter(({ schedule }) => !excepted.includes(schedule)));
}
