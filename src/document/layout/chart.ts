import { type Ink, stroke, type Tag } from "../ink.ts";
import type { Chart } from "../model.ts";
import { widthOf } from "./fonts.ts";
import type { Line, Setting } from "./line.ts";

const HEIGHT = 200;
const SIZE = 8;

/** Round numbers that span the values and zero. */
function ticksOf(values: readonly number[]): number[] {
  const [low, high] = [Math.min(0, ...values), Math.max(0, ...values)];
  const rough = (high - low || 1) / 5;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= rough) ?? 10);
  const first = Math.floor(low / step);
  return Array.from({ length: Math.max(Math.ceil(high / step) - first, 1) + 1 }, (_, at) => (first + at) * step);
}

function scale(ticks: readonly number[], from: number, to: number): (value: number) => number {
  const [low = 0, high = 1] = [ticks[0], ticks.at(-1)];
  return (value) => from + ((value - low) / (high - low)) * (to - from);
}

function tickLabel(value: number, prefix = ""): string {
  const digits = String(Number(Math.abs(value).toPrecision(6))).replace(/\B(?<!\.\d*)(?=(\d{3})+(?!\d))/g, ",");
  return `${value < 0 ? "-" : ""}${prefix}${digits}`;
}

/** Series are told apart by dashes and weight, so that the chart survives a black and white copy. */
export function setChart(chart: Chart, { width, tag: parent }: Setting): Line {
  const tag: Tag | undefined = parent && { role: "Figure", parent, description: chart.title };
  const ink: Ink[] = [];
  const write = (text: string, x: number, y: number, anchor: number, face: "regular" | "bold" = "regular"): void => {
    ink.push({ kind: "text", text, x: x - widthOf(text, face, SIZE) * anchor, y, face, size: SIZE, tag });
  };
  const points = chart.series.flatMap((series) => series.points);
  const [xTicks, yTicks] = [ticksOf(points.map(([x]) => x)), ticksOf(points.map(([, y]) => y))];
  const [left, right, top, bottom] = [56, width - 22, 34, HEIGHT - 28];
  const [toX, toY] = [scale(xTicks, left, right), scale(yTicks, bottom, top)];

  write(chart.title, width / 2, 10, 0.5, "bold");
  for (const tick of yTicks) {
    ink.push(stroke(left, toY(tick), right - left, 0, 0.3, tick === 0 ? 0 : 0.75));
    write(tickLabel(tick, chart.yPrefix), left - 5, toY(tick) + 3, 1);
  }
  for (const tick of xTicks) write(tickLabel(tick), toX(tick), bottom + 12, 0.5);
  write(chart.xTitle, (left + right) / 2, HEIGHT - 3, 0.5);

  let key = left;
  chart.series.forEach((series, at) => {
    const draw = (x: number, y: number, dx: number, dy: number): void => {
      ink.push({ ...stroke(x, y, dx, dy, 1 + Math.floor(at / 2), at % 2 === 0 ? 0.4 : 0), dashed: at % 2 === 0 });
    };
    series.points.slice(1).forEach(([x, y], before) => {
      const [x0, y0] = series.points[before] ?? [x, y];
      draw(toX(x0), toY(y0), toX(x) - toX(x0), toY(y) - toY(y0));
    });
    draw(key, 21, 22, 0);
    write(series.name, key + 26, 24, 0);
    key += 44 + widthOf(series.name, "regular", SIZE);
  });
  return { ink, height: HEIGHT, baseline: 10, words: [], space: 0 };
}
