import { columnLetters } from "../../src/core/cell-address.ts";
import { workbookOf } from "./workbooks.js";

const OFFICE = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
const escaped = (text) => String(text).replace(/[&<>"]/g, (sign) => `&#${sign.charCodeAt(0)};`);

/** A month as Excel holds it. */
export const month = (text) => ({ value: Date.parse(`${text}-01`) / 86_400_000 + 25_569, format: "mmm-yy" });

/**
 * A workbook as an analyst keeps one. `sheets` maps each worksheet's name to its rows. A cell is text, a number, or
 * `{ value, format, formula, bold, struck, indent, raised, across, down }`, where `raised` is a superscript after it
 * and the last two merge it over that many cells. `names` and `tables` map a name to `Sheet!A1:B2`.
 */
export function modelOf(sheets, { names = {}, tables = {} } = {}) {
  const [formats, styles, strings] = [[], ['<xf numFmtId="0" fontId="0"/>'], []];
  const indexIn = (list, item) => (list.includes(item) ? list.indexOf(item) : list.push(item) - 1);
  const styleOf = ({ format, bold, struck, indent = 0 }) => {
    const [id, font] = [format ? 164 + indexIn(formats, format) : 0, struck ? 2 : bold ? 1 : 0];
    return indexIn(styles, `<xf numFmtId="${id}" fontId="${font}"><alignment indent="${indent}"/></xf>`);
  };
  const worksheets = Object.entries(sheets).map(([name, rows]) => {
    const merges = [];
    const cellXml = (given, column, line) => {
      const cell = typeof given === "object" ? (given ?? {}) : { value: given };
      const { value, formula, raised, across = 1, down = 1 } = cell;
      if (value === undefined || value === "") return "";
      const address = `${columnLetters(column + 1)}${line}`;
      if (across * down > 1)
        merges.push(`<mergeCell ref="${address}:${columnLetters(column + across)}${line + down - 1}"/>`);
      const start = `<c r="${address}" s="${styleOf(cell)}"`;
      if (typeof value === "number" && !raised)
        return `${start}>${formula ? `<f>${formula}</f>` : ""}<v>${value}</v></c>`;
      const mark = raised && `<r><rPr><vertAlign val="superscript"/></rPr><t>${raised}</t></r>`;
      const item = mark ? `<r><t>${escaped(value)}</t></r>${mark}` : `<t>${escaped(value)}</t>`;
      return `${start} t="s"><v>${indexIn(strings, `<si>${item}</si>`)}</v></c>`;
    };
    const xml = Array.from(
      rows,
      (cells = [], at) =>
        `<row r="${at + 1}">${Array.from(cells, (cell, column) => cellXml(cell, column, at + 1)).join("")}</row>`,
    );
    return { name: escaped(name), rows: xml, after: `<mergeCells>${merges.join("")}</mergeCells>` };
  });
  const codes = formats.map((code, at) => `<numFmt numFmtId="${164 + at}" formatCode="${escaped(code)}"/>`);
  const fonts = "<font/><font><b/></font><font><strike/></font>";
  const parts = {
    "xl/styles.xml": `<styleSheet><numFmts>${codes.join("")}</numFmts><fonts>${fonts}</fonts><cellXfs>${styles.join("")}</cellXfs></styleSheet>`,
  };
  for (const [name, range] of Object.entries(tables)) {
    const [sheet, ref] = range.split("!");
    parts[`xl/tables/${name}.xml`] = `<table displayName="${name}" ref="${ref}"/>`;
    parts[`xl/worksheets/_rels/sheet${Object.keys(sheets).indexOf(sheet)}.xml.rels`] =
      `<Relationships><Relationship Id="t" Type="${OFFICE}/table" Target="../tables/${name}.xml"/></Relationships>`;
  }
  const defined = Object.entries(names).map(
    ([name, range]) => `<definedName name="${name}">${escaped(range)}</definedName>`,
  );
  return workbookOf(worksheets, {
    strings: strings.join(""),
    settings: `<definedNames>${defined.join("")}</definedNames>`,
    parts,
  });
}
