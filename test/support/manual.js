import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished } from "vitest";
import { bookAt, cli, copyOf, ROOT, scratch } from "./books.js";

export const pageText = (page) => readFileSync(join(ROOT, page), "utf8").replaceAll("\r\n", "\n");

const STEP = /^cat > (\S+) <<'END'\n([\s\S]*?)^END$|^(?!npm |#)(\S.*)$/gm;

/** The files that a page's `sh` blocks make and the commands that they call, in order. */
export function stepsOn(page) {
  const blocks = [...pageText(page).matchAll(/^```sh\n([\s\S]*?)^```/gm)].map(([, block]) =>
    block.replaceAll("\\\n", ""),
  );
  return [...blocks.join("").matchAll(STEP)].map(([, file, content, call]) => ({
    file,
    content,
    call:
      call &&
      [...call.matchAll(/'([^']*)'|"([^"]*)"|#.*|(\S+)/g)].flatMap(
        ([, single, double, plain]) => single ?? double ?? plain ?? [],
      ),
  }));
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
