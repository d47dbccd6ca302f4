import { addDays } from "../../core/date.ts";
import { Exact } from "../../core/exact.ts";
import { formatFigure, shiftOf, type Unit } from "../../core/figure.ts";
import { LIMITS } from "../../core/limits.ts";
import type { Cell, CellStyle } from "./grid.ts";

/** What a cell's format says of its number. */
export type NumberFormat =
  | { kind: "date" | "date without year" | "time" }
  | {
      kind: "figure";
      unit: Unit;
      /** A true percent format shows a hundred times the stored number; a "%" or "¢" in quotes shows it as it is. */
      scaled: boolean;
      places: number;
      grouped: boolean;
      parentheses: boolean;
      /** Of a format such as `00000`, for account numbers. */
      width: number;
      shows: Pick<CellStyle, "words" | "shrinks" | "places">;
    };

/** The formats that a workbook names by number alone, as they are in the United States. */
const BUILT_IN: [ids: number[], code: string][] = [
  [[1], "0"],
  [[2], "0.00"],
  [[3], "#,##0"],
  [[4], "#,##0.00"],
  [[5, 6, 42], "$#,##0;($#,##0)"],
  [[7, 8, 44], "$#,##0.00;($#,##0.00)"],
  [[9], "0%"],
  [[10], "0.00%"],
  [[14, 15, 17, 22], "m/d/yyyy"],
  [[16], "d-mmm"],
  [[18, 19, 20, 21, 45, 46, 47], "h:mm"],
  [[37, 38, 41], "#,##0;(#,##0)"],
  [[39, 40, 43], "#,##0.00;(#,##0.00)"],
];

export function builtInFormat(id: number): string {
  return BUILT_IN.find(([ids]) => ids.includes(id))?.[1] ?? "General";
}

/** Excel allows no longer format. */
const LONGEST_FORMAT = 255;

export function numberFormatOf(code: string): NumberFormat {
  // Colours, conditions, languages and padding say nothing of the number. `[$$-409]` is a dollar sign.
  const shown = code
    .slice(0, LONGEST_FORMAT)
    .replace(/("[^"]*"|\\.|\[[hms]+\])|\[\$([^\]-]*)[^\]]*\]|\[[^\]]*\]|[_*].|General/gi, (_, kept, sign) =>
      sign ? `"${sign}"` : (kept ?? ""),
    );
  const [positive = "", negative = ""] = shown.match(/(?:"[^"]*"|\\.|[^;])+/g) ?? [];
  const signs = positive.replace(/"[^"]*"|\\./g, "");
  // Excel never gives a typed `Nov-07` the format of a month's name alone.
  if (/y|^m{3,}$/i.test(signs)) return { kind: "date" };
  if (/[dmhs]/i.test(signs) && !/^[^dmhs]*[#?]/i.test(signs))
    return { kind: /d|mmm/i.test(signs) || !/[hs]/i.test(signs) ? "date without year" : "time" };
  const percent = /%|\bpercent/i.test(positive);
  const words = (positive.match(/(?:"[^"]*"|\\.|[a-df-z/ ])+/gi) ?? []).join(" ").replace(/["\\]/g, "").trim();
  const decimals = /\.([0#?]+)/.exec(signs)?.[1] ?? "";
  const fixed = /[0#?]/.test(signs) && !/e[-+]/i.test(signs);
  return {
    kind: "figure",
    shows: {
      words: /[a-z]|000/i.test(words) ? words : undefined,
      shrinks: 3 * (/[0#?](,+)(?![0#?,])/.exec(signs)?.[1]?.length ?? 0) || undefined,
      places: fixed ? decimals.length : undefined,
    },
    unit: percent
      ? "percent"
      : /¢|\bcents?\b/i.test(positive)
        ? "cents"
        : positive.includes("$")
          ? "dollars"
          : "number",
    scaled: signs.includes("%"),
    places: /e[-+]/i.test(signs) ? 0 : (/\.(0+)/.exec(signs)?.[1]?.length ?? 0),
    grouped: /[#0],[#0]/.test(signs),
    parentheses: negative.includes("("),
    width: /^00+$/.test(positive) ? positive.length : 0,
  };
}

/** Excel shows 15 digits; what it stores beyond them is binary noise. */
const EXCEL_DIGITS = 15;
/** A difference of two near amounts has noise within the 15, as in 56.1800000001676, but none before this place. */
const NOISE_FROM_PLACE = 9;

function withoutNoise(stored: Exact): Exact {
  const value = stored.toSignificantDigits(EXCEL_DIGITS);
  if (stored.precision() < EXCEL_DIGITS - 2) return value;
  const sound = /\.(\d*?(?:0{6,}|9{6,}))/.exec(value.toFixed())?.[1]?.length ?? 0;
  return sound >= NOISE_FROM_PLACE ? value.toDecimalPlaces(sound - 1) : value;
}

/** A stored number as its format shows it, except that no stored digit is ever rounded away. */
export function showNumber(stored: string, format: NumberFormat, from1904: boolean): Omit<Cell, "place"> {
  if (format.kind === "figure" && format.unit === "number" && !format.grouped && format.places === 0) {
    if (/^(0|[1-9]\d{0,14})$/.test(stored)) return { text: stored.padStart(format.width, "0") };
    if (/^-?(0|[1-9]\d{0,5})\.\d{0,5}[1-9]$/.test(stored)) return { text: stored };
  }
  const exact = /^[-+]?(\d{1,40}(\.\d{0,40})?|\.\d{1,40})(e[-+]?\d{1,3})?$/i.test(stored) && new Exact(stored);
  if (!exact || exact.e >= LIMITS.figureDigits) {
    return { text: "#NUM!", fault: { message: "This cell holds no usable number", hint: "Type the figure again." } };
  }
  if (format.kind !== "figure") return showDate(exact, format.kind, from1904);
  const { unit, scaled, grouped, parentheses } = format;
  const number = withoutNoise(exact);
  const value = scaled || shiftOf(unit) === 0 ? number : number.div(100);
  const places = Math.max(format.places, value.decimalPlaces() - shiftOf(unit));
  const notation = { ungrouped: !grouped, negative: parentheses ? ("($1)" as const) : undefined };
  return { text: formatFigure({ value, unit, places, notation }) };
}

const DAY_SECONDS = 86_400;
/** Excel counts a February 29 in 1900, so its days are true only from the 61st on. */
const FIRST_TRUE_DAY = 61;
const LAST_DAY = 400_000;

function showDate(serial: Exact, kind: NumberFormat["kind"], from1904: boolean): Omit<Cell, "place"> {
  const seconds = Math.round(serial.toNumber() * DAY_SECONDS);
  const days = Math.floor(seconds / DAY_SECONDS);
  if (kind === "time" || days < (from1904 ? 0 : FIRST_TRUE_DAY) || days > LAST_DAY) {
    const message = `This cell holds ${withoutNoise(serial).toString()}, but is formatted as a ${kind === "time" ? "time" : "date"}`;
    return { text: "#####", fault: { message, hint: "Give it the format of a number, or type the date again." } };
  }
  const date = addDays(from1904 ? "1904-01-01" : "1899-12-30", days);
  if (kind === "date without year") {
    const hint = "Excel adds the current year to what is typed like Nov-07. Check it, and use a format with the year.";
    return { text: date.slice(5), fault: { message: `This cell holds ${date}, but does not show its year`, hint } };
  }
  const time = new Date((seconds % DAY_SECONDS) * 1000).toISOString().slice(11, 19);
  return { text: time === "00:00:00" ? date : `${date} ${time}` };
}
