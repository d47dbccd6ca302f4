import { sameDayImpact } from "../../calc/combined.ts";
import { warning } from "../../core/finding.ts";
import { listInWords } from "../../core/wording.ts";
import { placeOfKey } from "../filing-text.ts";
import type { Rule } from "../rule.ts";

/** A fault in another filing of the day does not stop this one, but it costs the letter its combined figures. */
export const sameDayFilings: Rule = ({ tariff, filing, impact }) => {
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
};
