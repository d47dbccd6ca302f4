import type { Figure } from "./figure.ts";
import type { Place } from "./finding.ts";

/** A place in a workbook of the book: `model.xlsx!Summary!D14`, `model.xlsx!WACOG` or `model.xlsx!Sales`. */
export interface Link {
  /** As it was typed. */
  text: string;
  file: string;
  /** A worksheet, an Excel table or a defined name; or a worksheet, then an address or a name. */
  steps: string[];
}

/** The figure of a linked cell. */
export interface LinkedFigure {
  /** At the cell's own places. */
  shown: Figure;
  /** With every digit that the workbook holds, for `round`. */
  stored: Figure;
  place: Place;
}

/** Gives the figures of a link's cells. A link is `alone` in a formula that neither multiplies nor divides, and so converts no unit. */
export type LinkReader = (link: Link, alone: boolean) => LinkedFigure[];

const WORKBOOK = String.raw`\.(?:xls[xmb]?|ods)`;
const QUOTED = "(?:[^']|''){1,200}";
const ADDRESS = String.raw`\$?[A-Z]{1,3}\$?\d*:\$?[A-Z]{1,3}\$?\d*|\$?[A-Z]{1,3}\$\d+|\$[A-Z]{1,3}\d+`;
const LAST = String.raw`(?<last>${ADDRESS}|[\p{L}\d_][\p{L}\d_.]*)`;
const BETWEEN_TERMS = /[+*,]| [-/] /;

/** Among other terms, a name with a space needs its quotes. The last two are the way that Excel writes a link. */
const FORMS = [
  String.raw`(?:'(?<file>[^'![\]]{1,200}${WORKBOOK})'|(?<![\p{L}\d_.$])(?<plain>[\p{L}\d_.][\p{L}\d_./\\&-]{0,200}${WORKBOOK}))!` +
    String.raw`(?:'(?<sheet>${QUOTED})'(?:!${LAST.replace("last", "end")})?|(?:(?<bare>[\p{L}\d_.&]+(?:[ -][\p{L}\d_.&]+){0,8})!(?=\$?[A-Z]{1,3}\$?[\d:])|(?<word>[\p{L}\d_.]+)!)?${LAST})`,
  String.raw`'(?<plain>[^'[\]]{0,200})\[(?<file>[^\]]{1,200}${WORKBOOK})\](?<sheet>${QUOTED})'!${LAST}`,
  String.raw`\[(?<file>[^\]]{1,200}${WORKBOOK})\](?:(?<word>[\p{L}\d_.]+))?!${LAST}`,
].map((form) => new RegExp(form, "giu"));
const WHOLE = new RegExp(
  String.raw`^(?<file>[^!'"(=[]{1,200}(?:\(\d+\))?${WORKBOOK})!(?<rest>[^!']+(?:![^!']+)?)$`,
  "iu",
);

export function mayLink(text: string): boolean {
  return /\.(xls[xmb]?|ods)['’\]!]/i.test(text);
}

/** The links of a formula, or the one that is the whole of a text. A `name` is never a formula, whatever signs it has. */
export function linksIn(typed: string, name = false): Link[] {
  if (!mayLink(typed)) return [];
  const text = typed.trim().replace(/^= */, "");
  const straight = text.replace(/[‘’]/g, "'");
  const { file = "", rest } = WHOLE.exec(straight)?.groups ?? {};
  const steps = rest?.split("!").map((step) => step.trim()) ?? [];
  const isOne =
    !BETWEEN_TERMS.test(straight) &&
    !/[-/()]/.test(steps.at(-1) ?? "") &&
    !/^[-$\d.]+[-/]/.test(file.replace(/^\d{2,4}-/, ""));
  if (rest !== undefined && !mayLink(rest) && !file.startsWith("-") && (name || isOne)) return [{ text, file, steps }];
  const found = FORMS.flatMap((form) => [...straight.matchAll(form)]).sort((a, b) => a.index - b.index);
  return found.map(({ 0: all, index, groups = {} }): Link => {
    const sheet = groups.sheet?.replaceAll("''", "'") ?? groups.bare ?? groups.word;
    const steps = [sheet, groups.end ?? groups.last].filter((step) => step !== undefined);
    return { text: text.slice(index, index + all.length), file: groups.file ?? groups.plain ?? "", steps };
  });
}

/** The same link to another address. */
export function movedTo({ text, steps }: Link, address: string): string {
  return text.slice(0, text.lastIndexOf(steps.at(-1) ?? "")) + address;
}

/** The text of a link, with the quotes that its names need. */
export function linkText(file: string, steps: readonly string[]): string {
  const named = /^[\p{L}_][\p{L}\d_./-]*$/u.test(file) ? file : `'${file}'`;
  const quoted = (step: string): string => (/^[\p{L}\d_.]+$/u.test(step) ? step : `'${step.replaceAll("'", "''")}'`);
  return [named, ...steps.map((step, at) => (at === 0 ? quoted(step) : step))].join("!");
}
