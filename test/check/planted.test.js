import { expect, test } from "vitest";
import { REVIEW_CODES } from "../../src/core/codes/review.ts";
import { californiaDraft as ca, oregonDraft as or, washingtonDraft as wa } from "./drafts.js";
import { FIGURE_FAULTS } from "./figure-faults.js";
import { FILING_FAULTS } from "./filing-faults.js";

/** The code, the fault, how it is planted, and the file and the words of the line at which it must be reported. */
const FAULTS = [...FIGURE_FAULTS, ...FILING_FAULTS];

test.each([
  ["Washington", wa],
  ["Oregon", or],
])("the %s draft has no finding until one is planted", async (_, draft) => {
  expect(await draft().findings()).toEqual([]);
});

test("the California draft lacks only a sheet", async () => {
  expect(await ca().codes()).toEqual(["no-sheets"]);
});

test.each(FAULTS)("%s: %s", async (code, _, plant, file, words) => {
  const draft = plant();
  const path = draft.path(file);
  const found = (await draft.findings()).map((each) => `${each.code} ${each.file}:${each.line}`);
  expect(found).toContain(`${code} ${path}:${draft.book.lineOf(path, words)}`);
});

test("every rule has a planted fault", () => {
  const planted = new Set(FAULTS.map(([code]) => code));
  expect(Object.keys(REVIEW_CODES).filter((code) => !planted.has(code))).toEqual([]);
});
