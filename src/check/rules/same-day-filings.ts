import { sameChain } from "../../book/order.ts";
import { sameDayAs } from "../../book/timeline.ts";
import { sameDayImpact } from "../../calc/combined.ts";
import { type Finding, note, warning } from "../../core/finding.ts";
import { listInWords } from "../../core/wording.ts";
import type { Composed } from "../../filing/compose.ts";
import { placeOfKey } from "../filing-text.ts";
import type { Rule } from "../rule.ts";

/** A fault in another filing of the day does not stop this one, but it costs the letter its combined figures. */
function faultyFilings({ tariff, filing, impact }: Composed): Finding[] {
  const combined = sameDayImpact(tariff);
  const [fault] = combined?.findings ?? [];
  if (!combined || !fault || impact.findings.length > 0 || impact.schedules.length === 0) return [];
  const others = combined.shares.flatMap((share) => (share.filing === filing ? [] : [share.filing.advice]));
  const message = `The letter and notice lack the combined effect with ${listInWords(others)}: ${fault.message}`;
  const { file, line, column } = fault;
  return [
    {
      ...warning("no-combined-effect", placeOfKey(filing, "effective"), message, fault.remedy ?? fault.hint),
      related: { file, line, column },
    },
  ];
}

/** A letter cannot speak of a filing that is issued after it. */
function laterDrafts({ book: { filings }, filing, impact }: Composed): Finding[] {
  if (filing.status !== "draft" || impact.schedules.length === 0) return [];
  const later = filings.filter(
    (other) =>
      other.status === "draft" &&
      other.effective === filing.effective &&
      other.issued > filing.issued &&
      !sameChain(other, filing) &&
      !sameDayAs(filings, filing).includes(other),
  );
  if (later.length === 0) return [];
  const message = `The letter and notice leave out ${listInWords(later.map(({ advice }) => advice))}, issued later for the same day`;
  const hint = "To give the combined effect here too, issue them on the same day.";
  return [note("no-combined-effect", placeOfKey(filing, "issued"), message, hint)];
}

export const sameDayFilings: Rule = (composed) => [...faultyFilings(composed), ...laterDrafts(composed)];
