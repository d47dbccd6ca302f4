import { cellKey, type Protected, protectedIn } from "../../book/workpapers/confidential.ts";
import type { Workpapers } from "../../book/workpapers/read.ts";
import type { Finding } from "../../core/finding.ts";
import { memoize } from "../../core/memo.ts";
import { isQuantity } from "./exhibit.ts";
import type { Calculation } from "./index.ts";
import { type Quantity, quantitiesUnder } from "./quantity.ts";

/**
 * What the public may see of a calculation. A figure is withheld if it is protected or rests on one that is, since a
 * total less its public parts would give the protected part. Only the rates on the sheets are public regardless.
 */
export interface Secrets {
  /** None if there is to be one version only. */
  sources: ReadonlySet<Quantity>;
  words: Protected["words"];
  /** Faults in the list under `confidential`. */
  findings: Finding[];
  /** The entry of that list which protects a figure. None for one that an earlier filing withheld. */
  entryOf(source: Quantity): Protected["entry"] | undefined;
  withholds(quantity: Quantity): boolean;
  /** A rate that is public, though its working is not. */
  states(quantity: Quantity): boolean;
  /** The protected figures that it is worked out from, other than through a rate. */
  unknownsIn(quantity: Quantity): Set<Quantity>;
}

/** A figure, and those that are the same figure under another name or in another unit. */
export function aliasesOf(quantity: Quantity): Quantity[] {
  const [inner] = quantity.operands;
  return quantity.operator === "same" && inner ? [quantity, ...aliasesOf(inner)] : [quantity];
}

/** Whether a carried balance rests on what the last filing protected, or on its rows of a table that this one protects. */
function protectedEarlier(
  { earlier }: Workpapers,
  own: readonly Protected[],
): (behind: readonly Quantity[]) => boolean {
  const versions = new Set([...earlier.values()].flatMap(({ papers }) => (papers ? [papers.filed, papers.trued] : [])));
  const places = new Set(
    [...versions].flatMap((each) => protectedIn(each, []).flatMap(({ places }) => places.map(cellKey))),
  );
  const titles = new Set(own.flatMap((each) => each.titles));
  const isProtected = ({ place, cell }: Quantity): boolean =>
    (place !== undefined && places.has(cellKey(place))) || (cell !== undefined && titles.has(cell.table.title));
  return memoize((behind) => places.size + titles.size > 0 && [...quantitiesUnder(behind)].some(isProtected));
}

export const secretsOf: (calculation: Calculation) => Secrets = memoize(({ papers, exhibits, results, rates }) => {
  const findings: Finding[] = [];
  const listed = protectedIn(papers, findings);
  const entries = new Map(listed.flatMap(({ entry, places }) => places.map((place) => [cellKey(place), entry])));
  const entryOf: Secrets["entryOf"] = ({ place }) => place && entries.get(cellKey(place));
  const wasProtected = protectedEarlier(papers, listed);
  const isSource = (each: Quantity): boolean =>
    Boolean(each.confidential) ||
    entryOf(each) !== undefined ||
    (each.behind !== undefined && wasProtected(each.behind));
  const shown = exhibits.flatMap(({ rows }) => rows.flat().filter(isQuantity));
  const all = quantitiesUnder([...shown, ...results.values(), ...rates.map(({ computed }) => computed)]);
  const sources = new Set([...all].filter(isSource));
  const printed = new Set(rates.flatMap(({ agrees, computed }) => (agrees ? aliasesOf(computed) : [])));

  const known = new Map<Quantity, boolean>();
  /** A ledger of many months is too deep to recur through. */
  function restsOnSource(root: Quantity): boolean {
    const waiting = [root];
    for (let next = waiting.at(-1); next; next = waiting.at(-1)) {
      const open = known.has(next) ? [] : next.operands.filter((each) => !known.has(each));
      for (const each of open) waiting.push(each);
      if (open.length > 0) continue;
      known.set(next, sources.has(next) || next.operands.some((each) => known.get(each) && !printed.has(each)));
      waiting.pop();
    }
    return known.get(root) === true;
  }
  const withholds = (each: Quantity): boolean => sources.size > 0 && !printed.has(each) && restsOnSource(each);

  function unknownsIn(root: Quantity): Set<Quantity> {
    const seen = new Set(aliasesOf(root));
    for (const each of seen)
      if (!sources.has(each)) for (const inner of each.operands.filter(withholds)) seen.add(inner);
    return new Set([...seen].filter((each) => sources.has(each)));
  }
  return {
    sources,
    words: listed.flatMap(({ words }) => words),
    findings,
    entryOf,
    withholds,
    states: (each) => printed.has(each) && each.operands.some(withholds),
    unknownsIn,
  };
});

export function hasSecrets({ sources, words }: Secrets): boolean {
  return sources.size > 0 || words.length > 0;
}

/** Finds the names in protected rows. A short one, or a number, counts only as a whole part of a row's label. */
export function wordFinder(words: Secrets["words"]): RegExp | undefined {
  const texts = [...new Set(words.map(({ text }) => text))].sort((a, b) => b.length - a.length);
  const forms = texts.map((text) => {
    const literal = text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
    return /\p{L}{3}/u.test(text) ? `(?<![\\p{L}\\d])${literal}(?![\\p{L}\\d])` : `(?<=^|, )${literal}(?=$|[,:] )`;
  });
  return forms.length > 0 ? new RegExp(forms.join("|"), "gu") : undefined;
}
