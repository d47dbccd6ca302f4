// Times `bill --table` on 100,000 rows, from starting the program to the written CSV. Run `npm run build` first.

import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { scaled } from "./timing.mjs";

const BILLS = scaled(100_000, 120);
const TARGET_SECONDS = 3;
const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));
const usageOf = (row, most) => (row * 7919) % most;
const monthOf = (count) => new Date(Date.UTC(2008, 8 + count)).toISOString().slice(0, 7);

const TABLES = [
  {
    name: "one month of 100,000 households",
    header: "customer,schedule,usage,city",
    row: (at) => `C${at},410,${usageOf(at, 300)},${at % 10 === 0 ? "Glendale" : "Medford"}`,
  },
  {
    name: "a year each on six schedules, with blocks, seasons and minimums",
    header: "customer,schedule,month,usage,city",
    row(at) {
      const customer = Math.floor(at / 12);
      const [schedule, most] = [
        [410, 300],
        [510, 300],
        [520, 2_000],
        [132, 40_000],
        [455, 300_000],
        [456, 40_000],
      ][customer % 6];
      return `C${customer},${schedule},${monthOf(at % 12)},${usageOf(at, most)},Medford`;
    },
  },
];

const folder = mkdtempSync(join(tmpdir(), "tariffwright-bench-"));
const [table, out] = [join(folder, "usage.csv"), join(folder, "bills.csv")];
try {
  console.log(`Node ${process.version}, ${cpus().length} cores, ${cpus()[0]?.model}`);
  for (const { name, header, row } of TABLES) {
    writeFileSync(table, [header, ...Array.from({ length: BILLS }, (_, at) => row(at))].join("\n"));
    const call = [
      path("../dist/cli.js"),
      "--book",
      path("../test/calc/billing/book"),
      "bill",
      "--table",
      table,
      "--out",
      out,
    ];
    rmSync(out, { force: true });
    const start = performance.now();
    execFileSync(process.execPath, call);
    const seconds = (performance.now() - start) / 1000;
    const written = readFileSync(out, "utf8").trimEnd().split("\n").length - 1;
    if (written !== BILLS) throw new Error(`${written} bills were written, not ${BILLS}`);
    console.log(`100,000 bills, ${name}: ${seconds.toFixed(2)} s (target: under ${TARGET_SECONDS} s)`);
  }
} finally {
  rmSync(folder, { recursive: true, force: true });
}
