import type { Book } from "../book/book.ts";
import type { Filing } from "../book/filing.ts";
import { tariffAt } from "../book/tariff.ts";
import { Refusal, refuseOnErrors } from "../core/finding.ts";
import type { Unsaved } from "../files/book-files.ts";
import { withFiles } from "./change-book.ts";
import type { Drafted } from "./draft.ts";
import { newFaults } from "./set.ts";

/** The draft with these files, unless they would bring a fault into its figures or terms. */
export async function revise(book: Book, draft: Filing, files: Unsaved): Promise<Drafted> {
  const changed = await withFiles(book, files);
  // By its folder, since the change may be to its advice number.
  const filing = changed.filings.find(({ folder }) => folder === draft.folder);
  if (!filing) throw new Refusal(changed.findings);
  refuseOnErrors(newFaults(tariffAt(book, draft), tariffAt(changed, filing)));
  return { book: changed, filing };
}
