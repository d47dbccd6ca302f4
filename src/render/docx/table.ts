import type { TextInk } from "../../document/ink.ts";
import { heightOf, type Line } from "../../document/layout/line.ts";
import { emptyLine } from "../../document/layout/text.ts";
import type { Table, Word } from "../../document/model.ts";
import type { Surround } from "./blocks.ts";
import { endOf, type SetBlock, textInk } from "./measure.ts";
import { borderXml, colourOf, type Look, passageXml, type Writer } from "./paragraph.ts";
import { TABLE_STYLES } from "./styles.ts";
import { properties, twips, w } from "./xml.ts";

/** Word rounds a cell's width, and text that fits exactly must still fit. */
const SPARE = 0.4;
/** Half of the least room that the layout leaves between columns, in ems. */
const HALF_GAP = 0.4;

function inkByColumn(lines: readonly Line[], edges: readonly number[]): TextInk[][] {
  const all = textInk(lines).filter(({ text }) => text !== "");
  return edges.map((edge, at) => all.filter(({ x }) => x < edge && x > (edges[at - 1] ?? -1)));
}

/** Where the cells meet: just after each column's text. A ruled table is as wide as its rules. */
function boundsOf({ lines, edges }: SetBlock, table: Table, size: number): number[] {
  const rule = lines.flatMap(({ ink }) => ink).find((ink) => ink.kind === "stroke" && endsAfter(ink, edges));
  const start = (inkByColumn(lines, edges)[0] ?? []).reduce((least, { x }) => Math.min(least, x), edges[0] ?? 0);
  const inner = edges.slice(0, -1).map((edge) => edge + size * HALF_GAP);
  if (rule?.kind === "stroke") return [rule.x, ...inner, rule.x + rule.dx];
  return [table.align[0] === "left" ? start : Math.max(start - size, 0), ...inner, (edges.at(-1) ?? 0) + SPARE];
}

/** Tells a rule from the line under or through a word. */
function endsAfter({ x, dx }: { x: number; dx: number }, edges: readonly number[]): boolean {
  return x + dx > (edges.at(-1) ?? 0) + 1;
}

/** The indents that put a cell's text where the PDF has it, and so figures in line on their decimal points. */
function indents(
  ink: readonly TextInk[],
  align: Look["align"],
  [from, edge, to]: [number, number, number],
  inset: number,
): Partial<Look> {
  if (ink.length === 0) return {};
  const [start, end] = [Math.min(...ink.map(({ x }) => x)), Math.max(...ink.map(endOf))];
  if (align === "right") return { left: inset, right: Math.max(to - end, 0) };
  const right = Math.max(to - edge - SPARE, 0);
  return { left: Math.max(align === "center" ? start + end - edge - SPARE - from : start - from, 0), right };
}

export function tableXml(set: SetBlock, table: Table, surround: Surround, writer: Writer): string {
  const { edges } = set;
  const size = textInk(set.lines).reduce((largest, ink) => Math.max(largest, ink.size), 0) || surround.size;
  const bounds = boundsOf(set, table, size);
  const widths = edges.map((_, at) => twips(bounds[at + 1] ?? 0) - twips(bounds[at] ?? 0));

  const rows = set.rows.map(({ row, lines }, number) => {
    const isHeader = row === table.header;
    const ink = lines.flatMap((line) => line.ink);
    const rule = ink.filter((each) => each.kind === "stroke").find((each) => endsAfter(each, edges));
    const shade = ink.find((each) => each.kind === "fill");
    const padding = (lines[0]?.baseline ?? 0) - emptyLine(size).baseline;
    const whole = writer.tracker.wholeChange(row.cells.flat());
    const cells = inkByColumn(lines, edges).map((own, at) => {
      const [align, from = 0, edge = 0, to = 0] = [table.align[at], bounds[at], edges[at], bounds[at + 1]];
      const look: Look = {
        style: surround.style ?? (isHeader ? "TableHeading" : "TableText"),
        size,
        align,
        bold: isHeader,
        before: Math.max(padding, 0),
        ...indents(own, align, [from, edge, to], size * HALF_GAP - SPARE),
        // A rule takes room in Word, and none in the PDF.
        after: Math.max(padding - (rule?.width ?? 0), 0),
        keep:
          surround.medium === "flow" && number < set.rows.length - 1 && (number < 2 || number > set.rows.length - 3),
      };
      const cell = surround.left + from;
      const passage = {
        words: row.cells[at] ?? [],
        whole,
        anchoredAt: (word: Word) => surround.margin?.at(word, cell),
      };
      const format = properties(
        "tcPr",
        w("tcW", { w: widths[at], type: "dxa" }),
        rule && w("tcBorders", {}, borderXml(rule.width, rule.gray)),
        shade && w("shd", { val: "clear", color: "auto", fill: colourOf(shade.gray) }),
        isHeader && w("vAlign", { val: "bottom" }),
      );
      return w("tc", {}, format, passageXml(look, passage, writer));
    });
    const format = properties(
      "trPr",
      heightOf(lines) < 300 && w("cantSplit"),
      isHeader && w("tblHeader"),
      whole && writer.tracker.tracked(whole),
    );
    return w("tr", {}, format, ...cells);
  });

  const format = properties(
    "tblPr",
    w("tblStyle", { val: TABLE_STYLES[table.look] }),
    w("tblW", { w: widths.reduce((a, b) => a + b, 0), type: "dxa" }),
    w("tblInd", { w: twips((bounds[0] ?? 0) + surround.left - (surround.column ?? surround).left), type: "dxa" }),
    w("tblLayout", { type: "fixed" }),
    w("tblCellMar", {}, w("left", { w: 0, type: "dxa" }), w("right", { w: 0, type: "dxa" })),
    w("tblLook", { firstRow: table.header ? 1 : 0 }),
  );
  return w("tbl", {}, format, w("tblGrid", {}, ...widths.map((width) => w("gridCol", { w: width }))), rows.join(""));
}
