import { unzipSync } from "fflate";
import { expect, test } from "vitest";
import { copyOf, smallBook } from "../support/books.js";
import { readPdf } from "../support/pdf-pages.js";
import { png } from "../support/pictures.js";
import { contentsOf, DRAFT, refusal, served, uploadOf } from "./served.js";

const advice = "25-02-G";

/** A tree with one value set, or with none removed. */
function withValue(tree, [key, ...rest], value) {
  const entries = new Map(tree?.map);
  if (rest.length === 0 && value === undefined) entries.delete(key);
  else entries.set(key, rest.length > 0 ? withValue(entries.get(key), rest, value) : value);
  return { map: [...entries] };
}

async function opened(book = smallBook()) {
  const web = await served(book);
  const request = async (owner, path, value) => {
    const { tree, was } = await web.view("settings/all", owner);
    return { ...owner, was, tree: withValue(tree, path, value) };
  };
  return { book, web, request, set: async (...change) => web.act("settings/save-all", await request(...change)) };
}

test.each([
  [
    { of: "book" },
    ["commission", "attention"],
    "Records Center",
    "book.yaml",
    /commission:\n +attention: Records Center/,
  ],
  [{ of: "profile" }, ["page", "type"], "serif", "templates/profile.yaml", /^page:\n {2}type: serif\n$/],
  [{ of: "profile" }, ["holidays", "Christmas"], undefined, "templates/profile.yaml", /Christmas: discontinued/],
  [
    { of: "designations" },
    ["headings"],
    { list: ["Folio"] },
    "templates/designations.yaml",
    /^headings:\n +- Folio\n$/,
  ],
  [{ of: "order" }, ["sheets"], { list: ["150", "101", ""] }, "sheet-order.yaml", /^- 150\n- 101\n$/],
  [{ of: "filing", advice }, ["serial"], "700", `${DRAFT}/filing.yaml`, /\nserial: 700/],
  [
    { of: "schedule", advice, name: "101" },
    ["lead_days"],
    "45",
    `${DRAFT}/schedules/101.yaml`,
    /^schedule: 101\nlead_days: 45\n$/,
  ],
  [
    { of: "sheet", advice, name: "101A" },
    ["look", "size"],
    "9",
    `${DRAFT}/schedules/101.yaml`,
    /101A:\n +look:\n +size: 9\n$/,
  ],
])("a setting of %j is written to its own file alone", async (owner, path, value, file, written) => {
  const { book, set } = await opened();
  const before = contentsOf(book.folder);
  await set(owner, path, value);
  const { [file]: text, ...others } = contentsOf(book.folder);
  expect(text).toMatch(written);
  expect({ ...others, [file]: before[file] }).toEqual(before);
});

test("a wrong or overtaken setting is refused, and the form cannot move a status or change what is filed", async () => {
  const { book, web, request, set } = await opened();
  const refused = async (body) => (await refusal(web.post("settings/save-all", body))).code;
  expect(await refused(await request({ of: "book" }, ["unit"], "barrel"))).toBe("bad-value");
  expect(await refused(await request({ of: "designations" }, ["sheets"], "Folio {nothing}"))).toBe("bad-value");
  const overtaken = await request({ of: "book" }, ["phone"], "1");
  await set({ of: "book" }, ["phone"], "2");
  expect(await refused(overtaken)).toBe("cannot-write");
  await set({ of: "filing", advice }, ["status"], "approved");
  expect(book.read(`${DRAFT}/filing.yaml`)).toContain("status: draft");
  for (const owner of [{ of: "filing" }, { of: "schedule", name: "101" }, { of: "sheet", name: "101" }])
    expect(await refused(await request({ ...owner, advice: "24-01-G" }, ["docket"], "1"))).toBe("not-a-draft");
});

test("standard wording is saved only when it is sound, and needs no file once it is the supplied one again", async () => {
  const { book, web } = await opened();
  const at = { advice, name: "signature-block" };
  const { text: was } = await web.view("wording", at);
  for (const fault of ["{{compnay}}", "{{#if"])
    expect((await refusal(web.post("settings/wording", { ...at, was, text: fault }))).status).toBe(422);
  const { text } = await web.act("settings/wording", { ...at, was, text: `${was}<br>Rates Department` });
  expect((await book.build(advice)).read("advice-letter.md")).toContain("Rates Department");
  await web.act("settings/wording", { ...at, was: text, text: was });
  expect(book.has("templates/signature-block.hbs")).toBe(false);
});

test("a logo heads the letter, and another picture of the same name overwrites nothing", async () => {
  const { web } = await opened();
  const pictures = async () =>
    (await web.view("letter", { advice })).preview.pages[0].ink.filter(({ kind }) => kind === "picture");
  await web.act("settings/logo", { file: uploadOf("Logo.png", png(100, 50)) });
  // Three quarters of an inch high, and twice as wide.
  expect(await pictures()).toMatchObject([{ dx: 108, dy: 54 }]);
  const added = async (bytes) => (await web.act("book/picture", { file: uploadOf("C:\\a\\logo.PNG", bytes) })).file;
  expect([await added(png(100, 50)), await added(png(9, 9))]).toEqual(["pictures/Logo.png", "pictures/logo-2.png"]);
  expect((await refusal(web.post("settings/logo", { file: uploadOf("logo.png", "<svg/>") }))).code).toBe("bad-picture");
  await web.act("settings/logo", {});
  expect(await pictures()).toEqual([]);
});

test("what is to be filed holds nothing internal or confidential", async () => {
  const book = copyOf("test/fixtures/workpapers-book").append(`${DRAFT}/workpapers.yaml`, "confidential: [hedges]\n");
  await book.json("pga", advice);
  const { web } = await opened(book);
  const { text } = await web.view("sheet", { advice, sheet: "101" });
  await web.act("sheet/save", {
    advice,
    sheet: "101",
    was: text,
    text: text.replace(/(?<= )[a-z]{4,}(?= )/, "nearby"),
  });
  const part = async (part) => unzipSync(await web.file("package/download", { advice, part }));
  const [filing, internal, confidential] = [await part("filing"), await part("internal"), await part("confidential")];
  expect(
    Object.keys(filing)
      .filter((path) => !path.startsWith("sheets/"))
      .toSorted(),
  ).toEqual([
    "advice-letter.pdf",
    "customer-notice.pdf",
    "filing.pdf",
    "rate-summary.pdf",
    "redline.pdf",
    "workpapers.xlsx",
  ]);
  expect(Object.keys(confidential)).toContain("confidential/workpapers-confidential.xlsx");
  expect(
    Object.keys(internal)
      .filter((path) => /\.(pdf|xlsx)$/.test(path))
      .toSorted(),
  ).toEqual(["redline.pdf", "tie-out.pdf"]);
  const reviews = async (files) => JSON.stringify(await readPdf(files["redline.pdf"])).includes("Symbols to review");
  expect([await reviews(filing), await reviews(internal)]).toEqual([false, true]);
});

test.each(["101 and 111", "Schedules 101 & 111", "101\n111"])(
  "a rider on %j is on those two schedules",
  async (value) => {
    const { book, web } = await opened();
    const total = async (schedule) => Number((await book.json("bill", schedule, "--usage", "0")).total);
    const changes = Object.entries({ label: "Aid", per: "month", applies_to: value }).map(([key, value]) => ({
      key,
      was: "",
      value,
    }));
    await web.act("schedule/add-charge", {
      advice,
      schedule: "155",
      name: "aid",
      changes,
      pricing: { way: "rate", rows: [{ key: "", rate: "$1.00" }] },
    });
    expect([await total("101"), await total("111")]).toEqual([10.5, 96]);
  },
);

test("an amendment lists the tables that it inherits", async () => {
  const { book, web } = await opened(copyOf("test/fixtures/workpapers-book"));
  await book.json("pga", advice);
  await book.json("status", advice, "filed");
  await web.act("filing/start", {
    advice: "25-02-G Sub",
    issued: "2025-09-30",
    effective: "2025-11-01",
    replaces: advice,
  });
  const { files } = await web.view("tables", { advice: "25-02-G Sub" });
  expect(files).toContainEqual({ kind: "workpapers", name: "hedges.csv", from: advice });
});
