import { bookOf } from "./books.js";

export const OPENING = "filings/opening/schedules";

/** Two schedules, of sheets 100-G to 103-G, under a locked opening filing. */
export async function serialBook(files = {}, jurisdiction = "california") {
  const serial = (number) => (jurisdiction === "california" ? `serial: ${number}-G, ` : "");
  const book = bookOf({
    "book.yaml": `format: 1
utility: Sample Gas Company
tariff: Gas Tariff No. 2
jurisdiction: ${jurisdiction}
utility_number: U 999 G
contacts: [{ title: Tariff Manager, email: tariffs@utility.example }]
`,
    "filings/opening/filing.yaml":
      "advice: 40\nstatus: approved\nopening: true\nissued: 2025-01-02\neffective: 2025-01-02\n",
    [`${OPENING}/A.yaml`]: `title: Homes
charges:
  basic: { label: Customer Charge, per: month, rate: $5.00 }
  delivery: { label: Delivery Charge, per: therm, rate: $0.40000 }
sheets:
  A-1: { ${serial(100)}text: "{{charges}}" }
  A-2: { ${serial(101)}revision: 9, text: Bills are due in twenty days. }
  A-3: { ${serial(102)}text: "A deposit may be asked of a new customer.\\n\\nMeters are read each month." }
`,
    [`${OPENING}/B.yaml`]: `title: Gas Cost Recovery
charges:
  gas: { label: Cost of Gas, per: therm, rate: $0.50000, applies_to: A }
sheets:
  B-1: { ${serial(103)}text: "{{charges}}" }
`,
    ...files,
  });
  await book.json("status", "40", "approved");
  return Object.assign(book, {
    /** A draft of a day in 2025, such as 03-03, that sets figures. */
    async draft(advice, day, figures = {}, ...more) {
      await book.json("draft", advice, "--issued", `2025-${day}`, "--effective", `2025-${day}`, ...more);
      for (const [name, value] of Object.entries(figures)) await book.json("set", advice, ...name.split("!"), value);
    },
    /** Each sheet of a filing in a line: its number, designation, cancel line and symbols. */
    async sheets(advice) {
      const { sheets } = await book.build(advice, "--format", "md");
      return sheets.map(({ sheet, designation, cancels, symbols }) =>
        [sheet, designation, cancels, symbols.join("")].join(" | ").replaceAll("Cal. P.U.C. Sheet No. ", ""),
      );
    },
    codes: async (advice, code) => (await book.findings(advice)).filter((finding) => finding.code === code),
  });
}
