import { PAGE_MARGIN } from "../../document/ink.ts";
import { paperOf } from "../../document/layout/furniture.ts";
import type { Part } from "../../document/model.ts";
import { type Look, paragraphXml, type Writer } from "./paragraph.ts";
import { runXml } from "./runs.ts";
import { fontXml } from "./styles.ts";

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

/** It runs from margin to margin of the page, whatever the width of the text. */
export function disclaimerXml(
  { disclaimer, look: own }: Part,
  left: number,
  width: number,
  before: number,
  writer: Writer,
): string {
  const look: Look = {
    style: "Disclaimer",
    before,
    left: PAGE_MARGIN - left,
    right: left + width - paperOf(own).width + PAGE_MARGIN,
  };
  const type = { size: "", font: writer.font || own?.type ? fontXml("sans") : "" };
  return disclaimer ? paragraphXml(look, runXml({ text: disclaimer.replace(/\s+/g, " ") }, type), writer) : "";
}
