import { type CalendarDate, formatDate } from "../core/date.ts";
import type { Finding } from "../core/finding.ts";
import type { Document, Part } from "../document/model.ts";

import { dateValue } from "../document/template/values.ts";
import { plainText } from "../document/words.ts";
import { bookFacts, sheetFacts } from "../filing/facts.ts";
import { flowOf } from "../filing/papers.ts";
import { type FilingSheets, inBookOrder } from "../sheets/filing-sheets.ts";
import { expandTemplate } from "../sheets/page.ts";
import type { Revision } from "../sheets/revision.ts";

const FRONT_MATTER = { "title-page": "Title page", index: "Index", legend: "Legend of symbols" };

/** The sheets in force, without those that only say they are gone. */
export function sheetsInForce({ inForce }: FilingSheets): Revision[] {
  return inBookOrder(inForce).filter(({ discontinued }) => !discontinued);
}

/** The whole tariff on a date: generated front matter, then each sheet as its own filing issued it. */
export function publicationOf(sheets: FilingSheets, date: CalendarDate, findings: Finding[]): Document {
  const { book } = sheets.tariff;
  const { utility, tariff, place } = book.settings;
  const revisions = sheetsInForce(sheets);
  const title = `${utility}, ${tariff}, in force on ${formatDate(date)}`;
  const data = {
    ...bookFacts(book),
    date: dateValue(date, "date"),
    effective: dateValue(sheets.filing.effective, "effective"),
    advice: sheets.filing.advice,
    sheets: revisions.map((revision, at) => ({
      ...sheetFacts(revision),
      first: revision.print.schedule !== revisions[at - 1]?.print.schedule,
    })),
  };
  const front = Object.entries(FRONT_MATTER).map(([name, heading]) =>
    flowOf(book, heading, title, expandTemplate(book, name, place, data, findings)),
  );
  const pages = revisions.map(
    ({ page, print }): Part => ({ ...page, section: `${print.scheduleName}: ${plainText(print.title)}` }),
  );
  return { title, author: utility, date, parts: [...front, ...pages] };
}
