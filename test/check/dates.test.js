import { describe, expect, test } from "vitest";
import { copyOf } from "../support/books.js";
import { oregonDraft, washingtonDraft } from "./drafts.js";

const SUPPLEMENT = "filings/07-07-G-Supplemental/filing.yaml";

async function only(code, draft) {
  return (await draft.findings()).filter((finding) => finding.code === code);
}

describe("notice", () => {
  test("the Oregon filing without its application fails on 20 days' notice", async () => {
    const book = copyOf("tariffs/avista-or");
    expect(await book.errors("07-07-G Supplemental")).toEqual([]);
    book.replace(SUPPLEMENT, /less_than_statutory_notice:.*\n( .*\n)*/, "");
    expect(await book.errors("07-07-G Supplemental")).toMatchObject([
      {
        code: "short-notice",
        message: "The filing gives 20 days of notice where 30 are required",
        file: SUPPLEMENT,
        line: book.lineOf(SUPPLEMENT, "effective: "),
        citation: "ORS 757.220 and OAR 860-022-0015",
        hint: expect.stringContaining("File by October 2, 2007, ask for November 11, 2007 or later"),
      },
    ]);
    expect((await book.run("build", "07-07-G Supplemental", "--out", book.path("../package"))).status).toBe(1);
  });

  test.each([
    ["31 days from a Thursday", washingtonDraft, "2015-10-01", "2015-11-01", []],
    ["30 days from a Friday", washingtonDraft, "2015-10-02", "2015-11-01", ["exact-notice"]],
    ["31 days from a Saturday", washingtonDraft, "2015-10-03", "2015-11-03", ["short-notice"]],
    [
      "31 days from the Friday after Thanksgiving, in Washington",
      washingtonDraft,
      "2015-11-27",
      "2015-12-28",
      ["short-notice"],
    ],
    ["31 days from the Friday after Thanksgiving, in Oregon", oregonDraft, "2007-11-23", "2007-12-24", []],
    ["31 days from Veterans Day kept on a Monday", oregonDraft, "2007-11-12", "2007-12-13", ["exact-notice"]],
    ["31 days from June 19 before it was a holiday", washingtonDraft, "2018-06-19", "2018-07-20", []],
    ["31 days from June 19 since", washingtonDraft, "2024-06-19", "2024-07-20", ["exact-notice"]],
  ])("%s", async (_, draft, issued, effective, codes) => {
    expect(await draft().dated(issued, effective).codes()).toEqual(codes);
  });

  test.each([
    ["an application", "less_than_statutory_notice: Prices moved.\n"],
    ["an order", "authority: { order: '05', docket: UG-150205 }\n"],
  ])("short notice stands with %s", async (_, lines) => {
    expect(await washingtonDraft().dated("2015-10-20", "2015-11-01").append("filing.yaml", lines).codes()).toEqual([]);
  });

  test("what is unconfirmed is a warning, and cites nothing", async () => {
    const [exact] = await washingtonDraft().dated("2015-10-02", "2015-11-01").findings();
    expect(exact).toMatchObject({ severity: "warning", hint: expect.stringMatching(/October 1, 2015.*unconfirmed/) });
    expect(exact).not.toHaveProperty("citation");

    const noticed = washingtonDraft().write("/templates/customer-notice.hbs", "Rates are changing.\n");
    const omissions = await only("notice-omits", noticed);
    expect(omissions).toHaveLength(5);
    expect(JSON.stringify(omissions)).not.toContain("WAC");
  });

  test("a late substitute of a filing that gave full notice is only a warning", async () => {
    const draft = washingtonDraft()
      .write(
        "/filings/15-05-G/filing.yaml",
        "advice: 15-05-G\nstatus: filed\nissued: 2015-09-01\neffective: 2015-11-01\n",
      )
      .dated("2015-10-20", "2015-11-01")
      .append("filing.yaml", "replaces: 15-05-G\n");
    expect(await only("short-notice", draft)).toMatchObject([{ severity: "warning" }]);
  });
});

describe("the last day to file", () => {
  test("steps back over a weekend", async () => {
    const { book, advice } = washingtonDraft().dated("2015-09-15", "2015-11-03");
    expect((await book.json("check", advice)).lastDayToFile).toBe("2015-10-02");
    expect((await book.run("check", advice)).out).toContain("Last day to file: Friday, October 2, 2015, for 30 days'");
  });

  test("allows for a schedule's own lead", async () => {
    const draft = oregonDraft().write("schedules/461.yaml", "values:\n  out_of_cycle: 12%\n");
    expect((await draft.book.json("check", draft.advice)).lastDayToFile).toBe("2008-02-01");
    expect(await draft.dated("2008-02-01", "2008-04-01").codes()).toEqual([]);
  });

  test("is not given for what is filed", async () => {
    expect((await washingtonDraft().book.json("check", "14-03-G")).lastDayToFile).toBeNull();
  });
});

describe("the winter rule", () => {
  /** The filed rates, reached from a lower cost of gas, so that they are an increase. */
  function asIncrease(issued, effective) {
    return oregonDraft()
      .write(
        "/filings/07-08-G/filing.yaml",
        "advice: 07-08-G\nstatus: approved\nissued: 2007-09-04\neffective: 2007-11-01\n",
      )
      .write("/filings/07-08-G/schedules/461.yaml", "values:\n  wacog: $0.70000\n")
      .remove("schedules/410.yaml")
      .write("schedules/461.yaml", "values:\n  wacog: $0.76414\n")
      .append("filing.yaml", "expect:\n  410!usage: $1.39283\n  change(410!usage): $0.06599\n")
      .dated(issued, effective);
  }

  test("the same rates as an increase get the warning on November 1, 2026, and not on November 1, 2007", async () => {
    const [now, then] = [
      await asIncrease("2026-08-31", "2026-11-01").findings(),
      await asIncrease("2007-09-05", "2007-11-01").findings(),
    ];
    expect([...now, ...then].filter(({ severity }) => severity === "error")).toEqual([]);
    expect(now.filter(({ code }) => code === "winter-increase")).toMatchObject([
      { severity: "warning", citation: "ORS 757.210(7)", message: expect.stringContaining("Schedule 410") },
    ]);
    expect(then.map(({ code }) => code)).not.toContain("winter-increase");
  });

  test.each([
    ["2026-10-31", 0],
    ["2027-03-31", 1],
    ["2027-04-01", 0],
  ])("on %s", async (effective, count) => {
    expect(await only("winter-increase", asIncrease("2026-07-01", effective))).toHaveLength(count);
  });

  test.each([
    ["a decrease", (draft) => draft, 0],
    [
      "an increase for businesses",
      (draft) => draft.write("schedules/420.yaml", "charges:\n  customer:\n    rate: $7.00\n"),
      0,
    ],
    [
      "an increase that the same filing outweighs",
      (draft) => draft.write("schedules/496.yaml", "charges:\n  surcharge:\n    rate: $0.03594\n"),
      0,
    ],
    [
      "a rider, without determinants",
      (draft) =>
        draft.remove("determinants.csv").write("schedules/496.yaml", "charges:\n  surcharge:\n    rate: $0.05000\n"),
      1,
    ],
  ])("for %s", async (_, change, count) => {
    expect(await only("winter-increase", change(oregonDraft().dated("2026-09-01", "2026-12-01")))).toHaveLength(count);
  });

  test("does not hold in Washington", async () => {
    expect(await washingtonDraft().dated("2026-09-01", "2026-12-01").codes()).toEqual([]);
  });
});
