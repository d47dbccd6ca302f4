import { attempt, type Finding, type Place } from "../core/finding.ts";
import { remember } from "../core/memo.ts";
import { countOf, listInWords } from "../core/wording.ts";
import { bookFiles } from "../files/book-files.ts";

const WIDEST = 110;

/** Each finding with its line of source and its hint. */
export function showFindings(findings: readonly Finding[], folder: string): string {
  const files = bookFiles(folder);
  const sources = new Map<string, string[] | undefined>();
  const excerptAt = ({ file, line, column, length, cell }: Place): string[] => {
    if (cell) return [`  ${file}, cell ${cell}`];
    const where = `  ${file}:${line}:${column}`;
    const source = remember(sources, file, () => attempt([], () => files.text(file))?.split("\n"))?.[line - 1]?.replace(
      /\t/g,
      " ",
    );
    if (!source?.trim()) return [where];
    const from = column > WIDEST - 20 ? column - 40 : 0;
    const shown = source.slice(from, from + WIDEST).trimEnd();
    const carets = length
      ? [
          `  ${" ".repeat(String(line).length)} | ${" ".repeat(Math.max(column - 1 - from, 0))}${"^".repeat(Math.max(Math.min(length, shown.length - (column - 1 - from)), 1))}`,
        ]
      : [];
    return [where, `  ${line} | ${shown}`, ...carets];
  };
  const show = (finding: Finding): string => {
    const { severity, code, message, hint, citation, related, accepted, id } = finding;
    return [
      `${severity} ${code}: ${message}`,
      ...excerptAt(finding),
      ...(related ? excerptAt(related).map((line, at) => (at === 0 ? `  see also ${line.trim()}` : line)) : []),
      ...(citation ? [`  rule: ${citation}`] : []),
      accepted ? `  accepted: ${accepted}` : `  hint: ${hint}`,
      ...(id ? [`  id: ${id}`] : []),
    ].join("\n");
  };
  return findings.map(show).join("\n\n");
}

/** `2 errors and 1 warning`. */
export function tally(findings: readonly Finding[]): string {
  const counts = (["error", "warning", "note"] as const).flatMap((severity) => {
    const count = findings.filter((finding) => finding.severity === severity).length;
    return count > 0 ? [countOf(count, severity)] : [];
  });
  return listInWords(counts) || "no findings";
}
