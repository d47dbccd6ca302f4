import { LIMITS } from "../../core/limits.ts";
import { ordinalWord } from "../../core/numbering.ts";
import { folded } from "../../files/source/phrases.ts";

/** `Substitute First Revision Sheet 159`, in its parts. */
export interface Designation {
  printed: string;
  sheet: string;
  /** Absent where the sheet says only "Revised", or nothing. */
  revision?: number;
  amendment: number;
}

const ORDINALS = new Map(Array.from({ length: 999 }, (_, at) => [folded(ordinalWord(at + 1)), at + 1]));

const ORDINAL = String.raw`(?:\d{1,4}(?:st|nd|rd|th)|(?:[a-z]{3,5} hundred )?(?:[a-z]{3,5}ty[- ])?(?:first|second|third|[a-z]{3,9}th))`;
const DESIGNATION = new RegExp(
  String.raw`\b(?:(?:(?<again>${ORDINAL}) )?(?<amended>substitute|supplemental|sub\.?) )?` +
    String.raw`(?:(?:(?<original>original)|(?:(?<ordinal>${ORDINAL}) )?(?:revision|revised|rev\.))(?: of)? (?:(?:tariff|[a-z.]{1,8}\.) ){0,3})?` +
    String.raw`(?:sheet|(?<=(?:original|revised|revision) )(?:page|leaf))(?: no\.?| number)?:? ?` +
    String.raw`(?<sheet>(?:[a-z]{1,4}-?)?\d(?:[\w.-]{0,16}\w)?|(?<= )(?:[ivx]{1,5}|[a-z]{1,4}(?:-\w{1,4}){1,3}|[a-z])\b)`,
  "gi",
);
export const CANCELS = /\b(cancel+ing|cancels|supersed(es|ing)|replac(es|ing))\b/i;

function ordinalValue(text: string): number | undefined {
  return /^\d/.test(text) ? Math.min(Number.parseInt(text, 10), LIMITS.revision) : ORDINALS.get(folded(text));
}

export function designationsIn(text: string): Designation[] {
  return [...text.replace(/\s+/g, " ").matchAll(DESIGNATION)].map(({ 0: printed, groups = {} }) => {
    const { again, amended, original, ordinal, sheet = "" } = groups;
    const revision = original ? 0 : ordinal ? ordinalValue(ordinal) : undefined;
    return { printed, sheet, revision, amendment: amended ? Math.min(ordinalValue(again ?? "1") ?? 1, 99) : 0 };
  });
}

/** The text is designations, with at most the few words that stand beside them in a header. */
export function isDesignation(text: string): boolean {
  if (text.length > 250 || designationsIn(text).length === 0) return CANCELS.test(text) && text.length < 14;
  const rest = text.replace(/\s+/g, " ").replace(DESIGNATION, "").replace(CANCELS, "");
  return !/\b(?!dba\b|of\b)\p{Ll}{2}/u.test(rest) && !/\S\.$/.test(rest.replace(/\b(No|Inc|Co|Corp)\.$/, ""));
}

/** What a header says the sheet is, and what it cancels. */
export function readDesignation(header: string): { own?: Designation; cancels?: Designation } {
  const at = header.search(CANCELS);
  const first = designationsIn(at < 0 ? header : header.slice(0, at));
  const own = first.find(({ printed }) => !/^sheet/i.test(printed)) ?? first[0];
  const apart = /\brevision(?: no\.?)?:? (\d{1,3})\b/i.exec(at < 0 ? header : header.slice(0, at))?.[1];
  if (own && apart) own.revision ??= Number(apart);
  return { own, cancels: at < 0 ? undefined : designationsIn(header.slice(at))[0] };
}
