import type { Book } from "../book/book.ts";
import type { Filing } from "../book/filing.ts";
import { CODES } from "../core/codes/index.ts";
import { error, type Finding } from "../core/finding.ts";
import { suggest } from "../core/wording.ts";

/** A warning that the filing accepts becomes a note with the reason. So does one that an earlier filing accepted in its own files. */
export function applyAccept(findings: readonly Finding[], book: Book, filing: Filing): Finding[] {
  const accepted = findings.map((finding): Finding => {
    if (finding.severity !== "warning") return finding;
    const owner = book.filings.find(({ folder }) => finding.file.startsWith(`${folder}/`));
    const reason = filing.terms.accept?.get(finding.code) ?? owner?.terms.accept?.get(finding.code);
    return reason ? { ...finding, severity: "note", accepted: reason.value } : finding;
  });
  const unknown = [...(filing.terms.accept ?? [])].filter(([code]) => !CODES.has(code));
  return [
    ...accepted,
    ...unknown.map(([code, { place }]) =>
      error("unknown-name", place, `"${code}" is not the code of a warning`, suggest(code, CODES.keys())),
    ),
  ];
}
