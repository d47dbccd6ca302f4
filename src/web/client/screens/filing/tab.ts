import type { BookView } from "../../../routes/book.ts";
import type { FilingView } from "../../../routes/filing.ts";
import type { Address } from "../../state/address.ts";

/** What each tab of a filing is given. */
export interface TabProps {
  book: BookView;
  filing: FilingView;
  params: Address["params"];
  /** Only a draft can be changed. */
  readOnly: boolean;
}

/** A button. */
export type Action = readonly [words: string, run: () => unknown];
