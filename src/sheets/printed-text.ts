import type { Place } from "../core/finding.ts";
import type { Block, SheetLook, Word } from "../document/model.ts";
import type { Origin } from "./origin.ts";

/** What a sheet says, without its designation and footer. */
export interface PrintedText {
  sheet: string;
  schedule: string;
  /** `Schedule 101` or `Rule 14`. */
  scheduleName: string;
  title: Word[];
  body: Block[];
  /** Whether its schedule has a sheet before it, and one after it. Neither makes it a new revision. */
  follows: boolean;
  continued: boolean;
  /** Its own over the profile's. A change of it makes no new revision either. */
  look?: SheetLook;
  /** Its own look sets the size of its type. */
  sized?: boolean;
  origin?: Origin;
  /** It cites other sheets or lists a filing's changes. The source alone gives only what it was filed with. */
  following?: Following;
  everyFiling?: boolean;
  /** Its title is a part of its text, as it was filed, so the schedule's name and title are not printed above it. */
  untitled?: boolean;
  place: Place;
}

/** How a sheet follows the book: by citing other sheets, or by listing what each filing changes. */
export type Following = "citations" | "changes";
