import { expect, test } from "vitest";
import { washingtonDraft } from "./drafts.js";

const S101 = "schedules/101.yaml";

test.each([
  ["30", "2015-10-02", false],
  ["31", "2015-10-01", true],
])("an application for short notice that gives %s days", async (_, issued, needless) => {
  const draft = washingtonDraft()
    .dated(issued, "2015-11-01")
    .append("filing.yaml", "less_than_statutory_notice: Prices moved.\n");
  expect((await draft.codes()).includes("needless-application")).toBe(needless);
});

test.each([
  ["$5.51249", false],
  ["$5.51250", true],
])("a rate of $1.10250 that becomes %s, against five times as much", async (rate, suspect) => {
  const draft = washingtonDraft().replace(S101, "$1.13780", rate);
  const found = (await draft.findings()).some(({ code, file }) => code === "large-change" && file === draft.path(S101));
  expect(found).toBe(suspect);
});

test.each([
  ["2015-10-31", true],
  ["2015-11-01", false],
])("a charge whose last day is %s, in a filing for November 1", async (day, expired) => {
  const draft = washingtonDraft().append(S101, `  basic:\n    expires: ${day}\n`);
  expect((await draft.codes()).includes("expired")).toBe(expired);
});

test.each([
  ["$0.03530", []],
  ["($0.03530)", ["expected-figure"]],
])("a rise of $0.03530 that is expected as %s", async (figure, codes) => {
  const draft = washingtonDraft().append("filing.yaml", `expect:\n  change(101!usage): ${figure}\n`);
  expect(await draft.codes()).toEqual(codes);
});
