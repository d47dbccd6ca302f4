import { compareNumbers, compareText } from "../core/numbering.ts";
import type { Filing } from "./filing.ts";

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

/** Filed or approved: later filings build on it. */
export function stands(filing: Filing): boolean {
  return filing.status === "filed" || filing.status === "approved";
}

/** The filings that make up the tariff, in order: those that stand and that no standing amendment replaces. */
export function standingFilings(filings: readonly Filing[]): Filing[] {
  const replaced = new Set(filings.filter(stands).flatMap((filing) => chainOf(filing).slice(0, -1)));
  return filings.filter((filing) => stands(filing) && !replaced.has(filing));
}

/** What a filing builds on. */
export function filingsBefore(filings: readonly Filing[], filing: Filing): Filing[] {
  const earlier = new Set(filings.slice(0, filings.indexOf(filing)));
  return standingFilings(filings).filter((other) => earlier.has(other) && !sameChain(other, filing));
}

/** The latest filing in the chain that has this. */
export function inherited<Key extends "letter" | "determinants">(filing: Filing, key: Key): Filing[Key] {
  return chainOf(filing).findLast((each) => each[key] !== undefined)?.[key];
}
