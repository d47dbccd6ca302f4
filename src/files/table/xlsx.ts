import { posix } from "node:path";
import { refuse, startOf } from "../../core/finding.ts";
import { LIMITS } from "../../core/limits.ts";
import { remember } from "../../core/memo.ts";
import { type Attributes, attribute, isSet, scanXml, type XmlReader } from "../xml.ts";
import { damaged, unzipWithin } from "../zip.ts";
import { cellCounter, type Grid } from "./grid.ts";
import { builtInFormat, type NumberFormat, numberFormatOf } from "./number-format.ts";
import { cellText, readWorksheet, type Workbook, withoutResult } from "./worksheet.ts";

type Scan = (path: string | undefined, reader: XmlReader) => void;

interface Relation {
  type: string;
  path: string;
}

/**
 * Read here because the libraries give a percent as a bare fraction, take a formula without a result for a blank, and
 * tell nothing of merged or hidden cells.
 */
export function readXlsx(bytes: Uint8Array, file: string): Grid[] {
  const parts = new Map([...unzipWithin(bytes, file)].map(([name, part]) => [name.toLowerCase(), part]));
  // A part is given up once read, so a thousand worksheets cannot all name the same huge one.
  const take = (path: string): Uint8Array => {
    const part = parts.get(path) ?? damaged(file);
    parts.delete(path);
    return part;
  };
  const scan: Scan = (path, reader) => (path === undefined ? undefined : scanXml(take(path), file, reader));
  const main = parts.has("_rels/.rels") ? pathOf(relationsOf("", scan, file), "officeDocument") : "xl/workbook.xml";
  if (!main?.endsWith(".xml") || main.startsWith("word/") || !parts.has(main)) {
    refuse("bad-table", startOf(file), `${file} is not an .xlsx workbook`, "Use Save As to make an .xlsx or CSV file.");
  }
  const relations = relationsOf(main, scan, file);
  const workbook: Workbook = {
    file,
    strings: sharedStrings(pathOf(relations, "sharedStrings"), scan, file),
    formats: formatsOf(pathOf(relations, "styles"), scan, file),
    from1904: false,
    count: cellCounter(),
    characters: 0,
    results: { zero: [], other: false },
  };
  const sheets: Attributes[] = [];
  let uncalculated = false;
  scan(main, {
    open(name, attributes) {
      if (name === "sheet") within(sheets.push(attributes), LIMITS.zipParts, file);
      else if (name === "workbookPr") workbook.from1904 ||= isSet(attributes, "date1904");
      else if (name === "calcPr") uncalculated = isSet(attributes, "fullCalcOnLoad");
    },
  });
  const grids = sheets.flatMap((sheet): Grid[] => {
    const { type, path } = relations.get(attribute(sheet, "id") ?? "") ?? damaged(file);
    if (type !== "worksheet") return [];
    const worksheet = attribute(sheet, "name") ?? "";
    const hidden = /hidden/i.test(attribute(sheet, "state") ?? "");
    return [{ file, worksheet, hidden, rows: readWorksheet(take(path), worksheet, workbook) }];
  });
  // A program that cannot calculate stores 0 for every formula, and asks Excel to work them out on opening.
  if (uncalculated && !workbook.results.other)
    for (const cell of workbook.results.zero) Object.assign(cell, withoutResult());
  return grids;
}

function within(count: number, most: number, file: string): void {
  if (count > most) refuse("limit", startOf(file), "This workbook holds far too much", "Copy the table to a new one.");
}

function relationsOf(part: string, scan: Scan, file: string): Map<string, Relation> {
  const folder = posix.dirname(part);
  const relations = new Map<string, Relation>();
  scan(posix.join(folder, "_rels", `${posix.basename(part)}.rels`), {
    open(name, attributes) {
      if (name !== "Relationship") return;
      const target = attribute(attributes, "Target") ?? "";
      const path = (target.startsWith("/") ? target.slice(1) : posix.join(folder, target)).toLowerCase();
      const type = posix.basename(attribute(attributes, "Type") ?? "");
      within(relations.set(attribute(attributes, "Id") ?? "", { type, path }).size, LIMITS.zipParts, file);
    },
  });
  return relations;
}

function pathOf(relations: ReadonlyMap<string, Relation>, type: string): string | undefined {
  return [...relations.values()].find((relation) => relation.type === type)?.path;
}

function sharedStrings(path: string | undefined, scan: Scan, file: string): string[] {
  const strings: string[] = [];
  let text = "";
  let phonetic = false;
  scan(path, {
    open(name) {
      if (name === "si") text = "";
      else if (name === "rPh") phonetic = true;
    },
    close(name, content) {
      if (name === "t" && !phonetic) text += content;
      else if (name === "rPh") phonetic = false;
      else if (name === "si") within(strings.push(cellText(text)), LIMITS.tableCells, file);
    },
  });
  return strings;
}

/** Excel allows no more. */
const MOST_STYLES = 65_536;

/** The number format of each cell style. */
function formatsOf(path: string | undefined, scan: Scan, file: string): NumberFormat[] {
  const codes = new Map<number, string>();
  const ids: number[] = [];
  let section = "";
  scan(path, {
    open(name, attributes) {
      const id = (): number => Number(attribute(attributes, "numFmtId") ?? 0);
      if (name === "numFmts" || name === "cellXfs") section = name;
      else if (name === "xf" && section === "cellXfs") ids.push(id());
      else if (name === "numFmt" && section === "numFmts") codes.set(id(), attribute(attributes, "formatCode") ?? "");
      within(Math.max(ids.length, codes.size), MOST_STYLES, file);
    },
    close(name) {
      if (name === section) section = "";
    },
  });
  const formats = new Map<number, NumberFormat>();
  return ids.map((id) => remember(formats, id, () => numberFormatOf(codes.get(id) ?? builtInFormat(id))));
}
