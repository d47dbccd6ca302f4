export { Refusal } from "./core/finding.ts";
