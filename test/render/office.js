import { execFileSync, spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { getDocumentProxy } from "unpdf";
import { scratch } from "../support/books.js";

export const NO_OFFICE = process.env.CI !== "true" && spawnSync("soffice", ["--version"]).status !== 0;
export const OFFICE_TIMEOUT = 240_000;

/** Has LibreOffice open files, given by name, and save them in another format. */
export function converted(files, format, ...more) {
  const folder = scratch();
  for (const [name, bytes] of Object.entries(files)) writeFileSync(join(folder, name), bytes);
  const profile = `-env:UserInstallation=${pathToFileURL(join(folder, "profile"))}`;
  const options = [profile, "--headless", ...more, "--convert-to", format, "--outdir", "saved"];
  execFileSync("soffice", [...options, ...Object.keys(files)], { cwd: folder, stdio: "ignore" });
  const saved = (name) => join(folder, "saved", name.replace(/\w+$/, format.split(":")[0]));
  return Object.fromEntries(Object.keys(files).map((name) => [name, readFileSync(saved(name))]));
}

/** Each page's pieces of text, with where they start in points from the top left corner. */
export async function pagesIn(bytes) {
  const pdf = await getDocumentProxy(new Uint8Array(bytes));
  const pages = [];
  for (let number = 1; number <= pdf.numPages; number++) {
    const { items } = await (await pdf.getPage(number)).getTextContent();
    pages.push(
      items
        .filter(({ str }) => str.trim() !== "")
        .map(({ str, transform, width }) => ({ text: str, x: transform[4], y: 792 - transform[5], width })),
    );
  }
  return pages;
}
