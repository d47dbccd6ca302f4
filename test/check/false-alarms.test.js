import { expect, test } from "vitest";
import { oregonDraft as or, sheet, washingtonDraft as wa } from "./drafts.js";

const S101 = "schedules/101.yaml";

/** Each has the digits of a figure in the Washington draft, or nearly, and none is a fault. */
const SOUND = {
  "phones, addresses and numbers of dockets and orders": [
    "Call (509) 113-7800, 509-110-2500 or 800.353.8287, or write to PO Box 8047, Spokane, WA 99220-3727.",
    "See Docket No. UG-110250, Docket UM 1286, Order No. 82-870 and Advice No. 14-03-G under WN U-29.",
  ],
  citations: [
    "RCW 80.28.060, RCW 80.47.010, ORS 757.259(6), WAC 480-80-104, 18 C.F.R. 154.403 and section 1.1025.3 apply.",
    "See NRS 704.9925, Minn. Stat. 216B.1635, Decision 11-04-032 and Section 2.1045, or fax 213.555.0142 by 5.00 p.m.",
    "Commission Rule 12 and Rule 480-90-233 apply, and so does the pipeline's Rate Schedule TF-1.",
  ],
  "present figures, given as present": [
    "The charge goes from $1.10250 to $1.13780 per therm.",
    "The bill is $80.47 under present rates, and $82.87 under proposed rates.",
    "The proposed charge is $1.138, compared to the present charge of $1.103.",
    "A customer who now pays $80.47 will pay $82.87.",
    "The current bill of $80.47 rises to $82.87.",
    "Customers will pay $1.13780 instead of $1.10250.",
    "| Charge | Present | Proposed |\n|---|--:|--:|\n| Usage | $1.10250 | $1.13780 |",
  ],
  "past figures, given as past": [
    "Last year's filing raised revenue by $144,432.",
    "The charge was set at $1.10250 in 2007.",
    "The previous rates took effect on November 1, 2014.",
    "The rebate ended with rates that became effective November 1, 2014.",
    "The charge has been $1.10250 since the general rate case.",
  ],
  "right figures, in other units or rounded": [
    "The charge rises by 3.53 cents per therm, or $0.353 per dekatherm.",
    "Revenue increases by about $4.3 million, or $4,321,000, which is 2.98%.",
    "The increase of $2.40 a month is an increase of 3.0%.",
    "The rates take effect on November 1, 2015, and the next filing will take effect on November 1, 2016.",
    "A decrease in gas costs partly offsets the increase of $2.40.",
    "Bills may increase or decrease by $2.40 with the weather.",
  ],
  "figures about something else": [
    "The Company stores 3 million therms, and serves those who used over 50,000 therms in 12 months within 90 days.",
    "Schedule 101 and 150,000 customers are concerned, and Schedules 111, 112 and 121 through 132 are not.",
  ],
  "acronyms that are defined or need no defining": [
    "The Energy Recovery Mechanism (ERM) and DSM (demand-side management) are unaffected. The ERM goes on.",
    "## EFFECT ON CUSTOMERS\n\nPart II of the filing has the details.",
  ],
  "lists that are in order": [
    "1. One.\n2. Two:\n   (a) this;\n   (b) that.\n3. (a) Three.\n\n   (b) More.\n\nAnother list:\n\n1. One.\n2. Two.",
  ],
};

test.each(Object.entries(SOUND))("a letter may have %s", async (_, paragraphs) => {
  const findings = await wa().say(paragraphs.join("\n\n")).findings();
  expect(findings.map(({ message }) => message)).toEqual([]);
});

const QUIET = {
  "an item that is taken up again": () =>
    wa().append(S101, sheet("101A", "2. Adjustments (continued)\n\n3. No resale.")),
  "a total with a starred part": () =>
    wa().append(
      S101,
      sheet("101A", "| A | B | C | Total |\n|---|---|---|---|\n| 0.424\\*\\* | 0.120 | 0.250 | 0.794 |"),
    ),
  "a list that goes on across sheets": () => wa().append(S101, sheet("101A", "3. Gas may not be resold.")),
  "references to what is held elsewhere": () =>
    wa().append(S101, sheet("101A", "See Schedules 155 and 191 and Sheet 132-A.")),
  "a sheet that gives an old rate as old": () => wa().append(S101, sheet("101A", "The charge was formerly $1.10250.")),
  "typed blocks that add up": () =>
    wa().append(
      S101,
      sheet("101A", "| Block | Fee |\n|---|--:|\n| First 200 | $9 |\n| Next 800 | $8 |\n| All over 1,000 | $7 |"),
    ),
  "a rider that dwindles": () =>
    or()
      .write("schedules/496.yaml", "charges:\n  surcharge:\n    rate: $0.00212\n")
      .append("determinants.csv", "420,9530,280,32020800\n")
      .say("The Company asks the Commission to find that amortization above 3% is reasonable."),
  "an acronym where no rule asks for its meaning": () => or().say("The ERM balance is unaffected."),
  "a rule that the book's profile turns off": () =>
    wa()
      .say("The ERM balance is unaffected.")
      .append("/templates/profile.yaml", "rules:\n  undefined-acronym: discontinued\n"),
  "a change of words whose letter says that it costs nothing": () =>
    or()
      .remove("determinants.csv")
      .write("schedules/410.yaml", `sheets:\n  410:\n    reissue: true\n`)
      .say("No customer is affected, and annual revenue does not change."),
  "a new minimum, which no determinants could price": () =>
    wa().write(
      "schedules/132.yaml",
      `charges:\n  floor:\n    label: Monthly Minimum\n    per: month\n    minimum: monthly\n    rate: $310.00\n${sheet("132C", '{{charges "floor"}}')}`,
    ),
};

test.each(Object.entries(QUIET))("no finding for %s", async (_, draft) => {
  const findings = await draft().findings();
  expect(findings.filter(({ code }) => code !== "stale-continued").map(({ message }) => message)).toEqual([]);
});

test("a discontinued sheet's number may be used again where no rule forbids it", async () => {
  const draft = or()
    .write(
      "/filings/08-01-G/filing.yaml",
      "advice: 08-01-G\nstatus: approved\nissued: 2008-01-07\neffective: 2008-03-01\n",
    )
    .write("/filings/08-01-G/schedules/420.yaml", "sheets:\n  420A: discontinued\n")
    .write("schedules/420.yaml", sheet("420A", "Back again."));
  expect((await draft.findings()).filter(({ severity }) => severity === "error")).toEqual([]);
});
