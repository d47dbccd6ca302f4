import fc from "fast-check";

const WORDS =
  "the company customer shall may gas service meter bill rate month notice therm firm supply term under each any and of for with".split(
    " ",
  );

const sentence = fc
  .array(fc.constantFrom(...WORDS), { minLength: 3, maxLength: 22, size: "max" })
  .map((words) => `${words.join(" ").replace(/^./, (first) => first.toUpperCase())}.`);
const prose = fc
  .array(
    fc.oneof(
      { weight: 6, arbitrary: sentence },
      fc.constant("It costs {{fee}} a visit."),
      fc.constant("This is **very firm** indeed."),
    ),
    { minLength: 1, maxLength: 4 },
  )
  .map((all) => all.join(" "));
const cell = fc.array(fc.constantFrom(...WORDS), { minLength: 1, maxLength: 3 }).map((words) => words.join(" "));

/** One block of sheet text. An item gets its number from `sourceOf`. */
export const block = fc.oneof(
  { weight: 3, arbitrary: prose },
  { weight: 4, arbitrary: prose.map((text) => `#. ${text}`) },
  cell.map((title) => `## ${title.toUpperCase()}`),
  fc
    .array(fc.tuple(cell, cell), { minLength: 1, maxLength: 5 })
    .map((rows) => ["| Item | Terms |", "|---|---|", ...rows.map((row) => `| ${row.join(" | ")} |`)].join("\n")),
);

/** Each sheet's blocks as its text, with items numbered through the schedule. */
export function sourceOf(sheets) {
  let number = 0;
  const names = ["7", "7A", "7B", "7C"];
  return Object.fromEntries(
    sheets.map((blocks, at) => [
      names[at],
      `${blocks.map((text) => text.replace(/^#\./, () => `${++number}.`)).join("\n\n")}\n`,
    ]),
  );
}

const edit = fc.record({
  kind: fc.constantFrom("insert", "remove", "move", "word", "append", "push"),
  sheet: fc.nat(),
  to: fc.nat(),
  at: fc.nat(),
  word: fc.nat(),
  block,
});

function applied(sheets, { kind, sheet, to, at, word, block }) {
  const copy = sheets.map((blocks) => [...blocks]);
  const [blocks, other] = [copy[sheet % copy.length], copy[to % copy.length]];
  const index = at % blocks.length;
  if (kind === "insert") blocks.splice(at % (blocks.length + 1), 0, block);
  if (kind === "remove" && blocks.length > 1) blocks.splice(index, 1);
  if (kind === "move" && blocks.length > 1) other.splice(word % (other.length + 1), 0, ...blocks.splice(index, 1));
  if (kind === "push" && blocks.length > 1) copy[(sheet % copy.length) + 1]?.unshift(blocks.pop());
  if (kind === "append" && blocks[index].endsWith(".")) blocks[index] += " Nothing else applies here.";
  if (kind === "word") {
    const found = [...blocks[index].matchAll(/(?<= )[a-z]+(?= )/g)];
    const { 0: old, index: start } = found[word % found.length] ?? { 0: "", index: 0 };
    if (old) blocks[index] = `${blocks[index].slice(0, start)}otherwise${blocks[index].slice(start + old.length)}`;
  }
  return copy;
}

/** A schedule of up to three sheets, before and after some edits. */
export const editedSchedule = fc
  .tuple(
    fc.array(fc.array(block, { minLength: 1, maxLength: 5 }), { minLength: 1, maxLength: 3 }),
    fc.array(edit, { maxLength: 4 }),
    fc.constantFrom("$5.00", "$5.00", "$6.00"),
  )
  .map(([sheets, edits, fee]) => ({
    before: { values: { fee: "$5.00" }, sheets: sourceOf(sheets) },
    after: { values: { fee }, sheets: sourceOf(edits.reduce(applied, sheets)) },
  }));
