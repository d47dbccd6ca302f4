import { join } from "node:path";
import { strFromU8, unzipSync } from "fflate";
import { expect, test } from "vitest";
import { buildPackage } from "../../src/index.ts";
import { DRAFT, draftWith, filingYaml, fullBook, PLAN, tablePath } from "../calc/workpapers/drafts.js";
import { disagreements, numbersIn, withoutResults } from "../calc/workpapers/recalculated.js";
import { converted, NO_OFFICE, OFFICE_TIMEOUT, pagesIn } from "../render/office.js";
import { copyOf, scratch, snapshot } from "../support/books.js";

const OREGON = "filings/08-06-G";
const SECRET = "confidential/workpapers-confidential.xlsx";
const isPublic = (path) => !/confidential/i.test(path);

/** The Oregon example with a counterparty's name and a transport charge, and its rates written. */
async function oregon(transport = "$0.0013579") {
  const book = copyOf("tariffs/avista-or")
    .replace(`${OREGON}/workpapers.yaml`, "  fuel: 1.5%\n", `  fuel: 1.5%\n  transport: ${transport}\n`)
    .append(`${OREGON}/workpapers.yaml`, "confidential: [hedges, forecast, cost_of_gas.transport]\n")
    .replace(`${OREGON}/workpapers/hedges.csv`, /One-year/g, "Quillon Energy");
  await book.json("pga", "08-06-G");
  return book;
}

/** All that can be read in a file: every part of a zip, the text of a PDF's pages, and the bytes themselves. */
async function textsIn(path, bytes) {
  if (/\.(xlsx|docx)$/.test(path)) return Object.values(unzipSync(bytes)).map((part) => strFromU8(part));
  if (!path.endsWith(".pdf")) return [Buffer.from(bytes).toString()];
  return [
    (await pagesIn(bytes))
      .flat()
      .map(({ text }) => text)
      .join(" "),
  ];
}

const numbersOf = (texts) =>
  new Set(
    texts
      .flatMap((text) => text.replace(/<[^>]*>/g, " ").match(/\d[\d,]*(\.\d+)?|\.\d+/g) ?? [])
      .map((each) => Number(each.replaceAll(",", ""))),
  );

test("no public file holds a protected value, in any of its parts", async () => {
  const book = await oregon();
  // Digits that nothing public has by chance.
  let count = 0;
  for (const name of ["hedges", "forecast"]) {
    const file = `${OREGON}/workpapers/${name}.csv`;
    book.write(
      file,
      book
        .read(file)
        .replace(/\d\.\d\d|(?<=,)\d{3}000/g, (typed) =>
          typed.includes(".") ? `${typed}${++count}7` : `${Number(typed) + ++count}`,
        ),
    );
  }
  await book.json("pga", "08-06-G");
  const typed = ["hedges", "forecast"].flatMap((name) =>
    book.read(`${OREGON}/workpapers/${name}.csv`).match(/(?<=,)[\d.]+/g),
  );
  const values = [...typed, "0.0013579"];
  const forms = values.flatMap((each) => ["e-1", "", "e1", "e2"].map((power) => Number(each + power)));
  expect(values.length).toBeGreaterThan(80);

  const { files } = await buildPackage(book.folder, { formats: ["pdf", "md", "docx"] });
  expect([...files.keys()].filter((path) => !isPublic(path))).toEqual([SECRET, "confidential/manifest.json"]);
  expect(files.size).toBeGreaterThan(40);
  for (const [path, bytes] of [...files].filter(([path]) => isPublic(path))) {
    const texts = await textsIn(path, bytes);
    const numbers = numbersOf(texts);
    expect([path, forms.filter((each) => numbers.has(each)), /Quillon|Three-year/.test(texts.join())]).toEqual([
      path,
      [],
      false,
    ]);
  }
  const whole = await textsIn(SECRET, files.get(SECRET));
  const numbers = numbersOf(whole);
  expect([values.filter((each) => !numbers.has(Number(each))), whole.join().includes("Quillon")]).toEqual([[], true]);
}, 60_000);

test("the public files are the same to the byte, whatever the protected inputs that give these rates", async () => {
  const [one, other] = [await oregon(), await oregon("$0.0013578")];
  other
    .replace(`${OREGON}/workpapers/hedges.csv`, /Quillon Energy/g, "Q2 Gas")
    .replace(`${OREGON}/workpapers/hedges.csv`, "386000", "386001");
  const [a, b] = await Promise.all([one, other].map(({ folder }) => buildPackage(folder, { formats: ["md"] })));
  const differing = [...a.files].filter(([path, bytes]) => !Buffer.from(bytes).equals(b.files.get(path)));
  expect(differing.map(([path]) => path)).toEqual([SECRET, "confidential/manifest.json"]);
});

test.skipIf(NO_OFFICE)(
  "both versions recalculate, print on the same pages, and are marked on each",
  async () => {
    const { files } = await buildPackage((await oregon()).folder, { formats: ["md"] });
    const versions = { "public.xlsx": files.get("workpapers.xlsx"), "secret.xlsx": files.get(SECRET) };
    const saved = converted({ "public.xlsx": withoutResults(versions["public.xlsx"]) }, "xlsx");
    expect(disagreements(versions["public.xlsx"], saved["public.xlsx"])).toEqual([]);
    expect([...numbersIn(versions["public.xlsx"]).values()].filter(({ computed }) => computed).length).toBeGreaterThan(
      500,
    );
    const [open, closed] = await Promise.all(Object.values(converted(versions, "pdf")).map(pagesIn));
    const marked = (pages, mark) => pages.filter((page) => page.some(({ text }) => text.includes(mark))).length;
    expect([open.length, marked(open, "PUBLIC VERSION"), marked(closed, "CONFIDENTIAL")]).toEqual(
      Array(3).fill(closed.length),
    );
  },
  OFFICE_TIMEOUT,
);

const FORMULAS =
  "formulas:\n  cost: $29,074\n  over: $2,025\n  therms: 60,821\n  net: =cost - over\n  rate: =round(net / therms, 4)\nrates:\n  461!wacog: rate\n";

async function small(list, letter = "The costs are confidential.", formulas = FORMULAS) {
  const book = draftWith(`${formulas}confidential: ${list}\n`).write(`${DRAFT}/letter.md`, `${letter}\n`);
  await book.json("pga", "25-02-G");
  return book;
}

const codesOf = async (book) =>
  (await book.findings())
    .filter(({ code }) => code.startsWith("confidential"))
    .map(({ severity, code }) => `${severity} ${code}`);

test.each([
  ["[cost, over]", undefined, []],
  ["[cost]", undefined, ["warning confidential-derivable"]],
  ["[net]", undefined, ["warning confidential-derivable", "warning confidential-derivable"]],
  ["[rate]", undefined, ["error confidential-leak", "warning confidential-derivable"]],
  ["[cots]", undefined, ["error confidential-name"]],
  ["[hedges]", undefined, ["warning confidential-name"]],
  ["[cost, over]", "Gas costs less.", ["warning confidential-basis"]],
  ["[cost, over]", "Confidential: {{workpapers.net}}.", ["warning confidential-quoted"]],
  [
    "[cost, over]",
    "Confidential: {{round workpapers.cost 0}}.",
    ["error confidential-leak", "warning confidential-derivable"],
  ],
  ["[cost, over]", "Confidential: it cost $29,074.00.", ["error confidential-leak"]],
  ["[cost, over]", "Confidential:\n\n| Cost |\n|---|\n| 29,074 |", ["error confidential-leak"]],
])("with %s protected and the letter %j, check finds %j", async (list, letter, codes) => {
  expect(await codesOf(await small(list, letter))).toEqual(codes);
});

test("a leak stops even a proof, and its finding does not repeat the figure", async () => {
  const book = await small("[cost, over]", "Confidential: it cost $29,074.");
  const { status, out } = await book.run("--json", "build", "--proof", "--out", join(scratch(), "proof"));
  const leak = JSON.parse(out).findings.find(({ code }) => code === "confidential-leak");
  expect([status, /29,?074/.test(JSON.stringify(leak))]).toEqual([1, false]);
});

test("the lock holds no protected figure, and the next filing withholds what it reads of them", async () => {
  const book = await small("[cost, over]");
  await book.json("status", "25-02-G", "filed");
  expect(book.read(`${DRAFT}/filing.lock`)).not.toMatch(/29,?074|27,?049/);
  book
    .write("filings/next/filing.yaml", filingYaml("next", "draft", "2026-02-01"))
    .write(
      "filings/next/workpapers.yaml",
      "formulas:\n  rate: =round(prior(net) / 70000, 4)\nrates:\n  461!wacog: rate\n",
    );
  await book.json("pga", "next");
  const { files } = await buildPackage(book.folder, { advice: "next", formats: ["md"] });
  const holds = async (path) => numbersOf(await textsIn(path, files.get(path))).has(27049);
  expect([await holds("workpapers.xlsx"), await holds(SECRET)]).toEqual([false, true]);
});

test("customers' names are withheld wherever they stand, and one column can be protected alone", async () => {
  const book = fullBook().append(PLAN, "confidential: [large_customers, hedges.price]\n");
  book.replace(tablePath("hedges"), "4.10", "4.1037");
  const [name] = /(?<=\n)[^,]+/.exec(book.read(tablePath("large-customers")));
  book.replace(tablePath("large-customer-use"), "33000", "32917");
  book.write(`${DRAFT}/letter.md`, "Some figures are confidential.\n");
  await book.json("pga", "25-02-G");
  const { files } = await buildPackage(book.folder, { formats: ["md"] });
  const [open, closed] = await Promise.all(
    [...files].filter(([path]) => path.endsWith(".xlsx")).map((file) => textsIn(...file)),
  );
  expect([open, closed].map((texts) => texts.join().includes(name))).toEqual([false, true]);
  for (const figure of ["4.1037", "32917"])
    expect([open, closed].map((texts) => texts.join().includes(figure))).toEqual([false, true]);
  book.append(`${DRAFT}/letter.md`, "\n{{#each workpapers.large_customers}}{{customer}} settles. {{/each}}\n");
  expect(await codesOf(book)).toContain("error confidential-leak");
});

test("the profile names the versions, and a rebuild leaves no stale one", async () => {
  const book = await small("[cost, over]");
  book.write("templates/profile.yaml", "confidential: { file: Costs (C), public_file: Costs (R) }\n");
  const out = join(scratch(), "package");
  const workbooks = async () => {
    await book.json("build", "--format", "md", "--out", out);
    return Object.keys(snapshot(out)).filter((path) => /xlsx|confidential/.test(path));
  };
  const both = ["Costs-(R).xlsx", "confidential/Costs-(C).xlsx", "confidential/manifest.json"];
  expect([await workbooks(), await workbooks()]).toEqual([both, both]);
  book.replace(PLAN, /^confidential.*\n/m, "");
  expect(await workbooks()).toEqual(["workpapers.xlsx"]);
});
