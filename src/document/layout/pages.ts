import type { Page } from "../ink.ts";
import type { Part } from "../model.ts";
import { layoutFlow } from "./flow.ts";
import { watermarkInk } from "./furniture.ts";
import { layoutSheet } from "./sheet.ts";

export function pagesOf(part: Part, watermark?: string): Page[] {
  const pages = part.kind === "sheet" ? [layoutSheet(part).page] : layoutFlow(part).pages;
  return watermark
    ? pages.map((page) => ({ ...page, ink: [watermarkInk(watermark, page.paper), ...page.ink] }))
    : pages;
}
