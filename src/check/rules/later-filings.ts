import { sameChain } from "../../book/order.ts";
import { tariffAfter, tariffAt } from "../../book/tariff.ts";
import { standingFilings } from "../../book/timeline.ts";
import { type Finding, warning } from "../../core/finding.ts";
import { sheetsOf } from "../../sheets/filing-sheets.ts";
import { discrepancies } from "../../sheets/lock/discrepancy.ts";
import { placeOfKey } from "../filing-text.ts";
import type { Rule } from "../rule.ts";
import { lockFaults } from "./locks.ts";

/** What this filing does, or would do once filed, to the filed ones that take effect after it. */
export const laterFilings: Rule = ({ book, filing, tariff }) => {
  const after = new Set(book.filings.slice(book.filings.indexOf(filing) + 1));
  const later = standingFilings(book.filings).filter((other) => after.has(other) && !sameChain(other, filing));
  const place = placeOfKey(filing, "effective");
  const findings: Finding[] = [];
  if (!later[0]) return findings;
  let [actual, supposed] = [tariffAt(book, later[0]).before ?? tariff, tariff];
  for (const other of later) {
    actual = tariffAfter(actual, other);
    if (filing.status !== "draft") {
      const faults = lockFaults(actual).filter(({ code }) => code === "needs-substitute");
      findings.push(...faults.map((fault): Finding => ({ ...fault, severity: "warning" })));
      continue;
    }
    supposed = tariffAfter(supposed, other);
    for (const { sheet, problem } of discrepancies(
      sheetsOf(actual).revisions,
      sheetsOf(supposed).planned,
      sheetsOf(supposed).before,
    )) {
      const message = `Once this is filed, Sheet ${sheet} of ${other.advice} needs a substitute: it ${problem}`;
      findings.push(
        warning(
          "needs-substitute",
          place,
          message,
          `${other.advice} takes effect later. Amend it after you file this one.`,
        ),
      );
    }
  }
  return findings;
};
