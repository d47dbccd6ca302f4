import { excerpt } from "../../core/wording.ts";
import { FLOW, layoutFlow } from "../../document/layout/flow.ts";
import { disclaimerInk } from "../../document/layout/furniture.ts";
import { heightOf, PAGE_HEIGHT, PAGE_MARGIN, PAGE_WIDTH } from "../../document/layout/ink.ts";
import { BOX, CORNER } from "../../document/layout/sheet.ts";
import { lineHeight } from "../../document/layout/text.ts";
import type { Block, Flow, Part, SheetPage } from "../../document/model.ts";
import { mapWords, paragraph } from "../../document/words.ts";
import { blocksXml, type Surround } from "./blocks.ts";
import { anchored, barShape, boxShape } from "./drawings.ts";
import { type Margin, marginOf } from "./margin.ts";
import { measured, type SetBlock } from "./measure.ts";
import { type Look, paragraphXml, sizeIn, type Writer } from "./paragraph.ts";
import { runXml } from "./runs.ts";
import { twips, w } from "./xml.ts";

/** One part of a document, as XML. */
export interface Section {
  body: string;
  header: string;
  /** Drawn behind the text of every page. */
  backdrop: string;
  footer: string;
  /** From the edges of the page, in points. */
  margins: Record<"top" | "right" | "bottom" | "left" | "header" | "footer", number>;
}

function heightOfBlocks(blocks: readonly SetBlock[]): number {
  return heightOf(blocks.flatMap(({ lines }) => lines));
}

/** It runs from margin to margin of the page, whatever the width of the text. */
function disclaimerXml({ disclaimer }: Part, left: number, width: number, before: number, writer: Writer): string {
  const look: Look = {
    style: "Disclaimer",
    before,
    left: PAGE_MARGIN - left,
    right: left + width - PAGE_WIDTH + PAGE_MARGIN,
  };
  return disclaimer ? paragraphXml(look, runXml({ text: disclaimer.replace(/\s+/g, " ") }), writer) : "";
}

/** Footnotes, notes on moved text and "(continued)" stand in a frame at the foot of the box, whatever the text above does. */
function footXml(sheet: SheetPage, text: Surround, writer: Writer): string {
  const frame = w("framePr", {
    w: twips(text.width),
    wrap: "notBeside",
    hAnchor: "margin",
    vAnchor: "margin",
    xAlign: "left",
    yAlign: "bottom",
  });
  const footnotes = measured(
    sheet.body.filter(({ kind }) => kind === "footnote"),
    text,
  );
  const symbols = marginOf(footnotes, sheet.symbols, BOX.right + 4, writer);
  // The rule is a drawing, because LibreOffice drops a frame that starts with a paragraph's border.
  const rule = (): string =>
    anchored(barShape("Footnote rule", { x: text.left, y: -2, width: 108, height: 0.5 }), "page", "line", writer);
  const first = footnotes[0]?.lines[0]?.words[0];
  const margin: Margin = { ...symbols, at: (word) => (word === first ? rule() : "") + (symbols.at(word) ?? "") };
  const continued = sheet.continued ? [paragraph("(continued)", { align: "center" })] : [];
  return [
    blocksXml(footnotes, { ...text, frame, margin }, writer),
    blocksXml(measured(sheet.notes, text), { ...text, frame, style: "SheetNote" }, writer),
    blocksXml(measured(continued, text), { ...text, frame, style: "Continued" }, writer),
  ].join("");
}

/** A figure that is printed twice may be one word in the model, and a symbol must find its own. */
function distinct(blocks: readonly Block[]): Block[] {
  return mapWords(blocks, (word) => (word.marks ? { ...word } : word));
}

export function sheetSection(given: SheetPage, writer: Writer): Section {
  const sheet = { ...given, title: distinct(given.title), body: distinct(given.body) };
  const top = sheet.blankCorner ? CORNER.bottom + 2 : BOX.top;
  const width = BOX.right - BOX.left;
  const text: Surround = {
    left: BOX.left + BOX.padding,
    width: width - 2 * BOX.padding,
    size: sheet.fontSize,
    medium: "sheet",
  };
  const title = measured(sheet.title, text);
  const body = measured(
    sheet.body.filter(({ kind }) => kind !== "footnote"),
    text,
  );
  const before = sheet.fontSize * 1.2;
  if (body[0]?.lines[0]) body[0].lines[0].space = before;
  const margin = marginOf([...title, ...body], sheet.symbols, BOX.right + 4, writer);

  // The header and footer are as wide as the box, so they reach out past the text.
  const outer = { ...text, width, left: BOX.left, column: text };
  const head: Surround = {
    ...outer,
    size: 10,
    style: "Header",
    width: sheet.blankCorner ? CORNER.left - BOX.left - 4 : width,
  };
  const foot: Surround = { ...outer, size: 9, style: "Footer" };
  const [header, footer] = [measured(sheet.header, head), measured(sheet.footer, foot)];
  const spare = Math.max(disclaimerInk(sheet.disclaimer).top - BOX.bottom - 4 - heightOfBlocks(footer), 0);
  return {
    body:
      blocksXml(title, { ...text, margin, style: "SheetTitle" }, writer) +
      blocksXml(body, { ...text, margin, before }, writer) +
      footXml(sheet, text, writer),
    header: blocksXml(header, head, writer),
    backdrop: anchored(
      boxShape("Ruled box", { x: BOX.left, y: top, width, height: BOX.bottom - top }, 0.8),
      "page",
      "page",
      writer,
    ),
    footer:
      blocksXml(footer, foot, writer) +
      (disclaimerXml(sheet, text.left, text.width, spare, writer) ||
        (footer.at(-1)?.block.kind === "paragraph" ? "" : paragraphXml({ style: "Spacer" }, "", writer))),
    margins: {
      top: top + 9,
      right: PAGE_WIDTH - text.left - text.width,
      bottom: PAGE_HEIGHT - BOX.bottom + (sheet.continued ? 1.5 : 9),
      left: text.left,
      header: Math.max(top - 6 - heightOfBlocks(header), PAGE_MARGIN),
      footer: PAGE_MARGIN + (sheet.disclaimer ? 0 : spare),
    },
  };
}

function fieldXml(code: string, shown: number, size: string): string {
  return w("fldSimple", { instr: code }, runXml({ text: String(shown) }, size));
}

export function flowSection(flow: Flow, alone: boolean, writer: Writer): Section {
  const symbols = flow.symbols ?? [];
  const width = symbols.length > 0 ? FLOW.narrowWidth : FLOW.width;
  const text: Surround = { left: FLOW.left, width, size: flow.fontSize ?? FLOW.fontSize, medium: "flow" };
  const blocks = measured(flow.blocks, text);
  const margin = marginOf(blocks, symbols, FLOW.left + width + 6, writer);

  const look: Look = {
    style: "Footer",
    size: 8,
    right: width - FLOW.width,
    tabs: w("tab", { val: "right", pos: twips(FLOW.width) }),
  };
  const size = sizeIn(look, writer);
  const running =
    runXml({ text: `${excerpt(flow.runningTitle, 90)}\tPage ` }, size) +
    fieldXml("PAGE", 1, size) +
    runXml({ text: " of " }, size) +
    fieldXml(alone ? "NUMPAGES" : "SECTIONPAGES", layoutFlow(flow).pages.length, size);
  const disclaimerTop = disclaimerInk(flow.disclaimer).top;
  const footTop = Math.min(disclaimerTop - 14, 736);
  const spare = disclaimerTop - footTop - lineHeight(8);
  return {
    body: blocksXml(blocks, { ...text, margin }, writer),
    header: "",
    backdrop: "",
    footer: paragraphXml(look, running, writer) + disclaimerXml(flow, FLOW.left, width, spare, writer),
    margins: {
      top: FLOW.top,
      right: PAGE_WIDTH - FLOW.left - width,
      bottom: PAGE_HEIGHT - Math.min(FLOW.bottom, footTop - 8) - 2,
      left: FLOW.left,
      header: PAGE_MARGIN,
      footer: PAGE_MARGIN + (flow.disclaimer ? 0 : spare),
    },
  };
}
