import type { Tariff } from "../../book/tariff.ts";
import { formatDate } from "../../core/date.ts";
import { type Finding, type Hint, type Place, warning } from "../../core/finding.ts";
import type { Composed } from "../../filing/compose.ts";
import { isShipped } from "../../filing/quotes.ts";
import type { Register } from "../../sheets/revision.ts";
import { authorsProse, keepsFiledWording, otherPrints, ownPrints, pinpoint, sheetProse } from "../filing-text.ts";
import { type CrossReference, referencesIn } from "../references.ts";
import type { Rule } from "../rule.ts";

/** `Sheet 500-A` is `Sheet 500A`, in any letter case. */
function keyOf({ kind, number }: Pick<CrossReference, "kind" | "number">): string {
  return `${kind} ${number.toUpperCase().replace(/-(?=[A-Z])/, "")}`;
}

/** All that can be referred to. Filed text calls a sheet a schedule as often as not, and a rule too. */
function targetsOf({ book, schedules }: Tariff, register: Register): Set<string> {
  const { elsewhere } = book.settings;
  const sheets = [...register.values()].flatMap(({ sheet, discontinued }) => (discontinued ? [] : [sheet]));
  const rules = [...schedules.values()].flatMap(({ number, terms }) => (terms.kind === "Rule" ? [number] : []));
  const numbers = {
    Schedule: [...schedules.keys(), ...(elsewhere?.schedules ?? []), ...sheets.filter((sheet) => /\D/.test(sheet))],
    Rule: [...rules, ...(elsewhere?.rules ?? [])],
    Sheet: [...sheets, ...(elsewhere?.sheets ?? []), ...(elsewhere?.schedules ?? [])],
  };
  return new Set(
    (["Schedule", "Rule", "Sheet"] as const).flatMap((kind) => numbers[kind].map((number) => keyOf({ kind, number }))),
  );
}

/** Text that sends the reader to a schedule, rule or sheet that is not there, or no longer in effect. */
export const unknownReferences: Rule = (composed) => {
  const { book, tariff, sheets } = composed;
  const targets = targetsOf(tariff, sheets.inForce);
  const earlier = targetsOf(tariff.before ?? tariff, sheets.before);
  const removed = new Set([...earlier].filter((key) => !targets.has(key)));
  // Where the tariff's numbers are plain, `Schedule TF-1` is someone else's.
  const lettered = [...targets].some((key) => / [A-Z]/.test(key));
  const reported = new Set<string>();

  const unknown = (reference: CrossReference, where: string, fallback: Place): Finding[] => {
    const { kind, number, place = fallback } = reference;
    const key = keyOf(reference);
    if (targets.has(key) || (!lettered && /^\D/.test(number)) || reported.has(where + key)) return [];
    reported.add(where + key);
    const [state, hint]: [state: string, hint: Hint] = removed.has(key)
      ? ["this filing discontinues", "Revise this text in the same filing."]
      : ["is not in the book", ["Correct the number, or list it in ", { step: "elsewhere" }, "."]];
    const message = `${where} refers to ${kind} ${number}, which ${state}`;
    return [warning("unknown-reference", pinpoint(book, place, number), message, hint)];
  };
  const asFiled = new Set(ownPrints(composed).filter((print) => keepsFiledWording(composed, print)));
  const onSheets = ownPrints(composed).flatMap((print) =>
    sheetProse(print)
      .flatMap(referencesIn)
      .flatMap((each) => [
        ...(asFiled.has(print) && !removed.has(keyOf(each)) ? [] : unknown(each, `Sheet ${print.sheet}`, print.place)),
        ...(each.number === print.schedule ? [] : expired(composed, each, print.sheet)),
      ]),
  );
  const broken = (removed.size > 0 ? otherPrints(composed) : []).flatMap((print) =>
    sheetProse(print)
      .flatMap(referencesIn)
      .flatMap((each) => (removed.has(keyOf(each)) ? unknown(each, `Sheet ${print.sheet}`, print.place) : [])),
  );
  // A letter may tell of what this filing or an earlier one discontinued.
  const history = new Set([...sheets.inForce.values()].flatMap(({ sheet, print }) => [sheet, print.schedule]));
  const inLetter = authorsProse(composed)
    .flatMap(referencesIn)
    .filter((each) => !isShipped(each.place) && !earlier.has(keyOf(each)))
    .filter(({ kind, number }) => kind === "Rule" || !history.has(number))
    .flatMap((each) => unknown(each, "The letter", composed.filing.terms.place));
  return [...onSheets, ...broken, ...inLetter];
};

function expired(
  { book, tariff, filing }: Composed,
  { kind, number, place }: CrossReference,
  sheet: string,
): Finding[] {
  const schedule = kind === "Sheet" ? undefined : tariff.schedules.get(number);
  const expires = schedule?.terms.expires;
  if (!expires || !place || expires >= filing.effective) return [];
  const message = `Sheet ${sheet} refers to ${schedule.name}, which expired on ${formatDate(expires)}`;
  const hint = "Remove the reference, or extend that schedule.";
  return [
    { ...warning("expired", pinpoint(book, place, number), message, hint), related: schedule.terms.places.expires },
  ];
}
