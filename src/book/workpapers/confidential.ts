import { error, type Finding, type Place, warning } from "../../core/finding.ts";
import { cellsIn, type Expression } from "../../core/formula.ts";
import { suggest } from "../../core/wording.ts";
import type { JsonSchema, Located } from "../../files/yaml/shape.ts";
import { goesBy } from "./formula-tables.ts";
import { columnNamed } from "./formulas.ts";
import type { Workpapers } from "./read.ts";
import { workpapersShape } from "./shape.ts";
import { columnKey, folded, type Table } from "./table.ts";

/** What one entry of `confidential` protects. */
export interface Protected {
  entry: Located<string>;
  /** Where its figures were typed. */
  places: Place[];
  /** The titles of the tables that it protects whole. */
  titles: string[];
  /** The names in its rows, such as those of deals and customers. */
  words: { text: string; column: string }[];
}

/** Tells one typed figure from another. */
export const cellKey = ({ file, line, column, cell }: Place): string => [file, line, column, cell].join();

type SettingEntry = [path: string, setting: { place: Place; expression?: Expression; rows?: undefined } | Table];

const NO_SETTINGS = ["place", "places", "rates", "confidential", "formulas"];
const dotted = (path: string): string => `.${columnKey(path)}.`;

/** Every figure and table that the settings give, with its keys. It knows no section, so a new one is covered too. */
function entriesOf({ terms, tables }: Workpapers): SettingEntry[] {
  const byName = new Map<unknown, Table>(tables);
  const under = (value: unknown, path: string): SettingEntry[] => {
    if (typeof value !== "object" || value === null) return [];
    const table = byName.get(value);
    if (table) return [[path, table]];
    if ("expression" in value || "carried" in value) return [[path, value as object as { place: Place }]];
    const entries: [string, unknown][] =
      value instanceof Map ? [...value] : Object.entries(value).filter(([key]) => !NO_SETTINGS.includes(key));
    return entries.flatMap(([key, inner]) => under(inner, path ? `${path}.${key}` : key));
  };
  const formulas = [...(terms.formulas?.figures ?? [])].map(
    ([name, { value }]): SettingEntry => [`formulas.${name}`, value],
  );
  return [...under(terms, ""), ...formulas];
}

/** These only say which month or class a row is for. */
const PUBLIC_WORDS = ["month", "year", "date", "class", "basin", "settlement", "from", "through"];

function inTable({ rows, passedOver }: Table, only?: string): Pick<Protected, "places" | "words"> {
  const wanted = (column: string): boolean => only === undefined || folded(column) === folded(only);
  return {
    places: rows.flatMap(({ figures }) => [...figures].flatMap(([column, { place }]) => (wanted(column) ? place : []))),
    words: [...rows, ...passedOver].flatMap(({ words, label }) =>
      [...words].flatMap(([column, { text }]) =>
        wanted(column) && !PUBLIC_WORDS.includes(column) && label.includes(text) ? { text, column } : [],
      ),
    ),
  };
}

function keysIn(schema: unknown): string[] {
  if (typeof schema !== "object" || schema === null) return [];
  const own = Object.keys((schema as JsonSchema).properties ?? {});
  return [...own, ...Object.values(schema).flatMap(keysIn)];
}

/**
 * An entry is a table, a table's column, or the keys of a setting or section, such as `cost_of_gas.transport` or just
 * `transport`. A misspelt one would publish what it was meant to protect, so it is an error.
 */
export function protectedIn(papers: Workpapers, findings: Finding[]): Protected[] {
  const entries = papers.terms.confidential ?? [];
  const settings = entries.length > 0 ? entriesOf(papers) : [];
  const under = (name: string): SettingEntry[1][] =>
    settings.flatMap(([path, setting]) => (dotted(path).includes(dotted(name)) ? setting : []));
  const called = (name: string): Table[] =>
    [...papers.tables].flatMap(([each, table]) => (goesBy(papers, each, name) ? table : []));
  return entries.flatMap((entry): Protected[] => {
    const { value: name, place } = entry;
    const [head = "", column] = columnNamed(name) ?? [];
    // A section may share its name with one of its tables, and is then protected whole.
    const section = settings.flatMap(([path, setting]) => (dotted(path).startsWith(dotted(name)) ? setting : []));
    const whole =
      called(name).length > 0 ? [...new Set([...called(name), ...section, ...under(`formulas.${name}`)])] : under(name);
    const parts = [
      ...whole.map((setting) =>
        setting.rows
          ? inTable(setting)
          : { places: [setting.place, ...(setting.expression ? cellsIn(setting.expression) : [])], words: [] },
      ),
      ...(whole.length > 0 ? [] : [...called(head), ...under(head)])
        .flatMap((setting) => (setting.rows ? inTable(setting, column) : []))
        .filter(({ places, words }) => places.length + words.length > 0),
    ];
    if (parts.length > 0)
      return [
        {
          entry,
          places: parts.flatMap(({ places }) => places),
          words: parts.flatMap(({ words }) => words),
          titles: whole.flatMap((setting) => (setting.rows ? setting.title : [])),
        },
      ];
    const keys = new Set(keysIn(workpapersShape.schema));
    const message = `These workpapers have no table or figure "${name}" to keep confidential`;
    const names = [
      ...[...papers.tables.keys()].map(({ value }) => value),
      ...settings.flatMap(([path]) => path.split(".")),
    ];
    findings.push(
      name.split(".").every((key) => keys.has(key))
        ? warning("confidential-name", place, message, "If they are under another name, list that.")
        : error("confidential-name", place, message, suggest(name, new Set(names))),
    );
    return [];
  });
}
