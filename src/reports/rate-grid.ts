import { definitionsOf } from "../book/definitions.ts";
import { type Profile, symbolFor } from "../book/profile.ts";
import type { Schedule } from "../book/resolved-schedule.ts";
import type { Member } from "../book/schedule.ts";
import type { Tariff } from "../book/tariff.ts";
import { differenceIn, type FigureRow, figureRows } from "../calc/rate-changes.ts";
import { formatDate } from "../core/date.ts";
import { type Figure, formatFigure } from "../core/figure.ts";
import { fullName } from "../core/formula.ts";
import { compareNumbers } from "../core/numbering.ts";
import { titleOf } from "../core/wording.ts";
import { entriesAt, nodeAt } from "../files/yaml/node.ts";
import { sheetsOf } from "../sheets/filing-sheets.ts";

/** One figure in two tariffs, as it prints. */
export interface ChangeRow {
  name: string;
  label: string;
  present?: string;
  proposed?: string;
  change?: string;
  percent?: string;
  symbol?: string;
  changed: boolean;
}

export interface GridRow extends ChangeRow {
  role: FigureRow["role"] | "date";
  per?: string;
  /** What was typed: a figure, a formula or a date. None for the sum of a rate's parts, or for what is gone. */
  typed?: string;
  /** The charge or value that it belongs to, and whether this filing's own files change that. */
  member: Member;
  own: boolean;
}

export interface GridSchedule {
  number: string;
  name: string;
  title: string;
  own: boolean;
  discontinued: boolean;
  rows: GridRow[];
}

function shown(figure: Figure | undefined): string | undefined {
  return figure && formatFigure(figure);
}

export function changeRow(row: FigureRow, profile: Profile): ChangeRow {
  const { kind, change, percent } = differenceIn(row);
  return {
    name: row.name,
    label: row.label,
    present: shown(row.present?.figure),
    proposed: shown(row.proposed?.figure),
    change: shown(change),
    percent: shown(percent),
    symbol: kind && symbolFor(profile, kind),
    changed: kind !== undefined,
  };
}

export function typedIn(schedule: Schedule | undefined, name: string): string | undefined {
  if (!schedule) return undefined;
  const value = nodeAt(schedule.source, "values", name);
  if (value?.kind === "text") return value.text.trim();
  const { figures } = definitionsOf(schedule.source);
  const hasParts = [...figures].some(([other, { role }]) => role === "rate" && other.startsWith(`${name}.`));
  return hasParts ? undefined : figures.get(name)?.formula.text;
}

type Bare = Omit<GridRow, "typed" | "member" | "own">;

/** Dates, and figures that cannot be worked out: these have no amount, but they can be typed over. */
function otherRows(tariff: Tariff, number: string, listed: ReadonlySet<string>): Bare[] {
  const [present, proposed] = [tariff.before?.schedules.get(number), tariff.schedules.get(number)];
  const names = [...entriesAt(proposed?.source, "values").keys(), ...(present?.dates.keys() ?? [])];
  const broken = proposed
    ? [...definitionsOf(proposed.source).figures.keys()].filter((name) => !name.endsWith(".over"))
    : [];
  return [...new Set([...names, ...broken])]
    .filter((name) => !listed.has(name))
    .map((name) => {
      const [was, is] = [present, proposed].map((schedule) => schedule?.dates.get(name)?.value);
      const kind = was === is ? undefined : !was ? "new" : is ? "changed" : "discontinued";
      return {
        name,
        label: proposed?.terms.labels?.get(name)?.value ?? titleOf(name.replace(".", ": ")),
        role: was || is ? "date" : "value",
        changed: kind !== undefined,
        present: was && formatDate(was),
        proposed: is ? formatDate(is) : shown(proposed?.figures.get(name)?.figure),
        symbol: kind && symbolFor(tariff.book.profile, kind),
      };
    });
}

/** Every figure of every schedule, before and after a filing. */
export function gridOf(tariff: Tariff): GridSchedule[] {
  const { before, book } = tariff;
  const { filing, derived } = sheetsOf(tariff);
  // The author's marks have the last word on a figure's symbol.
  const marked = new Map(
    derived.flatMap(({ changes }) =>
      changes.map(({ figure, symbol }) => [figure?.after.figure?.name, symbol] as const),
    ),
  );
  const all = new Map([...(before?.schedules ?? []), ...tariff.schedules]);
  return [...all.values()]
    .sort((a, b) => compareNumbers(a.number, b.number))
    .map(({ number, name, title }) => {
      const proposed = tariff.schedules.get(number);
      const layer = filing.layers.find(({ schedule }) => schedule === number);
      const figures = figureRows(before, tariff, number).map((row): Bare => {
        const plain = changeRow(row, book.profile);
        const symbol = marked.get(fullName(number, row.name)) ?? plain.symbol;
        return { ...plain, symbol, role: row.role, per: row.role === "rate" ? row.charge?.terms.per : undefined };
      });
      const rows = [...figures, ...otherRows(tariff, number, new Set(figures.map((row) => row.name)))].map((row) => {
        const [head = ""] = row.name.split(".");
        const isCharge = [proposed, before?.schedules.get(number)].some((each) =>
          nodeAt(each?.source, "charges", head),
        );
        const member: Member = isCharge ? { group: "charges", name: head } : { group: "values", name: row.name };
        const own = nodeAt(layer?.changes, member.group, member.name) !== undefined;
        return { ...row, typed: typedIn(proposed, row.name), member, own };
      });
      return { number, name, title, own: layer !== undefined, discontinued: !proposed, rows };
    });
}
