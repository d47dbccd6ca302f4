/** The nouns by which a tariff calls its amounts, as the alternatives of a pattern. */
export const NOUN =
  "charges?|rates?|fees?|costs?|credits?|surcharges?|rider|adjustment|factor|deposit|penalty|price|tax|allowance|discount|interest|refund|minimum|maximum|bill|percentage|margin|payment";
const KIND_OF_RATE = new RegExp(String.raw`\b(?:${NOUN}|pga|aca|commodity|demand|total|tracker|mechanism)\b`, "i");

export const namesARate = (text: string): boolean => KIND_OF_RATE.test(text) || GAS_COST.test(text);

export const RIDER =
  /\b(rider|surcharge|adjustment|credit|amortization|tracker|refund|tax|assessment|(?<!load )factor|program|fund|recovery)s?\b/i;
export const GAS_COST =
  /\b(gas costs?|costs? of (natural )?gas|commodity costs?|procurement|purchased? gas|gas supply|(?<!competitive )supply (charge|cost|rate|price)s?|actual cost adjustment|PGA|ACA|GCR|GCA|CGA|BGSS?|WACOG|standard (choice|service) offer)\b/i;

/** A schedule that adjusts the bills of others, to judge by its title. */
export function isRiderTitle(title: string): boolean {
  return RIDER.test(title) || (GAS_COST.test(title) && !/\bservice\b/i.test(title));
}

/** `RS-1`, `GS – 6K`: the code of a rate class, among other words. */
export const CLASS_CODE = /\b[A-Z][A-Za-z]{0,3} ?[-–] ?\d[\dA-Z,]*\b|\b(?:[Rr]ate|[Ss]chedule) (?!Per\b)[A-Z]{2,4}\b/;
/** `GR-C`, `Rg-1` or `301`, where it stands alone. */
export const WHOLE_CODE = /^(?:[A-Z]{1,4}(?:-[A-Z\d]{1,6})+|[A-Z][A-Za-z]{0,3} ?[-–] ?\d[\dA-Z,]*|\d{2,4}[A-Z]?)$/;
