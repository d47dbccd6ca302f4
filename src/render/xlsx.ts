import { strToU8 } from "fflate";
import { columnLetters } from "../core/cell-address.ts";
import { decimalOf, type Figure, inUnit } from "../core/figure.ts";
import { zipped } from "./zip.ts";

export interface WorkbookCell {
  /** Text stays text, whatever it starts with. A figure is stored with its own digits, in dollars or as a fraction. */
  value: string | Figure;
  /** Without its `=`. The value is then the stored result, which previews show. */
  formula?: string;
  /** An `input` is shaded, to tell it from what is computed. What is `protected` is gray, and what is `redacted` black. */
  look?: "title" | "heading" | "total" | "input" | "protected" | "redacted";
}

type WorkbookRow = (WorkbookCell | string | undefined)[];

export interface Worksheet {
  /** At most 31 characters, and none of `[]:*?/\`. */
  name: string;
  rows: WorkbookRow[];
  /** Rows to follow those, made one at a time, so that a long table is never in memory as cells. */
  furtherRows?: Iterable<WorkbookRow>;
  /** In characters. A column without one is as wide as its cells. */
  widths?: number[];
  /** Rows that stay in view. */
  frozenRows?: number;
  /** Words at the head and foot of every printed page. */
  mark?: string;
}

const MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
const OFFICE = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
const PACKAGE = "http://schemas.openxmlformats.org/package/2006";
const UNROUNDED_PLACES = 8;
const DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
/** Further rows leave the heap, as bytes, whenever they come to this much text. */
const PIECE_CHARACTERS = 1 << 18;

function xml(text: string): string {
  return text.replace(/[&<>"]/g, (sign) => `&#${sign.charCodeAt(0)};`).replace(/[^\P{Cc}\n\t]|[\uFFFE\uFFFF]/gu, "");
}

function numberFormat(figure: Figure): string {
  const { unit, places = Math.min(figure.value.decimalPlaces(), UNROUNDED_PLACES) } =
    figure.unit === "cents" ? inUnit(figure, "dollars") : figure;
  const digits = `${figure.notation.ungrouped ? "0" : "#,##0"}${places > 0 ? `.${"0".repeat(places)}` : ""}`;
  return unit === "dollars" ? `"$"${digits};-"$"${digits}` : unit === "percent" ? `${digits}%` : digits;
}

const LOOKS = {
  plain: [0, 0, 0],
  title: [2, 0, 0],
  heading: [1, 2, 1],
  total: [1, 0, 0],
  input: [0, 3, 0],
  protected: [0, 4, 0],
  redacted: [3, 5, 0],
} as const;

/** Numbers each pair of a look and a number format as it is first used. */
function stylesheet(): { idOf(cell: WorkbookCell, overFigures: boolean): number; xml(): string } {
  const formats: string[] = [];
  const styles = ['<xf numFmtId="0" fontId="0" fillId="0" borderId="0"/>'];
  const indexIn = (list: string[], item: string): number =>
    list.includes(item) ? list.indexOf(item) : list.push(item) - 1;
  const font = (more: string, size = 10, colour = ""): string =>
    `<font>${more}<sz val="${size}"/>${colour}<name val="Arial"/></font>`;
  const fill = (colour: string): string =>
    `<fill><patternFill patternType="solid"><fgColor rgb="${colour}"/></patternFill></fill>`;
  return {
    idOf({ value, look, formula }, overFigures) {
      const [fontId, fillId, borderId] = LOOKS[look ?? "plain"];
      const format = typeof value === "string" ? 0 : 164 + indexIn(formats, numberFormat(value));
      // Excel would take such text for a formula as soon as its cell was edited.
      const quoted = typeof value === "string" && !formula && /^[-=+@]/.test(value) ? ' quotePrefix="1"' : "";
      const wrap = look === "heading" ? `<alignment horizontal="${overFigures ? "right" : "left"}" wrapText="1"/>` : "";
      return indexIn(
        styles,
        `<xf numFmtId="${format}" fontId="${fontId}" fillId="${fillId}" borderId="${borderId}" applyNumberFormat="1"${quoted}>${wrap}</xf>`,
      );
    },
    xml: () =>
      `<styleSheet xmlns="${MAIN}"><numFmts>${formats.map((code, at) => `<numFmt numFmtId="${164 + at}" formatCode="${xml(code)}"/>`).join("")}</numFmts>`.replace(
        "<numFmts></numFmts>",
        "",
      ) +
      `<fonts>${font("")}${font("<b/>")}${font("<b/>", 13)}${font("", 10, '<color rgb="FFFFFFFF"/>')}</fonts>` +
      `<fills><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill>${fill("FFE8E8E8")}${fill("FFFFF8DC")}${fill("FFC8C8C8")}${fill("FF000000")}</fills>` +
      '<borders><border/><border><left/><right/><top/><bottom style="thin"/></border></borders>' +
      `<cellStyleXfs>${styles[0]}</cellStyleXfs><cellXfs>${styles.join("")}</cellXfs></styleSheet>`,
  };
}

/** In a header, `&` starts a code, and Excel takes 255 characters at most. */
function headerAndFooter(mark: string | undefined): string {
  if (!mark) return "";
  const words = xml(`&C${mark.slice(0, 120).replaceAll("&", "&&")}`);
  return `<headerFooter><oddHeader>${words}</oddHeader><oddFooter>${words}${xml("&RPage &P")}</oddFooter></headerFooter>`;
}

function worksheetXml(
  { rows, furtherRows = [], widths = [], frozenRows, mark }: Worksheet,
  styleOf: (cell: WorkbookCell, overFigures: boolean) => number,
): Uint8Array[] {
  const needed: number[] = [];
  const cellsOf = (row: WorkbookRow, at: number): string => {
    const cells = row.map((given, column) => {
      if (given === undefined) return "";
      const cell = typeof given === "string" ? { value: given } : given;
      const { value, formula, look } = cell;
      const length =
        typeof value === "string"
          ? value.length
          : value.value.toFixed(0).length * 1.4 + (value.places ?? UNROUNDED_PLACES) + 2;
      needed[column] = Math.max(
        needed[column] ?? 10,
        row.length > 1 ? Math.min(length + 2, look === "heading" ? 18 : 60) : 0,
      );
      const below = rows[at + 1]?.[column] ?? rows[at + 2]?.[column];
      const overFigures = typeof below === "object" && typeof below.value !== "string";
      const start = `<c r="${columnLetters(column + 1)}${at + 1}" s="${styleOf(cell, overFigures)}"`;
      const computed = formula ? `<f>${xml(formula)}</f>` : "";
      if (typeof value !== "string") return `${start}>${computed}<v>${decimalOf(value)}</v></c>`;
      const text = xml(value.replace(/_(?=x[\da-f]{4}_)/gi, "_x005F_"));
      return formula
        ? `${start} t="str">${computed}<v>${text}</v></c>`
        : `${start} t="inlineStr"><is><t xml:space="preserve">${text}</t></is></c>`;
    });
    return cells.join("");
  };
  const cellsXml = rows.map(cellsOf);
  const further: Uint8Array[] = [];
  let [piece, line] = ["", rows.length];
  for (const row of furtherRows) {
    piece += `<row r="${line + 1}">${cellsOf(row, line++)}</row>`;
    if (piece.length < PIECE_CHARACTERS) continue;
    further.push(Buffer.from(piece));
    piece = "";
  }
  const widthAt = (column: number): number => Math.ceil(widths[column] ?? needed[column] ?? 10);
  /** Not every program makes room for a heading that wraps. */
  const heightOf = (row: WorkbookRow = []): string => {
    const lines = row.reduce(
      (most: number, cell, column) =>
        typeof cell === "object" && cell.look === "heading" && typeof cell.value === "string"
          ? Math.max(most, Math.ceil((cell.value.length + 1) / widthAt(column)))
          : most,
      1,
    );
    return lines > 1 ? ` ht="${(lines + 1) * 13}" customHeight="1"` : "";
  };
  const rowsXml = cellsXml.map((cells, at) => `<row r="${at + 1}"${heightOf(rows[at])}>${cells}</row>`);
  const columns = Array.from(
    needed,
    (_, at) => `<col min="${at + 1}" max="${at + 1}" width="${widthAt(at)}" customWidth="1"/>`,
  );
  const pane = frozenRows
    ? `<pane ySplit="${frozenRows}" topLeftCell="A${frozenRows + 1}" activePane="bottomLeft" state="frozen"/>`
    : "";
  const start =
    `${DECLARATION}<worksheet xmlns="${MAIN}"><sheetPr><pageSetUpPr fitToPage="1"/></sheetPr><sheetViews><sheetView workbookViewId="0">${pane}</sheetView></sheetViews>` +
    `${columns.length > 0 ? `<cols>${columns.join("")}</cols>` : ""}<sheetData>${rowsXml.join("")}`;
  const end = `${piece}</sheetData><pageSetup orientation="landscape" fitToHeight="0"/>${headerAndFooter(mark)}</worksheet>`;
  return [Buffer.from(start), ...further, Buffer.from(end)];
}

/** Written here because the libraries take figures as binary floats, and store either no styles or no results of formulas. */
export function renderXlsx(worksheets: readonly Worksheet[]): Uint8Array {
  const styles = stylesheet();
  const paths = worksheets.map((_, at) => `worksheets/sheet${at + 1}.xml`);
  const override = (path: string, type: string): string =>
    `<Override PartName="/xl/${path}" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.${type}+xml"/>`;
  const relations = (targets: [type: string, path: string][]): string =>
    `<Relationships xmlns="${PACKAGE}/relationships">${targets.map(([type, path], at) => `<Relationship Id="rId${at + 1}" Type="${OFFICE}/${type}" Target="${path}"/>`).join("")}</Relationships>`;
  const parts: Record<string, string | Uint8Array[]> = {
    "[Content_Types].xml":
      `<Types xmlns="${PACKAGE}/content-types"><Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>` +
      `${override("workbook.xml", "sheet.main")}${override("styles.xml", "styles")}${paths.map((path) => override(path, "worksheet")).join("")}</Types>`,
    "_rels/.rels": relations([["officeDocument", "xl/workbook.xml"]]),
    "xl/workbook.xml": `<workbook xmlns="${MAIN}" xmlns:r="${OFFICE}"><sheets>${worksheets.map(({ name }, at) => `<sheet name="${xml(name)}" sheetId="${at + 1}" r:id="rId${at + 1}"/>`).join("")}</sheets><calcPr fullCalcOnLoad="1"/></workbook>`,
    "xl/_rels/workbook.xml.rels": relations([
      ...paths.map((path): [string, string] => ["worksheet", path]),
      ["styles", "styles.xml"],
    ]),
    ...Object.fromEntries(worksheets.map((worksheet, at) => [`xl/${paths[at]}`, worksheetXml(worksheet, styles.idOf)])),
    "xl/styles.xml": styles.xml(),
  };
  return zipped(
    new Map(
      Object.entries(parts).map(([path, content]) => [
        path,
        typeof content === "string" ? strToU8(DECLARATION + content) : Buffer.concat(content),
      ]),
    ),
  );
}
