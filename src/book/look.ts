import { refuse } from "../core/finding.ts";
import { excerpt } from "../core/wording.ts";
import { FAMILIES } from "../document/ink.ts";
import { TYPE_SIZES } from "../document/layout/line.ts";
import type { SheetLook } from "../document/model.ts";
import { about, flag, oneOf, record, type Shape, scalar } from "../files/yaml/shape.ts";

function measure(least: number, most: number, form: RegExp, hint: string): Shape<number> {
  return scalar(
    "a number",
    (typed, place) =>
      form.test(typed) && Number(typed) >= least && Number(typed) <= most
        ? Number(typed)
        : refuse("bad-value", place, `"${excerpt(typed)}" cannot stand here`, hint),
    { type: "number", minimum: least, maximum: most },
  );
}

export const typeSize: Shape<number> = measure(
  TYPE_SIZES.least,
  TYPE_SIZES.most,
  /^\d+(\.[05]0*)?$/,
  `Write a size in points from ${TYPE_SIZES.least} to ${TYPE_SIZES.most}, whole or half, such as 9.5.`,
);

function inches(least: number): Shape<number> {
  return measure(least, 2.5, /^\d*\.?\d+$/, `Write inches from ${least} to 2.5, such as 1.25.`);
}

/** The keys that a sheet's `look` shares with the profile's `page`. */
export const LOOK_KEYS = {
  type: about("The typeface: like Arial, Times, Calibri or Courier.", oneOf(FAMILIES)),
  box: about("Whether a ruled box stands around the text.", flag),
  landscape: about("Turns the paper on its side.", flag),
  margins: about(
    "In inches. The right margin holds the symbols.",
    record("margins", { left: inches(0.5), right: inches(0.75) }),
  ),
  brackets: about("Whether symbols print as (I) or as I.", flag),
  symbols: about("Where the symbol of a single changed figure stands.", oneOf(["margin", "figure"])),
};

export const lookShape = record("a look", { ...LOOK_KEYS, size: about("Of the type, in points.", typeSize) });

/** A sheet's own look over the book's. Nothing where neither says anything. */
export function lookOf(page: SheetLook, own: SheetLook = {}): SheetLook | undefined {
  const [left, right] = [own.margins?.left ?? page.margins?.left, own.margins?.right ?? page.margins?.right];
  const look: SheetLook = {
    type: own.type ?? page.type,
    size: own.size,
    box: own.box ?? page.box,
    landscape: own.landscape ?? page.landscape,
    margins: left || right ? { left, right } : undefined,
    brackets: own.brackets ?? page.brackets,
    symbols: own.symbols ?? page.symbols,
  };
  const given = Object.entries(look).filter(([, value]) => value !== undefined);
  return given.length > 0 ? Object.fromEntries(given) : undefined;
}
