import type { Book } from "../book/book.ts";
import type { Filing } from "../book/filing.ts";
import { symbolFor } from "../book/profile.ts";
import type { Tariff } from "../book/tariff.ts";
import type { Finding } from "../core/finding.ts";
import { paragraph, words } from "../document/words.ts";
import { type Comparison, compareSheets, uncompared } from "./compare/index.ts";
import { numberingOf } from "./designation.ts";
import { withSymbols } from "./margin.ts";
import { type MarkedChange, markChanges } from "./marks.ts";
import { type PageContent, pageOf, stampOf } from "./page.ts";
import type { Print } from "./print.ts";
import { type DerivedRevision, livePrint, type Register, type Revision } from "./revision.ts";
import { samePrint } from "./same-print.ts";
import { type Selected, selectSheets } from "./selection.ts";

export interface Derivation {
  derived: DerivedRevision[];
  /** Sheets of the amended filing that this one leaves as they were filed. */
  kept: Revision[];
}

/** The revisions that a filing's source gives, on top of those in force and those that it amends. */
export function deriveRevisions(
  tariff: Tariff,
  filing: Filing,
  inForce: Register,
  pending: Register,
  findings: Finding[],
): Derivation {
  const { book } = tariff;
  const selected = selectSheets(tariff, filing, inForce, findings);
  const isDeclared = ({ notes }: Selected): boolean => Boolean(filing.terms.opening || notes?.gap);
  const changed = selected.filter((each) => !isDeclared(each) && !samePrint(each.before, each.after));
  const comparisons = compareSheets(
    changed.flatMap(({ before }) => before ?? []),
    changed.flatMap(({ after }) => after ?? []),
  );

  const result: Derivation = { derived: [], kept: [] };
  for (const each of selected) {
    const { sheet, after, notes } = each;
    const filed = pending.get(sheet);
    const untouched = filed && samePrint(livePrint(filed), after) && !notes?.reissue && !notes?.marks;
    if (filing.terms.only_changed_sheets && untouched && filed.filing.terms.effective === filing.terms.effective) {
      result.kept.push(filed);
      continue;
    }
    const marks = notes?.marks ?? [];
    const comparison = comparisons.get(sheet) ?? (after && marks.length > 0 ? uncompared(after) : undefined);
    const changes = comparison ? markChanges(comparison, marks, book.profile, findings) : [];
    const content = contentOf(book, each, comparison, changes);
    const numbering = numberingOf(
      book.profile,
      filing,
      sheet,
      notes,
      { inForce: inForce.get(sheet), pending: filed },
      findings,
    );
    const stamp = stampOf(book, filing, isDeclared(each) ? notes : undefined);
    const page = pageOf(book, content, numbering, stamp, findings);
    const { print, symbols } = content;
    result.derived.push({
      sheet,
      filing,
      ...numbering,
      stamp,
      print,
      page,
      symbols,
      discontinued: !after,
      comparison,
      changes,
      afterGap: isDeclared(each),
    });
  }
  return result;
}

function contentOf(
  { profile }: Book,
  { before, after }: Selected,
  comparison: Comparison | undefined,
  changes: MarkedChange[],
): PageContent {
  const used = new Set([
    ...changes.map(({ symbol }) => symbol),
    after ? undefined : symbolFor(profile, "discontinued"),
  ]);
  const symbols = [...new Set([...profile.legend.keys(), ...used])].filter(
    (symbol): symbol is string => symbol !== undefined && used.has(symbol),
  );
  const print = after ?? cancellation(before as Print, symbols);
  const plain = { title: [...words(print.scheduleName), ...print.title], body: print.body };
  return {
    print,
    changes,
    symbols,
    ...(after && comparison && changes.length > 0 ? withSymbols(comparison, changes) : plain),
  };
}

/** A loose-leaf sheet goes by being replaced with one that says so. */
function cancellation(before: Print, symbols: readonly string[]): Print {
  const marks = symbols.map((symbol) => ({ symbol, change: 0 }));
  const notice = words("This sheet is discontinued.").map((word) => ({ ...word, marks }));
  return { ...before, continued: false, body: [paragraph(notice, { align: "center" })] };
}
