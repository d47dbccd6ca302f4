import { type Finding, warning } from "../../core/finding.ts";
import { groupBy } from "../../core/memo.ts";
import { wordsIn } from "../../document/words.ts";
import type { DerivedRevision } from "../../sheets/revision.ts";
import type { Rule } from "../rule.ts";

const ITEM = /^\(?(condition|paragraph|section|item|term|definition|provision)s?$/i;
const bare = (label: string): string => label.replace(/^\(|[.,;:)]+$/g, "");

/** The new label of each item whose label the filing changes, by its old one. */
function renumbered(revisions: readonly DerivedRevision[]): Map<string, string> {
  const labels = revisions.flatMap(({ changes }) =>
    changes.flatMap(({ after }) => after.filter((token) => token === token.piece.label)),
  );
  return new Map(
    labels.flatMap(({ text, partner }) =>
      partner && bare(partner.text) !== bare(text) ? [[bare(partner.text), bare(text)]] : [],
    ),
  );
}

/** "Under condition 4" points elsewhere once that condition is number 3, unless the filing changes those words too. */
export const renumberedReferences: Rule = ({ sheets, filing }) =>
  [...groupBy(sheets.derived, ({ print }) => print.schedule)].flatMap(([schedule, revisions]) => {
    const labels = renumbered(revisions);
    const own =
      labels.size === 0 ? [] : [...sheets.inForce.values()].filter(({ print }) => print.schedule === schedule);
    return own.flatMap((revision) =>
      wordsIn(revision.page.body).flatMap((word, at, all): Finding[] => {
        const [noun, now] = [all[at - 1]?.text ?? "", labels.get(bare(word.text))];
        const rewritten = revision.filing === filing && word.marks;
        if (now === undefined || rewritten || !ITEM.test(noun) || all[at + 1]?.text === "of") return [];
        const message = `Sheet ${revision.sheet} refers to ${noun} ${bare(word.text)}, which this filing renumbers as ${now}`;
        return [
          warning(
            "renumbered-reference",
            word.place ?? revision.print.place,
            message,
            `Write ${now}, if that is the one meant.`,
          ),
        ];
      }),
    );
  });
