import { describe, expect, test } from "vitest";
import { bookAt, cli, copyOf, scratch, snapshot } from "../../support/books.js";

const FILINGS = ["25-01", "25-02", "25-03", "25-04"];

/** The example book with only these filings after the opening one. The residential bill opens at $55.78. */
function basalt(...kept) {
  const book = copyOf("tariffs/basalt-id");
  book.write("../determinants.csv", book.read("filings/25-01/determinants.csv"));
  for (const advice of FILINGS) if (!kept.includes(advice)) book.remove(`filings/${advice}`);
  return book;
}

async function draft(book, advice, effective, files = {}, ...more) {
  await book.json("draft", advice, "--issued", "2025-01-15", "--effective", effective, "--subject", "Rates", ...more);
  const own = { "determinants.csv": book.read("../determinants.csv"), "letter.md": "Costs have changed.\n", ...files };
  for (const [file, text] of Object.entries(own)) book.write(`filings/${advice}/${file}`, text);
}

const rate = (charge, figure) => `charges:\n  ${charge}:\n    rate: ${figure}\n`;
const bill = async (book, on) => (await book.json("bill", "101", "--usage", "60", "--on", on)).total;
const open = async (book, advice) =>
  (await book.findings(advice)).flatMap(({ severity, code }) => (severity === "note" ? [] : [code]));
const built = (book, advice) => book.build(advice, "--format", "md");
const lines = ({ sheets }) => sheets.map(({ designation, cancels }) => `${designation} / ${cancels ?? ""}`);

describe("the example of a suspended rate case", () => {
  test("bills at the rates in force, and never at the suspended ones", async () => {
    const book = basalt(...FILINGS);
    // $8.00 + $18.00 + 60 x $0.48125 + $0.90; then 60 x $0.39750 and $1.20; then $10.00 and $19.20.
    const days = { "2025-07-01": "55.78", "2025-09-30": "55.78", "2025-10-01": "51.05", "2025-12-29": "54.25" };
    for (const [on, total] of Object.entries(days)) expect(await bill(book, on)).toBe(total);
    expect(await book.json("status", "--on", "2025-10-01")).toMatchObject({
      inForce: ["24-01", "25-02", "25-03"],
      pending: ["25-01"],
    });
  });

  test("its compliance filing keeps what took effect meanwhile, and shows a conflict", async () => {
    const book = basalt("25-01");
    await draft(book, "G", "2025-08-01", { "schedules/101.yaml": rate("basic", "$8.50") });
    await book.json("set", "G", "150", "gas", "$0.40000");
    await book.json("status", "G", "filed");
    await book.json("status", "G", "approved");
    const call = "draft C --complies-with 25-01 --issued 2025-09-02 --effective 2025-09-05 --order 1 --docket D";
    const { findings } = await book.json(...call.split(" "));
    expect(findings.map(({ message }) => message)).toEqual([
      '25-01 and G both changed "basic" in Schedule 101: it was $8.00, 25-01 asked for $11.00, and $8.50 is in force',
    ]);
    const compliance = await built(book, "C");
    expect(lines(compliance)).toContain("Third Revision Sheet 101 / Second Revision Sheet 101");
    // $0.34000 from the rate case, $0.40000 from the later filing, and the two riders.
    expect(compliance.read("sheets/100.md")).toContain("| $8.50 | $0.78625 |");
  });
});

test("a draft that rests on a filing not yet approved says so, in check and in its letter", async () => {
  const book = basalt();
  await draft(book, "A", "2025-03-01", { "schedules/101.yaml": rate("basic", "$9.00") });
  await book.json("status", "A", "filed");
  await draft(book, "B", "2025-04-01", { "schedules/191.yaml": rate("efficiency", "$0.02000") });
  expect(await open(book, "B")).toEqual(["unapproved-base"]);
  expect((await built(book, "B")).read("advice-letter.md")).toContain("builds on Advice No. A, which the Commission");
  await book.json("status", "A", "approved");
  expect(await open(book, "B")).toEqual([]);
});

test("rejecting a substitute asks what becomes of the original", async () => {
  const book = basalt();
  await draft(book, "A", "2025-03-01", { "schedules/101.yaml": rate("basic", "$9.00") });
  await book.json("status", "A", "filed");
  await draft(book, "S", "2025-03-01", { "schedules/101.yaml": rate("basic", "$8.50") }, "--replaces", "A");
  await book.json("status", "S", "filed");
  const before = snapshot(book.folder);
  expect((await book.json("status", "S", "rejected")).findings).toMatchObject([{ code: "pending-again" }]);
  expect(await bill(book, "2025-03-01")).toBe("56.78");
  for (const [file, text] of Object.entries(before)) book.write(file, Buffer.from(text, "latin1"));
  expect((await book.json("status", "S", "rejected", "--original", "rejected")).findings).toEqual([]);
  expect(await bill(book, "2025-03-01")).toBe("55.78");
});

test("an order that moves a summary sheet past a rider's end asks for a substitute, which drops the rider", async () => {
  const book = basalt();
  await draft(book, "A", "2025-09-01", { "schedules/101.yaml": rate("delivery", "$0.31000") });
  await book.json("status", "A", "filed");
  const { findings } = await book.json("status", "A", "approved", "--effective", "2025-10-15");
  expect(findings).toMatchObject([{ code: "overtaken-rider" }]);
  await book.json("draft", "S", "--issued", "2025-09-10", "--replaces", "A");
  expect(await open(book, "S")).not.toContain("bad-replaces");
  expect((await built(book, "S")).read("sheets/100.md")).toContain("| $8.00 | $0.77500 |");
});

test("a suspension recorded too late is refused, and the way out that it gives works", async () => {
  const book = basalt();
  await draft(book, "A", "2025-03-01", { "schedules/101.yaml": rate("basic", "$9.00") });
  await book.json("status", "A", "filed");
  await draft(book, "B", "2025-04-01", { "schedules/101.yaml": rate("delivery", "$0.31000") });
  await book.json("status", "B", "filed");
  await book.json("status", "B", "approved");
  const refused = await book.run("status", "A", "suspended");
  expect(refused).toMatchObject({ status: 1, err: expect.stringContaining('draft NEW --replaces "B"') });
  await book.json("draft", "S", "--issued", "2025-06-02", "--replaces", "B");
  await book.json("status", "A", "suspended");
  await book.json("status", "S", "filed");
  expect(await bill(book, "2025-04-01")).toBe("56.38");
});

describe("filings of one day", () => {
  test("each letter has the bill of the day before, its own effect and the combined one", async () => {
    const book = basalt("25-01", "25-02", "25-03");
    for (const [advice, alone] of [
      ["25-02", "$50.75"],
      ["25-03", "$56.08"],
    ]) {
      const { read } = await built(book, advice);
      expect(read("advice-letter.md")).toContain(
        `pays $55.78 at present rates and would pay ${alone} under this filing`,
      );
      expect(read("advice-letter.md")).toContain("pays $55.78 at present rates and would pay $51.05 with all of them");
      expect(read("customer-notice.md")).toContain("| $55.78 | $51.05 | -$4.73 |");
    }
  });

  test("impact gives each one's share", async () => {
    const { revenue, filings } = await basalt(...FILINGS).json("impact", "25-03", "25-02");
    // 21,600,000 therms, at -$0.08375 and at $0.00500.
    expect(filings.map((each) => `${each.advice} ${each.revenue}`)).toEqual(["25-02 -1809000", "25-03 108000"]);
    expect(revenue.change).toBe("-1701000");
  });

  test("a filed filing that expected the other's rates as present is only warned", async () => {
    const book = basalt("25-01", "25-02", "25-03");
    book.append("filings/25-03/filing.yaml", "expect:\n  present(bill(101, 60)): $50.75\n");
    expect(await book.findings("25-03")).toMatchObject([{ code: "expected-figure", severity: "warning" }]);
  });
});

describe("customers who move", () => {
  const GONE = { "schedules/111.yaml": "discontinued: true\n", "schedules/100.yaml": "discontinued: true\n" };
  const HEAD = "schedule,present schedule,customers,typical use,annual use,present block 1,present block 2\n";

  test("a discontinued schedule is a warning until its customers have a row", async () => {
    const book = basalt();
    await draft(book, "A", "2025-03-01", { ...GONE, "determinants.csv": `${HEAD}101,,20000,60,14400000,,\n` });
    expect(await open(book, "A")).toContain("moved-customers");
    book.append("filings/A/determinants.csv", "101,111,1500,400,7200000,1620000,5580000\n");
    expect(await open(book, "A")).not.toContain("moved-customers");
    // 18,000 bills at $8.00 for $45.00, and 7,200,000 therms at $0.30 for 5,580,000 at $0.22.
    expect((await book.json("impact", "A")).revenue.change).toBe("266400");
    expect((await built(book, "A")).read("advice-letter.md")).toContain("affects 1,500 customers");
  });

  test("a renumbered schedule changes no revenue", async () => {
    const book = basalt();
    const renumbered = (file) => book.read(`filings/24-01/${file}`).replaceAll("111", "112");
    const riders = Object.entries({ 150: "gas", 155: "deferral", 191: "efficiency" }).map(([number, name]) => [
      `schedules/${number}.yaml`,
      `charges:\n  ${name}:\n    applies_to: [101, 112]\n`,
    ]);
    await draft(book, "A", "2025-03-01", {
      ...GONE,
      ...Object.fromEntries(riders),
      "schedules/112.yaml": renumbered("schedules/111.yaml"),
      "determinants.csv": book.read("../determinants.csv").replace("111", "112"),
    });
    const { revenue, schedules } = await book.json("impact", "A");
    expect([revenue.change, schedules[1].presentSchedule, schedules[1].bill.present]).toEqual(["0", "111", "309.50"]);
    book.remove("filings/A/schedules/191.yaml");
    const { hint } = (await book.findings("A")).find(({ code }) => code === "rider-target");
    expect(hint).toContain("stop paying this charge unless you put 112 in its place");
  });
});

test("a new tariff under a new name is all Original, and the past is published as it was", async () => {
  const book = basalt();
  const change = { "schedules/101.yaml": rate("basic", "$9.00") };
  await draft(book, "A", "2025-03-01", change, "--tariff", "I.P.U.C. No. 3", "--utility", "Rimrock Gas Company");
  const filed = await built(book, "A");
  expect(lines(filed)).toEqual([100, 101, 111, 150, 155, 191].map((sheet) => `Original Sheet ${sheet} / `));
  expect(filed.read("advice-letter.md")).toContain("cancels I.P.U.C. No. 2. The company was formerly named Basalt");
  await book.json("status", "A", "filed");
  const published = async (on) => {
    await book.json("publish", "--on", on, "--out", book.path(`../${on}.md`));
    return book.read(`../${on}.md`);
  };
  expect(await published("2025-02-28")).not.toMatch(/Rimrock|No\. 3/i);
  const now = await published("2025-03-01");
  expect(now).toContain("<br>canceling I.P.U.C. No. 2");
  expect(now).not.toMatch(/Basalt Valley Gas/i);
});

describe("a suspended case that is approved late", () => {
  async function overtakenBy(...options) {
    const book = basalt();
    await draft(book, "G", "2025-03-01", { "schedules/111.yaml": "title: Larger Service\n" });
    await book.json("status", "G", "filed");
    await book.json("status", "G", "suspended");
    await draft(book, "N", "2025-05-01", { "schedules/155.yaml": "title: Past Costs\n" }, ...options);
    await book.json("status", "N", "filed");
    return book;
  }

  test("cannot bring back a tariff that was canceled meanwhile", async () => {
    const book = await overtakenBy("--tariff", "I.P.U.C. No. 3");
    const { status, err } = await book.run("status", "G", "approved", "--effective", "2025-09-01");
    expect(status).toBe(1);
    expect(err).toContain("was filed in tariff I.P.U.C. No. 2, but would take effect in I.P.U.C. No. 3");
    expect(err).toContain("--complies-with");
  });

  test("does not bring back the company's old name", async () => {
    const book = await overtakenBy("--utility", "Rimrock Gas Company");
    await book.json("status", "G", "approved", "--effective", "2025-09-01");
    expect((await book.json("status", "--on", "2025-09-01")).utility).toBe("Rimrock Gas Company");
    await draft(book, "A", "2025-12-01", { "schedules/101.yaml": rate("basic", "$9.00") });
    expect(await open(book, "A")).not.toContain("tariff-renamed");
    expect((await built(book, "A")).read("advice-letter.md")).not.toContain("formerly");
  });
});

test("a letter that leaves out a later draft for its day has a note that says so", async () => {
  const book = basalt();
  await draft(book, "A", "2025-03-01", { "schedules/101.yaml": rate("basic", "$9.00") });
  await draft(book, "B", "2025-03-01", { "schedules/111.yaml": "title: Larger Service\n" });
  const notes = async () => (await book.findings("A")).filter(({ code }) => code === "no-combined-effect");
  expect(await notes()).toEqual([]);
  book.replace("filings/B/filing.yaml", "2025-01-15", "2025-01-21");
  expect(await notes()).toMatchObject([{ severity: "note", message: expect.stringContaining("leave out B") }]);
});

describe("riders", () => {
  test("one that has ended leaves the summary sheet, and a new one joins it", async () => {
    const book = basalt();
    const safety =
      "title: Safety\ncharges:\n  safety: { label: Safety Charge, per: therm, rate: $0.00100, applies_to: 101 }\n" +
      'sheets:\n  192: "{{charges}}"\n';
    await draft(book, "A", "2025-10-01", { "schedules/192.yaml": safety });
    // $0.30000 + $0.45000 + $0.01500 + $0.00100, without the $0.03125 that ended the day before.
    expect((await built(book, "A")).read("sheets/100.md")).toContain("| $8.00 | $0.76600 |");
  });

  test("rates that were set from an expired provision stay, with a warning", async () => {
    const book = copyOf("tariffs/avista-or").remove("filings/08-06-G");
    await book.json("draft", "A", "--issued", "2009-01-15", "--effective", "2009-04-01");
    await book.json("set", "A", "410", "customer", "$5.25");
    expect((await book.json("bill", "410", "--usage", "51", "--advice", "A")).total).toBe("78.07");
    expect(await open(book, "A")).toContain("expired");
  });

  test("an end date that no sheet prints is a warning", async () => {
    const book = basalt();
    await draft(book, "A", "2025-03-01", { "schedules/191.yaml": "expires: 2025-12-31\n" });
    expect(await open(book, "A")).toContain("unprinted-date");
  });
});

describe("what commissions ask for", () => {
  test("Idaho's package has a press release, the commission's website and the word of readiness", async () => {
    const { read } = await built(basalt("25-01"), "25-01");
    expect(read("advice-letter.md")).toContain("ready for immediate consideration");
    for (const paper of ["customer-notice.md", "press-release.md"]) expect(read(paper)).toContain("www.puc.idaho.gov");
  });

  test.each([
    ["idaho", "$9.00", true],
    ["washington", "$9.00", true],
    ["washington", "$7.00", false],
  ])("in %s, a charge of $8.00 that becomes %s with no notice", async (jurisdiction, figure, reported) => {
    const book = basalt();
    await draft(book, "A", "2025-03-01", { "schedules/101.yaml": rate("basic", figure) });
    book
      .remove("filings/A/determinants.csv")
      .replace("book.yaml", "jurisdiction: idaho", `jurisdiction: ${jurisdiction}`);
    const messages = (await book.findings("A")).map(({ message }) => message);
    expect(messages.includes("The package has no customer notice")).toBe(reported);
  });

  test("a new book in Oregon has the rule's form of a designation, and a sworn certificate", async () => {
    const book = bookAt(`${scratch()}/book`);
    await cli("init", book.folder, "--jurisdiction", "oregon");
    book.append("book.yaml", "service_list:\n  - name: Consumer Board\n");
    await book.json("status", "opening", "approved");
    await book.json("draft", "A", "--issued", "2040-03-01", "--effective", "2040-05-01", "--edit", "101");
    book.replace("filings/A/schedules/101.yaml", /\n*$/, "\n\n      No gas may be resold.\n");
    const filed = await built(book, "A");
    expect(lines(filed)).toEqual(["1st Revised Sheet No. 101 / Original Sheet No. 101"]);
    expect(filed.read("certificate-of-service.md")).toContain("under penalty of perjury");
  });
});
