import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { extractText } from "unpdf";
import { describe, expect, test } from "vitest";
import { copyOf, scratch, smallBook } from "../support/books.js";
import { washingtonDraft } from "./drafts.js";

const SLIP = "The usage charge becomes $1.17380 per therm.";
const ACCEPT = "accept:\n  near-miss: It is the pipeline's charge.\n";

const statusOf = async ({ book, advice }, ...flags) => (await book.run("check", advice, ...flags)).status;

test("the terminal shows both places of a near miss", async () => {
  const { book, advice } = washingtonDraft().say(SLIP);
  expect((await book.run("check", advice)).out).toContain(
    [
      "warning near-miss: $1.17380 is typed, but 101!usage is $1.13780: two digits are swapped",
      "  filings/15-06-G/letter.md:3:26",
      `  3 | ${SLIP}`,
      `    | ${" ".repeat(25)}^^^^^^^^`,
      "  see also filings/15-06-G/schedules/101.yaml:4:11",
    ].join("\n"),
  );
});

test("a hint's name prints the figure that was meant", async () => {
  const draft = washingtonDraft().say("The charge moves by $0.03350, and the bill will be $80.47.");
  const [change, bill] = (await draft.findings()).map(({ hint }) => /\{\{.*\}\}/.exec(hint)?.[0]);
  draft.replace("letter.md", "$0.03350", change).replace("letter.md", "$80.47", bill);
  const letter = (await draft.book.build(draft.advice, "--format", "md")).read("advice-letter.md");
  expect(letter.replaceAll("\\", "")).toContain("The charge moves by $0.03530, and the bill will be $82.87.");
});

test("--strict fails on a warning until it is accepted", async () => {
  const draft = washingtonDraft();
  expect(await statusOf(draft, "--strict")).toBe(0);
  draft.say(SLIP);
  expect([await statusOf(draft), await statusOf(draft, "--strict")]).toEqual([0, 1]);
  expect(await statusOf(draft.append("filing.yaml", ACCEPT), "--strict")).toBe(0);
});

test("an error cannot be accepted", async () => {
  const draft = washingtonDraft().dated("2015-10-20", "2015-11-01");
  expect(await statusOf(draft.append("filing.yaml", "accept:\n  short-notice: Staff agreed.\n"))).toBe(1);
});

describe("SARIF", () => {
  async function logOf(book, ...args) {
    const path = join(scratch(), "findings.sarif");
    const { status } = await book.run("check", ...args, "--sarif", path);
    const log = JSON.parse(readFileSync(path, "utf8"));
    expect(log.version).toBe("2.1.0");
    return { status, ...log.runs[0] };
  }

  test("has each finding with its rule, both places and the reason for accepting it", async () => {
    const { book, advice } = washingtonDraft()
      .say(SLIP)
      .append("filing.yaml", ACCEPT)
      .dated("2015-10-20", "2015-11-01");
    const { status, tool, results } = await logOf(book, advice);
    expect(status).toBe(1);
    expect(results).toHaveLength((await book.findings(advice)).length);
    for (const { ruleId, ruleIndex } of results) expect(tool.driver.rules[ruleIndex].id).toBe(ruleId);
    expect(results[0]).toMatchObject({
      ruleId: "short-notice",
      level: "error",
      message: { text: expect.stringContaining("RCW 80.28.060") },
    });

    const slip = results.find(({ ruleId }) => ruleId === "near-miss");
    expect(slip).toMatchObject({ level: "warning", suppressions: [{ justification: "It is the pipeline's charge." }] });
    expect([results[0].suppressions, slip.message.text]).toEqual([[], expect.stringContaining("{{{{101!usage}}}}")]);
    const [first, second] = [...slip.locations, ...slip.relatedLocations].map(
      ({ physicalLocation }) => physicalLocation,
    );
    const pathOf = ({ artifactLocation }) =>
      fileURLToPath(new URL(artifactLocation.uri, pathToFileURL(`${process.cwd()}/`)));
    expect([pathOf(first), first.region]).toEqual([
      book.path("filings/15-06-G/letter.md"),
      { startLine: 3, startColumn: 26, endColumn: 34 },
    ]);
    expect([pathOf(second), second.region.startLine]).toEqual([book.path("filings/15-06-G/schedules/101.yaml"), 4]);
  });

  test("is written even when the book cannot be read", async () => {
    const { status, results } = await logOf(smallBook().replace("book.yaml", "washington", "washingtn"));
    expect([status, results.map(({ ruleId }) => ruleId)]).toEqual([1, ["unknown-jurisdiction"]]);
  });

  test("does not take an advice number for its file", async () => {
    expect((await smallBook().run("check", "--sarif", "25-02-G")).status).toBe(2);
  });
});

describe("the tie-out sheet", () => {
  const pagesOf = async (bytes) => (await extractText(new Uint8Array(bytes))).text;

  test("is one page with every figure of the Oregon letter, and stays out of the filing", async () => {
    const built = await copyOf("tariffs/avista-or").build("07-07-G Supplemental");
    const pages = await pagesOf(built.bytes("tie-out.pdf"));
    expect(pages).toHaveLength(1);
    const figuresIn = (text) => new Set(text.replaceAll("\\", "").match(/\$[\d,]*\.?\d+|[\d.]*\d%/g));
    const [quoted, listed] = [figuresIn(built.read("advice-letter.md")), figuresIn(pages[0])];
    expect(quoted.size).toBeGreaterThan(50);
    expect([...quoted].filter((figure) => !listed.has(figure))).toEqual([]);
    expect((await pagesOf(built.bytes("filing.pdf"))).join()).not.toMatch(/tie-out/i);
  });

  test("sets typed figures apart, and says where the others came from", async () => {
    const draft = washingtonDraft().say(SLIP).say("It is {{101!usage}}, and the bill is $82.87 a month.");
    const text = (await draft.book.build(draft.advice, "--format", "md")).read("tie-out.md");
    const [head, typed, inserted] = text.replace(/[\\*]/g, "").replace(/ +/g, " ").split("## ");
    expect(head).toContain("The check leaves 1 warning open.");
    expect(typed).toContain("| $1.17380 | … per therm (queried by the check) | letter.md:3 |");
    expect(typed).toContain("| $82.87 | … a month (equals schedule.101.bill.proposed) | letter.md:5 |");
    expect(typed).not.toContain("$1.13780");
    expect(inserted).toContain("| $1.13780 | 101!usage | 101.yaml:4 |");
    expect(inserted).toContain("| $4,320,720 | revenue.change | determinants.csv |");
  });
});
