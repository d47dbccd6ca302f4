import { type Finding, warning } from "../../core/finding.ts";
import { listInWords, namedList } from "../../core/wording.ts";
import { BLANK } from "../../document/filed/layout.ts";
import type { Composed } from "../../filing/compose.ts";
import { followingIn } from "../../sheets/following/settle.ts";
import { citationsOn, STALE_HINT, staleCitations } from "../../sheets/following/stale.ts";
import type { Cited } from "../../sheets/following/view.ts";
import { commissionRule } from "../commission-rule.ts";
import { placeOfKey } from "../filing-text.ts";
import type { Rule } from "../rule.ts";

function ownFollowing({ sheets }: Composed): Cited[] {
  return sheets.planned.filter(({ print, discontinued }) => print.following && !discontinued);
}

/** A contents sheet is judged when it is filed, the opening filing's too. */
const staleContents: Rule = (composed) =>
  ownFollowing(composed).flatMap((contents): Finding[] => {
    const stale = staleCitations(contents, composed.sheets.inForce);
    return stale
      ? [warning("stale-contents", stale.first.place ?? contents.print.place, stale.message, STALE_HINT)]
      : [];
  });

/** Contents that cite sheet by sheet cannot know where a new one belongs. */
const uncitedSheets: Rule = ({ tariff, filing, sheets }) => {
  if (filing.status !== "draft" || filing.terms.opening) return [];
  const added = sheets.planned.filter(({ before, after }) => !before && after);
  const contents = added.length > 0 ? followingIn(tariff).filter(({ everyFiling }) => !everyFiling) : [];
  const byHand = contents.find((print) => citationsOn({ print }).length > 0);
  if (!byHand) return [];
  const cited = new Set(
    contents.flatMap((print) => citationsOn(sheets.inForce.get(print.sheet) ?? { print }).map(({ sheet }) => sheet)),
  );
  // Some contents cite only the first sheet of each schedule.
  const belongs = (schedule: string): boolean => {
    const old = [...sheets.before.values()].filter(({ print }) => print.schedule === schedule);
    return old.length > 0
      ? old.every(({ sheet }) => cited.has(sheet))
      : !added.some(({ sheet, print }) => print.schedule === schedule && cited.has(sheet));
  };
  const lacking = added.filter(({ sheet, print }) => !cited.has(sheet) && belongs(print.schedule));
  const [first] = lacking;
  if (!first) return [];
  const message = `The filing adds ${namedList(
    "Sheet",
    lacking.map(({ sheet }) => sheet),
  )}, but the table of contents has no entry there`;
  const hint = `Copy the contents sheet into the draft with draft --edit, and add {{cite "${first.sheet}" "${citationsOn({ print: byHand })[0]?.field}"}}.`;
  return [{ ...warning("stale-contents", first.print.place, message, hint), related: byHand.place }];
};

const blankCitations: Rule = (composed) =>
  (composed.filing.status === "draft" ? ownFollowing(composed) : []).flatMap((revision): Finding[] => {
    const names = [...new Set(citationsOn(revision).flatMap(({ text, field }) => (text === BLANK ? [field] : [])))];
    const { advice, terms } = composed.filing;
    const message = `A blank stands for ${listInWords(names.map((name) => `the ${name.replaceAll("_", " ")}`))} in the text of Sheet ${revision.sheet}`;
    return names.length > 0 ? [warning("blank-field", terms.place, message, [{ step: "fields", advice, names }])] : [];
  });

const listOfChanges = commissionRule("missing-list-of-changes", ({ tariff, filing }) => {
  if (followingIn(tariff).some(({ following }) => following === "changes")) return [];
  const hint = "Add a sheet whose text is {{changes}}. Every filing then fills it in.";
  return [warning("missing-list-of-changes", placeOfKey(filing, "advice"), "The filing has no list of changes", hint)];
});

export const followingSheets: readonly Rule[] = [staleContents, uncitedSheets, blankCitations, listOfChanges];
