import { magnitude } from "../../core/arithmetic.ts";
import { dateIn } from "../../core/date-format.ts";
import { convert, placesOf } from "../../core/evaluate.ts";
import { type Figure, formatFigure, roundFigure } from "../../core/figure.ts";
import { Refusal, refuse } from "../../core/finding.ts";
import { listInWords } from "../../core/wording.ts";
import { withMinus, withNil, withoutUnit } from "./as-filed.ts";
import {
  blocksValue,
  type Call,
  type FigureValue,
  type Helper,
  isDate,
  isFigure,
  isList,
  isPresent,
  printed,
  textOfValue,
  type Value,
} from "./values.ts";

export function wrongCall({ place }: Call, example: string): never {
  return refuse("template-syntax", place, "This was given the wrong arguments", `Write it like {{${example}}}.`);
}

/** A helper of one figure. The result keeps the figure's name and signed value, which its margin symbol rests on. */
function ofFigure(example: string, count: number, work: (value: FigureValue, call: Call) => Value): Helper {
  return (call) => {
    const [value] = call.args;
    if (call.args.length === count && value === undefined) return undefined;
    return isFigure(value) && call.args.length === count ? work(value, call) : wrongCall(call, example);
  };
}

function restated(example: string, count: number, work: (figure: Figure, call: Call) => Figure): Helper {
  return ofFigure(example, count, (value, call) => ({ ...value, figure: work(value.figure, call), text: undefined }));
}

function ofText(example: string, work: (text: string) => string): Helper {
  return (call) =>
    work((call.args.length === 1 ? printed(call.args[0], call.place) : undefined) ?? wrongCall(call, example));
}

function roundAt(figure: Figure, call: Call): Figure {
  const [, places] = call.args;
  return isFigure(places) ? roundFigure(figure, placesOf(places.figure, call.place)) : wrongCall(call, "round rate 3");
}

function bySign({ figure }: FigureValue, call: Call, up: string, down: string, zero: string): string {
  const [key, usual] = figure.value.isZero() ? ["zero", zero] : figure.value.isNegative() ? ["down", down] : ["up", up];
  if ([...call.options.keys()].some((option) => !["up", "down", "zero"].includes(option)))
    wrongCall(call, 'direction change up="rise" down="fall" zero="change"');
  return textOfValue(call.options.get(key) ?? usual) ?? usual;
}

function divider(kind: "page-break" | "signature"): Helper {
  return () => blocksValue([{ kind }]);
}

export const HELPERS: ReadonlyMap<string, Helper> = new Map<string, Helper>([
  ["abs", restated("abs change", 1, magnitude)],
  ["round", restated("round rate 3", 2, roundAt)],
  ["cents", restated("cents rate", 1, (figure, { place }) => convert(figure, "cents", place))],
  ["dollars", restated("dollars rate", 1, (figure, { place }) => convert(figure, "dollars", place))],
  ["digits", ofFigure("digits rate", 1, withoutUnit)],
  ["minus", ofFigure('minus rate "–"', 2, (value, { args }) => withMinus(value, textOfValue(args[1]) ?? "-"))],
  ["nil", ofFigure('nil rate "$-"', 2, (value, { args }) => withNil(value, textOfValue(args[1]) ?? "-"))],
  [
    "direction",
    ofFigure("direction change", 1, (value, call) => bySign(value, call, "increase", "decrease", "change")),
  ],
  [
    "adjusted",
    ofFigure("adjusted rate", 1, (value, call) => ({
      ...value,
      text: `${bySign(value, call, "increased", "decreased", "decreased")} by ${formatFigure(magnitude(value.figure))}`,
    })),
  ],
  [
    "dated",
    (call) => {
      const [value, format] = call.args;
      if (call.args.length === 2 && value === undefined) return undefined;
      if (!isDate(value) || typeof format !== "string") wrongCall(call, 'dated effective "m/d/yyyy"');
      return { ...value, text: dateIn(format, value.tag.value) };
    },
  ],
  ["upper", ofText("upper title", (text) => text.toUpperCase())],
  ["lower", ofText("lower title", (text) => text.toLowerCase())],
  [
    "list",
    (call) => {
      const [items = []] = call.args;
      if (call.args.length !== 1) wrongCall(call, "list names");
      return listInWords(
        (isList(items) ? items : [items]).map((item) => printed(item, call.place) ?? wrongCall(call, "list names")),
      );
    },
  ],
  [
    "eq",
    (call) => {
      const [a, b] = call.args;
      if (call.args.length !== 2) wrongCall(call, '#if (eq name "text")');
      if (isFigure(a) && isFigure(b)) return a.figure.value.eq(b.figure.value);
      return a === b || (textOfValue(a) !== undefined && textOfValue(a) === textOfValue(b));
    },
  ],
  ["and", ({ args }) => args.every(isPresent)],
  ["or", ({ args }) => args.find(isPresent)],
  ["not", ({ args }) => !isPresent(args[0])],
  ["page_break", divider("page-break")],
  ["signature", divider("signature")],
]);

/** For a name whose fault is reported elsewhere. */
export function failSilently(): never {
  throw new Refusal([]);
}
