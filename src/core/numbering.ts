import { remember } from "./memo.ts";

const SMALL = (
  " One Two Three Four Five Six Seven Eight Nine Ten Eleven Twelve Thirteen Fourteen Fifteen Sixteen Seventeen " +
  "Eighteen Nineteen"
).split(" ");
const TENS = "  Twenty Thirty Forty Fifty Sixty Seventy Eighty Ninety".split(" ");
const IRREGULAR = new Map([
  ["One", "First"],
  ["Two", "Second"],
  ["Three", "Third"],
  ["Five", "Fifth"],
  ["Eight", "Eighth"],
  ["Nine", "Ninth"],
  ["Twelve", "Twelfth"],
]);

function cardinal(n: number): string {
  if (n < 20) return SMALL[n] ?? "";
  if (n < 100) return [TENS[Math.floor(n / 10)], cardinal(n % 10)].filter(Boolean).join("-");
  const [size, name] = n < 1000 ? [100, "Hundred"] : [1000, "Thousand"];
  return `${cardinal(Math.floor(n / size))} ${name} ${cardinal(n % size)}`.trim();
}

/** `Twenty-First`, `One Hundred Sixth`. */
export function ordinalWord(n: number): string {
  return cardinal(n).replace(/[A-Za-z]+$/, (last) => IRREGULAR.get(last) ?? `${last.replace(/y$/, "ie")}th`);
}

/** `21st`, `106th`. */
export function ordinalNumber(n: number): string {
  const teen = n % 100 >= 11 && n % 100 <= 13;
  return `${n}${(!teen && ["th", "st", "nd", "rd"][n % 10]) || "th"}`;
}

/** The value of a roman numeral up to 89, in either case. */
export function romanValue(text: string): number | undefined {
  const match = /^(xl|l?x{0,3})(ix|iv|v?i{0,3})$/.exec(text.toLowerCase());
  if (!match || text === "") return undefined;
  const tens = ["", "x", "xx", "xxx", "xl", "l", "lx", "lxx", "lxxx"].indexOf(match[1] ?? "");
  return tens * 10 + ["", "i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix"].indexOf(match[2] ?? "");
}

const SORT_KEYS = { known: new Map<string, string>(), most: 50_000 };

function sortKey(number: string): string {
  if (SORT_KEYS.known.size > SORT_KEYS.most) SORT_KEYS.known.clear();
  return remember(SORT_KEYS.known, number, () => paddedNumber(number));
}

function paddedNumber(number: string): string {
  const roman = number === number.toLowerCase() ? romanValue(number) : undefined;
  if (roman !== undefined) return ` ${String(roman).padStart(2, "0")}`;
  return number
    .toUpperCase()
    .replace(/(?<=\d)(?:([A-Z])\1{1,9}|A[A-Z])$/, (afterZ) => `${"Z".repeat(afterZ.length)}${afterZ}`)
    .replace(/\d+/g, (digits) => digits.padStart(12, "0"));
}

/** By character code, which is the same in every locale and puts dates and months in order. */
export function compareText(a: string, b: string): number {
  return Number(a > b) - Number(a < b);
}

/** Book order of sheet, schedule and advice numbers: `iv`, `2`, `2-1`, `10`, `420`, `420A`. The same in every locale. */
export function compareNumbers(a: string, b: string): number {
  return compareText(sortKey(a), sortKey(b)) || compareText(a, b);
}

/** Every position that a list label could have in its series: `(i)` is both the ninth letter and the first numeral. */
export function labelPositions(label: string): number[] {
  const core = label.replace(/^\(|[.)]+$/g, "").replace(/^.*\./, "");
  if (/^\d+$/.test(core)) return [Number(core)];
  const letter = /^[a-z]$/i.test(core) ? core.toLowerCase().charCodeAt(0) - 96 : undefined;
  return [letter, romanValue(core)].filter((position) => position !== undefined);
}

/** Whether `next` is the label after `previous` in the same series. */
export function followsLabel(previous: string, next: string): boolean {
  const form = (label: string): string =>
    label
      .replace(/\d+/g, "1")
      .replace(/[a-z]+/, "a")
      .replace(/[A-Z]+/, "A");
  const positions = labelPositions(next);
  return form(previous) === form(next) && labelPositions(previous).some((at) => positions.includes(at + 1));
}

/** 420, 420A … 420Z, 420AA. */
export function lettered(stem: string, count: number): string {
  return stem + String.fromCharCode(65 + ((count + 25) % 26)).repeat(Math.ceil(count / 26));
}

/** The pages of `3-7, 23`. Nothing, if that is not how they are typed. */
export function tryPages(typed: string): number[] | undefined {
  const ranges = typed
    .trim()
    .split(/\s*,\s*|(?<=\d)\s+(?=\d)/)
    .map((range) => {
      const [, first, last = first] = /^([1-9]\d{0,4})(?:\s*[-–]\s*(\d{1,5}))?$/.exec(range) ?? [];
      return Array.from({ length: first ? Number(last) - Number(first) + 1 : 0 }, (_, at) => Number(first) + at);
    });
  return ranges.some(({ length }) => length === 0) ? undefined : ranges.flat();
}
