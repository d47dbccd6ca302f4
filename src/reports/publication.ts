import { type CalendarDate, formatDate } from "../core/date.ts";
import type { Finding } from "../core/finding.ts";
import type { Document, Part, SheetPage } from "../document/model.ts";

import { dateValue } from "../document/template/values.ts";
import { plainText } from "../document/words.ts";
import { bookFacts, sheetFacts } from "../filing/facts.ts";
import { flowOf } from "../filing/papers.ts";
import { issuerAt } from "../sheets/as-filed.ts";
import { type FilingSheets, inBookOrder } from "../sheets/filing-sheets.ts";
import { expandTemplate } from "../sheets/page.ts";
import type { Revision } from "../sheets/revision.ts";

const FRONT_MATTER = { "title-page": "Title page", index: "Index", legend: "Legend of symbols" };

/** The sheets in force, without those that only say they are gone. */
export function sheetsInForce({ tariff, inForce }: FilingSheets): Revision[] {
  return inBookOrder(tariff.book, inForce).filter(({ discontinued }) => !discontinued);
}

/** To proof what import understood, a filed page's text is set anew in whatever size fits. */
export function setAnew(page: SheetPage): SheetPage {
  return page.filed ? { ...page, filed: { ...page.filed, way: "frame", least: 0.3 } } : page;
}

/**
 * The whole tariff on a date: front matter, then each sheet as its own filing issued it. A tariff that was imported with
 * its pages has whatever front matter it was filed with, and gets none of ours.
 */
export function publicationOf(
  sheets: FilingSheets,
  date: CalendarDate,
  findings: Finding[],
  typeset = false,
): Document {
  const { book } = sheets.tariff;
  const { place } = book.settings;
  const issuer = issuerAt(sheets.tariff);
  const { utility, tariff } = issuer;
  const revisions = sheetsInForce(sheets);
  const title = `${utility}, ${tariff}, in force on ${formatDate(date)}`;
  const data = {
    ...bookFacts(book, issuer),
    date: dateValue(date, "date"),
    effective: dateValue(sheets.filing.effective, "effective"),
    advice: revisions.every(({ filing, stamp }) => filing !== sheets.filing || stamp.lacks)
      ? undefined
      : sheets.filing.advice,
    sheets: revisions.map((revision, at) => ({
      ...sheetFacts(revision),
      first: revision.print.schedule !== revisions[at - 1]?.print.schedule,
    })),
  };
  const front = Object.entries(revisions.some(({ print }) => print.untitled) ? {} : FRONT_MATTER).map(
    ([name, heading]) => flowOf(book, String(heading), title, expandTemplate(book, name, place, data, findings)),
  );
  const pages = revisions.map(
    ({ page, print }): Part => ({
      ...(typeset ? setAnew(page) : page),
      section: `${print.scheduleName}: ${plainText(print.title)}`,
    }),
  );
  return { title, author: utility, date, parts: [...front, ...pages] };
}
