import { formatFigure, shiftOf, tryFigure } from "../../core/figure.ts";
import { error, type Hint, Refusal, refuse } from "../../core/finding.ts";
import { excerpt } from "../../core/wording.ts";
import type { Caption } from "../../files/table/captions.ts";
import { plainHeading } from "../../files/table/columns.ts";
import type { Cell } from "../../files/table/grid.ts";
import { leadingMark } from "../../files/table/marks.ts";
import type { UsageUnit } from "../settings.ts";
import { type Claim, claimsIn } from "./claims.ts";
import { fits, type Holding } from "./headings.ts";

/** A claim, with the words that make it. */
export interface StatedClaim extends Claim {
  cell: Cell;
  role: Caption["role"] | "cell";
  /** The words may be about something else, so they are never followed, but must not be contradicted. */
  doubtful?: boolean;
  columns?: readonly string[];
}

/** All that is stated of a figure. */
export interface Measure {
  holding: Holding;
  unit?: UsageUnit;
  tens: number;
  cents?: true;
  per?: "day" | "month";
  /** The words that state the unit, or else any of it. */
  source?: Cell;
  /** The title or note that gives the unit or the scale, where the figure's own heading does not. */
  afar: { unit?: Cell; scale?: Cell };
}

export type Meaning = (text: string) => string | undefined;

/** A note that has no other words is about the whole table. */
const GENERAL =
  /\b(notes?|all|the|a|amounts?|volumes?|quantit(y|ies)|figures|numbers|values?|prices?|rates?|costs?|sales|usage|use|data|revenues?|units?|are|is|be|stated|shown|expressed|reported|presented|given|measured|in|of|and|this|table|above|below|here|weather|normalized|unless|otherwise|noted|as|for|sch|sched|schedules?|columns?)\b|[.*#=…<>←→-]/g;

/** What captions state, for a table that has these columns of figures. */
export function statementsIn(
  captions: readonly Caption[],
  figures: readonly string[],
  meaning: Meaning,
): StatedClaim[] {
  return captions.flatMap(({ cell, role, columns, stray }) => {
    const meant = meaning(cell.text);
    if (meant === "ignore") return [];
    if (role === "heading") {
      const told = meant ? claimsIn(meant, false).claims : [];
      const own = claimsIn(cell.text, false).claims.filter(({ unclear }) => !unclear || told.length === 0);
      return [...own, ...told].map((claim) => ({ ...claim, cell, role, columns }));
    }
    const text = meant && claimsIn(meant, false).claims.length > 0 ? meant : cell.text;
    const excepting = /\b(except|other than|only)\b/i.test(text);
    const clauses = text
      .slice(role === "title" ? 0 : leadingMark(text)?.length)
      .split(/;|\. (?=[A-Z])|(?<!\d), (?=[a-z]{4,} (?:are |is )?(?:in|per) )/);
    return clauses.flatMap((clause) => {
      const { claims, rest } = claimsIn(clause, true);
      if (claims.length === 0) return [];
      const words = ` ${plainHeading(rest)} `;
      const named = figures.filter((name) => words.includes(` ${name} `));
      const other = named
        .reduce((left, name) => left.replace(` ${name} `, " "), words)
        .replace(GENERAL, "")
        .trim();
      if (stray && other !== "") return [];
      // A label states a unit in brackets; a title, anywhere; a note, when it says nothing else.
      const bracketed = role === "label" && claimsIn(clause.replace(/\([^()]*\)/g, ""), true).claims.length === 0;
      const plain =
        role === "title" || other === "" || bracketed || (role === "note" && columns && /\b(in|per) /i.test(clause));
      const doubtful = role === "distant" || excepting || !plain;
      // `Schedule 132 in Dth` is about one class, as `Demand costs ($000)` is not about one column.
      const some = named.filter(
        (name) => /\d/.test(name) || (role !== "title" && !/^(cost|volume|price|use)$/.test(name)),
      );
      return claims.flatMap((claim): StatedClaim[] => {
        const statement = {
          ...claim,
          cell,
          role,
          columns,
          doubtful: doubtful || (claim.of === "any" && Boolean(claim.per)),
        };
        if (some.length === 0 || columns) return [statement];
        return [
          { ...statement, columns: some },
          ...(role === "title" ? [{ ...statement, role: "distant" as const, doubtful: true }] : []),
        ];
      });
    });
  });
}

const NEARNESS: Record<StatedClaim["role"], number> = { cell: 0, label: 1, heading: 1, note: 2, title: 2, distant: 3 };

function quote({ cell, role }: StatedClaim): string {
  const where = cell.place.cell?.replace(/.*!/, "") ?? `row ${cell.place.line}`;
  return role === "cell" ? `the cell ${where} ("${excerpt(cell.text)}")` : `"${excerpt(cell.text)}" in ${where}`;
}

function disagree(near: StatedClaim, far: StatedClaim): never {
  const message = `The unit or scale of ${quote(near)} disagrees with ${quote(far)}`;
  const finding = error("mixed-units", near.cell.place, message, "Correct the one that is wrong.");
  throw new Refusal([{ ...finding, related: far.cell.place }]);
}

function bearsOn(statement: StatedClaim, holding: Holding): boolean {
  const { of, role, cell } = statement;
  const own = role === "cell" || (role === "heading" && !statement.doubtful);
  if (own && !fits(statement, holding) && !statement.cents && of !== "any") {
    const what = { volume: "a volume", money: "dollars", price: "a price per unit" }[of];
    const holds =
      { volume: "volumes", money: "whole amounts in dollars", price: "prices" }[holding as string] ?? "no such thing";
    refuse(
      "mixed-units",
      cell.place,
      `"${excerpt(cell.text)}" states ${what}, in a column that is to hold ${holds}`,
      "Give the figures that the column is for.",
    );
  }
  if (holding === "price") return of === "price" || (own && of === "volume");
  if (holding === "count") return of === "any" && !statement.per;
  return (holding === "volume" || holding === "money") && (of === holding || of === "any");
}

/** Joins all that is stated of one figure. Two statements that disagree are refused. `usual` is the unit where none is stated. */
export function measureOf(all: readonly StatedClaim[], holding: Holding, usual: UsageUnit | undefined): Measure {
  const statements = all
    .filter((each) => bearsOn(each, holding))
    .toSorted((a, b) => NEARNESS[a.role] - NEARNESS[b.role]);
  // A title's `in thousands` may or may not take in a count of customers.
  const isFirm = ({ doubtful, role }: StatedClaim): boolean => !doubtful && (holding !== "count" || NEARNESS[role] < 2);
  const firm = statements.filter(isFirm);
  for (const { unclear, cell, of } of firm) {
    const hint: Hint = [
      "Restate the figures, or say what the words mean: ",
      {
        step: "heading",
        heading: cell.text,
        meanings: of === "volume" ? ["thousand therms", "million therms"] : ["$000", "$ millions"],
      },
    ];
    if (unclear)
      refuse(
        "mixed-units",
        cell.place,
        `"${excerpt(cell.text)}" cannot be followed: ${unclear}`,
        /^M /.test(unclear) ? hint : "Restate the figures in dollars, and in the book's unit.",
      );
  }
  const agreed = <Key extends "unit" | "tens" | "per" | "cents">(key: Key): StatedClaim | undefined => {
    const [first, ...others] = firm.filter((each) => each[key] !== undefined);
    const other = others.find((each) => each[key] !== first?.[key]);
    return first && other ? disagree(first, other) : first;
  };
  const [unit, scale, per, cents] = [agreed("unit"), agreed("tens"), agreed("per"), agreed("cents")];
  // `Therms` under `in thousands` is thousands of therms, but `($)` under `($000)` is a contradiction.
  const whole = firm.find(({ of, tens, cents }) => of !== "any" && of !== "price" && tens === undefined && !cents);
  if (
    whole &&
    scale?.tens &&
    NEARNESS[whole.role] < NEARNESS[scale.role] &&
    (scale.of !== "any" || holding === "money")
  )
    disagree(whole, scale);
  const dollars = firm.find((each) => each.of === holding && !each.cents && /\$|dollars/i.test(each.cell.text));
  if (cents && dollars && dollars.cell !== cents.cell) disagree(dollars, cents);

  const far = (each: StatedClaim | undefined): Cell | undefined =>
    each && NEARNESS[each.role] > 1 ? each.cell : undefined;
  const afar = { unit: far(unit), scale: scale?.tens ? far(scale) : undefined };
  const measure = {
    holding,
    afar,
    unit: unit?.unit,
    tens: scale?.tens ?? 0,
    per: per?.per,
    cents: cents?.cents,
    source: (unit ?? scale ?? cents ?? per)?.cell,
  };
  for (const doubt of statements.filter((each) => !isFirm(each))) {
    if (doubt.role === "distant" && firm.some(({ of }) => of === doubt.of || doubt.of === "any")) continue;
    const differs =
      doubt.unclear ||
      (doubt.unit && doubt.unit !== (measure.unit ?? usual ?? doubt.unit)) ||
      (doubt.tens !== undefined && doubt.tens !== measure.tens) ||
      (doubt.cents && !measure.cents) ||
      (doubt.per === "day" && measure.per !== "day" && holding === "volume");
    if (!differs) continue;
    const hint: Hint = [
      "State the unit in the heading of each column that it is for. If the words are about something else: ",
      { step: "heading", heading: doubt.cell.text, meanings: ["ignore"] },
    ];
    refuse(
      "mixed-units",
      doubt.cell.place,
      `"${excerpt(doubt.cell.text, 100)}" names a unit or scale that may or may not be meant for these figures`,
      hint,
    );
  }
  return measure;
}

const WITH_WORDS = /^([-−($ ]{0,4}[\d.][\d,.]*[)¢]{0,2}) ?(\(?[a-z/].{0,40})$/i;

/** A cell's figure, and what its own words or its number format state: `2,100 Dth`. */
export function ownStatements(cell: Cell): { text: string; statements: StatedClaim[] } {
  const [, figure, typed] = (tryFigure(cell.text) ? undefined : WITH_WORDS.exec(cell.text)) ?? [];
  const words = typed ?? cell.style?.words;
  if (words === undefined) return { text: cell.text, statements: [] };
  const { claims, rest } = claimsIn(words.replace(/^\(?\$ *(?=[a-z]{3})/i, "").replace(/^\$ +(?=\S)/, "$"), false);
  if (typed !== undefined && (rest !== "" || claims.length === 0)) return { text: cell.text, statements: [] };
  const shown = { ...cell, text: typed === undefined ? `${cell.text} ${words}` : cell.text };
  // The commas of a format say what its `M` stands for.
  const settled = (claim: Claim): Claim =>
    cell.style?.shrinks && claim.unclear?.startsWith("M ")
      ? { ...claim, unclear: undefined, tens: cell.style.shrinks }
      : claim;
  // `0.000 "cents"` has already given the figure its sign.
  const stated = claims
    .map((claim) => ({ ...settled(claim), cents: undefined }))
    .filter((claim, at) => !claims[at]?.cents || claim.unit);
  return { text: figure ?? cell.text, statements: stated.map((claim) => ({ ...claim, cell: shown, role: "cell" })) };
}

/** The text of a figure in whole dollars or units. */
export function atScale(cell: Cell, text: string, { tens, cents, source }: Measure): string {
  const figure = tens === 0 && !cents ? undefined : tryFigure(text);
  if (!figure || figure.unit === "percent" || !source) return text;
  const stated: StatedClaim = { of: "any", cell: source, role: "title" };
  // A format that shows 1,250,000 as 1,250 is what the title's `$000` speaks of.
  const shrinks = cell.style?.shrinks;
  if ((shrinks && shrinks !== tens) || (cents && figure.unit === "dollars") || (tens && figure.unit === "cents"))
    disagree({ of: "any", cell, role: "cell" }, stated);
  if (shrinks) return text;
  const unit = cents ? "cents" : figure.unit;
  const value = figure.value.times(`1e${tens - shiftOf(unit) + shiftOf(figure.unit)}`);
  return formatFigure({ ...figure, unit, value, places: Math.max((figure.places ?? 0) - tens, 0) });
}

const AMOUNT = /\b(costs?|revenues?|balances?|amounts?|expenses?|deferrals?|refunds?|total)\b/i;
const NAMED: [holding: Holding, words: RegExp][] = [
  ["share", /\b(customers|count|days|months|years|factor|number|bills|ratio|share)\b/i],
  ["price", /\b(rates?|prices?|per|wacog)\b/i],
  ["volume", /\b(volumes?|sales|usage|use|throughput|quantity|deliveries)\b/i],
  ["money", AMOUNT],
];

/**
 * What a figure of no stated kind holds, by its nearest words, its own sign and its `label`. A `share` takes no unit or
 * scale. Nothing, where a title has a unit or scale that may or may not take the figure in.
 */
export function holdingOf(
  text: string,
  statements: readonly StatedClaim[],
  label: string,
  usual?: UsageUnit,
): Holding | undefined {
  const { unit, places = 0 } = tryFigure(text) ?? {};
  if (unit === "percent") return "share";
  const near = statements.filter(({ role, doubtful }) => NEARNESS[role] < 2 && !doubtful);
  const told = (["price", "volume", "money"] as const).find((kind) => near.some(({ of }) => of === kind));
  if (told === "volume" && unit !== "number") return "price";
  if (told) return told;
  if (near.some(({ tens, unclear }) => tens || unclear)) return "money";
  const named = NAMED.find(([, words]) => words.test(label))?.[0];
  if (unit === "cents" || (places > 2 && named !== "share") || named === "price") return "price";
  const telling = statements.filter(
    (each) => each.tens || each.cents || each.unclear || (each.unit && each.unit !== usual),
  );
  if (unit === "dollars" && telling.every(({ of }) => of === "volume")) return "money";
  // A title's thousands are meant for costs and revenues, but hardly for a fee or a bill.
  const isAmount = AMOUNT.test(label) && !/\b(fees?|bills?)\b/i.test(label);
  if (unit === "dollars" && places < 2)
    return isAmount || !telling.some(({ of, tens, unclear }) => of !== "volume" && (tens || unclear))
      ? "money"
      : undefined;
  if (telling.length === 0) return "share";
  if (telling.every(({ of, cents }) => of === "price" || cents))
    return named === "share" || named === "volume" ? named : places > 1 ? "price" : undefined;
  return unit === "dollars" || (named === "money" && places > 1) ? undefined : named;
}

/** Refuses a figure for which `holdingOf` gives nothing. */
export function refuseUnsure(cell: Cell, statements: readonly StatedClaim[]): never {
  const title = (statements.find(({ tens, cents, unclear }) => tens || cents || unclear) ??
    statements[0]) as StatedClaim;
  const hint = 'State its unit in its own label or heading, such as "($000)", "(whole dollars)" or "(therms)".';
  return refuse(
    "mixed-units",
    cell.place,
    `${cell.text} may or may not be in the unit or scale of ${quote(title)}`,
    hint,
  );
}
