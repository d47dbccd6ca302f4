import { existsSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, test } from "vitest";
import { findingsPage } from "../../scripts/findings-page.mjs";
import { filingShape } from "../../src/book/filing.ts";
import { profileShape } from "../../src/book/profile.ts";
import { SHEET_NOTES, scheduleShape } from "../../src/book/schedule.ts";
import { settingsShape } from "../../src/book/settings.ts";
import { cli, ROOT } from "../support/books.js";
import { follow, isPortable, pageText as read, stepsOn } from "../support/manual.js";

const PAGES = [
  "README.md",
  ...readdirSync(join(ROOT, "docs")).flatMap((name) => (name.endsWith(".md") ? [`docs/${name}`] : [])),
];

test.each(PAGES.filter((page) => stepsOn(page).length > 0))("the commands of %s run", async (page) => {
  expect((await follow(page)).printed).not.toBe("");
});

describe.each(PAGES)("%s", (page) => {
  test("has examples that work in Command Prompt and PowerShell", () => {
    const typed = [...read(page).matchAll(/^```sh\n([\s\S]*?)^```|^tariffwright .*/gm)];
    const lines = typed.flatMap(([line, block]) => (block ?? line).split("\n"));
    expect(lines.filter((line) => line !== "" && !isPortable(line))).toEqual([]);
  });

  test("has links that lead somewhere", () => {
    const anchorsOf = (target) =>
      [...read(target).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
        heading
          .toLowerCase()
          .replace(/[^\w -]/g, "")
          .replaceAll(" ", "-"),
      );
    const broken = [...read(page).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)].filter(([, path, anchor]) => {
      const target = path ? join(dirname(page), path) : page;
      return !existsSync(join(ROOT, target)) || (anchor && !anchorsOf(target).includes(anchor));
    });
    expect(broken.map(([link]) => link)).toEqual([]);
  });
});

test("the README lists every page", () => {
  expect(PAGES.slice(1).filter((page) => !read("README.md").includes(`(${page})`))).toEqual([]);
});

test("the README's five commands are those that the guide runs", () => {
  const commands = /```text\n([^`]*)```/.exec(read("README.md"))[1];
  expect(commands.match(/^tariffwright /gm)).toHaveLength(5);
  expect(read("docs/import.md")).toContain(`\`\`\`sh\n${commands}\`\`\``);
});

test("no page for analysts needs a folder that an installed copy lacks", () => {
  const forProgrammers = /README|architecture|developing|findings|library|routes|speed/;
  const pages = PAGES.filter((page) => !forProgrammers.test(page));
  expect(pages.filter((page) => /\b(test|src|bench)\/|\]\(\.\.\//.test(read(page)))).toEqual([]);
});

test("the reference names every key", () => {
  const keysOf = (shape) => Object.keys(shape.schema.properties);
  const missing = (page, keys) => keys.filter((key) => !new RegExp(`\`${key}[\`:]`).test(read(page)));
  expect(
    missing("docs/format.md", [
      ...[settingsShape, filingShape, scheduleShape].flatMap(keysOf),
      ...Object.keys(SHEET_NOTES),
    ]),
  ).toEqual([]);
  expect(missing("docs/templates.md", keysOf(profileShape))).toEqual([]);
});

test("every command has help with examples that work in any shell", async () => {
  const commands = [...(await cli("--help")).out.matchAll(/^ {2}([a-z]+) /gm)]
    .map(([, name]) => name)
    .filter((name) => name !== "help");
  expect(commands.length).toBeGreaterThanOrEqual(18);
  for (const name of commands) {
    const { out } = await cli(name, "--help");
    expect(out).toMatch(new RegExp(`Examples?:\\n {2}tariffwright .*${name}`));
    expect(out.match(/(?<=^ {2})tariffwright .*/gm).filter((line) => !isPortable(line))).toEqual([]);
  }
});

test.each([
  'set 1 a "$9.50"',
  "set 1 a $9.50",
  "check && build",
  "build \\",
  "bill --usage 20,000",
  "check # all",
  "explain 101!gas",
])("%s does not mean the same in every shell", (call) => expect(isPortable(`tariffwright ${call}`)).toBe(false));

test("the page of findings is current", () => {
  expect(read("docs/findings.md")).toBe(findingsPage());
});
