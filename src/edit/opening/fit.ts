import type { Tariff } from "../../book/tariff.ts";
import { namedList } from "../../core/wording.ts";
import { fittingLook } from "../../document/layout/fit.ts";
import { layoutSheet } from "../../document/layout/sheet.ts";
import { toReview } from "../../files/source/review.ts";
import { keyOf } from "../../import/sheets/places.ts";
import { sheetsOf } from "../../sheets/filing-sheets.ts";
import { flowingWords, readerOf, splitText } from "../text-split.ts";
import type { NewSheet } from "./schedules.ts";

/** Gives a sheet from Word or text a smaller size or landscape paper where it needs that. No other sheet changes. */
export function fitLook(tariff: Tariff, sheet: NewSheet): void {
  const page = sheet.pdf ? undefined : sheetsOf(tariff).inForce.get(sheet.sheet)?.page;
  const look = page && fittingLook(page);
  if (!look || Object.keys(look).length === 0) return;
  sheet.look = look;
  const ways = [look.size && `in ${look.size}-point type`, look.landscape && "in landscape"].filter(Boolean);
  const item = toReview(
    "import-fit",
    sheet.place,
    `To fit one page, it is set ${ways.join(" and ")}`,
    "To change that, edit the sheet's look.",
  );
  sheet.review.push({ ...item, severity: "note" });
}

/** Splits a sheet that is still too long. The rest goes on sheets of its own, so that no other sheet changes. */
export function splitLong(tariff: Tariff, sheet: NewSheet): void {
  const { inForce } = sheetsOf(tariff);
  const [revision, schedule] = [inForce.get(sheet.sheet), tariff.schedules.get(sheet.schedule)];
  if (sheet.pdf || !revision || !schedule || layoutSheet(revision.page).spill.length === 0) return;
  const read = readerOf(tariff, schedule, revision.print.place);
  const taken = new Set([...inForce.keys()].map(keyOf));
  let [number, text, count] = [sheet.sheet, sheet.texts.get(sheet.sheet) ?? "", 0];
  // A line more than it needs, since the rest gains "(continued)" in its title and may be indented.
  const title = [...revision.page.title, { kind: "rule" as const }];
  for (let page = revision.page; ; page = { ...page, title, body: read(text) ?? [] }) {
    const moving = layoutSheet(page).spill.flatMap((line) => line.words).length;
    const split = moving > 0 && splitText(text, flowingWords(page.body).length - moving, read);
    sheet.texts.set(number, `${split ? split.head : text.trimEnd()}\n`);
    if (!split) break;
    text = split.tail;
    do number = `${sheet.sheet}.${++count}`;
    while (taken.has(keyOf(number)));
  }
  const added = [...sheet.texts.keys()].slice(1);
  const message = `It is too long for one page, so it goes on to ${namedList("Sheet", added)}, which the source does not have`;
  if (added.length > 0)
    sheet.review.push(
      toReview("import-fit", sheet.place, message, "Renumber the new sheets, or join the text again and shorten it."),
    );
}
