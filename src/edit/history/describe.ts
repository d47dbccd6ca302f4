import type { Book } from "../../book/book.ts";
import type { Filing } from "../../book/filing.ts";
import { scheduleOfFile } from "../../book/layer.ts";
import { RECORD_FILES } from "../../book/links/record.ts";
import { tariffAt } from "../../book/tariff.ts";
import { changedFigures, type FigureRow } from "../../calc/rate-changes.ts";
import { formatFigure } from "../../core/figure.ts";
import { attempt } from "../../core/finding.ts";
import { excerpt } from "../../core/wording.ts";
import { textOf } from "../../files/text.ts";
import type { Node } from "../../files/yaml/node.ts";
import { parseYaml } from "../../files/yaml/yaml.ts";

/** One file, before and after. */
export type FileChange = [path: string, before: Uint8Array | undefined, after: Uint8Array | undefined];

interface ChangedValue {
  path: string[];
  before?: string;
  after?: string;
}

const MOST_LINES = 12;

function valuesIn(node: Node | undefined, path: string[] = []): [string, string][] {
  if (!node) return [];
  if (node.kind === "text") return [[JSON.stringify(path), node.text.trim()]];
  return node.kind === "list"
    ? node.items.flatMap((item, at) => valuesIn(item, [...path, String(at + 1)]))
    : [...node.entries].flatMap(([key, { value }]) => valuesIn(value, [...path, key]));
}

function changedValues([file, ...versions]: FileChange): ChangedValue[] {
  const [before = new Map(), after = new Map()] = versions.map(
    (bytes) => new Map(valuesIn(bytes && attempt([], () => parseYaml(textOf(bytes, file), file)))),
  );
  return [...new Set([...before.keys(), ...after.keys()])]
    .filter((key) => before.get(key) !== after.get(key))
    .map((key) => ({ path: JSON.parse(key), before: before.get(key), after: after.get(key) }));
}

function movement(before: string | undefined, after: string | undefined): string {
  if (!after) return "removed";
  return before ? `from ${excerpt(before)} to ${excerpt(after)}` : `set to ${excerpt(after)}`;
}

function valueLine(owner: string, { path, before, after }: ChangedValue): string {
  return `${owner}: ${path.join(", ").replaceAll("_", " ")} ${movement(before, after)}`;
}

function scheduleLines(change: FileChange, number: string, figures: readonly FigureRow[]): string[] {
  const own = figures.filter(({ schedule }) => schedule.number === number);
  return changedValues(change).flatMap((value) => {
    const [group, name = "", key] = value.path;
    if (group === "schedule" || key === "based_on") return [];
    if (group === "sheets") return `Sheet ${name}: ${key === undefined || key === "text" ? "text" : key} changed`;
    const rows = own.filter((row) => row.name.split(".")[0] === name);
    if (rows.length === 0) return valueLine(`Schedule ${number}`, value);
    return rows.map(({ schedule, label, present, proposed }) => {
      const [before, after] = [present, proposed].map((each) => each && formatFigure(each.figure));
      return `${schedule.name}: ${label} ${movement(before, after)}`;
    });
  });
}

/** What a change did, in the analyst's words. `earlier` is the book before it, where that is known. */
export function describe(changes: readonly FileChange[], book: Book, filing: Filing, earlier?: Book): string[] {
  const was = earlier?.filings.find(({ folder }) => folder === filing.folder);
  const figures =
    (earlier && was && attempt([], () => changedFigures(tariffAt(earlier, was), tariffAt(book, filing)))) || [];
  const lines = changes.flatMap((change): string[] => {
    const [path, before, after] = change;
    const name = path.replace(/^.*\//, "");
    const inWords = (owner: string, found: string[]): string[] => (found.length > 0 ? found : [`${owner} changed`]);
    if (/\/schedules\/[^/]*\.ya?ml$/i.test(path)) {
      const layer = [...filing.layers, ...(was?.layers ?? [])].find(({ file }) => file === path);
      const number = layer?.schedule ?? scheduleOfFile(path);
      return inWords(`Schedule ${number}`, scheduleLines(change, number, figures));
    }
    if (/^(filing|workpapers)\.ya?ml$/i.test(name)) {
      const owner = /^f/i.test(name) ? "Terms" : "Workpapers";
      if (!before || !after) return [`${owner} ${after ? "started" : "removed"}`];
      return inWords(
        owner,
        changedValues(change).map((value) => valueLine(owner, value)),
      );
    }
    if (Object.values<string>(RECORD_FILES).includes(name))
      return changes.length > 1 ? [] : ["The links to workbooks were recorded"];
    if (/^letter\.md$/i.test(name)) return ["The letter: text changed"];
    return [`${name} ${!before ? "added" : after ? "changed" : "removed"}`];
  });
  const all = [...new Set(lines)];
  return all.length > MOST_LINES ? [...all.slice(0, MOST_LINES - 1), `${all.length - MOST_LINES + 1} more`] : all;
}
