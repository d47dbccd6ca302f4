import type { Revision } from "../../sheets/revision.ts";
import { DATE, dateWritten, formatsOf } from "../sheets/dates.ts";

/** Some characters of one line of a sheet's markup. */
export interface Span {
  line: number;
  from: number;
  to: number;
}

export interface Rewrite extends Span {
  text: string;
}

export function citeMarkup(sheet: string, field: string, filed: string, options = ""): string {
  return `{{cite ${JSON.stringify(sheet)} "${field}" "${filed}"${options}}}`;
}

/** A date's format, where it is not the usual one. `others` tell between `m/d/yy` and `mm/dd/yy`, and for May. */
export function formatOption(text: string, others: readonly string[] = []): string {
  const known = others.map(formatsOf);
  const votes = (format: string): number => known.filter((each) => each.includes(format)).length;
  const [format] = formatsOf(text).sort((a, b) => votes(b) - votes(a));
  return format ? ` format="${format}"` : "";
}

export function rewritten(lines: readonly string[], rewrites: readonly Rewrite[]): string {
  const result = [...lines];
  for (const { line, from, to, text } of rewrites.toSorted((a, b) => b.from - a.from || b.to - a.to))
    result[line] = `${result[line]?.slice(0, from)}${text}${result[line]?.slice(to)}`;
  return result.join("\n");
}

/** The filed list stands until the next filing, whose own list then takes its place under the same heading. */
export function withListOfChanges(text: string, role: "changes" | "more changes" | "spare"): string {
  const [heading = ""] = /^(\{\{#center\}\}\n[\s\S]*?\{\{\/center\}\}|.*\bchanges\b.*)\n/i.exec(text) ?? [];
  const kept = role !== "spare" && /\bchanges\b/i.test(heading) && heading.length < 200 ? heading : "";
  const filed = text.slice(kept.length).trim();
  const otherwise =
    role === "more changes" ? `{{#if revised}}\nThis page is left blank.\n{{else}}\n${filed}\n{{/if}}` : filed;
  return `${kept && `${kept}\n`}{{#if changes}}\n{{changes}}\n{{else}}\n${otherwise}\n{{/if}}\n`;
}

const GAP = String.raw`(?:\s|<br>|\*)+`;

/** A title page names the supplement, its dates and the order behind it, which are each filing's own. */
export function withOwnFiling(text: string, { sheet, stamp }: Revision): string {
  const cite = (field: string, filed: string, options?: string): string => citeMarkup(sheet, field, filed, options);
  const labelled = (label: string): RegExp =>
    new RegExp(String.raw`(?<=\b${label}${GAP}(?:Nos?\.(?:${GAP})?)?)[A-Z-]*\d(?:[\w-]*\w)?`, "gi");
  const spaced = DATE.replaceAll(" ?", String.raw`\s?`);
  return text
    .replace(new RegExp(spaced, "gi"), (filed: string, at: number) => {
      const [date, lead] = [dateWritten(filed.replace(/\s/g, " ")), text.slice(Math.max(at - 30, 0), at)];
      const ofOrder = /\b(entered|dated|adopted|order of)(\s|<br>|on)*$/i.test(lead);
      const own = /\bissued\b(?!.*effective)/is.test(lead)
        ? (["issued", "effective"] as const)
        : (["effective", "issued"] as const);
      const field = ofOrder ? "order_date" : own.find((name) => stamp[name] === date);
      return field ? cite(field, filed.replace(/\s/g, " "), ofOrder ? "" : formatOption(filed)) : filed;
    })
    .replace(labelled("(?:Docket|Case)"), (filed) => cite("docket", filed))
    .replace(labelled("Order"), (filed) => cite("order", filed))
    .replace(labelled(String.raw`(?<!(?:cancel\w*|supersed\w*)\s+)Supplement`), (filed) => cite("supplement", filed));
}
