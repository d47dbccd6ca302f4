import { expect, test } from "vitest";
import { REVIEW_CODES } from "../../src/core/codes/review.ts";
import { oregonDraft as or, sheet, washingtonDraft as wa } from "./drafts.js";

const S101 = "schedules/101.yaml";
const S132 = "schedules/132.yaml";
const PROFILE = "/templates/profile.yaml";
const LETTER = "/templates/advice-letter.hbs";
const EARLIER = "advice: 15-01-G\nstatus: approved\nissued: 2015-01-05\neffective: 2015-03-01\n";

const onSheet = (text, more) => wa().append(S101, sheet("101A", text, more));
const blocks = (...rates) =>
  `charges:\n  usage:\n    blocks:\n${["10,000", "15,000", "25,000"].map((size, at) => `      - { size: "${size}", rate: ${rates[at]} }\n`).join("")}      - rate: ${rates[3]}\n`;
const rider = (targets, more = "") =>
  `title: Storm Rider\n${more}charges:\n  storm:\n    label: Storm Rider\n    per: therm\n    rate: $0.00310\n    applies_to: [${targets}]\n${sheet(170, "{{charges}}")}`;
const idaho = () => wa().replace("/book.yaml", "jurisdiction: washington", "jurisdiction: idaho");
const raised = () => or().replace("schedules/410.yaml", "$4.75", "$5.25");

/** A fault typed into the letter is reported on its own line. */
const typed = (code, name, text, draft = wa) => [code, name, () => draft().say(text), "letter.md", text];

/** The code, the fault, how it is planted, and the file and the words of the line at which it must be reported. */
const FAULTS = [
  [
    "stale-figure",
    "the old rate on a sheet outside the filing",
    () =>
      wa()
        .write("/filings/15-01-G/filing.yaml", EARLIER)
        .write("/filings/15-01-G/schedules/132.yaml", sheet("132C", "Firm gas costs $1.10250.")),
    "/filings/15-01-G/schedules/132.yaml",
    "Firm gas",
  ],
  typed("stale-figure", "the old rate as the new", "The new usage charge is $1.10250 per therm."),
  typed("stale-figure", "the old rate, rounded", "Customers will pay $1.103 for each therm."),
  typed("stale-figure", "the old bill", "The typical bill will be $80.47."),
  typed(
    "stale-figure",
    "the old bill after the present one",
    "It is $80.47 at present rates, and $80.47 at proposed rates.",
  ),
  typed("stale-figure", "the last filing's revenue", "Revenue grows by $144,432 a year."),
  typed("stale-figure", "the last filing's date", "The rates take effect on November 1, 2014."),
  typed("stale-figure", "a round charge that its sentence names", "The Customer Charge is $5.00 a month.", or),
  typed("near-miss", "swapped digits in a rate", "The usage charge becomes $1.17380 per therm."),
  typed("near-miss", "a slipped decimal point", "The charge moves by $0.3530 per therm."),
  typed("near-miss", "cents for dollars", "The charge moves by 0.0353 cents per therm."),
  typed("near-miss", "dollars for cents", "The charge moves by $3.53 per therm."),
  typed("near-miss", "a wrong last digit in a bill", "The typical bill will be $82.88."),
  typed("near-miss", "swapped digits in the revenue", "The filing brings in $4,230,720 a year."),
  typed("near-miss", "swapped digits in millions", "The filing brings in $4.23 million a year."),
  typed("near-miss", "swapped digits in a percent", "The typical bill moves by 2.89%."),
  typed("near-miss", "a misquoted present rate", "The present charge is $1.12050 per therm."),
  typed("near-miss", "month and day swapped", "The rates take effect on 1/11/2015."),
  typed("near-miss", "a date that the filing does not ask for", "These rates take effect on December 1, 2015."),
  typed("wrong-direction", "decrease for a typed rise", "This is a decrease of $2.40 a month."),
  typed("wrong-direction", "increase for an inserted fall", "Revenue will increase by {{abs revenue.change}}.", or),
  typed("wrong-direction", "the word after the figure", "Customers see a 3.53 cent per therm reduction."),
  typed("wrong-direction", "falls to a higher rate", "The charge falls from $1.10250 to {{101!usage}}."),
  typed("undefined-acronym", "an acronym", "The ERM balance is unaffected."),
  typed("unknown-reference", "a schedule in the letter", "Schedule 110 is unaffected."),
  typed("unknown-name", "a misspelt name in the letter", "The charge is {{101!usgae}}."),
  ["stale-figure", "the old rate on a new sheet", () => onSheet("Each therm costs $1.10250."), S101, "Each therm"],
  [
    "stale-figure",
    "the old rate in the subject",
    () => wa().replace("filing.yaml", "New usage charge", "Usage charge of $1.10250"),
    "filing.yaml",
    "subject",
  ],
  [
    "stale-figure",
    "a pilot's old last day",
    () => or().write("schedules/461.yaml", "expires: 2009-10-31\n").say("The provision ends on October 31, 2008."),
    "letter.md",
    "provision ends",
  ],
  ["near-miss", "swapped digits on a sheet", () => onSheet("Each therm costs $1.13870."), S101, "Each therm"],
  [
    "wrong-direction",
    "a credit printed as an increase",
    () =>
      wa().write(
        "schedules/159.yaml",
        `charges:\n  decoupling:\n    rate: ($0.00200)\n${sheet("159A", "Rates are increased by {{abs decoupling}}.")}`,
      ),
    "schedules/159.yaml",
    "increased by",
  ],
  [
    "wrong-total",
    "a column's total",
    () => onSheet("| Part | Rate |\n|---|--:|\n| Gas | $0.610 |\n| Pipeline | $0.120 |\n| Total | $0.740 |"),
    S101,
    "| Total",
  ],
  [
    "wrong-total",
    "a row's total that is typed as a value",
    () => wa().write("schedules/150.yaml", "values:\n  general_total: 84.679¢\n"),
    "/filings/07-05-G/schedules/150.yaml",
    "{{general_total}}",
  ],
  [
    "wrong-total",
    "typed blocks",
    () => onSheet("| Block | Fee |\n|---|--:|\n| First 200 | $9 |\n| Next 800 | $8 |\n| All over 800 | $7 |"),
    S101,
    "All over",
  ],
  [
    "rounded-row",
    "rounding that spoils a row",
    () =>
      wa()
        .write("schedules/159.yaml", "charges:\n  decoupling:\n    rate: $0.00240\n")
        .append("filing.yaml", "rounding:\n  rates: 3\n"),
    "filing.yaml",
    "rates: 3",
  ],
  [
    "block-order",
    "two blocks exchanged",
    () => wa().write(S132, blocks("$0.98882", "$0.93664", "$0.94692", "$0.93324")),
    S132,
    "$0.94692",
  ],
  [
    "bad-charge",
    "a last block with a size",
    () =>
      wa().write(
        S132,
        "charges:\n  usage:\n    blocks:\n      - { size: 100, rate: $0.9 }\n      - { size: 200, rate: $0.8 }\n",
      ),
    S132,
    "size: 200",
  ],
  ["large-change", "a rate ten times too high", () => wa().replace(S101, "$1.13780", "$11.3780"), S101, "$11.3780"],
  ["large-change", "a rate typed in cents", () => wa().replace(S101, "$1.13780", "1.1378¢"), S101, "1.1378¢"],
  [
    "large-change",
    "a surcharge turned into a credit",
    () => or().write("schedules/496.yaml", "charges:\n  surcharge:\n    rate: ($0.03494)\n"),
    "schedules/496.yaml",
    "0.03494",
  ],
  ["large-change", "a bill that doubles", () => wa().replace(S101, "$1.13780", "$2.13780"), "determinants.csv", "101,"],
  [
    "odd-determinants",
    "dekatherms for therms",
    () => wa().replace("determinants.csv", "122400000", "12240000"),
    "determinants.csv",
    "101,",
  ],
  [
    "expected-figure",
    "a rate that is not the workbook's",
    () => wa().append("filing.yaml", "expect:\n  101!usage: $1.13870\n"),
    "filing.yaml",
    "$1.13870",
  ],
  [
    "unused-name",
    "a misspelt value",
    () => or().write("schedules/461.yaml", "values:\n  wacgo: $0.70000\n"),
    "schedules/461.yaml",
    "wacgo",
  ],
  [
    "revision-gap",
    "a skipped revision",
    () => wa().append(S101, "sheets:\n  101:\n    revision: 19\n"),
    S101,
    "revision",
  ],
  [
    "revision-gap",
    "a revision used before",
    () => wa().append(S101, "sheets:\n  101:\n    revision: 6\n"),
    S101,
    "revision",
  ],
  [
    "mark-contradicts",
    "R on an increase",
    () => wa().append(S101, "sheets:\n  101:\n    marks:\n      - { symbol: R, at: $1.13780 }\n"),
    S101,
    "symbol: R",
  ],
  [
    "mark-unmatched",
    "a mark on no passage",
    () => wa().append(S101, "sheets:\n  101:\n    marks:\n      - { symbol: T, at: purple heron }\n"),
    S101,
    "purple",
  ],
  [
    "symbol-not-in-legend",
    "K in Oregon",
    () => or().append("schedules/410.yaml", "sheets:\n  410:\n    marks:\n      - { symbol: K, at: $4.75 }\n"),
    "schedules/410.yaml",
    "symbol: K",
  ],
  ["overflow", "a sheet too long", () => onSheet(`${"More words. ".repeat(900)}`), S101, "More words"],
  [
    "reused-sheet",
    "a discontinued sheet's number",
    () =>
      wa()
        .write("/filings/15-01-G/filing.yaml", EARLIER)
        .write("/filings/15-01-G/schedules/132.yaml", "sheets:\n  132B: discontinued\n")
        .write(S132, sheet("132B", "Back again.")),
    S132,
    "Back again",
  ],
  ["list-gap", "a number skipped between sheets", () => onSheet("4. Gas may not be resold."), S101, "4. Gas"],
  ["list-gap", "a number repeated between sheets", () => onSheet("2. Gas may not be resold."), S101, "2. Gas"],
  ["list-gap", "a letter skipped", () => onSheet("(a) One thing.\n\n(c) Another."), S101, "(c)"],
  [
    "list-gap",
    "a sheet gone from the middle of a list",
    () => wa().write(S132, "sheets:\n  132A: discontinued\n"),
    "/filings/07-05-G/schedules/132.yaml",
    "6. To move",
  ],
  ["unknown-reference", "a schedule", () => onSheet("See Schedules 150, 155 and 195."), S101, "See Sch"],
  ["unknown-reference", "a rule", () => onSheet("See Rule No. 31."), S101, "See Rule"],
  ["unknown-reference", "a sheet", () => onSheet("See Sheet 132D."), S101, "See Sheet"],
  [
    "unknown-reference",
    "an old sheet that names what the filing discontinues",
    () => wa().write("schedules/159.yaml", "discontinued: true\n"),
    "/filings/07-05-G/schedules/101.yaml",
    "Schedule 159",
  ],
  [
    "rider-target",
    "a rider on a misspelt schedule",
    () => wa().write("schedules/170.yaml", rider("110")),
    "schedules/170.yaml",
    "applies_to",
  ],
  [
    "unmentioned-rider",
    "a rider that the schedule does not name",
    () => wa().write("schedules/170.yaml", rider("101")),
    "/filings/07-05-G/schedules/101.yaml",
    "## AVAILABLE",
  ],
  [
    "unprinted-charge",
    "a charge on no sheet",
    () => or().append("schedules/410.yaml", "  meter:\n    label: Meter Fee\n    per: month\n    rate: $0.35\n"),
    "schedules/410.yaml",
    "$0.35",
  ],
  [
    "stale-index",
    "a new schedule and an old index",
    () =>
      wa()
        .write("/filings/15-01-G/filing.yaml", EARLIER)
        .write("/filings/15-01-G/schedules/1.yaml", `title: Index\n${sheet("i", "The schedules.")}`)
        .write("schedules/170.yaml", rider("111")),
    "/filings/15-01-G/schedules/1.yaml",
    "title",
  ],
  ["effective-before-issued", "a wrong year", () => wa().dated("2016-09-15", "2015-11-01"), "filing.yaml", "effective"],
  ["short-notice", "29 days", () => wa().dated("2015-10-05", "2015-11-03"), "filing.yaml", "effective"],
  ["exact-notice", "30 days", () => wa().dated("2015-10-02", "2015-11-01"), "filing.yaml", "issued"],
  [
    "needless-application",
    "an application on full notice",
    () => wa().append("filing.yaml", "less_than_statutory_notice: Prices moved.\n"),
    "filing.yaml",
    "less_than",
  ],
  [
    "short-lead",
    "46 days where the schedule asks for 60",
    () => or().write("schedules/461.yaml", "values:\n  out_of_cycle: 12%\n"),
    "filing.yaml",
    "issued",
  ],
  [
    "expired",
    "a schedule revised after its last day",
    () => or().dated("2009-01-15", "2009-04-01").write("schedules/461.yaml", "values:\n  out_of_cycle: 12%\n"),
    "filing.yaml",
    "effective",
  ],
  [
    "expired",
    "a charge past its last day",
    () => wa().append(S101, "  basic:\n    expires: 2015-06-30\n"),
    "filing.yaml",
    "effective",
  ],
  [
    "expired",
    "a reference to a lapsed rider",
    () => onSheet("See Schedule 170.").write("schedules/170.yaml", rider("111", "expires: 2015-06-30\n")),
    S101,
    "See Schedule",
  ],
  [
    "winter-increase",
    "a rise in January",
    () => raised().dated("2025-11-14", "2026-01-01"),
    "filing.yaml",
    "effective",
  ],
  [
    "gas-cost-interval",
    "years between gas cost filings",
    () => wa().write("schedules/150.yaml", "values:\n  commodity: 70.112¢\n"),
    "filing.yaml",
    "effective",
  ],
  ["missing-determinants", "no determinants", () => wa().remove("determinants.csv"), "filing.yaml", "advice"],
  [
    "missing-determinants",
    "a schedule left out",
    () => wa().write(S132, blocks("$0.99882", "$0.95692", "$0.94664", "$0.94324")),
    "determinants.csv",
    "schedule,",
  ],
  ["missing-reason", "no letter", () => wa().remove("letter.md"), "filing.yaml", "advice"],
  [
    "letter-omits",
    "no statement of authority",
    () => wa().write("/templates/statements.hbs", ""),
    "letter.md",
    "The cost",
  ],
  [
    "letter-omits",
    "no customers affected",
    () => or().write(LETTER, "{{narrative}}\n\nRevenue moves by {{revenue.change}}.\n"),
    "letter.md",
    "Reading",
  ],
  [
    "rate-change-omits",
    "no rate summary",
    () => wa().append(PROFILE, "documents: [advice-letter]\n"),
    S101,
    "$1.13780",
  ],
  [
    "increase-omits",
    "an increase without its bills",
    () => raised().write("/templates/effect-table.hbs", "").append(PROFILE, "documents: [advice-letter]\n"),
    "letter.md",
    "Reading",
  ],
  [
    "notice-omits",
    "no word of the feed",
    () => idaho().write("/templates/customer-notice.hbs", "Rates are changing.\n"),
    "/templates/customer-notice.hbs",
    "Rates are",
  ],
  [
    "missing-document",
    "no redline",
    () => idaho().append(PROFILE, "documents: [advice-letter, customer-notice]\n"),
    PROFILE,
    "documents",
  ],
  ["missing-signer", "no signer", () => or().replace("/book.yaml", /^signer:\n.*\n/m, ""), "/book.yaml", "format"],
  [
    "missing-contact",
    "an application without an address",
    () =>
      wa()
        .dated("2015-10-15", "2015-11-01")
        .append("filing.yaml", "less_than_statutory_notice: Prices moved.\n")
        .replace("/book.yaml", /^address:\n( .*\n)+/m, ""),
    "/book.yaml",
    "format",
  ],
  [
    "incomplete-service",
    "a party without an address",
    () => or().replace("/book.yaml", "service_list:\n", "service_list:\n  - name: City of Medford\n"),
    "/book.yaml",
    "City of Medford",
  ],
  [
    "amortization-limit",
    "no request for a finding",
    () => or().write("schedules/496.yaml", "charges:\n  surcharge:\n    rate: $0.04000\n"),
    "letter.md",
    "Reading",
  ],
  [
    "unknown-name",
    "a misspelt rule in the book's profile",
    () => wa().append(PROFILE, "rules:\n  large-chagne: { limit: 10% }\n"),
    PROFILE,
    "large-chagne",
  ],
];

test.each([
  ["Washington", wa],
  ["Oregon", or],
])("the %s draft has no finding until one is planted", async (_, draft) => {
  expect(await draft().findings()).toEqual([]);
});

test.each(FAULTS)("%s: %s", async (code, _, plant, file, words) => {
  const draft = plant();
  const path = draft.path(file);
  const found = (await draft.findings()).map((each) => `${each.code} ${each.file}:${each.line}`);
  expect(found).toContain(`${code} ${path}:${draft.book.lineOf(path, words)}`);
});

test("every rule has a planted fault", () => {
  const planted = new Set(FAULTS.map(([code]) => code));
  expect(Object.keys(REVIEW_CODES).filter((code) => !planted.has(code))).toEqual([]);
});
