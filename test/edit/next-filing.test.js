import { strFromU8, unzipSync } from "fflate";
import { expect, test } from "vitest";
import { csv, DRAFT, fullBook, monthsFrom, refusalOf } from "../calc/workpapers/drafts.js";
import { copyOf, smallBook } from "../support/books.js";
import { filedAccount, HEADINGS } from "../support/gas-account.js";
import { rowsOf } from "../support/gas-years.js";

const NEXT = "filings/next";
const from = (book, last, ...more) => book.json("draft", "next", "--from", last, ...more);

test("the next year has its dates, its renewed term and one finding for each table to fill", async () => {
  const book = copyOf("tariffs/avista-or");
  await book.json("status", "08-06-G", "filed");
  const started = await from(book, "08-06-G");
  // Oregon wants a gas cost filing 60 days ahead.
  expect(started).toMatchObject({ effective: "2009-11-01", lastDayToFile: "2009-09-02" });
  expect(started.renewals).toMatchObject([{ schedule: "461", expires: "2010-10-31" }]);
  const findings = await book.findings("next");
  const errors = findings.filter(({ severity }) => severity === "error");
  expect(errors.map(({ file }) => file).sort()).toEqual(started.toFill.sort());
  expect(findings.map(({ code }) => code)).toContain("last-determinants");
  expect(book.read(`${NEXT}/workpapers.yaml`)).not.toMatch(/opening\w*: [$\d]/);
});

test("the tables of a decoupling filing are read back with nothing wrong but their blanks", async () => {
  const book = copyOf("tariffs/avista-wa");
  await book.json("status", "15-05-G", "filed");
  const { toFill } = await from(book, "15-05-G");
  const errors = await book.errors("next");
  expect(errors.map(({ file, message }) => [file, /still to be filled in/.test(message)]).sort()).toEqual(
    toFill.sort().map((file) => [file, true]),
  );
});

test("a balance carries on, and a month that was an estimate is trued up", async () => {
  const { book } = await filedAccount({ issued: "2025-10-01" });
  await from(book, "25-02-G", "--effective", "2025-12-01");
  const table = `${NEXT}/workpapers/actuals.csv`;
  expect(rowsOf(book.read(table)).map(({ month }) => month)).toEqual(["2025-10", "2025-11"]);
  const november = "2025-11,1000000,650000,90000\n";
  const worked = async (october) => {
    const { results, findings } = await book.write(table, `${HEADINGS}\n${october}\n${november}`).json("pga", "next");
    return [results["account.gas.true_up"], results["account.gas.balance"], findings.map(({ code }) => code)];
  };
  expect(await worked("2025-10,,,")).toEqual(["0.00", "173583.62", expect.arrayContaining(["estimate-stands"])]);
  // 90% of 20,000 earns 90.00 in October, and the two earn 180.90 in November.
  expect(await worked("2025-10,1000000,520000,100000")).toEqual([
    "18090.00",
    "191854.52",
    expect.not.arrayContaining(["estimate-stands"]),
  ]);
});

test("monthly filings keep their cycle, and read the closed months with nothing to fill in", async () => {
  const { book, close } = await filedAccount({ plan: (text) => text.replace(/^out_of_cycle.*\n/m, "") });
  let last = "25-02-G";
  const balances = [];
  for (const [at, month] of ["2025-11", "2025-12", "2026-01"].entries()) {
    await close(month, 650_000 + 10_000 * at);
    const advice = `M${at}`;
    const started = await book.json(
      "draft",
      advice,
      "--from",
      last,
      ...(at === 0 ? ["--effective", "2025-12-01"] : []),
    );
    expect([started.effective, started.toFill]).toEqual([`${monthsFrom(month, 2)[1]}-01`, []]);
    // Rates rise with costs, so each month defers the same.
    book.replace(`filings/${advice}/workpapers.yaml`, /\$0\.5\d000/, `$0.5${6 + at}000`);
    const { results, findings } = await book.json("pga", advice);
    expect(findings).toEqual([]);
    balances.push(results["account.gas.balance"]);
    await book.json("status", advice, "filed");
    last = advice;
  }
  expect(balances).toEqual(["173583.62", "245669.46", "318476.15"]);
});

test("large customers' balances carry on, less what they have paid", async () => {
  const book = fullBook();
  const { large_customers: settled } = await book.json("pga", "25-02-G");
  await book.json("status", "25-02-G", "filed");
  const { toFill } = await from(book, "25-02-G");
  expect(toFill).not.toContain(`${NEXT}/workpapers/large-customers.csv`);
  // Each blank takes a figure of last year's table.
  for (const path of toFill) {
    const old = rowsOf(book.read(path.replace(NEXT, DRAFT)));
    const [heading] = book.read(path).split(/\r?\n/);
    const names = heading
      .replace("\uFEFF", "")
      .split(",")
      .map((each) => each.replace(/ \(.*| per .*/, ""));
    const rows = rowsOf(book.read(path)).map((row) => {
      const alike = old.filter((each) => each.customer === row.customer);
      const like = alike.find((each) => each.month?.slice(5) === row.month?.slice(5)) ?? alike[0];
      return names.map((name) => row[name] || like[name]);
    });
    book.write(path, csv(heading, rows));
  }
  book
    .replace(`${NEXT}/workpapers.yaml`, /\n +window:.*/, "")
    .write(`${NEXT}/workpapers/forwards.csv`, book.read(`${NEXT}/workpapers/forecast.csv`));
  const { ledgers } = await book.json("pga", "next", "--show", "--details");
  const [lump, byRate] = ledgers.filter(({ account }) => account === "large_customers").map(({ months }) => months);
  const paid = (months, month) => -months.find((each) => each.month === month).amortization;
  expect([paid(lump, "2025-11"), paid(lump, "2025-12") + 0]).toEqual([Number(settled[0].lump_sum), 0]);
  const used = rowsOf(book.read(`${NEXT}/workpapers/large-customer-use.csv`)).findLast(
    ({ month }) => month === "2025-12",
  );
  expect(paid(byRate, "2025-12")).toBeCloseTo(settled[1].rate * used.use, 2);
  const filed = (await book.json("pga", "25-02-G", "--show", "--details")).ledgers.slice(-2);
  expect([lump, byRate].map(([first]) => first.opening)).toEqual(
    filed.map(({ months }) => months.find(({ month }) => month === "2025-08").closing),
  );
});

test("a filing without workpapers passes on its letter and says which figures it set", async () => {
  const book = smallBook();
  await book.json("status", "25-02-G", "filed");
  const { effective, figures } = await from(book, "25-02-G");
  expect([effective, figures]).toEqual(["2026-11-01", expect.arrayContaining(["150!commodity"])]);
  expect(book.read(`${NEXT}/letter.md`)).toBe(book.read(`${DRAFT}/letter.md`));
});

test("it cannot start from what was withdrawn, or take effect no later", async () => {
  const { book } = await filedAccount();
  const codeOf = async (...more) => (await refusalOf(book, "draft", "next", "--from", "25-02-G", ...more))[0].code;
  expect(await codeOf("--effective", "2025-11-15")).toBe("bad-date");
  await book.json("status", "25-02-G", "withdrawn");
  expect([await codeOf(), book.has(NEXT)]).toEqual(["bad-status", false]);
});

test("closed months and carried balances of a confidential table stay out of the next filing's public files", async () => {
  const { book, close } = await filedAccount({ plan: (text) => `${text}confidential: [actuals]\n` });
  await close("2025-11", 651_237);
  await from(book, "25-02-G", "--effective", "2025-12-01");
  await book.replace(`${NEXT}/workpapers.yaml`, "$0.55000", "$0.56000").json("pga", "next");
  const built = await book.build("next", "--format", "md");
  const found = (path) => {
    const parts = Object.values(unzipSync(built.bytes(path))).map((part) => strFromU8(part));
    return ["651237", "102211.5"].filter((figure) => parts.join().includes(figure)).length;
  };
  expect(["workpapers.xlsx", "confidential/workpapers-confidential.xlsx"].map(found)).toEqual([0, 2]);
});

test("a draft that drops what the last filing kept confidential is warned", async () => {
  const { book, close } = await filedAccount({ plan: (text) => `${text}confidential: [actuals]\n` });
  await close("2025-11");
  await from(book, "25-02-G", "--effective", "2025-12-01");
  const published = async () => (await book.findings("next")).filter(({ message }) => message.includes("publish it"));
  expect(await published()).toEqual([]);
  book.replace(`${NEXT}/workpapers.yaml`, /^confidential.*\n/m, "");
  expect(await published()).toMatchObject([{ code: "confidential-quoted" }]);
});
