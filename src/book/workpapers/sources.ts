import { type Finding, type Hint, refuse, startOf, warning } from "../../core/finding.ts";
import { linksIn } from "../../core/link.ts";
import { memoize, remember } from "../../core/memo.ts";
import { suggest } from "../../core/wording.ts";
import { type BookFiles, type Entry, entryNamed } from "../../files/book-files.ts";
import type { Grid } from "../../files/table/grid.ts";
import { locate } from "../../files/table/locate.ts";
import { readGrids } from "../../files/table/table.ts";
import type { Book } from "../book.ts";
import type { Filing } from "../filing.ts";
import { PLAN } from "../links/uses.ts";
import { findWorkbook, WORKBOOK_FILE, workbookAt } from "../links/workbooks.ts";
import { chainOf } from "../order.ts";
import type { TableName } from "./layouts.ts";
import { columnKey } from "./table.ts";

const TABLE_FILE = /\.(csv|tsv|txt|xls[xmb]?|ods)$/i;
/** Each worksheet of these counts as a table of its name. */
const WORKBOOK = /^(inputs|workpapers)\.xls[xm]$/i;

export const TABLES_FOLDER = "workpapers";

/** Finds the tables of a filing by name. An amendment's own table stands in for that of the filing it amends. */
export interface Sources {
  find(name: TableName): Promise<Grid[] | undefined>;
  /** Refuses a table that is not there. */
  gridsOf(name: TableName): Promise<Grid[]>;
  /** The files of the workpapers folder that nothing asked for. */
  unused(): Finding[];
}

export function stemOf(name: string): string {
  return name.replace(TABLE_FILE, "");
}

const gridsOfBytes = memoize((_: Uint8Array) => new Map<string, Promise<Grid[]>>());

/** The same bytes give the very same grids, so what was read from them can be kept too. */
export function gridsAt(files: BookFiles, path: string): Promise<Grid[]> {
  const bytes = files.bytes(path) ?? new Uint8Array();
  return remember(gridsOfBytes(bytes), path, () => readGrids(bytes, path));
}

export function sourcesOf({ files }: Book, filing: Filing): Sources {
  const inFolder = ({ entries }: Filing): Entry[] => {
    const folder = entryNamed(entries, TABLES_FOLDER);
    return folder?.folder ? files.list(folder.path) : [];
  };
  const isTable = ({ name, folder }: Entry): boolean => !folder && TABLE_FILE.test(name);
  const shelves = chainOf(filing)
    .reverse()
    .map((each) => [...each.entries, ...inFolder(each)].filter(isTable));
  const read = new Map<string, Promise<Grid[]>>();
  const gridsIn = ({ path }: Entry): Promise<Grid[]> => remember(read, path, () => gridsAt(files, path));
  const same = (a: string | undefined, b: string): boolean => a !== undefined && columnKey(a) === columnKey(b);

  /** The workbooks that were opened for a worksheet of theirs. */
  const used = new Set<string>();

  async function matchesIn(entry: Entry, { value, place }: TableName): Promise<Grid[]> {
    const [file = "", ...steps] = value.replace(/^workpapers[\\/]/i, "").split("!");
    const named = same(entry.name, file) || same(stemOf(entry.name), file);
    if (named && steps.length === 0) return gridsIn(entry);
    if (named ? !WORKBOOK_FILE.test(entry.name) : steps.length > 0 || !WORKBOOK.test(entry.name)) return [];
    used.add(entry.path);
    const workbook = workbookAt(files, entry.path);
    if (!named) return workbook.worksheets.filter((each) => same(each, stemOf(file))).map(workbook.grid);
    const unquoted = steps.map((step) => step.replace(/^'(.*)'$/, "$1"));
    return [locate(workbook, unquoted, "worksheet", place).grid];
  }

  async function find(name: TableName): Promise<Grid[] | undefined> {
    const { value, place } = name;
    const [link] = linksIn(value, true);
    if (link) {
      const use = filing.links.uses().find((each) => each.owner === PLAN && each.table && each.link.text === link.text);
      const { grid } = filing.links.read(use ?? { link, owner: PLAN, path: [], value, place, table: true });
      return grid && [grid];
    }
    for (const shelf of shelves) {
      const found = await Promise.all(shelf.map((entry) => matchesIn(entry, name)));
      const [first, second] = found.filter((grids) => grids.length > 0);
      if (first && second) {
        const message = `The table "${value}" is in both ${first[0]?.file} and ${second[0]?.file}`;
        refuse("duplicate", place, message, "Keep one of them.");
      }
      if (first) return first;
    }
    return undefined;
  }

  const isLinked = ({ path }: Entry): boolean =>
    filing.links.uses().some(({ link, place }) => findWorkbook(files, filing, link.file, place)?.path === path);

  return {
    find,
    async gridsOf(name) {
      const grids = await find(name);
      if (grids) return grids;
      const stems = shelves.flat().map((entry) => stemOf(entry.name));
      const hint: Hint = [{ step: "add-table", folder: `${filing.folder}/${TABLES_FOLDER}` }];
      const near = suggest(stemOf(name.value), stems);
      return refuse(
        "no-workpapers",
        name.place,
        `There is no table "${name.value}"`,
        near.endsWith("?") ? [`${near} `, ...hint] : hint,
      );
    },
    unused: () =>
      inFolder(filing)
        .filter((entry) => isTable(entry) && !read.has(entry.path) && !used.has(entry.path) && !isLinked(entry))
        .map(({ name, path }) =>
          warning(
            "unused-input",
            startOf(path),
            `workpapers.yaml does not name ${name}`,
            "Name it there, or move it away.",
          ),
        ),
  };
}
