// A small worksheet in a 15 MB workbook, and 240,000 bills to XLSX within a 512 MiB heap. Run `npm run build` first.
import { cpSync, mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { unzipSync } from "fflate";
import { number, row, workbookOf } from "../test/files/workbooks.js";
import { node, race, runOnce, scaled } from "./timing.mjs";

const BILLS = scaled(240_000, 120);
const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));
const CLI = path("../dist/cli.js");
const shown = ({ seconds, cpuSeconds, mebibytes }) =>
  `${seconds.toFixed(2)} s, ${cpuSeconds.toFixed(2)} s of CPU, ${Math.round(mebibytes)} MiB`;
const work = mkdtempSync(join(tmpdir(), "tariffwright-bench-"));

/** The call of `pga` on a book whose sales are the last worksheet of a model, after `others` of 3,200 rows. */
function pgaWith(others) {
  const book = join(work, `book-${others}`);
  const draft = join(book, "filings/25-02-G");
  cpSync(path("../test/fixtures/workpapers-book"), book, { recursive: true });
  const sales = readFileSync(join(draft, "workpapers/sales.csv"), "utf8").trim().split(/\r?\n/);
  const figures = (tab, line) =>
    Array.from({ length: 30 }, (_, at) => number((((tab + 7) * (line + 3) * (at + 1) * 7919) % 1e9) / 100));
  const sheets = Array.from({ length: others }, (_, tab) => ({
    name: `Tab ${tab}`,
    rows: Array.from({ length: 3200 }, (_, line) =>
      row(`<c t="s"><v>${tab * 3200 + line}</v></c>`, ...figures(tab, line)),
    ),
  }));
  const strings = Array.from({ length: others * 3200 }, (_, at) => `<si><t>Account ${at}</t></si>`).join("");
  const wanted = { name: "Sales Forecast", rows: sales.map((line) => row(...line.split(","))) };
  writeFileSync(join(draft, "model.xlsx"), workbookOf([...sheets, wanted], { strings }));
  rmSync(join(draft, "workpapers/sales.csv"));
  const plan = join(draft, "workpapers.yaml");
  writeFileSync(plan, readFileSync(plan, "utf8").replace("sales: sales", "sales: model.xlsx!Sales Forecast"));
  return {
    call: node(CLI, "--book", book, "pga", "25-02-G", "--show"),
    bytes: statSync(join(draft, "model.xlsx")).size,
  };
}

try {
  const [small, large] = [pgaWith(0), pgaWith(scaled(28, 1))];
  const times = race({ small: small.call, large: large.call }, 5);
  console.log(`pga, with the sales in a workbook of ${Math.round(small.bytes / 1e3)} kB: ${shown(times.small)}`);
  console.log(`pga, with the same worksheet in one of ${(large.bytes / 1e6).toFixed(1)} MB: ${shown(times.large)}`);

  const [table, out] = [join(work, "usage.csv"), join(work, "bills.xlsx")];
  const usage = (at) => `C${Math.floor(at / 12)},111,2026-${String((at % 12) + 1).padStart(2, "0")},${at % 3000}`;
  writeFileSync(
    table,
    ["customer,schedule,month,usage", ...Array.from({ length: BILLS }, (_, at) => usage(at))].join("\n"),
  );
  const call = [
    "--book",
    path("../test/fixtures/small-book"),
    "bill",
    "--table",
    table,
    "--advice",
    "25-02-G",
    "--out",
    out,
  ];
  const time = runOnce(node("--max-old-space-size=512", CLI, ...call));
  const worksheet = Buffer.from(unzipSync(readFileSync(out))["xl/worksheets/sheet1.xml"]);
  if (!worksheet.includes(`<row r="${BILLS + 1}"`)) throw new Error("Not every bill was written");
  console.log(`240,000 bills to XLSX, with a heap of 512 MiB: ${shown(time)}`);
} finally {
  rmSync(work, { recursive: true, force: true });
}
