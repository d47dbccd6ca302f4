import { cellsOf } from "../../book/forms.ts";
import { MONTHS } from "../../core/date.ts";
import { dateIn } from "../../core/date-format.ts";
import { warning } from "../../core/finding.ts";
import { groupBy } from "../../core/memo.ts";
import { excerpt, namedList } from "../../core/wording.ts";
import { filled } from "../../document/filed/layout.ts";
import { textOfBlocks } from "../../document/words.ts";
import { shownOf } from "../../sheets/revision.ts";
import { ownPrints } from "../filing-text.ts";
import type { Rule } from "../rule.ts";

const MONTH = `(?:${MONTHS.map((month) => month.slice(0, 3)).join("|")})[a-z]{0,6}\\.?`;

/** What belongs to one revision: a date, an edition, a filing's number, or the reason for it. */
const OF_ONE_REVISION = new RegExp(
  [
    String.raw`\b${MONTH} (?:\d\d?,? ?)?\d{4}\b|\b\d\d?[/-]\d\d?[/-]\d{2,4}\b`,
    String.raw`\b[\w-]+(?:st|nd|rd|th) Revis(?:ed|ion)\b|\bRev(?:ision|\.)(?: No\.)?:? ?\d+`,
    String.raw`\b(?:Advice|Docket|Case|Cause|Order|Decision|Resolution)(?: Letter)?(?: Nos?\.?|:| #) ?[a-z.-]{0,5}\d[\w./-]*\w`,
    String.raw`\(To (?:revise|add|update|reflect|remove)[^)]*\)|\binterim rates\b|\bsubject to refund\b`,
  ].join("|"),
  "gi",
);

/** Words of an imported header or footer that are no field print on every revision, however old they are. */
const inForms: Rule = (composed) => {
  const { filing } = composed;
  const found = (filing.status === "draft" && !filing.terms.opening ? ownPrints(composed) : []).flatMap((print) =>
    cellsOf(print.origin?.form ?? {})
      .flatMap((cell) => filled(cell.replaceAll("{{", "|{{"), {}).match(OF_ONE_REVISION) ?? [])
      .map((text) => ({ text, print })),
  );
  return [...groupBy(found, ({ text }) => text)].map(([text, own]) =>
    warning(
      "carried-date",
      own[0]?.print.place ?? filing.terms.place,
      `The header or footer of ${namedList("Sheet", [...new Set(own.map(({ print }) => print.sheet))])} still says "${text}", as it was filed`,
      [
        "If that should change with each revision, edit the sheet's form in ",
        { step: "forms" },
        ". Otherwise accept this.",
      ],
    ),
  );
};

/** A monthly factor's sheet names its billing month, and no figure's change moves that on. */
const inMonths: Rule = (composed) => {
  const { filing, sheets } = composed;
  const now = dateIn("mmmm yyyy", filing.terms.effective);
  return (filing.status === "draft" ? ownPrints(composed) : []).flatMap(({ sheet, origin, body, place }) => {
    const canceled = origin && sheets.before.get(sheet);
    const effective = canceled && shownOf(canceled.stamp).effective;
    const old = effective && dateIn("mmmm yyyy", effective);
    const text =
      old && old !== now
        ? textOfBlocks(body)
            .replace(/(?<=\p{L}), (?=\d{4})/gu, " ")
            .toLowerCase()
        : "";
    if (!old || !text.includes(old.toLowerCase()) || text.includes(now.toLowerCase())) return [];
    const message = `Sheet ${sheet} still names ${old}, the month in which the sheet that it cancels took effect`;
    return [warning("carried-date", place, message, `If its figures are now those of ${now}, change the text.`)];
  });
};

/** What a supplement does, and a note on text that one revision moved. */
const STATEMENT =
  /^(?:this (?:tariff )?(?:supplement|filing) (?:makes|increases|decreases|changes)\b|\([A-Z]\) (?:material|text|language)s? (?:\w+ ){0,2}(?:moved|transferred|relocated)\b).*/gim;

const inStatements: Rule = (composed) => {
  const { filing, sheets } = composed;
  return (filing.status === "draft" ? ownPrints(composed) : []).flatMap(({ sheet, origin, body, place }) => {
    const canceled = origin && sheets.before.get(sheet);
    if (!canceled) return [];
    const frame = cellsOf(origin.form).map((cell) => filled(cell, {}).replaceAll("**", ""));
    const [was = [], now = []] = [canceled.print.body, body].map(
      (blocks): string[] => [textOfBlocks(blocks), ...frame].join("\n").match(STATEMENT) ?? [],
    );
    return now
      .filter((line) => was.includes(line))
      .map((line) =>
        warning(
          "carried-date",
          place,
          `Sheet ${sheet} still says "${excerpt(line)}", as the sheet that it cancels did`,
          "Reword it or take it out. If it is true of this filing too, accept this.",
        ),
      );
  });
};

export const leftOver: readonly Rule[] = [inForms, inMonths, inStatements];
