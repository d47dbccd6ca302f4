import type { Book } from "../book/book.ts";
import { refuse, refuseOnErrors } from "../core/finding.ts";
import { plainHeading } from "../files/table/columns.ts";
import { cleanText } from "../files/text.ts";
import { type Changed, withFiles } from "./change-book.ts";
import { editedYaml, type Setting } from "./filing-files.ts";

/** Says once, for every table of the book, what a heading, title or label means. Without a meaning it is forgotten. */
export async function setHeading(book: Book, typed: string, meaning: string | undefined): Promise<Changed> {
  const { place, headings } = book.settings;
  const [heading = "", meant] = [typed, meaning].map((text) => text && cleanText(text).replace(/\s+/g, " ").trim());
  if (heading === "" || meant === "" || meant === "COLUMN") {
    const hint =
      'Give the heading as it stands in the table, then the column that it is, as in: heading "Firm Res" 101.';
    refuse("bad-value", place, "The heading or its meaning is missing", hint);
  }
  const known = [...(headings?.keys() ?? [])].find((each) => plainHeading(each) === plainHeading(heading));
  if (meant === undefined && known === undefined)
    refuse("unknown-name", place, `The book says nothing of "${heading}"`, "Check its spelling.");
  const last = meant === undefined && headings?.size === 1;
  const setting: Setting = [last ? ["headings"] : ["headings", known ?? heading], meant];
  const changed = await withFiles(book, new Map([editedYaml(book, place.file, [setting])]));
  refuseOnErrors(changed.findings.filter(({ file }) => file === place.file));
  return { book: changed };
}
