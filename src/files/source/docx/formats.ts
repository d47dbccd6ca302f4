import { ordinalNumber, ordinalWord } from "../../../core/numbering.ts";

const TENS = ["", "x", "xx", "xxx", "xl", "l", "lx", "lxx", "lxxx", "xc"];
const ONES = ["", "i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix"];
const HUNDREDS = ["", "c", "cc", "ccc", "cd", "d", "dc", "dcc", "dccc", "cm"];

function roman(n: number): string {
  return "m".repeat(n / 1000) + HUNDREDS[Math.floor(n / 100) % 10] + TENS[Math.floor(n / 10) % 10] + ONES[n % 10];
}

/** After the last sign, Word doubles the first. */
function among(signs: string): (n: number) => string {
  return (n) => signs.charAt((n - 1) % signs.length).repeat(Math.ceil(n / signs.length));
}

const letter = among("abcdefghijklmnopqrstuvwxyz");

const FORMATS = new Map<string, (n: number) => string>([
  ["decimal", String],
  ["decimalZero", (n) => String(n).padStart(2, "0")],
  ["lowerLetter", letter],
  ["upperLetter", (n) => letter(n).toUpperCase()],
  ["lowerRoman", roman],
  ["upperRoman", (n) => roman(n).toUpperCase()],
  ["ordinal", ordinalNumber],
  ["ordinalText", ordinalWord],
  ["chicago", among("*†‡§")],
  ["numberInDash", (n) => `- ${n} -`],
  ["none", () => ""],
]);

/** A number of a list, a page or a note in one of Word's formats. Nothing, if that is not known here. */
export function formatted(number: number, format = "decimal"): string | undefined {
  return FORMATS.get(format)?.(Math.min(Math.max(number, 0), 9999));
}

/** The format that a field's `\*` switch asks for. The case of its first letter gives that of the number. */
export function formatInField(code: string): string | undefined {
  const [, name = ""] = /\\\*\s*(alphabetic|roman|arabicdash|arabic|ordinal|ordtext|cardtext|hex)\b/i.exec(code) ?? [];
  const side = /^[A-Z]/.test(name) ? "upper" : "lower";
  const formats: Record<string, string> = {
    ...{ alphabetic: `${side}Letter`, roman: `${side}Roman`, arabicdash: "numberInDash" },
    ...{ arabic: "decimal", ordinal: "ordinal", ordtext: "ordinalText" },
  };
  return formats[name.toLowerCase()] ?? (name || undefined);
}
