// Runs each part of the benchmark, or those that are named. --quick runs each once, on small sizes. See docs/speed.md.
import { execFileSync } from "node:child_process";
import { parseArgs } from "node:util";

const PARTS = ["commands", "saving", "bills", "workbooks", "preview"];
const { values, positionals } = parseArgs({ options: { quick: { type: "boolean" } }, allowPositionals: true });
const env = { ...process.env, BENCH_QUICK: values.quick ? "1" : "" };

if (values.quick)
  console.log("A quick run shows only that each part works. Its sizes are small, and its figures mean nothing.");
for (const part of positionals.length > 0 ? positionals : PARTS) {
  if (!PARTS.includes(part)) throw new Error(`The parts are ${PARTS.join(", ")}.`);
  console.log("");
  execFileSync(process.execPath, [...process.execArgv, `bench/${part}.mjs`], { stdio: "inherit", env });
}
