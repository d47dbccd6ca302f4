import { layoutFaults } from "../../document/layout/faults.ts";
import { isLocked } from "../../sheets/revision.ts";
import type { Rule } from "../rule.ts";

/** Every word must reach its page. A locked sheet passed when it was filed. */
export const pageFit: Rule = ({ sheets, papers }) => {
  const open = [...sheets.inForce.values()].filter((revision) => !isLocked(revision));
  return [
    ...open.flatMap(({ page, print }) => layoutFaults(page, print.place)),
    ...papers.flatMap(({ flow, place }) => layoutFaults(flow, place)),
  ];
};
