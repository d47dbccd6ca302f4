import type { Align } from "../../../document/model.ts";
import { type Cell, isEmpty, type Line, wordsOfLine } from "../lines.ts";
import { symbolsIn } from "../margin-text.ts";
import { cellsOf, fragmentsIn, withFragments } from "../spans.ts";
import { type Item, linesIn, NOWHERE, type Reading, remark } from "./reading.ts";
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

/** In points. */
function textWidth(section: Element | undefined): number {
  const size = (name: string, key: string, usual: number): number =>
    Number(child(section, name)?.attribute(key) ?? usual) || 0;
  return (size("pgSz", "w", 12_240) - size("pgMar", "left", 1_440) - size("pgMar", "right", 1_440)) / 20;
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

/** A line for each row that the paragraph shows, which as a rule is one. */
function linesOf(
  spans: readonly TypedSpan[],
  properties: Properties,
  reading: Reading,
): Pick<Line, "cells" | "fragments">[] {
  const width = textWidth(reading.section());
  const parts = withFragments(withMarksSetOff(spans));
  const set = setSpans(parts, properties, width);
  for (const [at, { stop }] of set.entries()) {
    const fragment = stop && parts.slice(at + 1).find(({ text }) => text !== " ")?.fragment;
    if (fragment) fragment.stop = stop.at;
  }
  const starts =
    reading.running && !reading.exported ? new Set([...rowStarts(set), ...headStarts(set, width)]) : rowStarts(set);
  const rows: SetSpan[][] = [[]];
  for (const each of set) starts.has(each) ? rows.push([each]) : rows.at(-1)?.push(each);
  return rows.map((row) => {
    const own = row.map(({ span }) => span);
    const cells = cellsOf(own);
    if (!ALIGNS[valueAt(property(properties, "jc")) ?? ""]) placeCells(cells, row, width, reading.running);
    return { cells, fragments: fragmentsIn(own) };
  });
}

export function readParagraph(paragraph: Element, reading: Reading, onWhite: boolean): Item[] {
  const styleId = valueAt(paragraph, "pPr", "pStyle");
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
  const symbols: string[] = [];
  let spans: TypedSpan[] = [];
  let label = numbered?.label;

  const endLine = (): void => {
    const [first] = spans;
    if (!first || spans.every(({ text }) => text.trim() === "")) return;
    // In our own files a tab only hangs a label.
    const typed =
      exported && !running ? spans.map((span) => ({ ...span, text: span.text.replaceAll("\t", " ") })) : spans;
    const labelled = label
      ? [{ size: first.size, family: first.family, style: { bold: first.style?.bold }, text: `${label} ` }, ...typed]
      : typed;
    for (const { cells, fragments } of linesOf(labelled, properties, reading)) {
      const line: Line = {
        ...{
          place: NOWHERE,
          cells,
          fragments,
          indent: indentOf(properties),
          row: cells.length > 1 ? "tabs" : undefined,
        },
        heading: isStyled(exported ? /^(heading \d|sheet title)$/i : /^(heading \d|title)$/i),
        ...{ centered: align === "center", flushRight: align === "right" },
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
