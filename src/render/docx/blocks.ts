import { INDENT, smallSize } from "../../document/layout/lines.ts";
import type { Footnote, Heading, Paragraph } from "../../document/model.ts";
import { wordsIn } from "../../document/words.ts";
import { chartRun } from "./drawings.ts";
import { type SetBlock, textInk } from "./measure.ts";
import { borderXml, type Look, paragraphXml, passageXml, type Writer } from "./paragraph.ts";
import { HEADINGS } from "./styles.ts";
import type { Surround } from "./surround.ts";
import { tableXml } from "./table.ts";

function textLook(block: Paragraph | Heading | Footnote, { lines }: SetBlock, size: number): Look {
  if (block.kind === "heading") {
    const style = HEADINGS[block.level - 1] ?? "Heading6";
    const grown = Math.max(size, ...textInk(lines).map((ink) => ink.size));
    return { style, size: grown, bold: true, align: block.align ?? "left", left: (block.indent ?? 0) * INDENT };
  }
  const note = block.kind === "footnote";
  const small = note || block.small;
  const look: Look = {
    style: note ? "FootnoteText" : small ? "SmallText" : block.label ? "List" : "BodyText",
    size: small ? smallSize(size) : size,
    ...(!note && { align: block.align, keep: lines.at(-1)?.keep }),
  };
  const [first, second] = (lines[0]?.ink ?? []).filter(({ kind }) => kind === "text" || kind === "picture");
  const indent = note ? 10 : block.depth * INDENT;
  if (look.align && look.align !== "left")
    return { ...look, left: indent, hanging: block.label ? Math.min(indent, INDENT) : 0 };
  // A label stays as typed. Word's own numbering would change a number that other sheets cite.
  const left = (block.label ? second : first)?.x ?? indent;
  return { ...look, left, hanging: block.label ? left - (first?.x ?? 0) : 0 };
}

export function blocksXml(blocks: readonly SetBlock[], surround: Surround, writer: Writer): string {
  const { size, width, frame, margin } = surround;
  const roomAbove = (at: number): number => (at === 0 ? (surround.before ?? 0) : (blocks[at]?.lines[0]?.space ?? 0));
  const { column = surround } = surround;
  const indented = (look: Look): Look => ({
    ...look,
    left: (look.left ?? 0) + surround.left - column.left,
    right: (look.right ?? 0) + column.left + column.width - surround.left - width,
  });
  const kindAt = (at: number): string | undefined => blocks[at]?.block.kind;

  const blockXml = (set: SetBlock, at: number): string => {
    const { block, lines } = set;
    const newPage = kindAt(at - 1) === "page-break" && surround.medium === "flow";
    // A table has no room above it, so the paragraph before it has that room below.
    const spaced = { before: roomAbove(at), after: kindAt(at + 1) === "table" ? roomAbove(at + 1) : 0, newPage, frame };
    switch (block.kind) {
      case "table": {
        const alone = [undefined, "table", "page-break"].includes(kindAt(at - 1)) && spaced.before > 0;
        const spacer = alone ? paragraphXml({ style: "Spacer", line: spaced.before, newPage }, "", writer) : "";
        return spacer + tableXml(set, block, surround, writer);
      }
      case "chart":
        return paragraphXml(
          { ...spaced, style: "Figure" },
          lines[0] ? chartRun(block.title, lines[0], width, writer) : "",
          writer,
        );
      case "rule":
      case "signature": {
        const rule = lines[0]?.ink.find((ink) => ink.kind === "stroke");
        const look: Look = {
          ...spaced,
          style: "Rule",
          line: (lines[0]?.height ?? 0) - (rule?.width ?? 0),
          right: width - (rule?.dx ?? width),
          keep: lines[0]?.keep,
          border: borderXml(rule?.width ?? 0),
        };
        return paragraphXml(indented(look), "", writer);
      }
      case "page-break":
        return "";
      default: {
        const own = indented(textLook(block, set, size));
        const together = surround.medium === "flow" && margin?.hasBar(lines);
        const passage = {
          label: block.kind === "heading" ? undefined : block.label,
          words: block.words,
          whole: writer.tracker.wholeChange(wordsIn([block])),
          anchoredAt: margin?.at ?? (() => undefined),
        };
        return passageXml({ ...own, ...spaced, style: surround.style ?? own.style, together }, passage, writer);
      }
    }
  };
  return blocks.map(blockXml).join("");
}
