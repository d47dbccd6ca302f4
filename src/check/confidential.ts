import { followedBy } from "../book/follows.ts";
import { cellKey, protectedIn } from "../book/workpapers/confidential.ts";
import { earlierFilings } from "../book/workpapers/earlier.ts";
import { planEntry } from "../book/workpapers/plan.ts";
import { soundPlan } from "../book/workpapers/read.ts";
import { aliasesOf, hasSecrets, type Secrets, secretsOf } from "../calc/workpapers/confidential.ts";
import type { Calculation } from "../calc/workpapers/index.ts";
import { isInput, type Quantity, quantitiesUnder } from "../calc/workpapers/quantity.ts";
import { error, type Finding, keepRefusal, type Place, warning } from "../core/finding.ts";
import type { Part } from "../document/model.ts";
import { proseIn } from "../document/prose.ts";
import { calculationOf } from "../filing/calculation.ts";
import type { Composed } from "../filing/compose.ts";
import { nameOf, sourceShownBy, typedLeaks } from "../filing/confidential-text.ts";
import { quotesIn } from "../filing/quotes.ts";

/** A figure of the workpapers that a public document prints. */
interface Printed {
  name: string;
  quantity: Quantity;
  place: Place;
  on: "sheet" | "paper";
}

function resultNamed({ results, settlements }: Calculation, name: string): Quantity | undefined {
  const [, at, key] = /^large_customers\.(\d+)\.(\w+)$/.exec(name) ?? [];
  const { balance, lumpSum, rate } = settlements[Number(at)] ?? {};
  return results.get(name) ?? (key === "balance" ? balance : key === "rate" ? rate : lumpSum);
}

function printedIn({ papers }: Composed, calculation: Calculation): Printed[] {
  const rates = calculation.rates.map(
    ({ key, computed, place }): Printed => ({ name: key, quantity: computed, place, on: "sheet" }),
  );
  const inserted = papers.flatMap((paper) =>
    proseIn(paper.flow.blocks)
      .flatMap(quotesIn)
      .flatMap(({ tag, place = paper.place }) =>
        [...(tag?.name ?? "").matchAll(/workpapers\.([\p{L}\d_.]+)/gu)].flatMap(([, name = ""]): Printed[] => {
          const quantity = resultNamed(calculation, name);
          return quantity ? [{ name, quantity, place, on: "paper" }] : [];
        }),
      ),
  );
  return [...rates, ...inserted];
}

/** A public figure with one unknown gives it away, and that may leave another with one. */
function givenAway(secrets: Secrets, printed: readonly Printed[]): Map<Printed, Quantity> {
  const open = new Map(printed.map((each) => [each, secrets.unknownsIn(each.quantity)]));
  const solved = new Map<Printed, Quantity>();
  const nextSolved = (): [Printed, Set<Quantity>] | undefined => [...open].find(([, { size }]) => size === 1);
  for (let next = nextSolved(); next; next = nextSolved()) {
    const source = [...next[1]][0] as Quantity;
    solved.set(next[0], source);
    for (const unknowns of open.values()) unknowns.delete(source);
  }
  return solved;
}

function throughResults(secrets: Secrets, printed: readonly Printed[]): Finding[] {
  const solved = givenAway(secrets, printed);
  return printed.flatMap((each) => {
    const { name, quantity, place, on } = each;
    const same = sourceShownBy(secrets, quantity);
    // A rate must print. Only one that is listed itself is a mistake that can be mended.
    if (same && (on === "paper" || (secrets.entryOf(same) && aliasesOf(quantity).includes(same)))) {
      const message = `${name} prints a figure of "${nameOf(secrets, same)}", which is confidential`;
      return error("confidential-leak", place, message, "Leave it out of the public documents, or off the list.");
    }
    const source = same ?? solved.get(each);
    if (source) {
      const message = `${name} is public, and a figure of "${nameOf(secrets, source)}" can be worked back from it`;
      const hint = "List another of its inputs under confidential, or accept that this one can be inferred.";
      return warning("confidential-derivable", place, message, hint);
    }
    if (on === "sheet" || !secrets.withholds(quantity)) return [];
    const message = `This prints ${name}, which the public workpapers withhold because it rests on confidential figures`;
    return warning("confidential-quoted", place, message, "Leave it out, or accept that it becomes public.");
  });
}

/** Withholding a formula does little while all that it reads is shown. */
function restingOnPublic(secrets: Secrets): Finding[] {
  return [...secrets.sources].flatMap((source) => {
    const entry = secrets.entryOf(source);
    const inputs = [...quantitiesUnder(source.operands)].filter(isInput);
    if (!entry || inputs.length === 0 || inputs.some((each) => secrets.sources.has(each))) return [];
    const message = `"${entry.value}" is confidential, but is worked out from figures that are all public`;
    return warning("confidential-derivable", entry.place, message, "List those figures too.");
  });
}

function missingBasis({ book, narrative, filing }: Composed, place: Place): Finding[] {
  if (proseIn(narrative).some(({ text }) => /confidential/i.test(text))) return [];
  const message = "The workpapers have confidential figures, and the letter does not say so";
  const hint = ["Say what is withheld, and on what legal basis, in ", { step: "letter" }, "."] as const;
  const finding = warning("confidential-basis", filing.letter?.place ?? place, message, hint);
  const citation = book.profile.confidential.citation;
  return [citation ? { ...finding, citation } : finding];
}

/** A draft's own workpapers.yaml may have lost the list of the filing that it amends or follows. */
function noLongerListed({ book, filing }: Composed, calculation: Calculation): Finding[] {
  const { papers } = calculation;
  const last =
    filing.status === "draft" && (filing.replaces ?? followedBy(book, filing) ?? earlierFilings(book, filing)[0]);
  const confidential = last && planEntry(last) && soundPlan(book, last)?.terms.confidential;
  if (!last || !confidential) return [];
  const kept = new Set(protectedIn(papers, []).flatMap(({ places }) => places.map(cellKey)));
  return protectedIn({ ...papers, terms: { ...papers.terms, confidential } }, []).flatMap(({ entry, places }) => {
    if (places.every((place) => kept.has(cellKey(place)))) return [];
    const message = `Advice No. ${last.advice} kept "${entry.value}" confidential, and these workpapers publish it`;
    const place = papers.terms.places.confidential ?? papers.terms.place;
    const hint = "List it under confidential, or accept that it becomes public.";
    return { ...warning("confidential-quoted", place, message, hint), related: entry.place };
  });
}

/** Nothing for a filing whose workpapers cannot be worked out. */
async function secretsIn({ tariff }: Composed): Promise<[Secrets, Calculation] | undefined> {
  const calculation = await calculationOf(tariff).catch((thrown) => keepRefusal([], thrown));
  return calculation && [secretsOf(calculation), calculation];
}

export async function leaksIn(composed: Composed, parts: readonly Part[]): Promise<Finding[]> {
  const [secrets] = (await secretsIn(composed)) ?? [];
  return secrets && hasSecrets(secrets) ? typedLeaks(composed, secrets, parts) : [];
}

/** Every way in which the public documents of a filing could give away what its workpapers protect. */
export async function confidentialFindings(composed: Composed): Promise<Finding[]> {
  const [secrets, calculation] = (await secretsIn(composed)) ?? [];
  if (!secrets || !calculation) return [];
  const listed = [...secrets.findings, ...noLongerListed(composed, calculation)];
  if (!hasSecrets(secrets)) return listed;
  const { terms } = calculation.papers;
  const parts = [...composed.papers.map(({ flow }) => flow), ...composed.sheets.revisions.map(({ page }) => page)];
  return [
    ...listed,
    ...typedLeaks(composed, secrets, parts),
    ...throughResults(secrets, printedIn(composed, calculation)),
    ...restingOnPublic(secrets),
    ...missingBasis(composed, terms.places.confidential ?? terms.place),
  ];
}
