import type { Box } from "../../../document/ink.ts";

export type Matrix = readonly [number, number, number, number, number, number];

export const IDENTITY: Matrix = [1, 0, 0, 1, 0, 0];

export function matrixOf(numbers: unknown): Matrix {
  const [a = 1, b = 0, c = 0, d = 1, e = 0, f = 0] = Array.from((numbers ?? []) as ArrayLike<number>);
  return [a, b, c, d, e, f];
}

/** `inner` first, then `outer`. */
export function combined(outer: Matrix, inner: Matrix): Matrix {
  const [a, b, c, d] = outer;
  return [
    a * inner[0] + c * inner[1],
    b * inner[0] + d * inner[1],
    a * inner[2] + c * inner[3],
    b * inner[2] + d * inner[3],
    ...pointAt(outer, inner[4], inner[5]),
  ];
}

export function pointAt([a, b, c, d, e, f]: Matrix, x: number, y: number): [number, number] {
  return [a * x + c * y + e, b * x + d * y + f];
}

export function boxAround(points: readonly (readonly [number, number])[]): Box {
  const box: Box = [Infinity, Infinity, -Infinity, -Infinity];
  for (const [x, y] of points) {
    box[0] = Math.min(box[0], x);
    box[1] = Math.min(box[1], y);
    box[2] = Math.max(box[2], x);
    box[3] = Math.max(box[3], y);
  }
  return box;
}

export function boxAt(matrix: Matrix, [left = 0, top = 0, right = 0, bottom = 0]: readonly number[]): Box {
  return boxAround([
    pointAt(matrix, left, top),
    pointAt(matrix, right, top),
    pointAt(matrix, left, bottom),
    pointAt(matrix, right, bottom),
  ]);
}

export function common(a: Box, b: Box): Box {
  return [Math.max(a[0], b[0]), Math.max(a[1], b[1]), Math.min(a[2], b[2]), Math.min(a[3], b[3])];
}

/** To a hundredth of a point. */
export function near(points: number): number {
  return Math.round(points * 100) / 100;
}

/** PDF.js numbers the steps of a path, each followed by its points. */
const STEPS = [
  ["M", 1],
  ["L", 1],
  ["C", 3],
  ["C", 2],
  ["Z", 0],
] as const;

export interface Outline {
  path: string;
  box: Box;
  /** It is one upright rectangle, so it covers all of its box. */
  solid: boolean;
}

export function outlineOf(steps: ArrayLike<number>, matrix: Matrix): Outline {
  const [parts, all]: [string[], [number, number][]] = [[], []];
  for (let at = 0; at < steps.length; ) {
    const [letter, count] = STEPS[steps[at++] ?? 4] ?? STEPS[4];
    const points: [number, number][] = [];
    for (; points.length < count; at += 2) points.push(pointAt(matrix, steps[at] ?? 0, steps[at + 1] ?? 0));
    if (count === 2) points.unshift(points[0] as [number, number]);
    parts.push(letter, ...points.flat().map((each) => String(near(each))));
    all.push(...points);
  }
  const box = boxAround(all);
  const atCorner = ([x, y]: [number, number]): boolean =>
    Math.min(x - box[0], box[2] - x) < 0.1 && Math.min(y - box[1], box[3] - y) < 0.1;
  return { path: parts.join(" "), box, solid: all.length >= 4 && all.length <= 5 && all.every(atCorner) };
}
