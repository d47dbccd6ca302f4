import type { VNode } from "preact";
import { excerpt } from "../../../core/wording.ts";

// The numbers here only place ink. Every figure that is read off the screen comes from the server as text.

interface ChartProps {
  label: string;
  width: number;
  /** A `y` of null breaks the line. */
  points: { x: number; y: number | null; title: string }[];
  xTicks: [x: number, text: string][];
  yText(value: number, places: number): string;
  /** Each value holds until the next, and the last until this. */
  stepsUntil?: number;
}

const [HEIGHT, LEFT, RIGHT, TOP, BOTTOM] = [200, 62, 14, 10, 24];

/** Round values that enclose a range, and the places that they need. */
function ticksOver(low: number, high: number): [ticks: number[], places: number] {
  const span = high - low || Math.abs(high) || 1;
  const power = 10 ** Math.floor(Math.log10(span / 4));
  const step = power * ([1, 2, 5].find((each) => each * power >= span / 4) ?? 10);
  const [first, last] = [Math.floor(low / step), Math.ceil(high / step)];
  const [from, to] = first === last ? [first - 1, last + 1] : [first, last];
  const ticks = Array.from({ length: to - from + 1 }, (_, at) => (from + at) * step);
  return [ticks, Math.max(0, -Math.floor(Math.log10(step) + 1e-9))];
}

function scale(low: number, high: number, from: number, to: number): (value: number) => number {
  return (value) => from + ((value - low) / (high - low || 1)) * (to - from);
}

export function withSign(value: number, places: number, prefix: string, suffix = ""): string {
  const digits = Math.abs(value).toLocaleString("en-US", {
    minimumFractionDigits: places,
    maximumFractionDigits: places,
  });
  return `${value < 0 ? "-" : ""}${prefix}${digits}${suffix}`;
}

export function LineChart({ label, width, points, xTicks, yText, stepsUntil }: ChartProps): VNode {
  const [xs, ys] = [points.map(({ x }) => x), points.flatMap(({ y }) => y ?? [])];
  const [ticks, places] = ticksOver(Math.min(...ys), Math.max(...ys));
  const across = scale(Math.min(...xs), Math.max(...xs, stepsUntil ?? -Infinity), LEFT, width - RIGHT);
  const up = scale(ticks[0] ?? 0, ticks.at(-1) ?? 1, HEIGHT - BOTTOM, TOP);
  const path = points
    .map(({ x, y }, at) => {
      if (y === null) return "";
      const start = `${typeof points[at - 1]?.y === "number" ? "L" : "M"}${across(x)} ${up(y)}`;
      return stepsUntil === undefined ? start : `${start}H${across(points[at + 1]?.x ?? stepsUntil)}`;
    })
    .join("");
  return (
    <figure class="chart">
      <svg role="img" aria-label={label} viewBox={`0 0 ${width} ${HEIGHT}`}>
        {ticks.map((tick) => (
          <g key={tick}>
            <line x1={LEFT} x2={width - RIGHT} y1={up(tick)} y2={up(tick)} />
            <text x={LEFT - 8} y={up(tick) + 4} text-anchor="end">
              {yText(tick, places)}
            </text>
          </g>
        ))}
        {xTicks.map(([x, text]) => (
          <text key={x} x={across(x)} y={HEIGHT - 6} text-anchor={across(x) > width - 30 ? "end" : "middle"}>
            {text}
          </text>
        ))}
        <path d={path} />
        {points.map(
          ({ x, y, title }) =>
            y !== null && (
              <circle key={title} cx={across(x)} cy={up(y)} r={3}>
                <title>{title}</title>
              </circle>
            ),
        )}
      </svg>
    </figure>
  );
}

/** Bars to either side of zero. */
export function BarChart({
  label,
  bars,
}: {
  label: string;
  bars: { name: string; value: number; text: string }[];
}): VNode {
  const [width, row] = [600, 26];
  const values = [0, ...bars.map(({ value }) => value)];
  const across = scale(Math.min(...values), Math.max(...values), 210, width - 100);
  return (
    <figure class="chart">
      <svg role="img" aria-label={label} viewBox={`0 0 ${width} ${bars.length * row + 8}`}>
        {bars.map(({ name, value, text }, at) => (
          <g key={name} transform={`translate(0 ${at * row + 4})`}>
            <title>{name}</title>
            <text y={17}>{excerpt(name, name === name.toUpperCase() ? 26 : 34)}</text>
            <rect
              class={value > 0 ? "up" : "down"}
              x={across(Math.min(value, 0))}
              y={5}
              width={Math.abs(across(value) - across(0))}
              height={16}
            />
            <text x={width} y={17} text-anchor="end">
              {text}
            </text>
          </g>
        ))}
        <line class="axis" x1={across(0)} x2={across(0)} y1={2} y2={bars.length * row + 6} />
      </svg>
    </figure>
  );
}
