import { CODES } from "../core/codes/index.ts";
import { type Finding, type Place, showPlace } from "../core/finding.ts";

/** A file of the book as a URI. */
type Locator = (file: string) => string;

function locationOf(place: Place, uriOf: Locator): object {
  const { file, line, column, length, cell } = place;
  const region = { startLine: line, startColumn: column, endColumn: length ? column + length : undefined };
  return {
    // A workbook has no lines to point at.
    physicalLocation: { artifactLocation: { uri: uriOf(file) }, region: cell ? undefined : region },
    message: cell ? { text: showPlace(place) } : undefined,
  };
}

/** In a SARIF message, square brackets make a link and braces a placeholder. */
function escaped(text: string): string {
  return text.replace(/[[\]]/g, "\\$&").replace(/[{}]/g, "$&$&");
}

function messageOf({ message, hint, citation }: Finding): string {
  return escaped([`${message}.`, hint, citation && `Rule: ${citation}.`].filter(Boolean).join(" "));
}

/** Findings as a SARIF 2.1.0 log. An accepted warning is a suppressed one, with its reason. */
export function sarifOf(findings: readonly Finding[], version: string, uriOf: Locator): object {
  const codes = [...new Set(findings.map(({ code }) => code))].sort();
  const rules = codes.map((id) => {
    const [level, meaning = ""] = CODES.get(id) ?? [];
    return { id, shortDescription: { text: escaped(meaning) }, defaultConfiguration: { level } };
  });
  const results = findings.map((finding) => ({
    ruleId: finding.code,
    ruleIndex: codes.indexOf(finding.code),
    level: finding.accepted ? "warning" : finding.severity,
    message: { text: messageOf(finding) },
    locations: [locationOf(finding, uriOf)],
    relatedLocations: finding.related && [locationOf(finding.related, uriOf)],
    // Either every result has this list or none may.
    suppressions: finding.accepted ? [{ kind: "external", status: "accepted", justification: finding.accepted }] : [],
  }));
  return {
    $schema: "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json",
    version: "2.1.0",
    runs: [{ tool: { driver: { name: "Tariffwright", version, rules } }, columnKind: "utf16CodeUnits", results }],
  };
}
