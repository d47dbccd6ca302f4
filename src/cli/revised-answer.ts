import { groupBy } from "../core/memo.ts";
import { countOf, excerpt, namedList } from "../core/wording.ts";
import { reviewLines } from "../edit/opening/report.ts";
import type { FileChange, RevisedReport } from "../edit/revised/index.ts";

const SHOWN_OF_A_KIND = 20;

function saying({ kind, name, before, after, lead, trail }: FileChange): string {
  if (kind === "new-sheet") return `new: ${excerpt(after, 90)}`;
  if (kind === "reissue") return "issued again with the same words";
  if (kind !== "text") return `${name ?? kind}: ${before ? `${before} to ` : ""}${after}`;
  if (before === after) return `set differently: ${excerpt(after, 90)}`;
  const edit = [before && `[-${excerpt(before, 200)}-]`, after && `{+${excerpt(after, 200)}+}`];
  return [excerpt(lead ?? ""), ...edit, trail].filter(Boolean).join(" ");
}

export function revisedLines(report: RevisedReport, written: boolean): (string | false)[] {
  const { advice, changes, sheets, following, review, findings } = report;
  const listed = [...groupBy(changes, ({ sheet }) => sheet)].flatMap(([sheet, own]) => {
    const { designation, prints } = sheets.find((each) => each.sheet === sheet) ?? {};
    const how = prints && (prints === "typeset" ? "typeset" : "in its filed layout");
    return [
      sheet === undefined ? "The filing" : [`Sheet ${sheet}`, designation, how].filter(Boolean).join(", "),
      ...own.map((change) => `  ${change.id}  ${change.accepted ? "" : "(rejected) "}${saying(change)}`),
      "",
    ];
  });
  const count = (status: string): number => sheets.filter((each) => each.status === status).length;
  const made = countOf(changes.filter(({ accepted }) => accepted).length, "change");
  return [
    ...listed,
    ...reviewLines(review, SHOWN_OF_A_KIND),
    `The file has ${countOf(sheets.length, "sheet")}: ${count("changed")} changed, ${count("new")} new and ${count("unchanged")} unchanged.`,
    following.length > 0 && `Its figures also change ${namedList("Sheet", following)}.`,
    written ? `Made ${made} in ${advice}.` : `Would make ${made} in ${advice}. Nothing was written.`,
    !written && changes.length > 0 && `To leave some out, name them, as in --reject ${changes[0]?.id}`,
    findings.length > 0 && `Mend the ${countOf(findings.length, "error")} above before you build.`,
  ];
}
