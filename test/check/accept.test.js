import { expect, test } from "vitest";
import { buildPackage, publishTariff } from "../../src/index.ts";
import { refusal, served } from "../web/served.js";
import { washingtonDraft } from "./drafts.js";

const S101 = "schedules/101.yaml";
const fees = (basic) =>
  washingtonDraft()
    .write(
      "/filings/15-01-G/filing.yaml",
      "advice: 15-01-G\nstatus: approved\nissued: 2015-01-05\neffective: 2015-03-01\n",
    )
    .write("/filings/15-01-G/schedules/101.yaml", `values:\n  relight: $5.00\n  trip: $5.00\n${SHEET}`)
    .append(S101, `values:\n  relight: $40.00\n  trip: ${basic}\n`);
const SHEET = "sheets:\n  101B:\n    text: A relight costs {{relight}}, and a trip {{trip}}.\n";
const large = async (draft) => (await draft.findings()).filter(({ code }) => code === "large-change");
const messages = async (draft) => (await large(draft)).map(({ message }) => message);
const accept = ({ book, advice }, ...args) => book.run("accept", advice, ...args);

test("an accepted warning covers no other, and lapses when its figures change", async () => {
  const draft = fees("$5.00");
  expect((await accept(draft, "large-change", "--reason", "Set by order: see #4.")).status).toBe(0);
  expect(await large(draft)).toEqual([]);
  expect(await draft.book.findings(draft.advice)).toContainEqual(
    expect.objectContaining({ code: "large-change", severity: "note", accepted: "Set by order: see #4." }),
  );

  draft
    .replace(S101, "trip: $5.00", "trip: $550.00")
    .replace(S101, "schedule: 101\n", "# A line more.\nschedule: 101\n");
  expect(await messages(draft)).toEqual(["Trip in Schedule 101 goes from $5.00 to $550.00"]);

  draft.replace(S101, "$40.00", "$400.00");
  expect(await large(draft)).toHaveLength(2);
  const { hint } = (await draft.findings()).find(({ code }) => code === "accept-lapsed");
  expect((await accept(draft, ...hint.split(" ").slice(-2))).status).toBe(0);
  expect(draft.book.read(draft.path("filing.yaml"))).not.toContain("accept");
});

test("a warning that is not named beyond doubt, or has no reason, is refused", async () => {
  const draft = fees("$550.00").dated("2015-10-20", "2015-11-01");
  const before = draft.book.read(draft.path("filing.yaml"));
  const [{ id }] = await large(draft);
  for (const [args, status, words] of [
    [["large-change", "--reason", "x"], 1, id],
    [["0000", "--reason", "x"], 1, "has no warning 0000"],
    [["short-notice", "--reason", "x"], 1, "cannot be accepted"],
    [[id, "--reason", " "], 1, "blank"],
    [[id], 2, "--reason"],
  ])
    expect(await accept(draft, ...args)).toMatchObject({ status, err: expect.stringContaining(words) });
  expect(draft.book.read(draft.path("filing.yaml"))).toBe(before);
});

test("the workbench accepts one warning by its id, and a whole code without", async () => {
  const draft = fees("$550.00");
  const workbench = await served(draft.book);
  const [{ id }, other] = await large(draft);
  const request = { advice: draft.advice, code: "large-change", was: "", reason: "By order." };
  await workbench.act("terms/accept", { ...request, id });
  expect(await messages(draft)).toEqual([other.message]);
  expect((await refusal(workbench.post("terms/accept", { ...request, id: "0000" }))).code).toBe("unknown-name");

  const [entry] = (await workbench.view("terms", { advice: draft.advice })).accept;
  await workbench.act("terms/accept", { ...request, code: entry.name, was: entry.value, reason: "" });
  expect(await large(draft)).toHaveLength(2);
  await workbench.act("terms/accept", request);
  expect(await large(draft)).toEqual([]);
});

test("an earlier filing's reasons cover its own warnings, and none that a later one causes in its files", async () => {
  const draft = fees("$5.00")
    .replace("/filings/15-01-G/schedules/101.yaml", "A relight", "Gas is $1.10250. A relight")
    .append("/filings/15-01-G/filing.yaml", "accept:\n  stale-figure: Checked.\n  no-lock: Left open.\n");
  const codes = await draft.codes();
  expect(codes).toContain("stale-figure");
  expect(codes).not.toContain("no-lock");
});

test("a large fee does not hide the warning on the bill", async () => {
  expect(await messages(fees("$5.00").replace(S101, "$1.13780", "$2.13780"))).toEqual([
    expect.stringContaining("The typical bill on Schedule 101 goes from $80.47 to $150.87"),
    "Relight in Schedule 101 goes from $5.00 to $40.00",
  ]);
});

test("the library refuses a format that it does not know", async () => {
  const { folder } = washingtonDraft().book;
  await expect(publishTariff(folder, "2015-01-01", "html")).rejects.toThrow('"html" is not a format');
  await expect(buildPackage(folder, { formats: ["md", "PDF"] })).rejects.toThrow('"PDF" is not a format');
});

test("an amendment keeps the reason for a warning that it leaves as it was", async () => {
  const draft = fees("$5.00");
  const { book, advice } = draft;
  await accept(draft, "large-change", "--reason", "By order.");
  await book.json("status", advice, "filed");
  await book.json("draft", "15-06-G-Sub", "--replaces", advice, "--issued", "2015-09-20");
  const reasons = async () =>
    (await book.findings("15-06-G-Sub")).filter(({ code }) => code === "large-change").map(({ accepted }) => accepted);
  expect(await reasons()).toEqual(["By order."]);
  await book.json("set", "15-06-G-Sub", "101", "relight", "$45.00");
  expect(await reasons()).toEqual([undefined]);
});
