import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished } from "vitest";
import { bookAt, cli, copyOf, ROOT, scratch } from "./books.js";

export const pageText = (page) => readFileSync(join(ROOT, page), "utf8").replaceAll("\r\n", "\n");

const STEP = /^Save this as `([^`]+)`:\n\n```\w*\n([\s\S]*?)^```$|^```sh\n([\s\S]*?)^```$/gm;

const wordsOf = (line) =>
  [...line.matchAll(/(?:'[^']*'|"[^"]*"|[^\s'"])+/g)].map(([word]) => word.replace(/'([^']*)'|"([^"]*)"/g, "$1$2"));

/** The files that a page has its reader save, and the commands of its `sh` blocks, in order. */
export function stepsOn(page) {
  return [...pageText(page).matchAll(STEP)].flatMap(([, file, content, block]) =>
    file ? { file, content } : (block.match(/^(?!npm )\S.*/gm) ?? []).map((line) => ({ call: wordsOf(line) })),
  );
}

/** Whether a line means the same in Command Prompt, PowerShell and a Unix shell. */
export function isPortable(line) {
  const unquoted = line
    // Command Prompt does not respect single quotes, and the others read $, ` and ! inside double ones.
    .replace(/"[^"$`!]*"|'[^'"&|<>^%]*'/g, "")
    .replace(/ [A-Z]:\\[\w\\]+/, "");
  return /^(tariffwright|npm)( |$)[\w .:=/%+-]*$/.test(unquoted) && !/%\w+%/.test(line);
}

/** Follows a page as a reader would, in the book that it names in a comment. */
export async function follow(page) {
  const book = /<!-- book: (\S+) -->/.exec(pageText(page))?.[1] ?? "tariffs/avista-wa";
  const folder = book === "none" ? bookAt(scratch()) : copyOf(book);
  const start = process.cwd();
  process.chdir(folder.folder);
  onTestFinished(() => process.chdir(start));
  let printed = "";
  for (const { file, content, call } of stepsOn(page)) {
    if (file) folder.write(file, content);
    else {
      const { status, out, err } = await cli(...call.slice(1));
      expect([call[0], status], `${call.join(" ")}\n${err}`).toEqual(["tariffwright", 0]);
      printed += out;
    }
  }
  return { folder, printed };
}
