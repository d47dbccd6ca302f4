import { posix } from "node:path";
import { refuse, startOf } from "../../core/finding.ts";
import { LIMITS } from "../../core/limits.ts";
import { once, remember } from "../../core/memo.ts";
import { type Attributes, attribute, isSet, scanXml } from "../xml.ts";
import { damaged, openZip } from "../zip.ts";
import { type Area, areaOf, cellCounter, type Grid } from "./grid.ts";
import { cellText, sharedStrings } from "./strings.ts";
import { stylesIn, within } from "./styles.ts";
import { readWorksheet, type Shared, withoutResult } from "./worksheet.ts";

/** A workbook of which nothing has been unpacked but its list of contents. */
export interface Workbook {
  file: string;
  worksheets: string[];
  /** Reads that worksheet alone. */
  grid(worksheet: string): Grid;
  names: DefinedName[];
  tables(): ExcelTable[];
}

export interface DefinedName {
  name: string;
  /** The worksheet that it belongs to, where it is not the whole workbook's. */
  scope?: string;
  /** As Excel stores it: `'Rate Summary'!$D$14`. */
  formula: string;
}

export interface ExcelTable {
  name: string;
  worksheet: string;
  area: Area;
}

interface Relation {
  type: string;
  path: string;
}

/** No well-kept library gives these with their formats and struck rows, without which a table can be misread. */
function refuseOtherKind(file: string, main: string | undefined, has: (path: string) => boolean): never {
  const kind = has("content.xml")
    ? "an OpenDocument file (.ods), which is not read"
    : main?.endsWith(".bin")
      ? "a binary workbook (.xlsb), which is not read"
      : "not an .xlsx workbook";
  return refuse("bad-table", startOf(file), `${file} is ${kind}`, "Use Save As to make an .xlsx or CSV file.");
}

/**
 * Read here because the libraries give a percent as a bare fraction, take a formula without a result for a blank, and
 * tell nothing of merged, struck or hidden cells.
 */
export function openWorkbook(bytes: Uint8Array, file: string): Workbook {
  const parts = new Map([...openZip(bytes, file)].map(([name, part]) => [name.toLowerCase(), part]));
  // A part is given up once read, so a thousand worksheets cannot all name the same huge one.
  const take = (path: string): Uint8Array => {
    const part = (parts.get(path) ?? damaged(file))();
    parts.delete(path);
    return part;
  };
  const relationsOf = (part: string): Map<string, Relation> => {
    const path = posix.join(posix.dirname(part), "_rels", `${posix.basename(part)}.rels`);
    return parts.has(path) ? relationsIn(take(path), posix.dirname(part), file) : new Map();
  };
  const main = pathsOf(relationsOf(""), "officeDocument")[0] ?? "xl/workbook.xml";
  if (!main.endsWith(".xml") || main.startsWith("word/") || !parts.has(main))
    refuseOtherKind(file, main, (path) => parts.has(path));
  const relations = relationsOf(main);
  const { sheets, names, from1904, uncalculated } = contentsIn(take(main), file);
  const worksheets = new Map(
    sheets.flatMap((sheet) => {
      // A sheet of macros from Excel 5 has no part at all.
      const id = attribute(sheet, "id");
      const relation = id ? (relations.get(id) ?? damaged(file)) : undefined;
      const hidden = /hidden/i.test(attribute(sheet, "state") ?? "");
      return relation?.type === "worksheet" ? [[attribute(sheet, "name") ?? "", { hidden, ...relation }] as const] : [];
    }),
  );
  const shared = once((): Shared => {
    const [[strings], [styles]] = [pathsOf(relations, "sharedStrings"), pathsOf(relations, "styles")];
    return {
      file,
      string: strings ? sharedStrings(take(strings), file) : () => undefined,
      styles: styles ? stylesIn(take(styles), file) : [],
      from1904,
      count: cellCounter(),
      characters: 0,
      results: { zero: [], other: false },
    };
  });

  const read = (worksheet: string): Grid => {
    const { path, hidden } = worksheets.get(worksheet) ?? damaged(file);
    const { results } = shared();
    const rows = readWorksheet(take(path), worksheet, shared());
    // A program that cannot calculate stores 0 for every formula, and asks Excel to work them out on opening.
    if (uncalculated && !results.other) for (const cell of results.zero) Object.assign(cell, withoutResult());
    results.zero = [];
    return { file, worksheet, hidden, rows };
  };
  // The part is gone after one reading, so a refusal is remembered like a result.
  const grids = new Map<string, () => Grid>();
  return {
    file,
    worksheets: [...worksheets.keys()],
    grid: (worksheet) => remember(grids, worksheet, () => settled(() => read(worksheet)))(),
    names,
    tables: once(() =>
      [...worksheets].flatMap(([worksheet, { path }]) =>
        pathsOf(relationsOf(path), "table").flatMap((table) => tableIn(take(table), worksheet, file)),
      ),
    ),
  };
}

/** Works now, and gives the result, or throws what was thrown, whenever it is asked. */
export function settled<T>(work: () => T): () => T {
  try {
    const result = work();
    return () => result;
  } catch (thrown) {
    return () => {
      throw thrown;
    };
  }
}

export function readXlsx(bytes: Uint8Array, file: string): Grid[] {
  const workbook = openWorkbook(bytes, file);
  return workbook.worksheets.map(workbook.grid);
}

interface Contents {
  sheets: Attributes[];
  names: DefinedName[];
  from1904: boolean;
  uncalculated: boolean;
}

function contentsIn(xml: Uint8Array, file: string): Contents {
  const contents: Contents = { sheets: [], names: [], from1904: false, uncalculated: false };
  let named: Attributes = {};
  scanXml(xml, file, {
    open(name, attributes) {
      if (name === "sheet") within(contents.sheets.push(attributes), LIMITS.zipParts, file);
      else if (name === "definedName") named = attributes;
      else if (name === "workbookPr") contents.from1904 ||= isSet(attributes, "date1904");
      else if (name === "calcPr") contents.uncalculated = isSet(attributes, "fullCalcOnLoad");
    },
    close(name, formula) {
      if (name !== "definedName") return;
      const sheet = contents.sheets[Number(attribute(named, "localSheetId") ?? -1)];
      const scope = sheet && attribute(sheet, "name");
      within(contents.names.push({ name: attribute(named, "name") ?? "", scope, formula }), LIMITS.tableRows, file);
    },
  });
  return contents;
}

function tableIn(xml: Uint8Array, worksheet: string, file: string): ExcelTable[] {
  const tables: ExcelTable[] = [];
  scanXml(xml, file, {
    open(tag, attributes) {
      const area = tag === "table" && !tables[0] && areaOf(attribute(attributes, "ref") ?? "");
      if (!area) return;
      area.bottom -= attribute(attributes, "totalsRowCount") === "1" ? 1 : 0;
      const name = cellText(attribute(attributes, "displayName") ?? attribute(attributes, "name") ?? "");
      tables.push({ name, worksheet, area });
    },
  });
  return tables;
}

function relationsIn(xml: Uint8Array, folder: string, file: string): Map<string, Relation> {
  const relations = new Map<string, Relation>();
  scanXml(xml, file, {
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

function pathsOf(relations: ReadonlyMap<string, Relation>, type: string): string[] {
  return [...relations.values()].flatMap((relation) => (relation.type === type ? [relation.path] : []));
}
