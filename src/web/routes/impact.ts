import { impactReport } from "../../reports/impact.ts";
import { filled } from "../request.ts";
import { view } from "../route.ts";

export const IMPACT_ROUTES = {
  impact: view({ advice: filled }, async (desk, { advice }) => impactReport(await desk.book(), advice)),
};
