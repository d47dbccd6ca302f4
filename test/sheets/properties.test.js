import fc from "fast-check";
import { expect, test } from "vitest";
import { setBlocks } from "../../src/document/layout/lines.ts";
import { symbolRuns } from "../../src/document/layout/margin.ts";
import { layoutSheet } from "../../src/document/layout/sheet.ts";
import { wordsIn } from "../../src/document/words.ts";
import { reflow } from "../../src/edit/reflow.ts";
import { redlineOf } from "../../src/sheets/margin.ts";
import { block, editedSchedule, sourceOf } from "../support/random-text.js";
import { bookInMemory, filingYaml, sheetsIn, twoFilings, yaml } from "../support/revisions.js";

const RUNS = 120;
const holds = (arbitrary, check, numRuns = RUNS) =>
  fc.assert(fc.asyncProperty(arbitrary, check), { seed: 410, numRuns, endOnFailure: true });
const draftOf = async ({ before, after }) => sheetsIn(await bookInMemory(twoFilings(before, after)), "B");

/** What a sheet says, worked out from its source without the product's parser. */
const said = ({ values, sheets }, sheet) => sheets[sheet].replaceAll("{{fee}}", values.fee);
const wordsOf = (source) =>
  source
    .replace(/\|---\|---\||[|*#]/g, " ")
    .split(/\s+/)
    .filter(Boolean);
const textOf = (words) =>
  words
    .map(({ text, join }, at) => (at > 0 && join === "none" ? text : ` ${text}`))
    .join("")
    .split(" ")
    .filter(Boolean);

test("a sheet is in a filing exactly when its print changed, and then has a symbol", () =>
  holds(editedSchedule, async (edited) => {
    const { revisions } = await draftOf(edited);
    const changed = Object.keys(edited.after.sheets).filter(
      (sheet) => said(edited.before, sheet) !== said(edited.after, sheet),
    );
    expect(revisions.map(({ sheet }) => sheet)).toEqual(changed);
    for (const { page, symbols, sheet } of revisions) {
      expect(textOf(wordsIn(page.body))).toEqual(wordsOf(said(edited.after, sheet)));
      expect(new Set(wordsIn(page.body).flatMap(({ marks = [] }) => marks.map(({ symbol }) => symbol)))).toEqual(
        new Set(symbols),
      );
      expect(symbols).not.toEqual([]);
    }
  }));

test("a redline with its changes accepted is the new text, and with them rejected the old", () =>
  holds(editedSchedule, async (edited) => {
    for (const { sheet, comparison, changes } of (await draftOf(edited)).derived) {
      const words = wordsIn(redlineOf(comparison, changes));
      const without = (...edits) => textOf(words.filter(({ edit }) => !edits.includes(edit)));
      expect(without("deleted", "moved-out")).toEqual(wordsOf(said(edited.after, sheet)));
      expect(without("inserted", "moved-in")).toEqual(wordsOf(said(edited.before, sheet)));
    }
  }));

test("the words without a symbol were all on the sheet before, in that order", () =>
  holds(editedSchedule, async (edited) => {
    for (const { sheet, page } of (await draftOf(edited)).revisions) {
      const old = wordsOf(said(edited.before, sheet));
      let at = 0;
      for (const word of textOf(wordsIn(page.body).filter(({ marks }) => !marks))) {
        at = old.indexOf(word, at) + 1;
        expect(at, word).toBeGreaterThan(0);
      }
    }
  }));

test("exactly the lines with a changed word carry a symbol or a bar", () =>
  holds(
    fc.tuple(fc.array(block, { minLength: 1, maxLength: 6 }), fc.array(fc.nat(), { minLength: 1, maxLength: 3 })),
    async ([blocks, picks]) => {
      // Every word is made unique, so that there is only one right answer.
      let count = 0;
      const old = sourceOf([blocks])[7]
        .replaceAll("{{fee}}", "little")
        .replace(/\b[a-z]{2,}\b/g, (word) => `${word}${count++}`);
      fc.pre(count > 0);
      const replaced = new Set(picks.map((pick) => String(pick % count)));
      const fresh = old.replace(/\b[a-z]+(\d+)\b/g, (word, number) => (replaced.has(number) ? `new${number}x` : word));
      const anchor = "These several words stay as they are.";
      fc.pre(fresh.split("\n").every((line) => (line.match(/new\d+x/g)?.length ?? 0) * 3 <= wordsOf(line).length));
      const [{ page }] = (
        await draftOf({
          before: { sheets: { 7: `${anchor}\n\n${old}` } },
          after: { sheets: { 7: `${anchor}\n\n${fresh}` } },
        })
      ).revisions;
      const lines = setBlocks(page.body, { width: 440, size: 10, medium: "sheet" });
      const runs = symbolRuns(lines, page.symbols);
      const marked = lines.map((_, at) => runs.some(({ first, last }) => first <= at && at <= last));
      expect(marked).toEqual(lines.map(({ words }) => words.some(({ text }) => /^new\d+x/.test(text))));
    },
  ));

test("reflow loses no word, makes everything fit, marks nothing new or gone, and changes nothing the second time", () =>
  holds(
    fc.tuple(
      fc.array(block, { minLength: 12, maxLength: 30, size: "max" }),
      fc.array(block, { minLength: 1, maxLength: 10 }),
    ),
    async (sheets) => {
      const source = { values: { fee: "$5.00" }, sheets: sourceOf(sheets) };
      const book = await bookInMemory(twoFilings(source, { sheets: { 7: { reissue: "true" } } }));
      const once = await reflow(book, "B");
      const { inForce, derived } = sheetsIn(once.book, "B");
      const isRow = (word) => word !== "Item" && word !== "Terms";
      const after = [...inForce.values()].flatMap(({ page }) => textOf(wordsIn(page.body)));
      expect(after.filter(isRow)).toEqual([...wordsOf(said(source, 7)), ...wordsOf(said(source, "7A"))].filter(isRow));
      expect(derived.flatMap(({ page }) => layoutSheet(page).overflow)).toEqual([]);
      expect(derived.flatMap(({ symbols }) => symbols).filter((symbol) => !"MK".includes(symbol))).toEqual([]);
      expect((await reflow(once.book, "B")).book).toBe(once.book);
    },
    RUNS / 4,
  ));

test("revisions have no gaps, whatever is withdrawn on the way", () =>
  holds(
    fc.array(
      fc.tuple(
        fc.constantFrom("approved", "filed", "withdrawn", "rejected", "draft"),
        fc.constantFrom("a", "b"),
        fc.nat(2),
      ),
      { minLength: 1, maxLength: 12 },
    ),
    async (filings) => {
      const files = twoFilings(
        { values: { a: "$0", b: "$0" }, sheets: { 7: "It is {{a}}.", "7A": "It is {{b}}." } },
        {},
      );
      const state = { a: { value: 0, number: 0 }, b: { value: 0, number: 0 } };
      const planned = filings.map(([status, name, value], at) => {
        files[`filings/F${at}/filing.yaml`] = filingYaml(`F${at}`, 2022 + at, { status });
        files[`filings/F${at}/schedules/7.yaml`] = yaml({ values: { [name]: `$${value}` } });
        if (state[name].value === value) return [];
        const number = state[name].number + 1;
        if (status === "approved" || status === "filed") state[name] = { value, number };
        return [[name === "a" ? "7" : "7A", number]];
      });
      // A draft that is slipped in before a filed sheet keeps clear of that sheet's number.
      const expected = planned.map((sheets, at) =>
        sheets.map(([sheet, number]) => {
          const last = state[sheet === "7" ? "a" : "b"].number;
          return [sheet, filings[at][0] === "draft" ? last + 1 : number];
        }),
      );
      const book = await bookInMemory(files);
      expect(
        filings.map((_, at) => sheetsIn(book, `F${at}`).revisions.map(({ sheet, number }) => [sheet, number])),
      ).toEqual(expected);
    },
  ));
