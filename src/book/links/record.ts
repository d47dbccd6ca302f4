import { formatFigure, tryFigure } from "../../core/figure.ts";
import { refuse, startOf } from "../../core/finding.ts";
import { type BookFiles, type Entry, entryNamed } from "../../files/book-files.ts";
import { type Area, addressOf, areaOf, type Cell, cellAt, type Grid } from "../../files/table/grid.ts";
import type { CellFigure } from "./cell.ts";
import type { Labels } from "./labels.ts";

/** What a link gave when it was read. */
export interface Extract {
  file: string;
  worksheet: string;
  /** None for a whole worksheet. */
  area?: Area;
  /** Only of an address, since Excel moves a name with its cells. */
  labels?: Labels;
  /** Of a link in a formula. */
  figures?: CellFigure[];
  /** Of a table: its worksheet, for the titles and notes bear on it. */
  grid?: Grid;
}

/** What a filing's links gave, by `keyOf` each. Once it is `filed`, this stands in for the workbooks. */
export interface LinkRecord {
  filed: boolean;
  extracts: Map<string, Extract>;
}

/** The links of workpapers that have confidential inputs are kept apart. */
export const RECORD_FILES = { open: "workbook-links.json", confidential: "confidential-workbook-links.json" } as const;

type StoredCell = string | (Omit<Cell, "place" | "merged"> & { merged?: [row: number, column: number] });

interface Stored extends Pick<Extract, "file" | "worksheet" | "labels"> {
  address?: string;
  figures?: (Pick<CellFigure, "unit" | "tens"> & { cell: string; shown?: string; stored: string })[];
  rows?: StoredCell[][];
}

/** Titles and notes are looked for no further from a range, or from the top of its worksheet. */
const REACH = 200;

/** The rows of a worksheet that can bear on a table. The others are left blank. */
export function rowsAround({ rows, area }: Grid): Grid["rows"] {
  if (!area) return rows;
  return rows
    .slice(0, area.bottom + REACH + 2)
    .map((cells, at) => (at < REACH || at >= area.top - REACH - 1 ? cells : []));
}

function storedOf({ file, worksheet, area, labels, figures, grid }: Extract): Stored {
  const cellOf = ({ place: _, merged, ...rest }: Cell): StoredCell =>
    merged
      ? { ...rest, merged: [merged.place.line - 1, merged.place.column - 1] }
      : Object.keys(rest).length > 1
        ? rest
        : rest.text;
  return {
    file,
    worksheet,
    address: area && addressOf(area),
    labels,
    figures: figures?.map(({ shown, stored, place, unit, tens }) => ({
      cell: place.cell?.replace(/.*!/, "") ?? "",
      shown: shown.places === undefined ? undefined : formatFigure(shown),
      stored: formatFigure(stored),
      unit,
      tens,
    })),
    rows: grid && rowsAround(grid).map((cells) => cells.map(cellOf)),
  };
}

function sound<T>(value: T | undefined | false): T {
  if (!value) throw new SyntaxError("Not a record of links");
  return value;
}

function isLabels({ row, column, section = "", last = "", below = "", among = [1, 1] }: Labels): boolean {
  return [row, column, section, last, below].every((each) => typeof each === "string") && among.every(Number.isInteger);
}

function extractOf({ file, worksheet, address, labels, figures, rows }: Stored): Extract {
  sound(typeof file === "string" && typeof worksheet === "string" && (figures || rows));
  sound(!labels || isLabels(labels));
  const area = address === undefined ? undefined : sound(areaOf(address));
  const empty: Grid = { file, worksheet, rows: [] };
  const cells = rows?.map((stored, row) =>
    stored.map((cell, column): Cell => {
      const { merged: _, ...content } = typeof cell === "string" ? { text: cell, merged: undefined } : cell;
      const { text, adds = "", reads = "", marks = [], style, fault } = content;
      const texts = [
        text,
        adds,
        reads,
        ...marks,
        style?.words ?? "",
        fault ? fault.message : "",
        fault ? fault.hint : "",
      ];
      sound(texts.every((each) => typeof each === "string"));
      return { ...content, place: cellAt(empty, row, column).place };
    }),
  );
  for (const [row, stored] of rows?.entries() ?? [])
    for (const [column, cell] of stored.entries())
      if (typeof cell !== "string" && cell.merged)
        sound(cells?.[row]?.[column]).merged = cells?.[cell.merged[0]]?.[cell.merged[1]];
  return {
    file,
    worksheet,
    area,
    labels,
    grid: cells && { ...empty, rows: cells, area },
    figures: figures?.map(({ cell, shown, stored, unit, tens }) => {
      const [{ top, left }, figure] = [sound(areaOf(cell)), sound(tryFigure(stored))];
      const { place } = cellAt(empty, top, left);
      return {
        shown: shown ? sound(tryFigure(shown)) : { ...figure, places: undefined },
        stored: figure,
        place,
        unit,
        tens,
      };
    }),
  };
}

export function readRecord(files: BookFiles, { entries }: { entries: Entry[] }): LinkRecord {
  const record: LinkRecord = { filed: false, extracts: new Map() };
  for (const name of Object.values(RECORD_FILES)) {
    const path = entryNamed(entries, name)?.path;
    const text = path && files.text(path);
    if (!path) continue;
    try {
      const { filed, links } = JSON.parse(text ?? "") as { filed?: boolean; links: Record<string, Stored> };
      record.filed ||= filed === true;
      for (const [key, stored] of Object.entries(links)) record.extracts.set(key, extractOf(stored));
    } catch (thrown) {
      if (!(thrown instanceof SyntaxError || thrown instanceof TypeError)) throw thrown;
      const hint = "Put it back from a backup. For a draft, you may instead delete it and check each link again.";
      refuse("unreadable-file", startOf(path), `${name} is damaged`, hint);
    }
  }
  return record;
}

/** A line for each link, and for each row of a table. */
export function recordText({ filed, extracts }: LinkRecord): string {
  const lines = [...extracts].map(([key, extract]) => {
    const { rows, ...head } = storedOf(extract);
    const body = rows ? `,"rows":[\n${rows.map((row) => `      ${JSON.stringify(row)}`).join(",\n")}\n    ]` : "";
    return `    ${JSON.stringify(key)}: ${JSON.stringify(head).slice(0, -1)}${body}}`;
  });
  return `{\n  "filed": ${filed},\n  "links": {\n${lines.join(",\n")}\n  }\n}\n`;
}
