import { describe, expect, test } from "vitest";
import { smallBook } from "../support/books.js";
import { contentsOf, DRAFT, served } from "./served.js";

const at = { advice: "25-02-G", schedule: "111" };
const FILE = `${DRAFT}/schedules/111.yaml`;
const member = { group: "charges", name: "delivery" };
const blocks = (...rates) => ({
  way: "blocks",
  rows: rates.map((rate, index) => ({ key: ["200", "800", ""][index], rate })),
});
const CHANGED = blocks("$0.44000", "$0.32000", "$0.25000");

describe.each([
  ["on lines of its own", "charges:\n  delivery:\n    blocks:\n      block2:\n        rate: $0.32000\n"],
  ["on one line", "charges:\n  delivery: { blocks: { block2: { rate: $0.32000 } } }\n"],
])("a draft that changes one block, %s", (_, text) => {
  async function opened() {
    const book = smallBook();
    const before = contentsOf(book.folder);
    book.write(FILE, `schedule: 111\n${text}`);
    const workbench = await served(book);
    const charge = async () => (await workbench.view("schedule", at)).charges.find(({ name }) => name === "delivery");
    return { book, before, workbench, charge };
  }

  test("shows all the blocks, and keeps them when the charge is relabelled", async () => {
    const { workbench, charge } = await opened();
    const changes = [{ key: "label", was: "Delivery Charge", value: "Delivery" }];
    await workbench.act("schedule/save-charge", { ...at, name: "delivery", changes });
    expect(await charge()).toMatchObject({ fields: { label: "Delivery" }, pricing: CHANGED });
  });

  test("takes another block from the grid", async () => {
    const { workbench, charge } = await opened();
    const figures = [{ schedule: "111", name: "delivery.block3", was: "$0.25000", figure: "0.26" }];
    await workbench.act("rates/save", { advice: at.advice, figures });
    expect((await charge()).pricing).toEqual(blocks("$0.44000", "$0.32000", "$0.26000"));
  });

  test.each([blocks("$0.45000", "$0.33000", "$0.25000"), { way: "rate", rows: [{ key: "", rate: "$0.30000" }] }])(
    "can be priced anew by $way",
    async (value) => {
      const { book, workbench, charge } = await opened();
      const pricing = { was: CHANGED, value };
      await workbench.act("schedule/save-charge", { ...at, name: "delivery", changes: [], pricing });
      expect((await charge()).pricing).toEqual(value);
      expect(book.read(FILE)).not.toContain("$0.25000");
    },
  );

  test("is undone whole", async () => {
    const { book, before, workbench } = await opened();
    await workbench.act("schedule/undo", { ...at, member, stamp: await workbench.stamp() });
    expect(contentsOf(book.folder)).toEqual(before);
  });
});
