import type { Align } from "../../../document/model.ts";
import { type Cell, type Fragment, isEmpty, type Line, wordsOfLine } from "../lines.ts";
import { symbolsIn } from "../margin-text.ts";
import { cellsOf, fragmentsIn, withFragments } from "../spans.ts";
import { type Item, linesIn, NOWHERE, type PartReader, type Room, remark, textRoom } from "./reading.ts";
import { contentOf } from "./runs.ts";
import { indentOf, type Properties, property } from "./styles.ts";
import { headStarts, rowStarts, type SetSpan, setSpans, type TypedSpan } from "./tabs.ts";
import { child, descendants, type Element, isOn, valueAt } from "./xml.ts";

/** Half a line, in twips. Further down, a symbol may stand beside another paragraph. */
const LEVEL = 120;
const ALIGNS: Record<string, Align | undefined> = { center: "center", right: "right", end: "right" };

/** A few letters that are moved off their line, as a note's mark may be, are set off as a superscript or subscript is. */
function withMarksSetOff(spans: readonly TypedSpan[]): TypedSpan[] {
  const written = spans.filter(({ text }) => text.trim());
  return spans.map((span) => {
    const at = written.indexOf(span);
    const others = at < 0 ? [] : [...written.slice(0, at).reverse(), ...written.slice(at + 1)];
    const host = span.rise && span.text.trim().length <= 4 && others.find(({ rise }) => rise !== span.rise);
    if (!host) return span;
    const [rise, smaller] = [(span.rise ?? 0) - (host.rise ?? 0), span.size < host.size];
    if (rise >= (smaller ? 1 : 2.5) && (span.rise ?? 0) > 0) return { ...span, style: { superscript: true } };
    return rise <= -1 && smaller ? { ...span, style: { lowered: true } } : span;
  });
}

/** Gives each cell the room that it takes on the page. */
function placeCells(cells: readonly Cell[], set: readonly SetSpan[], width: number, running: boolean): void {
  const places = new Map(set.map((each) => [each.span.fragment, each]));
  for (const cell of cells) {
    const own = cell.words.flatMap(({ fragments = [] }) => fragments.flatMap((each) => places.get(each) ?? []));
    const [first] = own;
    if (!first) continue;
    const level = own.filter(({ left }) => left >= first.left);
    cell.span = [first.left, level.reduce((most, { right }) => Math.max(most, right), 0)];
    const middle = (cell.span[0] + cell.span[1]) / 2 / width;
    if (running && cells.length > 1)
      cell.align = first.left < width * 0.15 || middle < 0.35 ? "left" : middle < 0.62 ? "center" : "right";
  }
}

function setParagraph(spans: readonly TypedSpan[], properties: Properties, width: number): SetSpan[] {
  const parts = withFragments(withMarksSetOff(spans));
  const set = setSpans(parts, properties, width);
  for (const [at, { stop }] of set.entries()) {
    const fragment = stop && parts.slice(at + 1).find(({ text }) => text !== " ")?.fragment;
    if (fragment) fragment.stop = stop.at;
  }
  return set;
}

/** A line for each row that the paragraph shows, which as a rule is one. */
function linesOf(
  set: readonly SetSpan[],
  align: Align | undefined,
  reading: PartReader,
  room?: Room,
): Pick<Line, "cells" | "fragments" | "centered" | "flushRight">[] {
  const { width } = textRoom(reading.section());
  const narrow =
    reading.running && !reading.exported && ((room?.width ?? width) < width * 0.6 || (set[0]?.left ?? 0) > width * 0.4);
  const starts = new Set([...(room?.kind === "cell" ? [] : rowStarts(set)), ...(narrow ? headStarts(set) : [])]);
  const rows: SetSpan[][] = [[]];
  for (const each of set) starts.has(each) ? rows.push([each]) : rows.at(-1)?.push(each);
  return rows.map((row) => {
    const own = row.map(({ span }) => span);
    const cells = cellsOf(own);
    if (!align) placeCells(cells, row, width, reading.running);
    // In a header or footer, a text box says more of where its words stand than their alignment within it.
    const middle = reading.running && room?.left !== undefined ? (room.left + room.width / 2) / width : undefined;
    const side =
      middle === undefined || (room?.width ?? 0) > width * 0.6
        ? align
        : middle > 0.62
          ? "right"
          : middle > 0.38
            ? "center"
            : undefined;
    return { cells, fragments: fragmentsIn(own), centered: side === "center", flushRight: side === "right" };
  });
}

function heightOf(set: readonly SetSpan[], properties: Properties, size: number): Item {
  const spacing = (key: string): string | undefined =>
    properties.map((each) => child(each, "spacing")?.attribute(key)).find(Boolean);
  const [before = 0, after = 0, given] = ["before", "after", "line"].map(
    (key) => Number(spacing(key)) / 20 || undefined,
  );
  const natural = Math.max(size, ...set.map(({ span }) => span.size)) * 1.15;
  const rule = spacing("lineRule") ?? "auto";
  const line = !given
    ? natural
    : rule === "auto"
      ? (natural * given) / 12
      : rule === "exact"
        ? given
        : Math.max(given, natural);
  let top = before;
  const tops = set.flatMap(({ span, wraps }): [Fragment, number][] => {
    if (wraps || span.text === "\n") top += line;
    return span.fragment ? [[span.fragment, top]] : [];
  });
  return { kind: "height", height: top + line + after, tops };
}

export function readParagraph(paragraph: Element, reading: PartReader, onWhite: boolean, room?: Room): Item[] {
  const styleId = valueAt(paragraph, "pPr", "pStyle") ?? reading.usualStyle;
  const styles = reading.styles(styleId);
  const [own, inherited] = [child(paragraph, "pPr"), styles.map((style) => child(style, "pPr"))];
  const numbered = reading.numbering([own, ...inherited], styleId);
  const properties: Properties = [own, numbered?.properties, ...inherited];
  const items: Item[] = isOn(property(properties, "pageBreakBefore")) ? [{ kind: "page" }] : [];
  const isStyled = (name: RegExp): boolean => styles.some((style) => name.test(valueAt(style, "name") ?? ""));
  const { exported, running } = reading;
  if (exported && descendants(paragraph, "rStyle").some((each) => valueAt(each) === "KeyDeleted"))
    return [{ kind: "key" }];
  const align = ALIGNS[valueAt(property(properties, "jc")) ?? ""];
  const mark: Properties = [own, ...styles].map((each) => child(each, "rPr"));
  const symbols: string[] = [];
  let spans: TypedSpan[] = [];
  let set: SetSpan[] = [];
  let label = numbered?.label;

  const endLine = (): void => {
    const [first] = spans;
    if (!first || spans.every(({ text }) => text.trim() === "")) return;
    // In our own files a tab only hangs a label.
    const typed =
      exported && !running ? spans.map((span) => ({ ...span, text: span.text.replaceAll("\t", " ") })) : spans;
    const labelled = label
      ? [
          { size: first.size, family: first.family, style: { bold: isOn(property(mark, "b")) }, text: `${label} ` },
          ...typed,
        ]
      : typed;
    set = setParagraph(labelled, properties, room?.width ?? textRoom(reading.section()).width);
    for (const shown of linesOf(set, align, reading, room)) {
      const line: Line = {
        ...shown,
        place: NOWHERE,
        indent: indentOf(properties),
        row: shown.cells.length > 1 ? "tabs" : undefined,
        heading: isStyled(exported ? /^(heading \d|sheet title)$/i : /^(heading \d|title)$/i),
        ...(exported && { exported, small: isStyled(/^small text$/i) }),
      };
      if (!isEmpty(line)) items.push({ kind: "line", line, types: spans });
    }
    [spans, label] = [[], undefined];
  };
  const derived = exported && isStyled(/^(sheet note|disclaimer)$/i);
  for (const each of derived ? [] : contentOf(paragraph, styles, onWhite && !property(properties, "shd"), reading)) {
    if (each.kind === "page") {
      endLine();
      reading.notes.newPage();
    }
    if (each.kind === "span") spans.push(each);
    else if (each.kind === "symbols") symbols.push(...each.symbols);
    else items.push(each);
  }
  endLine();
  if (room?.kind === "cell")
    items.push(
      heightOf(
        set,
        properties,
        set.length > 0 ? 0 : Number(valueAt(property([...mark, reading.defaults], "sz"))) / 2 || 10,
      ),
    );

  const last = linesIn(items).at(-1);
  const [first] = last ? wordsOfLine(last) : [];
  if (first && symbols.length > 0) first.symbols = [...symbols, ...(first.symbols ?? [])];
  else if (symbols.length > 0) {
    const cells = cellsOf([{ text: symbols.map((symbol) => `(${symbol})`).join("") }]);
    items.push({ kind: "line", line: { place: NOWHERE, cells, indent: 0 } });
  }
  if (numbered?.doubtful && last)
    items.push(remark("import-text", `A list label was read as "${numbered.label}"`, "Compare it with the source."));
  const section = child(own, "sectPr");
  if (section) return [...items, { kind: "section", properties: section }];
  const framed = isLevelFrame(property(properties, "framePr")) && last && symbolsIn(wordsOfLine(last));
  return framed ? [...items.filter(({ kind }) => kind !== "line"), { kind: "symbols", symbols: framed }] : items;
}

function isLevelFrame(frame: Element | undefined): boolean {
  return frame?.attribute("vAnchor") === "text" && Math.abs(Number(frame.attribute("y") ?? 0)) <= LEVEL;
}
