import { excerpt } from "../../core/wording.ts";
import { PAGE_MARGIN } from "../../document/ink.ts";
import { FLOW, layoutFlow, roomOf } from "../../document/layout/flow.ts";
import { disclaimerInk } from "../../document/layout/furniture.ts";
import { lineHeight } from "../../document/layout/text.ts";
import type { Flow } from "../../document/model.ts";
import { blocksXml } from "./blocks.ts";
import { marginOf } from "./margin.ts";
import { measured } from "./measure.ts";
import { type Look, paragraphXml, typeIn, type Writer } from "./paragraph.ts";
import { type RunType, runXml } from "./runs.ts";
import { disclaimerXml, type Section } from "./section.ts";
import type { Surround } from "./surround.ts";
import { twips, w } from "./xml.ts";

function fieldXml(code: string, shown: number, type: RunType): string {
  return w("fldSimple", { instr: code }, runXml({ text: String(shown) }, type));
}

export function flowSection(flow: Flow, alone: boolean, writer: Writer): Section {
  const { paper, left, width, bottom, footTop, footWidth } = roomOf(flow);
  const disclaimerTop = disclaimerInk(flow.disclaimer, paper).top;
  const text: Surround = { left, width, size: flow.fontSize ?? FLOW.fontSize, family: flow.look?.type, medium: "flow" };
  const blocks = measured(flow.blocks, text);
  const margin = marginOf(blocks, flow, left + width + 6, writer);

  const look: Look = {
    style: "Footer",
    size: FLOW.footSize,
    right: width - footWidth,
    tabs: w("tab", { val: "right", pos: twips(footWidth) }),
  };
  const type = typeIn(look, writer);
  const running =
    runXml({ text: `${excerpt(flow.runningTitle, 100)}\tPage ` }, type) +
    fieldXml("PAGE", 1, type) +
    runXml({ text: " of " }, type) +
    fieldXml(alone ? "NUMPAGES" : "SECTIONPAGES", layoutFlow(flow).pages.length, type);
  const spare = disclaimerTop - footTop - lineHeight(FLOW.footSize);
  return {
    body: blocksXml(blocks, { ...text, margin }, writer),
    header: "",
    backdrop: "",
    footer: paragraphXml(look, running, writer) + disclaimerXml(flow, left, width, spare, writer),
    margins: {
      top: FLOW.top,
      right: paper.width - left - width,
      bottom: paper.height - bottom - 2,
      left,
      header: PAGE_MARGIN,
      footer: PAGE_MARGIN + (flow.disclaimer ? 0 : spare),
    },
  };
}
