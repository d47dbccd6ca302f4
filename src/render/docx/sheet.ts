import { PAGE_MARGIN } from "../../document/ink.ts";
import { FOOTER_SIZE, HEADER_SIZE, layoutFrame } from "../../document/layout/frame.ts";
import { disclaimerInk } from "../../document/layout/furniture.ts";
import { heightOf } from "../../document/layout/line.ts";
import { continuedLine } from "../../document/layout/sheet.ts";
import type { Block, SheetPage } from "../../document/model.ts";
import { printedBody } from "../../document/symbols.ts";
import { isBlankRun, mapWords, wordsIn } from "../../document/words.ts";
import { blocksXml } from "./blocks.ts";
import { anchored, barShape, boxShape } from "./drawings.ts";
import { type Margin, marginOf } from "./margin.ts";
import { measured, type SetBlock } from "./measure.ts";
import { paragraphXml, type Writer } from "./paragraph.ts";
import { disclaimerXml, type Section } from "./section.ts";
import type { Surround } from "./surround.ts";
import { twips, w } from "./xml.ts";

function heightOfBlocks(blocks: readonly SetBlock[]): number {
  return heightOf(blocks.flatMap(({ lines }) => lines));
}

/** Footnotes, notes on moved text and "(continued)" stand in a frame at the foot of the box, whatever the text above does. */
function footOf(sheet: SheetPage, text: Surround, marginLeft: number, writer: Writer): { xml: string; height: number } {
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
  const symbols = marginOf(footnotes, sheet, marginLeft, writer);
  // The rule is a drawing, because LibreOffice drops a frame that starts with a paragraph's border.
  const rule = (): string =>
    anchored(barShape("Footnote rule", { x: text.left, y: -2, width: 108, height: 0.5 }), "page", "line", writer);
  const first = footnotes[0]?.lines[0]?.words[0];
  const margin: Margin = { ...symbols, at: (word) => (word === first ? rule() : "") + (symbols.at(word) ?? "") };
  const notes = measured(sheet.notes, text);
  const continued = measured(continuedLine(sheet), text);
  return {
    xml:
      blocksXml(footnotes, { ...text, frame, margin }, writer) +
      blocksXml(notes, { ...text, frame, style: "SheetNote" }, writer) +
      blocksXml(continued, { ...text, frame, style: "Continued" }, writer),
    height: heightOfBlocks(footnotes) + heightOfBlocks(notes) + heightOfBlocks(continued),
  };
}

/** A blank last line carries the symbol of something removed. On a full sheet, the line above takes that symbol. */
function withoutClosingLine(blocks: readonly Block[]): Block[] {
  const last = blocks.at(-1);
  const isRow = last?.kind === "table";
  const closing = isRow ? (last.rows.at(-1)?.cells.flat() ?? []) : wordsIn(blocks.slice(-1));
  const rest = [...blocks.slice(0, -1), ...(isRow ? [{ ...last, rows: last.rows.slice(0, -1) }] : [])];
  const above = wordsIn(rest).at(-1);
  if (!above || !isBlankRun(closing)) return [...blocks];
  const marks = [above, ...closing].flatMap((word) => word.marks ?? []);
  return mapWords(rest, (word) => (word === above ? { ...word, marks } : word));
}

/** A figure that is printed twice may be one word in the model, and a symbol must find its own. */
function distinct(blocks: readonly Block[]): Block[] {
  return mapWords(blocks, (word) => ({ ...word }));
}

export function sheetSection(given: SheetPage, writer: Writer): Section {
  const sheet = { ...given, title: distinct(given.title), body: distinct(printedBody(given)) };
  const frame = layoutFrame(sheet);
  const { paper, top } = frame;
  const width = frame.right - frame.left;
  const text: Surround = {
    left: frame.left + frame.padding,
    width: width - 2 * frame.padding,
    size: sheet.fontSize,
    family: sheet.look?.type,
    medium: "sheet",
  };
  const title = measured(sheet.title, text);
  const notes = footOf(sheet, text, frame.right + 4, writer);
  const [before, bottom] = [title.length > 0 ? sheet.fontSize * 1.2 : 0, frame.bottom - (sheet.continued ? 1.5 : 9)];
  // The paragraph that ends the section needs a point too.
  const room = bottom - notes.height - top - 9 - heightOfBlocks(title) - before - 1;
  const blocks = sheet.body.filter(({ kind }) => kind !== "footnote");
  const whole = measured(blocks, text);
  const body = heightOfBlocks(whole) > room ? measured(withoutClosingLine(blocks), text) : whole;
  if (body[0]?.lines[0]) body[0].lines[0].space = before;
  const margin = marginOf([...title, ...body], sheet, frame.right + 4, writer);

  // The header and footer are as wide as the box, so they reach out past the text.
  const outer = { ...text, width, left: frame.left, column: text };
  const head: Surround = { ...outer, size: HEADER_SIZE, style: "Header", width: frame.header.width };
  const foot: Surround = { ...outer, size: FOOTER_SIZE, style: "Footer" };
  const [header, footer] = [measured(sheet.header, head), measured(sheet.footer, foot)];
  const spare = Math.max(disclaimerInk(sheet.disclaimer, paper).top - frame.bottom - 4 - heightOfBlocks(footer), 0);
  const box = { x: frame.left, y: top, width, height: frame.bottom - top };
  return {
    body:
      blocksXml(title, { ...text, margin, style: "SheetTitle" }, writer) +
      blocksXml(body, { ...text, margin, before }, writer) +
      notes.xml,
    header: blocksXml(header, head, writer),
    backdrop: frame.boxed ? anchored(boxShape("Ruled box", box, 0.8), "page", "page", writer) : "",
    footer:
      blocksXml(footer, foot, writer) +
      (disclaimerXml(sheet, text.left, text.width, spare, writer) ||
        (footer.at(-1)?.block.kind === "paragraph" ? "" : paragraphXml({ style: "Spacer" }, "", writer))),
    margins: {
      top: top + 9,
      right: paper.width - text.left - text.width,
      bottom: paper.height - bottom,
      left: text.left,
      header: frame.header.top,
      footer: PAGE_MARGIN + (sheet.disclaimer ? 0 : spare),
    },
  };
}
