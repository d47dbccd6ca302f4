const MONEY = /\$ ?[(-]?\.?\d|\d ?(¢|cents?\b)/;

export function hasMoney(text: string): boolean {
  return MONEY.test(text);
}

/** `(continued)`, `- Continued`, `(Cont'd)` or `(Continued on next page)`. */
export const CONTINUED = /[-–—]? ?\(?\bcont(?:inued|['’]?d\b\.?|\.)(?: (?:on|from|to) [^()\t]{1,40})?\)?/i;

export function isCapitals(text: string): boolean {
  return /\p{Lu}{3}/u.test(text) && !/\p{Ll}/u.test(text.replace(CONTINUED, ""));
}

const SECTION =
  /^(applicab\w+|availab\w+|territory|purpose|(monthly )?(rates?|charges)|(special )?(terms|(terms and )?conditions)( of service)?|character of service):?$/i;

/** A heading that nearly every tariff has, in whatever type it is set. */
export function isSectionName(text: string): boolean {
  return /^\p{Lu}/u.test(text) && SECTION.test(text.replace(CONTINUED, "").trim());
}

/** For comparing titles and names, whatever their case and punctuation. */
export function folded(text: string): string {
  return text.toLowerCase().replace(/[^\p{L}\d]+/gu, "");
}
