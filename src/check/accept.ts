import type { Book } from "../book/book.ts";
import type { Filing } from "../book/filing.ts";
import { chainOf } from "../book/order.ts";
import { faultsUnder, tariffAt } from "../book/tariff.ts";
import { CODES } from "../core/codes/index.ts";
import { sha256 } from "../core/digest.ts";
import { attempt, error, errorsIn, type Finding, note, sortFindings } from "../core/finding.ts";
import { memoize } from "../core/memo.ts";
import { compareText } from "../core/numbering.ts";
import { suggest } from "../core/wording.ts";
import { sheetsOf } from "../sheets/filing-sheets.ts";
import { lockFaults } from "./rules/locks.ts";

/**
 * A key under `accept` is a code, which covers every warning of that code, or else a code with a message, which covers one.
 * A message holds the figures that it is about, so such a key lapses when they change.
 */
const SEPARATOR = ": ";

/** A short name for a key, to type on the command line. */
export function idOf(key: string): string {
  return sha256(key).slice(0, 8);
}

/** The key of each warning, accepted or not. Those that read alike are numbered in the order of their places. */
export function acceptKeys(findings: readonly Finding[]): Map<Finding, string> {
  const seen = new Map<string, number>();
  const keys = new Map<Finding, string>();
  const warnings = findings
    .filter(({ severity, accepted }) => severity === "warning" || accepted !== undefined)
    .sort((a, b) => compareText(a.file, b.file) || a.line - b.line || a.column - b.column);
  for (const each of warnings) {
    const key = `${each.code}${SEPARATOR}${each.message.replace(/\s+/g, " ").trim()}`;
    const count = (seen.get(key) ?? 0) + 1;
    seen.set(key, count);
    keys.set(each, count === 1 ? key : `${key} (${count})`);
  }
  return keys;
}

/** What an earlier filing's own files gave cause for, before this filing was thought of. */
function ownFindings(book: Book, earlier: Filing): Finding[] {
  const found = attempt([], () => {
    const tariff = tariffAt(book, earlier);
    return [...faultsUnder(tariff), ...sheetsOf(tariff).findings, ...lockFaults(tariff)];
  });
  return found ?? [];
}

/** An accepted warning becomes a note with the reason. An earlier filing's reasons hold for its own warnings alone. */
export function applyAccept(found: readonly Finding[], book: Book, filing: Filing): Finding[] {
  const findings = sortFindings(found);
  const keys = acceptKeys(findings);
  const findingsOf = memoize((earlier: Filing) => ownFindings(book, earlier));
  const reasonFor = ({ code, file, message }: Finding, key: string): string | undefined => {
    // An amendment that leaves a finding as it was keeps the reason for it, but not a reason for a whole code.
    const given = chainOf(filing)
      .findLast(({ terms }) => terms.accept?.has(key))
      ?.terms.accept?.get(key);
    const own = given ?? filing.terms.accept?.get(code);
    if (own) return own.value;
    const owner = book.filings.find(({ folder }) => file.startsWith(`${folder}/`));
    const earlier = owner?.terms.accept?.get(key) ?? owner?.terms.accept?.get(code);
    const isOwners = (each: Finding): boolean => each.code === code && each.file === file && each.message === message;
    return owner && earlier && findingsOf(owner).some(isOwners) ? earlier.value : undefined;
  };
  const judged = findings.map((finding): Finding => {
    const key = keys.get(finding);
    if (key === undefined) return finding;
    const [id, accepted] = [idOf(key), reasonFor(finding, key)];
    return accepted === undefined ? { ...finding, id } : { ...finding, id, severity: "note", accepted };
  });
  return [...judged, ...idleEntries(filing, new Set(keys.values()), errorsIn(findings).length === 0)];
}

/** An error may keep a rule from running, so only a sound filing shows that an entry has lapsed. */
function idleEntries({ terms, advice }: Filing, inUse: ReadonlySet<string>, sound: boolean): Finding[] {
  return [...(terms.accept ?? [])].flatMap(([key, { place }]): Finding[] => {
    const [code = ""] = key.split(SEPARATOR);
    if (!CODES.has(code))
      return [error("unknown-name", place, `"${code}" is not the code of a warning`, suggest(code, CODES.keys()))];
    if (key === code || !sound || inUse.has(key)) return [];
    const message = `What was accepted has changed or gone: ${key.slice(code.length + SEPARATOR.length)}`;
    return [note("accept-lapsed", place, message, [{ step: "remove-accepted", advice, id: idOf(key) }])];
  });
}
