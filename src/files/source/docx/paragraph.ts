import type { Code } from "../../../core/codes/index.ts";
import { excerpt } from "../../../core/wording.ts";
import type { Style } from "../../../document/model.ts";
import { isEmpty, type Line, wordsOfLine } from "../lines.ts";
import { symbolsIn } from "../margin-text.ts";
import { cellsOf, fragmentsIn, type Span, UNKNOWN_CHARACTER, withFragments } from "../spans.ts";
import type { Numbering } from "./numbering.ts";
import { indentOf, type Properties, property, type Styles } from "./styles.ts";
import { child, descendants, type Element, isOn, valueAt } from "./xml.ts";

/** What a document gives, in order. Places are filled in once the pages are known. */
export type Item =
  | { kind: "line"; line: Line }
  | { kind: "page" }
  | { kind: "section"; properties: Element }
  /** Symbols in a frame, level with the next paragraph. */
  | { kind: "symbols"; symbols: string[] }
  | { kind: "footnote"; line: Line }
  | { kind: "remark"; code: Code; message: string; hint: string };

export interface Reading {
  styles: Styles;
  numbering: Numbering;
  /** The label and content of the note that a reference names. */
  note(reference: Element): { label: string; content?: Element };
  /** The content of a text box or note. */
  blocks(parent: Element | undefined): Item[];
  /** What a PAGE field shows, in a header or footer. */
  pageNumber?: number;
}

export function linesIn(items: readonly Item[]): Line[] {
  return items.flatMap((item) => (item.kind === "line" ? [item.line] : []));
}

const CHARACTERS = new Map([
  ["tab", "\t"],
  ["ptab", "\t"],
  ["cr", "\n"],
  ["br", "\n"],
  ["noBreakHyphen", "-"],
]);
const SYMBOL_FONT = new Map(Object.entries({ B7: "•", "2D": "-", B4: "×", B8: "÷", B0: "°", A3: "≤", B3: "≥" }));
/** Half a line, in the units of a drawing and in twips. Further down, a symbol may stand beside another paragraph. */
const LEVEL = { drawing: 76_200, frame: 120 };
const NOWHERE = { file: "", line: 0 };

function remark(code: Code, message: string, hint: string): Item {
  return { kind: "remark", code, message, hint };
}

export function readParagraph(paragraph: Element, reading: Reading): Item[] {
  const styleId = valueAt(paragraph, "pPr", "pStyle");
  const styles = reading.styles(styleId);
  const [own, inherited] = [child(paragraph, "pPr"), styles.map((style) => child(style, "pPr"))];
  const numbered = reading.numbering([own, ...inherited], styleId);
  const properties: Properties = [own, numbered?.properties, ...inherited];
  const items: Item[] = isOn(property(properties, "pageBreakBefore")) ? [{ kind: "page" }] : [];
  const symbols: string[] = [];
  const fields: { code: string; shown: boolean }[] = [];
  let spans: Span[] = [];
  let label = numbered?.label;

  const endLine = (): void => {
    if (spans.every(({ text }) => text.trim() === "")) return;
    const parts = withFragments(label ? [{ text: `${label} ` }, ...spans] : spans);
    const cells = cellsOf(parts);
    const line: Line = {
      place: NOWHERE,
      cells,
      fragments: fragmentsIn(parts),
      indent: indentOf(properties),
      row: cells.length > 1 ? "tabs" : undefined,
      heading: styles.some((style) => /^(heading \d|title)$/i.test(valueAt(style, "name") ?? "")),
      centered: valueAt(property(properties, "jc")) === "center",
    };
    if (!isEmpty(line)) items.push({ kind: "line", line });
    [spans, label] = [[], undefined];
  };

  const readDrawing = (drawing: Element): void => {
    const boxes = descendants(drawing, "txbxContent").flatMap((box) => reading.blocks(box));
    const lines = linesIn(boxes);
    const [position] = descendants(drawing, "positionV");
    const level =
      /^(paragraph|line)$/.test(position?.attribute("relativeFrom") ?? "") &&
      Math.abs(Number(child(position, "posOffset")?.text)) <= LEVEL.drawing;
    const found = lines.length === 1 && level && symbolsIn(wordsOfLine(lines[0] as Line));
    const word = spans.some(({ text }) => text.trim());
    if (found && word && position?.attribute("relativeFrom") === "line") spans.push({ text: "", symbols: found });
    else if (found) symbols.push(...found);
    else items.push(...boxes.filter(({ kind }) => kind !== "page" && kind !== "section"));
    if (reading.pageNumber !== undefined) return;
    if (lines.some((line) => !symbolsIn(wordsOfLine(line))))
      items.push(remark("import-text", "A text box was read as a paragraph", "Check where its words belong."));
    if (descendants(drawing, "blip", "imagedata", "OLEObject", "chart").length > 0) {
      const hint = "If it shows words or figures, such as a pasted worksheet, type them into the sheet.";
      items.push(remark("import-text", "A picture or embedded object was not read", hint));
    }
  };

  const readRun = (run: Element): void => {
    const chain = [...reading.styles(valueAt(run, "rPr", "rStyle")), ...styles];
    const look: Properties = [run, ...chain].map((each) => child(each, "rPr"));
    const on = (name: string): boolean => isOn(property(look, name));
    const superscript = valueAt(property(look, "vertAlign")) === "superscript";
    const style: Style = { bold: on("b"), italic: on("i"), underline: on("u"), superscript };
    const add = (text: string): void => {
      if (fields.some(({ shown }) => !shown)) return;
      if (text.trim() && (on("strike") || on("dstrike"))) {
        const hint = "Import the clean sheets, not the redline.";
        items.push(remark("tracked-changes", `has struck-out text: "${excerpt(text, 40)}"`, hint));
      }
      if (!on("vanish")) spans.push({ text: on("caps") ? text.toUpperCase() : text, style });
      else if (text.trim())
        items.push(remark("import-text", `Hidden text was left out: "${excerpt(text)}"`, "Add it if it should print."));
    };
    for (const part of run.children) {
      const { name, attribute } = part;
      if (name === "t") add(part.text.replace(/[\r\n]/g, " "));
      else if (name === "lastRenderedPageBreak" || (name === "br" && attribute("type") === "page")) {
        endLine();
        items.push({ kind: "page" });
      } else if (CHARACTERS.has(name)) add(CHARACTERS.get(name) ?? "");
      else if (name === "sym") {
        const known = attribute("font") === "Symbol" && attribute("char")?.slice(-2).toUpperCase();
        add(SYMBOL_FONT.get(known || "") ?? UNKNOWN_CHARACTER);
      } else if (name === "instrText" || name === "fldChar") readField(part);
      else if (name === "footnoteReference" || name === "endnoteReference") readNote(part);
      else if (name !== "rPr") readDrawing(part);
    }
  };

  const isPageField = (code = ""): boolean => reading.pageNumber !== undefined && /^\s*PAGE\b/i.test(code);
  const readField = ({ name, text, attribute }: Element): void => {
    const [step, field] = [attribute("fldCharType"), fields.at(-1)];
    if (step === "begin") fields.push({ code: "", shown: false });
    else if (field && name === "instrText") field.code += text;
    else if (field && step === "separate") field.shown = !isPageField(field.code);
    else if (isPageField(fields.pop()?.code)) spans.push({ text: String(reading.pageNumber) });
  };

  const readNote = (reference: Element): void => {
    const { label: footnote, content } = reading.note(reference);
    spans.push({ text: footnote, style: { superscript: true } });
    const words = linesIn(reading.blocks(content)).flatMap(wordsOfLine);
    items.push({ kind: "footnote", line: { place: NOWHERE, cells: [{ words }], indent: 0, footnote } });
  };

  const walk = (element: Element): void => {
    if (element.name === "oMath")
      items.push(remark("import-text", "An equation was read as plain characters", "Write it out in words."));
    if (element.name === "r") readRun(element);
    else if (element.name === "fldSimple" && isPageField(element.attribute("instr")))
      spans.push({ text: String(reading.pageNumber) });
    else if (element.name !== "pPr") element.children.forEach(walk);
  };
  walk(paragraph);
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
  return frame?.attribute("vAnchor") === "text" && Math.abs(Number(frame.attribute("y") ?? 0)) <= LEVEL.frame;
}
