// Times whole commands, from YAML to files, beside LibreOffice, Typst and pdf.js on the same content.
import { execSync, spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { cpus, tmpdir, totalmem } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { getDocumentProxy } from "unpdf";
import { fontFile } from "../src/document/layout/fonts.ts";
import { generateBook, generateRewrite, write } from "./books.mjs";
import { filedTariff } from "./filed-tariff.mjs";
import { against, heading, judged, row, shown } from "./table.mjs";
import { node, race, runOnce, scaled } from "./timing.mjs";
import { typstSource } from "./typst-source.mjs";

if (spawnSync("soffice", ["--version"]).status !== 0)
  throw new Error("The benchmark needs LibreOffice: soffice is not on the PATH.");
if (!existsSync("bench/node_modules")) execSync("npm install --no-package-lock", { cwd: "bench", stdio: "inherit" });

const work = mkdtempSync(join(tmpdir(), "tariffwright-bench-"));
const at = (...path) => join(work, ...path);
const OREGON = "tariffs/avista-or";
const ADVICE = "07-07-G Supplemental";
const ours = (book, ...args) => node("dist/cli.js", "--book", book, ...args);
const publish = (book, file) => ours(at(book), "publish", "--on", "2050-01-01", "--out", at(file));
const office = (...files) => [
  "soffice",
  `-env:UserInstallation=${pathToFileURL(at("office"))}`,
  "--headless",
  "--convert-to",
  "pdf",
  "--outdir",
  at("converted"),
  ...files,
];
const typst = (size) =>
  node("bench/typst.mjs", at(`${size}.typ`), at(`${size}-typst.pdf`), fontFile("regular"), fontFile("bold"));

/** A peer that wrote fewer pages did less work. */
async function needPages(file, count) {
  const { numPages } = await getDocumentProxy(new Uint8Array(readFileSync(file)));
  if (numPages < count) throw new Error(`${file} has ${numPages} pages, not ${count}`);
}

try {
  for (const size of [20, 200, 2000]) {
    await generateBook(at(`${size}`), scaled(size, 8));
    write(work, `${size}.typ`, await typstSource(at(`${size}`)));
  }
  for (const filings of [30, 300]) await generateBook(at(`history-${filings}`), scaled(200, 8), scaled(filings, 2));
  generateRewrite(at("rewrite"));
  for (const size of [20, 200]) runOnce(publish(`${size}`, `${size}.docx`));
  runOnce(ours(OREGON, "build", ADVICE, "--format", "docx", "--out", at("word")));

  console.log(
    `${cpus().length} cores of ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GiB, Node ${process.version}, ${execSync("soffice --version").toString().split(" ").slice(0, 2).join(" ")}\n`,
  );
  heading();

  const sheets = readdirSync(at("word", "sheets")).map((name) => at("word", "sheets", name));
  const oregon = race({ own: ours(OREGON, "build", ADVICE, "--out", at("package")), office: office(...sheets) }, 5);
  against("The whole Oregon package", oregon.own, "LibreOffice, its 20 sheets", oregon.office, 0.5);

  const pages = scaled(250, 8);
  write(work, "filed.pdf", await filedTariff(pages));
  let books = 0;
  const importing = () => {
    runOnce(node("dist/cli.js", "init", at(`imported-${++books}`), "--jurisdiction", "general"));
    return ours(at(`imported-${books}`), "import", at("filed.pdf"));
  };
  const reading = race({ own: importing, pdfjs: node("bench/pdfjs.mjs", at("filed.pdf")) }, 3);
  against("`import`, 250 pages", reading.own, "pdf.js, their text and drawing", reading.pdfjs, 2);
  const imported = (...args) => ours(at(`imported-${books}`), ...args);
  runOnce(imported("status", "Opening", "approved"));
  runOnce(imported("draft", "D", "--issued", "2031-01-15", "--effective", "2031-03-01"));
  runOnce(imported("set", "D", "101", "cost_of_gas", "$0.45000"));
  const oneSheet = race(
    { own: imported("build", "D", "--out", at("one")), oregon: ours(OREGON, "build", ADVICE, "--out", at("package")) },
    5,
  );
  against("`build`, one sheet of those 250", oneSheet.own, "the Oregon package", oneSheet.oregon, 1);

  const [small, medium] = [20, 200].map((size) =>
    race({ own: publish(`${size}`, `${size}.pdf`), office: office(at(`${size}.docx`)), typst: typst(size) }, 5),
  );
  const large = race({ own: publish("2000", "2000.pdf"), typst: typst(2000) }, 3);
  for (const [file, count] of [
    ["200.pdf", 200],
    ["200-typst.pdf", 200],
    ["converted/200.pdf", 200],
    ["2000.pdf", 2000],
    ["2000-typst.pdf", 2000],
  ])
    await needPages(at(file), scaled(count, 8));
  row(
    "`publish`, 20 sheets",
    shown(small.own),
    `LibreOffice: ${shown(small.office)}; Typst: ${shown(small.typst)}`,
    "",
    "",
    "",
  );
  against("`publish`, 200 sheets", medium.own, "LibreOffice", medium.office, 0.25);
  against("`publish`, 200 sheets", medium.own, "Typst", medium.typst, 0.8);
  against("`publish`, 2,000 sheets", large.own, "Typst", large.typst, 0.5);
  row("`publish`, 2,000 sheets, memory", shown(large.own), "", ...judged(large.own.mebibytes, 500, " MiB"));

  const history = race({ short: publish("history-30", "history.pdf"), long: publish("history-300", "history.pdf") }, 3);
  for (const [name, more, lessName, less] of [
    ["200 sheets", medium.own, "20 sheets", small.own],
    ["2,000 sheets", large.own, "200 sheets", medium.own],
    ["300 filings", history.long, "30 filings", history.short],
  ]) {
    row(
      `Growth in time or memory, ${name}`,
      shown(more),
      `${lessName}: ${shown(less)}`,
      ...judged(Math.max(more.seconds / less.seconds, more.mebibytes / less.mebibytes), 10),
    );
  }

  const { bare, rewrite, ...quick } = race(
    {
      bare: node("-e", ""),
      check: ours(OREGON, "check", ADVICE),
      diff: ours(OREGON, "diff", "07-07-G", ADVICE),
      bill: ours(OREGON, "bill", "410", "--usage", "51", "--advice", ADVICE),
      rewrite: ours(at("rewrite"), "diff", "F0", "F1"),
    },
    11,
  );
  for (const [name, own] of Object.entries(quick))
    row(
      `\`${name}\`, Oregon`,
      shown(own),
      `bare Node: ${shown(bare)}`,
      ...judged(own.seconds - bare.seconds, 0.4, " s"),
    );
  row("`diff`, 5,000 words rewritten", shown(rewrite), "", ...judged(rewrite.seconds, 1, " s"));
} finally {
  rmSync(work, { recursive: true, force: true });
}
