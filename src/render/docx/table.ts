import { isHeadingRow } from "../../document/cells.ts";
import { heightOf, type SetCell, type SetRow } from "../../document/layout/line.ts";
import type { Table, Word } from "../../document/model.ts";
import type { SetBlock } from "./measure.ts";
import { borderXml, colourOf, type Look, passageXml, type Writer } from "./paragraph.ts";
import { TABLE_STYLES } from "./styles.ts";
import type { Surround } from "./surround.ts";
import { properties, twips, w } from "./xml.ts";

/** Word rounds a cell's width, and text that fits exactly must still fit. */
const SPARE = 0.4;

/** Where no rule shows them, the table's edges stand a little outside its text. */
function boundsOf({ bounds }: SetRow, { look, align }: Table): number[] {
  if (look === "ruled" || look === "grid") return bounds;
  const [left = 0, right = 0] = [bounds[0], bounds.at(-1)];
  return [align[0] === "left" ? left : left - SPARE, ...bounds.slice(1, -1), right + SPARE];
}

/** The indents that put a cell's text where the PDF has it, and so figures in line on their decimal points. */
function indents({ align, left, right }: SetCell, from: number, to: number, spare: number): Partial<Look> {
  return {
    left: Math.max(left - from - (align === "left" ? 0 : spare), 0),
    right: Math.max(to - right - (align === "right" ? 0 : spare), 0),
  };
}

function bordersXml({ rule }: SetRow, table: Table): string | undefined {
  const sides = table.look === "grid" ? (["top", "left", "bottom", "right"] as const) : (["bottom"] as const);
  return rule && w("tcBorders", {}, ...sides.map((side) => borderXml(rule.width, rule.gray, side)));
}

export function tableXml(set: SetBlock, table: Table, surround: Surround, writer: Writer): string {
  const bounds = set.rows[0] ? boundsOf(set.rows[0].row, table) : [];
  const widthOf = (from: number, to: number): number => twips(bounds[to] ?? 0) - twips(bounds[from] ?? 0);

  const rows = set.rows.map(({ row, lines }, number) => {
    const { source, size, padding, rule, shade } = row;
    const heading = isHeadingRow(table, source);
    const whole = writer.tracker.wholeChange(source.cells.flat());
    const early = number < set.rows.length - 1 && (number < 2 || number > set.rows.length - 3);
    // Upright rules take room from a cell. A row of one line has no line ends to keep, so it can spare more.
    const spare = lines.length === 1 ? size * 0.4 : SPARE + (table.look === "grid" ? 0.75 : 0);
    const cells = row.cells.map((cell) => {
      const { column, columns, words } = cell;
      const [from = 0, to = 0] = [bounds[column], bounds[column + columns]];
      const look: Look = {
        style: surround.style ?? (heading ? "TableHeading" : "TableText"),
        size,
        align: cell.align,
        bold: heading,
        before: padding,
        ...indents(cell, from, to, spare),
        // A rule takes room in Word, and none in the PDF.
        after: Math.max(padding - (rule?.width ?? 0), 0),
        keep: surround.medium === "flow" && (early || (number === set.rows.length - 1 && lines.at(-1)?.keep)),
      };
      const passage = { words, whole, anchoredAt: (word: Word) => surround.margin?.at(word, surround.left + from) };
      const format = properties(
        "tcPr",
        w("tcW", { w: widthOf(column, column + columns), type: "dxa" }),
        columns > 1 && w("gridSpan", { val: columns }),
        cell.rows !== 1 && w("vMerge", { val: cell.rows > 1 ? "restart" : undefined }),
        bordersXml(row, table),
        shade !== undefined && w("shd", { val: "clear", color: "auto", fill: colourOf(shade) }),
        heading && cell.rows === 1 && w("vAlign", { val: "bottom" }),
      );
      return w("tc", {}, format, passageXml(look, passage, writer));
    });
    const format = properties(
      "trPr",
      heightOf(lines) < 300 && w("cantSplit"),
      heading && w("tblHeader"),
      whole && writer.tracker.tracked(whole),
    );
    return w("tr", {}, format, ...cells);
  });

  const format = properties(
    "tblPr",
    w("tblStyle", { val: TABLE_STYLES[table.look] }),
    w("tblW", { w: widthOf(0, table.align.length), type: "dxa" }),
    w("tblInd", { w: twips((bounds[0] ?? 0) + surround.left - (surround.column ?? surround).left), type: "dxa" }),
    w("tblLayout", { type: "fixed" }),
    w("tblCellMar", {}, w("left", { w: 0, type: "dxa" }), w("right", { w: 0, type: "dxa" })),
    w("tblLook", { firstRow: table.header ? 1 : 0 }),
  );
  const columns = table.align.map((_, at) => w("gridCol", { w: widthOf(at, at + 1) }));
  return w("tbl", {}, format, w("tblGrid", {}, ...columns), rows.join(""));
}
