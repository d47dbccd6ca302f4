import { tariffAfter } from "../../book/tariff.ts";
import { isLive } from "../../book/timeline.ts";
import { error, warning } from "../../core/finding.ts";
import { placeOfKey } from "../filing-text.ts";
import type { Rule } from "../rule.ts";
import { lockFaults } from "./locks.ts";
import { overtakenRidersIn } from "./overtaken-riders.ts";
import { wrongCancelsIn } from "./wrong-cancels.ts";

/** An amendment replaces the latest filing of its chain, while that one is pending. */
export const amendedFiling: Rule = ({ book, filing, tariff }) => {
  const { replaces } = filing;
  if (!replaces) return [];
  const place = placeOfKey(filing, "replaces");
  const rival = book.filings.find((other) => other !== filing && other.replaces === replaces && isLive(other));
  if (rival && (filing.status === "draft" || isLive(filing))) {
    return [
      error(
        "bad-replaces",
        place,
        `${rival.advice} has already replaced ${replaces.advice}`,
        `Write replaces: ${rival.advice}.`,
      ),
    ];
  }
  if (filing.status !== "draft" || replaces.status === "filed" || replaces.status === "suspended") return [];
  const amended = tariff.before && tariffAfter(tariff.before, replaces);
  const faults = amended ? [...lockFaults(amended), ...wrongCancelsIn(amended), ...overtakenRidersIn(amended)] : [];
  if (faults.some(({ code }) => ["needs-substitute", "wrong-cancel", "overtaken-rider"].includes(code))) return [];
  const hint =
    replaces.status === "draft"
      ? "File that one first, or simply change it."
      : "Only a pending filing is amended. Otherwise start a new one.";
  return [
    warning(
      "bad-replaces",
      place,
      `${replaces.advice} is ${replaces.status === "draft" ? "still a draft" : replaces.status}, not pending`,
      hint,
    ),
  ];
};
