import { bookOf } from "../support/books.js";

export const RULE = "filings/25-01/schedules/20.yaml";
const MOVED = "A meter that is found to run fast is replaced at no cost, and the excess is refunded.";

function schedule(figures, sheets) {
  const texts = Object.entries(sheets).map(
    ([sheet, text]) => `  ${sheet}:\n    text: |\n${text.replace(/^(?=.)/gm, "      ")}\n`,
  );
  return `schedule: 20\n${figures}\nsheets:\n${texts.join("")}`;
}

const BEFORE = schedule(
  `title: Firm Service
charges:
  basic: { label: Basic Charge, per: month, rate: $9.50 }
  delivery:
    label: Delivery Charge
    per: therm
    blocks:
      - { size: 70, rate: 44.125¢ }
      - { rate: 31.000¢ }
  late: { label: Paper Bill Charge, per: month, rate: $1.00 }
values:
  credit: -$0.01200
  fee: 2.50%
`,
  {
    20: `## AVAILABLE:

Any home on a main may take this service, as long as one meter measures all the gas that it uses.[^1]

{{charges}}

A credit of {{credit}} a therm and a city fee of {{fee}} apply.

## TERMS:

1. Bills fall due in fifteen days.
2. Service may end after notice by post.
3. A deposit may be asked of a new customer.

${MOVED}

Seasonal customers pay for reconnection.

[^1]: A garage counts as part of the home.`,
    "20A": `## METERS:

The Company owns each meter and tests it every ten years.

| Test | Who pays |
|---|---|
| First in a year | The Company |
| Any other | The customer |`,
  },
);

const AFTER = schedule(
  `charges:
  basic: { rate: $10.25 }
  late: discontinued
  storage: { label: Storage Charge, per: therm, rate: $0.02000 }
values:
  credit: -$0.02350
`,
  {
    20: `## AVAILABLE:

Each home on a main may take this service, as long as one meter measures all the gas that it uses.[^1]

{{charges}}

A credit of {{credit}} a therm and a city fee of {{fee}} apply.

## TERMS:

1. Bills fall due in twenty days.
2. Customers whose yearly income is below the limit that the Commission sets may spread what they owe over twelve equal payments, without interest, provided that they ask before the due date and keep to the plan. The Company tells them of this right with every reminder, in **plain words** and in the language of their choice.
   (a) A missed payment ends the plan.
   (b) A second plan needs the consent of the Company, which it does not withhold without a reason that it gives in writing.
3. Service may end after notice by post.
4. A deposit may be asked of a new customer.

[^1]: A garage or workshop counts as part of the home.`,
    "20A": `## METERS:

The Company owns each meter and tests it every ten years.

${MOVED}

| Test | Who pays |
|---|---|
| First in a year | The Company |
| Witnessed by staff | Nobody |
| At a sale of the home | The seller |
| After a fire | The insurer |
| Any other | The customer |`,
  },
);

/** Two sheets, and a draft with every kind of change: figures, words, items, rows, a footnote and a move. */
export function revisedBook(jurisdiction = "oregon", more = "") {
  return bookOf({
    "book.yaml": `format: 1\nutility: Sample Gas Company\ntariff: No. 1\njurisdiction: ${jurisdiction}\nsigner:\n  title: Manager of Rates\n${more}`,
    "filings/24-01/filing.yaml":
      "advice: 24-01\nstatus: approved\nopening: true\nissued: 2024-03-01\neffective: 2024-05-01\n",
    "filings/24-01/schedules/20.yaml": BEFORE,
    "filings/25-01/filing.yaml":
      "advice: 25-01\nstatus: draft\nsubject: Terms of service\nissued: 2025-03-03\neffective: 2025-05-01\n",
    "filings/25-01/letter.md": "The Company revises its terms.\n",
    [RULE]: AFTER,
  });
}
