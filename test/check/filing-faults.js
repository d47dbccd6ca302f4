import { californiaDraft as ca, oregonDraft as or, sheet, washingtonDraft as wa } from "./drafts.js";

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

/** Faults in sheets, dates and contents, in the form that planted.test.js describes. */
export const FILING_FAULTS = [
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
  [
    "odd-date",
    "an issue date before that of the sheet in force",
    () => wa().dated("2006-09-15", "2015-11-01"),
    "filing.yaml",
    "issued",
  ],
  [
    "missing-list-of-changes",
    "no such sheet in Pennsylvania",
    () => wa().replace("/book.yaml", "jurisdiction: washington", "jurisdiction: pennsylvania"),
    "filing.yaml",
    "advice",
  ],
  ["missing-tier", "no tier", () => ca().replace("filing.yaml", "tier: 1\n", ""), "filing.yaml", "advice"],
  [
    "missing-tier",
    "a tier that there is not",
    () => ca().replace("filing.yaml", "tier: 1", "tier: 4"),
    "filing.yaml",
    "tier",
  ],
  [
    "tier-date",
    "Tier 2 in three days",
    () => ca().replace("filing.yaml", "tier: 1", "tier: 2"),
    "filing.yaml",
    "effective",
  ],
  [
    "summary-omits",
    "no utility number",
    () => ca().replace("/book.yaml", /utility_number.*\n/, ""),
    "/book.yaml",
    "format",
  ],
  [
    "amendment-number",
    "a supplement with a number of its own",
    () => ca().append("filing.yaml", "replaces: 411-G\n"),
    "filing.yaml",
    "advice",
  ],
];
