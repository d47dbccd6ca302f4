import { groupBy } from "../../../core/memo.ts";
import type { PathInk } from "../../../document/ink.ts";
import type { Art, Piece } from "./page.ts";

/** A straight line: where it stands across its own direction, and where it starts and ends along it. */
export interface Rule {
  at: number;
  from: number;
  to: number;
}

export interface Rules {
  level: Rule[];
  upright: Rule[];
  /** The upright rules that have words on both sides, which a page's box and its change bars do not. */
  inner: Rule[];
}

const THICKEST = 3;
/** A page with more outlines than this is a map or a chart. */
const MOST_OUTLINES = 6_000;

type Point = [x: number, y: number];

function sidesOf({ x, y, path, stroke, fill }: PathInk): [Point, Point][] {
  if (path.includes("C") || (stroke ?? fill) === "#ffffff") return [];
  return path.split("M").flatMap((outline): [Point, Point][] => {
    const numbers = (outline.match(/-?[\d.]+/g) ?? []).map(Number);
    const points = numbers.flatMap((value, at): Point[] => (at % 2 ? [[x + (numbers[at - 1] ?? 0), y + value]] : []));
    if (points.length < 2 || points.length > 50) return [];
    if (stroke) {
      const ends = outline.includes("Z") ? [...points.slice(1), points[0] as Point] : points.slice(1);
      return ends.map((end, at) => [points[at] as Point, end]);
    }
    const [xs, ys] = [points.map(([each]) => each), points.map(([, each]) => each)];
    return [
      [
        [Math.min(...xs), Math.min(...ys)],
        [Math.max(...xs), Math.max(...ys)],
      ],
    ];
  });
}

/** A table's rules are often drawn cell by cell. */
function joined(rules: readonly Rule[]): Rule[] {
  return [...groupBy(rules, ({ at }) => Math.round(at / 2)).values()].flatMap((own) => {
    const whole: Rule[] = [];
    for (const rule of own.toSorted((a, b) => a.from - b.from)) {
      const last = whole.at(-1);
      if (last && rule.from < last.to + THICKEST) last.to = Math.max(last.to, rule.to);
      else whole.push({ ...rule });
    }
    return whole;
  });
}

export function rulesOf(art: readonly Art[], pieces: readonly Piece[]): Rules {
  const sides = art.length > MOST_OUTLINES ? [] : art.flatMap(({ ink }) => (ink.kind === "path" ? sidesOf(ink) : []));
  const along = (axis: 0 | 1): Rule[] =>
    joined(
      sides.flatMap(([a, b]) => {
        const across = axis === 0 ? 1 : 0;
        const [from, to] = [Math.min(a[axis], b[axis]), Math.max(a[axis], b[axis])];
        const thin = Math.abs(a[across] - b[across]) <= THICKEST && to - from > THICKEST;
        return thin ? [{ at: (a[across] + b[across]) / 2, from, to }] : [];
      }),
    );
  const upright = along(1).sort((a, b) => a.at - b.at);
  const words = pieces.filter(({ text }) => !/^(\(?[A-Z]\)?|\|)$/.test(text));
  const inner = upright.filter(({ at, from, to }) => {
    const beside = words.filter(({ y }) => y > from && y < to);
    return beside.some(({ right }) => right < at + 1) && beside.some(({ left }) => left > at - 1);
  });
  return { level: along(0).sort((a, b) => a.at - b.at), upright, inner };
}

/** The rules that pass this height or, if they are level, this distance from the left. */
export function passing(rules: readonly Rule[], place: number): Rule[] {
  return rules.filter(({ from, to }) => from <= place && place <= to);
}
