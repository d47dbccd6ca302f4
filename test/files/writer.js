// Writes to each folder in turn, with the fault at the step beside it, and prints how each write ended.
import { Refusal } from "../../src/core/finding.ts";
import { WRITES } from "../support/writes.js";

const [kind, trials] = process.argv.slice(2);
const ends = [];
for (const { folder, step } of JSON.parse(trials)) {
  globalThis.faultAtStep(step);
  try {
    await WRITES[kind](folder);
    ends.push("done");
  } catch (thrown) {
    if (!(thrown instanceof Refusal)) throw thrown;
    ends.push(thrown.message);
  }
}
console.log(JSON.stringify(ends));
