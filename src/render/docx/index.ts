import type { Progress } from "../../core/progress.ts";
import { FLOW } from "../../document/layout/flow.ts";
import { paperOf } from "../../document/layout/furniture.ts";
import type { Document } from "../../document/model.ts";
import { watermarkRun } from "./drawings.ts";
import { flowSection } from "./flow.ts";
import { packaged, type Story } from "./package.ts";
import { paragraphXml, type Writer } from "./paragraph.ts";
import { mediaOf } from "./pictures.ts";
import { sheetSection } from "./sheet.ts";
import { fontXml, stylesFor, stylesXml } from "./styles.ts";
import { trackerOf } from "./tracking.ts";
import { element, twips, w } from "./xml.ts";

/**
 * A Word file with a section for each part. The same document gives the same bytes.
 * Written here because the docx library has no tracked moves, and stamps each file with the time and random ids.
 */
export function renderDocx(document: Document, progress?: Progress): Uint8Array {
  const { parts, watermark } = document;
  let id = 0;
  const nextId = (): number => ++id;
  const typical = parts[Math.floor(parts.length / 2)];
  const styles = stylesFor(typical?.fontSize ?? FLOW.fontSize, typical?.kind ?? "flow");
  const usual = typical?.look?.type ?? "sans";
  const shared = { styles, nextId, tracker: trackerOf(document, nextId), media: mediaOf(nextId) };

  const stories: Story[] = [];
  const reference = (kind: Story["kind"], xml: string): string => {
    const name = `${kind}${Math.floor(stories.length / 2) + 1}`;
    stories.push({ kind, name, xml });
    return element(`w:${kind}Reference`, { "w:type": "default", "r:id": name });
  };
  const body = parts.map((part, at) => {
    const [family, paper] = [part.look?.type ?? "sans", paperOf(part.look)];
    const writer: Writer = { ...shared, font: family === usual ? "" : fontXml(family) };
    const section = part.kind === "sheet" ? sheetSection(part, writer) : flowSection(part, parts.length === 1, writer);
    const backdrop = section.backdrop + (watermark ? watermarkRun(watermark, paper, writer) : "");
    const margins = Object.entries(section.margins).map(([side, points]) => [side, twips(points)]);
    const page = w(
      "sectPr",
      {},
      reference("header", section.header + paragraphXml({ style: "Spacer" }, backdrop, writer)),
      reference("footer", section.footer),
      w("type", { val: "nextPage" }),
      w("pgSz", {
        w: twips(paper.width),
        h: twips(paper.height),
        orient: part.look?.landscape ? "landscape" : undefined,
      }),
      w("pgMar", { ...Object.fromEntries(margins), gutter: 0 }),
      part.kind === "flow" && w("pgNumType", { start: 1 }),
    );
    progress?.("Writing pages", at + 1, parts.length);
    // A section ends in a paragraph of its own, so that deleting its last words never takes its header with them.
    const last = at === parts.length - 1;
    return section.body + paragraphXml({ style: "Spacer", section: last ? "" : page }, "", writer) + (last ? page : "");
  });
  return packaged(document, body.join(""), stylesXml(styles, usual), stories, shared.media);
}
