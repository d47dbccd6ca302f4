import type { Family } from "../../../document/ink.ts";
import { faceOf, widthOf } from "../../../document/layout/fonts.ts";
import type { Align } from "../../../document/model.ts";
import type { Span } from "../spans.ts";
import { type Properties, twipsAt } from "./styles.ts";
import { child, childrenNamed } from "./xml.ts";

/** A span with the type that it is set in. Sizes and heights are in points. */
export interface TypedSpan extends Span {
  size: number;
  family: Family;
  /** How far it is moved up from its line. */
  rise?: number;
  /** For a tab that goes to the middle or the end of the line, whatever the stops. */
  toward?: Align;
}

interface Stop {
  at: number;
  kind: string;
}

const DEFAULT_STOP = 36;

function stopsOf(properties: Properties): Stop[] {
  const stops = new Map<number, string>();
  for (const { attribute } of properties.toReversed().flatMap((each) => childrenNamed(child(each, "tabs"), "tab")))
    stops.set(Number(attribute("pos")) / 20, attribute("val") ?? "left");
  return [...stops]
    .flatMap(([at, kind]) => (/^(clear|bar)$/.test(kind) ? [] : { at, kind }))
    .sort((a, b) => a.at - b.at);
}

const isSpace = ({ text }: Span): boolean => text.trim() === "";
const measure = ({ text, style, family, size, picture }: TypedSpan): number =>
  picture?.width ?? widthOf(text, faceOf(style, false, family), size);

/** Where a span stands on its line. */
export interface SetSpan {
  span: TypedSpan;
  left: number;
  right: number;
  /** Word starts a new line with it, because the last is full. */
  wraps: boolean;
  /** For a tab: the stop that it goes to, if the paragraph sets that. */
  stop?: Stop;
}

/** Sets a paragraph as Word would, in a text of this width. Each span is a space, a tab, a line break or letters. */
export function setSpans(spans: readonly TypedSpan[], properties: Properties, width: number): SetSpan[] {
  const [left, stops] = [twipsAt(properties, "left", "start") / 20, stopsOf(properties)];
  const end = width - twipsAt(properties, "right", "end") / 20;
  const widths = spans.map((span) => (/[\t\n]/.test(span.text) ? 0 : measure(span)));
  const reach = (from: number, ends: (span: TypedSpan) => boolean): number => {
    let sum = 0;
    for (let at = from; spans[at] && !ends(spans[at] as TypedSpan); at++) sum += widths[at] ?? 0;
    return sum;
  };
  let x = left + (twipsAt(properties, "firstLine") - twipsAt(properties, "hanging")) / 20;
  let limit = end;
  return spans.map((span, at): SetSpan => {
    const opens = !isSpace(span) && /^[ ]$/.test(spans[at - 1]?.text ?? "");
    const wraps = opens && x + reach(at, isSpace) > limit + 1;
    if (wraps || span.text === "\n") [x, limit] = [left, end];
    const start = x;
    x += widths[at] ?? 0;
    if (span.text !== "\t") return { span, left: start, right: x, wraps };
    const own = span.toward
      ? { at: { left, center: end / 2, right: end }[span.toward], kind: span.toward }
      : stops.find((each) => each.at > x + 0.1);
    const stop = x < left - 0.1 && !(own && own.at < left) ? undefined : own;
    const target = stop?.at ?? (x < left - 0.1 ? left : (Math.floor(x / DEFAULT_STOP + 0.01) + 1) * DEFAULT_STOP);
    const text = reach(at + 1, ({ text }) => /[\t\n]/.test(text));
    const whole =
      spans[at + 1] &&
      measure({ ...(spans[at + 1] as TypedSpan), text: spans[at + 1]?.text.replace(/\..*/, "") ?? "" });
    const back = { right: text, end: text, center: text / 2, decimal: whole }[stop?.kind ?? ""] ?? 0;
    x = Math.max(x, target - back);
    // A stop beyond the margin lets its line run on to the edge of the paper.
    if (stop && stop.at > end) limit = Infinity;
    return { span, left: start, right: x, wraps, stop };
  });
}

/**
 * Rows may be typed as one paragraph that is left to wrap after each figure. Gives the spans with which such rows start.
 * Our widths are only near to Word's, so a capital beside the place where the line is full settles it.
 */
export function rowStarts(set: readonly SetSpan[]): Set<SetSpan> {
  const starts = new Set<SetSpan>();
  const tabs = set.flatMap(({ span }, at) => (/[\t\n]/.test(span.text) ? at : []));
  for (const [index, tab] of tabs.entries()) {
    const next = tabs[index + 1] ?? set.length;
    if (set[tab]?.span.text !== "\t") continue;
    const words = set
      .slice(tab + 1, next)
      .filter(({ span }, at, all) => !isSpace(span) && (at === 0 || isSpace(all[at - 1]?.span ?? span)));
    const full = words.findIndex(({ wraps }) => wraps);
    const labelled =
      set.slice(0, tab).filter(({ span }) => !isSpace(span)).length < 2 &&
      !/[$¢]|\d\.\d/.test(words[0]?.span.text ?? "");
    // With no tab after it, the next line is a row only if it leaves the figure's column and starts anew.
    const [figure, below] = [
      set
        .slice(tab + 1, tab + 5)
        .map(({ span }) => span.text)
        .join(""),
      words[full],
    ];
    const caption =
      /^\s*[-(]*\$?\(?\d*\.\d/.test(figure) &&
      below &&
      below.left < (words[0]?.left ?? 0) - DEFAULT_STOP * 2 &&
      /^\p{Lu}/u.test(below.span.text);
    // A list of codes has the next code alone before its tab, and in the place of the first.
    const coded = full === words.length - 1 && below && Math.abs(below.left - (set[0]?.left ?? 0)) < 3;
    const tabbed = set[next]?.span.text === "\t";
    if (full < 1 || !((tabbed && coded) || (full <= 8 && !labelled && (tabbed || caption)))) continue;
    const near = [full, full - 1, full + 1].find(
      (at) =>
        at > 0 && /^\p{Lu}/u.test(words[at]?.span.text ?? "") && !/^(per|\/)$/i.test(words[at - 1]?.span.text ?? ""),
    );
    starts.add(words[near ?? full] as SetSpan);
  }
  return starts;
}

/** A header may be one narrow paragraph whose parts are left to wrap. No label is parted from what it labels. */
export function headStarts(set: readonly SetSpan[]): SetSpan[] {
  const words = set.filter(({ span }) => !isSpace(span));
  return words.filter(({ wraps, span }, at) => {
    const ends = !/[:,]$|^(no|sheet|page|leaf|revis\w+|original|first|second|\w+(rd|th)|of|and|for|on|to)\.?$/iu.test(
      words[at - 1]?.span.text ?? "",
    );
    return wraps && ends && /^\p{Lu}/u.test(span.text);
  });
}
