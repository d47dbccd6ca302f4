// The expected figures were worked out from the drafts' tables apart from the product, in exact decimals.
import { describe, expect, test } from "vitest";
import { copyOf, snapshot } from "../../support/books.js";

async function codesIn(book, advice) {
  return (await book.findings(advice)).filter(({ severity }) => severity !== "note").map(({ code }) => code);
}

describe("Oregon's draft, 08-06-G", () => {
  const FOLDER = "filings/08-06-G";
  const oregon = () => copyOf("tariffs/avista-or");

  test("goes from its workpapers through pga to a package", async () => {
    const book = oregon();
    const committed = snapshot(book.folder);
    book.remove(`${FOLDER}/schedules/496.yaml`).replace(`${FOLDER}/schedules/461.yaml`, /^values:\n( .*\n)+/m, "");
    expect((await codesIn(book, "08-06-G")).filter((code) => code === "stale-rate")).toHaveLength(5);

    await book.json("pga", "08-06-G");
    expect(snapshot(book.folder)).toEqual(committed);
    const built = await book.build("08-06-G", "--format", "md");
    expect(built.read("sheets/461A.md")).toMatch(/\$0\.77745.*\$0\.75563.*\$0\.23031.*\$0\.22385/s);
    // $0.31009 + $0.77745 + $0.23031 + $0.04660
    expect(built.read("sheets/410.md")).toContain("$1.36445 | per therm | **(R)**");
    expect(built.read("sheets/496.md")).toContain("$0.00929 | per therm | **(R)**");
    expect(built.read("advice-letter.md")).toMatch(/\$2,967,849.*\$995,544.*\$0\.03460.*\$780,344.*3\.82%/s);
    expect(built.files.map(({ path }) => path)).toContain("workpapers.xlsx");
  });

  test("must ask for a finding, because it amortizes more than 3%", async () => {
    const book = oregon().replace(`${FOLDER}/letter.md`, /The\s+Company\s+asks[^.]*\./, "");
    expect(await book.findings("08-06-G")).toContainEqual(
      expect.objectContaining({ code: "amortization-limit", message: expect.stringContaining("3.82%") }),
    );
  });

  test("cuts the surcharge of Schedule 496 when dearer gas would make the filing an increase", async () => {
    // 6¢ more on each of 90,952,600 therms raises the rest of the rate by $0.03335, of the surcharge's $0.03494.
    const book = oregon().replace(`${FOLDER}/workpapers.yaml`, "  fuel:", "  other_costs: $5,457,156\n  fuel:");
    await book.json("pga", "08-06-G");
    expect(book.read(`${FOLDER}/schedules/496.yaml`)).toContain("rate: $0.00159");
    expect(await codesIn(book, "08-06-G")).toContain("limited-rate");
    expect((await book.json("bill", "410", "--usage", "51", "--advice", "08-06-G")).total).toBe("77.82");
  });
});

test("Washington's draft, 15-05-G, goes through pga to a gas cost adjustment and a decoupling rate", async () => {
  const schedules = "filings/15-05-G/schedules";
  const book = copyOf("tariffs/avista-wa");
  const committed = snapshot(book.folder);
  book.remove(`${schedules}/159.yaml`).replace(`${schedules}/150.yaml`, /^ {2}commodity:.*/ms, "");
  expect((await codesIn(book, "15-05-G")).filter((code) => code === "stale-rate")).toHaveLength(12);

  await book.json("pga", "15-05-G");
  expect(snapshot(book.folder)).toEqual(committed);
  const built = await book.build("15-05-G", "--format", "md");
  const gasCost = built.read("sheets/150.md");
  expect(gasCost).toContain("decreased by 5.159¢ on Schedule 101; **(R)**");
  expect(gasCost).toContain("increased by 0.003¢ on transportation Schedule 146. **(I)**");
  expect(gasCost).toContain("| 101 | 9.573¢ | 70.192¢ | 79.765¢ |");
  expect(built.read("sheets/159.md")).toContain("$0.00249 | per therm | **(I)**");
  // $5.50 + 68 x ($1.10250 - $0.05159 + $0.00249)
  expect(built.read("advice-letter.md")).toMatch(/\$292,219.*\$77\.13/s);
  expect(built.files.map(({ path }) => path)).toContain("workpapers.xlsx");
});
