import { describe, expect, test } from "vitest";
import { BODY, bookFrom, filedPdf, linesOn, revisedOnce } from "./filed-pages.js";
import { docx, imported, newBook, p, section, sheetText } from "./support.js";

const HEADER = ["Ridge Gas Company||First Revised Sheet No. 2", "||Cancels Original Sheet No. 2"];
const FOOTER = ["Issued: May 24, 2024||Effective: June 1, 2024"];
const printed = async (page) => linesOn((await revisedOnce(await filedPdf([{ header: HEADER, ...page }]))).page);

describe("a revision", () => {
  test("carries no stamp that is in the page's own type", async () => {
    const stamp = ["FILED", "Ridge Public", "Service Commission", "GR-2024-0133"];
    const draw = (document) => {
      for (const [row, text] of stamp.entries())
        document.fontSize(7).text(text, 470, 755 + row * 8, { lineBreak: false });
    };
    expect((await printed({ footer: [...FOOTER, "||"], draw })).join(" ")).not.toMatch(/FILED|Commission|GR-/);
  });

  test("carries no stamp that stands under the commission's name, beside the header", async () => {
    const stamp = ["RIDGE PUBLIC UTILITIES COMMISSION", "Approved", "Sept. 27, 2024", "Per ON 36339", "Secretary"];
    const header = ["Ridge Gas Company", "First Revised Sheet No. 2", "", "", ""].map(
      (own, at) => `${own}||${stamp[at]}`,
    );
    const lines = await printed({ header, footer: FOOTER });
    expect(lines.slice(0, 2)).toEqual(["Ridge Gas Company", "Second Revised Sheet No. 2"]);
    expect(lines.join(" ")).not.toMatch(/COMMISSION|Approved|Sept|36339|Secretary/);
  });

  test("carries no note on where the last revision moved some text", async () => {
    const body = [...BODY, "(K) Material transferred to Sheet No. 503-A||", "(M) Text moved from another sheet||"];
    const lines = await printed({ body, footer: FOOTER });
    expect(lines.join(" ")).not.toContain("503-A");
    expect(lines.join(" ")).toContain("Text moved from another sheet");
  });

  test("carries no stroke that joined two old symbols", async () => {
    const draw = (document) => {
      for (const [row, text] of ["(T)", "|", "(T)"].entries())
        document.text(text, 515, 400 + row * 13, { lineBreak: false });
    };
    expect((await printed({ footer: FOOTER, draw })).join(" ")).not.toMatch(/\||\(T\)/);
  });
});

test("a docket's number that has no label is asked about", async () => {
  const { report } = await bookFrom(await filedPdf([{ header: HEADER, footer: [...FOOTER, "||GR-2024-0133"] }]));
  expect(report.review.map(({ message }) => message).join()).toContain('what "GR-2024-0133"');
});

test.each([
  ["a docket's number above the footer", { footer: ["UG-24-0901||", ...FOOTER] }, 'what "UG-24-0901"'],
  ["a notice of increases", { body: [...BODY, "This supplement makes increases in rates.||"] }, "why it was last"],
])("import asks about %s", async (_, page, said) => {
  const { report } = await bookFrom(await filedPdf([{ header: HEADER, footer: FOOTER, ...page }]));
  expect(report.review.map(({ message }) => message).join()).toContain(said);
});

test("import asks about a page with a designation and rates that it takes for no sheet", async () => {
  const odd = { header: ["Ridge Gas Company||Sheet No. 3"], body: ["Third Revised Sheet No. 9 is void.||", ...BODY] };
  const { report } = await bookFrom(await filedPdf([{ header: HEADER, footer: FOOTER }, odd]));
  expect(report.review.map(({ message }) => message).join()).toContain("taken for no sheet");
});

test.each([
  [
    "a commission's form",
    (code, title, at) => ({
      header: [
        `First Revised Sheet No. 3-${at + 1}.1||`,
        "Ridge Gas Company||",
        "Kind of Service: Natural Gas||",
        `Part III. Rate Schedule No. ${code}||`,
        `Title: ${title}||PSC File Mark Only`,
      ],
      body: BODY.slice(1),
    }),
    ["Home Service", "Shop Service"],
  ],
  [
    "brackets",
    (code, title) => ({ header: ["Ridge Gas Company||"], body: [`${title} (Rate ${code})||`, ...BODY.slice(1)] }),
    ["Home Service (Rate RS)", "Shop Service (Rate GS)"],
  ],
])("schedules are told apart by their codes in %s", async (_, pageOf, [home, shop]) => {
  const pages = [pageOf("RS", "Home Service", 0), pageOf("GS", "Shop Service", 1)];
  const { report } = await bookFrom(await filedPdf(pages.map((page) => ({ ...page, footer: FOOTER }))));
  expect(report.schedules).toMatchObject([
    { schedule: "RS", title: home },
    { schedule: "GS", title: shop },
  ]);
});

test("a page that the footer refers to is not the sheet's own", async () => {
  const { report } = await bookFrom(await filedPdf([{ footer: [...FOOTER, "|For the changes, see Page No. 2|"] }]));
  expect(report.pages.map(({ sheet }) => sheet)).toEqual(["FSS"]);
});

test("the last of the dots before a figure is not its point", async () => {
  const body = [...BODY, `Delivery, per therm${".".repeat(40)}0.34116||`];
  const { book } = await bookFrom(await filedPdf([{ header: HEADER, body, footer: FOOTER }]));
  expect((await book.sheets())[2].text).toMatch(/per therm\s0\.34116/);
});

test("each term of a key keeps its own row, although its meaning starts in small letters", async () => {
  const rows = [
    ["I", "marks a higher rate"],
    ["R", "shows a lower rate"],
    ["Therm", "shows heat"],
    ["N", "shows new matter"],
  ];
  const draw = (document) => {
    for (const [at, row] of rows.entries())
      for (const [column, text] of row.entries())
        document.text(text, 72 + column * 70, 400 + at * 12, { lineBreak: false });
  };
  const { book } = await bookFrom(await filedPdf([{ header: HEADER, footer: FOOTER, draw }]));
  expect((await book.sheets())[2].text).toContain(rows.map((row) => row.join("\t")).join("\n"));
});

test("a rate on a line of its own is named by the caption above, and no label ends in plus", async () => {
  const text =
    "RATE:\nCustomer Charge\t$9.00 per month, plus\n\n(b) Distribution Charge\n\n21.36¢ per therm for all therms supplied";
  const { book } = await drafted(text, "--link");
  const { lines } = await book.json("bill", "10", "--usage", "100");
  expect(lines.map(({ label }) => label)).toEqual(["Customer Charge", "Distribution Charge"]);
});

test("titles, the tariff's number and a check list are read from a short file", async () => {
  const header = (edition, canceled, sheet) => [
    `M.P.S.C. No. 3 - Gas||${edition} Sheet No. ${sheet}`,
    `Ridge Gas Company||Cancels ${canceled} Sheet No. ${sheet}`,
  ];
  const footer = ["Issued: May 24, 2024||", "Issued by: Vice President||", "Toms Creek, NJ 08753||"];
  const rows = [1, 2, 3].map((sheet) => `First Revised Sheet No. ${sheet}||June 1, 2024`);
  const bodies = [
    ["|CHECK LIST|", ...rows],
    ["|SERVICE CLASSIFICATION - RS|", "|HOME SERVICE|", ...BODY.slice(1)],
    ["|SHOP SERVICE RATE GS-1|", ...BODY.slice(1)],
  ];
  const { book, report } = await bookFrom(
    await filedPdf(bodies.map((body, at) => ({ header: header("First Revised", "Original", at + 1), body, footer }))),
  );
  expect(report.pages.map(({ sheet }) => sheet)).toEqual(["1", "2", "3"]);
  expect(report.schedules.slice(1)).toMatchObject([
    { schedule: "RS", title: "HOME SERVICE" },
    { schedule: "GS-1", title: "SHOP SERVICE" },
  ]);
  expect(book.read("filings/opening/schedules/1.yaml")).toContain('{{cite "1" "edition"');
  expect(book.read("book.yaml")).toContain("tariff: M.P.S.C. No. 3 - Gas");
  expect(book.read("forms.yaml")).not.toContain("{{signer Toms");
});

test("a table in a Word header or footer is read line by line across the page", async () => {
  const row = (...cells) =>
    `<w:tbl><w:tblGrid>${'<w:gridCol w:w="2300"/>'.repeat(cells.length)}</w:tblGrid><w:tr>${cells
      .map((lines) => `<w:tc>${lines.map((line) => p(line)).join("")}</w:tc>`)
      .join("")}</w:tr></w:tbl>`;
  const label = "Cal. P.U.C. Sheet No.";
  const parts = {
    header1: row(["Ridge Gas Company", "Cancelling"], ["Revised", "Revised"], [label, label], ["4120-G", "4007-G"]),
    footer1: row(
      ["Advice", "Decision"],
      ["881-G", "97-10-065"],
      ["Submitted", "Effective"],
      ["May 24, 2024", "June 1, 2024"],
    ),
  };
  const body = p("SCHEDULE G-1") + p("The charge is $0.41250 per therm.") + section([["header1"], ["footer1"]]);
  const [sheet] = Object.values((await imported({ "a.docx": docx(body, parts) }, "general")).sheets);
  expect(sheet).toMatchObject({
    designation: `Revised ${label} 4120-G`,
    cancels: `Revised ${label} 4007-G`,
    stamp: { advice: "881-G", issued: "2024-05-24", effective: "2024-06-01" },
  });
});

async function drafted(text, ...options) {
  const book = await newBook("general");
  await book.import({ "10.txt": sheetText(text) }, ...options);
  const draft = (advice, month) =>
    book.json("draft", advice, "--issued", `2024-${month}-01`, "--effective", `2024-${month}-15`);
  await draft("24-01", "01");
  const names = async (figure) =>
    (await book.json("rates", "24-01")).figures.flatMap(({ name, printed }) =>
      printed.proposed === figure ? name : [],
    );
  return { book, draft, names };
}

test("a legend may have one symbol for a rate that moves either way", async () => {
  const legend = "SYMBOLS:\nC\tChanged regulation\nD\tDiscontinued rate or regulation\nR\tChange in rate";
  const { book, names } = await drafted(`Gas is sold at $0.41250 per therm.\n\n${legend}`);
  await book.json("set", "24-01", "10", ...(await names("$0.41250")), "$0.50000");
  expect(book.read("templates/profile.yaml")).toMatch(
    /increase: R\s+reduction: R[\s\S]*discontinued: D[\s\S]*changed: C/,
  );
  expect((await book.findings()).filter(({ severity }) => severity === "error")).toEqual([]);
});

test("a rate with its tax follows the rate without", async () => {
  const text = "The supply charge is $0.4023 per therm before tax. With a tax of 6.625% it is $0.4290 per therm.";
  const { book, names } = await drafted(text, "--link");
  await book.json("set", "24-01", "10", ...(await names("$0.4023")), "$0.4500");
  // 0.45 x 1.06625 = 0.4798125
  expect((await book.sheets())[10].text).toContain("it is $0.4798 per therm");
});

test("a rate in a second unit follows the first", async () => {
  const { book, names } = await drafted("Gas costs $3.2500 per dekatherm ($0.32500 per therm).", "--link");
  await book.json("set", "24-01", "10", ...(await names("$3.2500")), "$4.1234");
  expect((await book.sheets())[10].text).toContain("($0.41234 per therm)");
});

test("set adds a value only when it is told to, and formulas then read it", async () => {
  const { book, names } = await drafted("Gas is sold at $0.41250 per therm.");
  const [rate] = await names("$0.41250");
  const status = async (...words) => (await book.run("set", "24-01", "10", ...words)).status;
  expect(await status("border", "$0.50000")).toBe(1);
  expect(await status(rate, "$0.50000", "--new")).toBe(1);
  expect(await status("border price", "$0.50000", "--new")).toBe(1);
  expect(await status("border", "$0.50000", "--new")).toBe(0);
  expect(await status(rate, "=border + $0.00200")).toBe(0);
  expect((await book.sheets())[10].text).toContain("$0.50200");
});

test("two rates that were apart, and met by chance, may part again without a warning", async () => {
  const text = "RATE:\nCost of Gas, Core\t$0.41253 per therm\nCost of Gas, Cross-over\t$0.46871 per therm";
  const { book, draft, names } = await drafted(text);
  const [other] = await names("$0.46871");
  await book.json("set", "24-01", "10", other, "$0.41253");
  await draft("24-02", "02");
  await book.json("set", "24-02", "10", other, "$0.48000");
  expect((await book.findings()).map(({ code }) => code)).not.toContain("left-behind");
});

test("a figure that equals a worked-out cost of gas is not left behind unnoticed", async () => {
  const book = await newBook("general");
  const rider =
    "RATE:\nCommodity Cost\t$0.3000 per therm\nDemand Cost\t$0.1290 per therm\nTotal Cost of Gas\t$0.4290 per therm";
  await book.import({ "10.txt": sheetText("RATE:\nXYZ\t$0.4290 per therm"), "80.txt": sheetText(rider, "80") });
  await book.json("draft", "24-01", "--issued", "2024-01-01", "--effective", "2024-01-15");
  const { findings } = await book.json("set", "24-01", "80", "commodity_cost", "$0.3500");
  expect(findings.map(({ code }) => code)).toContain("left-behind");
});

test.each([
  ["These rates apply from April 1, 2023 through June 30, 2023.", "still says April 1, 2023"],
  ["These rates are for service on and after April 1, 2023 through June 30, 2023.", "ends on June 30, 2023"],
])("a revision is warned of its old period: %s", async (sentence, said) => {
  const { book, names } = await drafted(`RATE:\nCost of Gas\t$0.41250 per therm\n\n${sentence}`, "--link");
  await book.json("set", "24-01", "10", ...(await names("$0.41250")), "$0.50000");
  const carried = (await book.findings()).filter(({ code }) => code === "carried-date");
  expect(carried.map(({ message }) => message)).toEqual([expect.stringContaining(said)]);
});

test("a rate follows the parts that are listed after it", async () => {
  const parts = "Temporary adjustment\t($0.06839)\nPipeline cost\t$0.47023\nDistribution\t$0.17531";
  const text = `RATE:\nPer Therm Charge\t$0.57715\n\nIt includes the following:\n\n${parts}`;
  const { book, names } = await drafted(text, "--link");
  await book.json("set", "24-01", "10", ...(await names("($0.06839)")), "$0.01000");
  expect(await names("$0.65554")).toHaveLength(1);
});

test("a minimum bill is not left behind unnoticed by the customer charge that it equals", async () => {
  const { book, names } = await drafted(
    "RATE:\nCustomer Charge\t$9.50 per month\n\nThe minimum bill is $9.50.",
    "--link",
  );
  const { findings } = await book.json("set", "24-01", "10", "customer_charge", "$10.00");
  expect(findings.map(({ code }) => code)).toContain("left-behind");
  expect(await names("$9.50")).toHaveLength(1);
});

test.each([
  ["Name of Utility Ridge Gas Company", "Ridge Gas Company"],
  ["RIDGE UTILITY DISTRICT", "RIDGE UTILITY DISTRICT"],
])("the utility is read from %s", async (cell, name) => {
  const { report } = await bookFrom(await filedPdf([{ header: [`${cell}||Original Sheet No. 2`], footer: FOOTER }]));
  expect(report.review.map(({ message }) => message).join()).toContain(`utility is now "${name}"`);
});
