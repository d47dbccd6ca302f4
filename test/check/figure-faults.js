import { oregonDraft as or, sheet, washingtonDraft as wa } from "./drafts.js";

const S101 = "schedules/101.yaml";
const S132 = "schedules/132.yaml";
const EARLIER = "advice: 15-01-G\nstatus: approved\nissued: 2015-01-05\neffective: 2015-03-01\n";
const onSheet = (text, more) => wa().append(S101, sheet("101A", text, more));
const blocks = (...rates) =>
  `charges:\n  usage:\n    blocks:\n${["10,000", "15,000", "25,000"].map((size, at) => `      - { size: "${size}", rate: ${rates[at]} }\n`).join("")}      - rate: ${rates[3]}\n`;
/** A fault typed into the letter is reported on its own line. */
const typed = (code, name, text, draft = wa) => [code, name, () => draft().say(text), "letter.md", text];

/** Faults in figures, in the form that planted.test.js describes. */
export const FIGURE_FAULTS = [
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
  typed("unaccounted-figure", "an amount that is like nothing", "The typical bill rises by $9.99."),
  typed(
    "wrong-difference",
    "a change beside its two ends",
    "It goes from $1.10250 to $1.13780, an increase of $0.04530.",
  ),
  typed("false-comparison", "a percent above a greater one", "The bill rises by 2.98%, which is above 3%."),
  [
    "accept-lapsed",
    "a reason for a warning that is gone",
    () => wa().append("filing.yaml", 'accept:\n  "large-change: Fee goes from $5 to $50": By order.\n'),
    "filing.yaml",
    "By order",
  ],
  [
    "sample-name",
    "the sample utility",
    () => wa().replace("/book.yaml", /^utility: .*/m, "utility: Sample Gas Company"),
    "/book.yaml",
    "Sample Gas",
  ],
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
];
