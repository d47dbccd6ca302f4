import { excerpt } from "../../core/wording.ts";
import { PAGE_HEIGHT, PAGE_MARGIN, PAGE_WIDTH } from "../../document/ink.ts";
import { FLOW, layoutFlow, roomOf } from "../../document/layout/flow.ts";
import { disclaimerInk } from "../../document/layout/furniture.ts";
import { lineHeight } from "../../document/layout/text.ts";
import type { Flow } from "../../document/model.ts";
import { blocksXml, type Surround } from "./blocks.ts";
import { marginOf } from "./margin.ts";
import { measured } from "./measure.ts";
import { type Look, paragraphXml, sizeIn, type Writer } from "./paragraph.ts";
import { runXml } from "./runs.ts";
import { disclaimerXml, type Section } from "./section.ts";
import { twips, w } from "./xml.ts";

function fieldXml(code: string, shown: number, size: string): string {
  return w("fldSimple", { instr: code }, runXml({ text: String(shown) }, size));
}

export function flowSection(flow: Flow, alone: boolean, writer: Writer): Section {
  const symbols = flow.symbols ?? [];
  const disclaimerTop = disclaimerInk(flow.disclaimer).top;
  const { width, bottom, footTop } = roomOf(flow, disclaimerTop);
  const text: Surround = { left: FLOW.left, width, size: flow.fontSize ?? FLOW.fontSize, medium: "flow" };
  const blocks = measured(flow.blocks, text);
  const margin = marginOf(blocks, symbols, FLOW.left + width + 6, writer);

  const look: Look = {
    style: "Footer",
    size: FLOW.footSize,
    right: width - FLOW.width,
    tabs: w("tab", { val: "right", pos: twips(FLOW.width) }),
  };
  const size = sizeIn(look, writer);
  const running =
    runXml({ text: `${excerpt(flow.runningTitle, 100)}\tPage ` }, size) +
    fieldXml("PAGE", 1, size) +
    runXml({ text: " of " }, size) +
    fieldXml(alone ? "NUMPAGES" : "SECTIONPAGES", layoutFlow(flow).pages.length, size);
  const spare = disclaimerTop - footTop - lineHeight(FLOW.footSize);
  return {
    body: blocksXml(blocks, { ...text, margin }, writer),
    header: "",
    backdrop: "",
    footer: paragraphXml(look, running, writer) + disclaimerXml(flow, FLOW.left, width, spare, writer),
    margins: {
      top: FLOW.top,
      right: PAGE_WIDTH - FLOW.left - width,
      bottom: PAGE_HEIGHT - bottom - 2,
      left: FLOW.left,
      header: PAGE_MARGIN,
      footer: PAGE_MARGIN + (flow.disclaimer ? 0 : spare),
    },
  };
}
