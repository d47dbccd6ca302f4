import { remember } from "../../core/memo.ts";
import type { Turned } from "./across.ts";
import { bodyOf } from "./body.ts";
import { type Caption, notesUnder, titlesOver } from "./captions.ts";
import { type Columns, holdsFigures } from "./columns.ts";
import { type Cell, isFilled } from "./grid.ts";
import { type Header, type Heading, headersAt, type Namer } from "./header.ts";

/** The heading of the one column of figures must say that they are volumes or prices. */
const HOLDS =
  /^(?!.*\b(revenues?|customers|bills|count)\b).*\b(therms|dth|mmbtu|[cm]cf|volumes?|sales|usage|prices?)\b/i;
const MOST_COLUMNS = 50;

/** A table with a row for each month and class, as a billing system gives it, spread out to a column for each class. */
export function spreadOut(source: Header, columns: Columns, nameOf: Namer): Turned | undefined {
  const { grid, headings, left, right, lacks } = source;
  const own = headings.flatMap((heading, at) => (at >= left && at <= right && isFilled(heading.cell) ? at : []));
  const key = own.find((at) => headings[at]?.name === columns.required[0]);
  const value = own.findLast((at) => at !== key && HOLDS.test(headings[at]?.cell.text ?? ""));
  const label = own.find((at) => at !== key && at !== value);
  if (own.length !== 3 || key === undefined || value === undefined || label === undefined) return undefined;
  if (!lacks.every((name) => holdsFigures(columns, name))) return undefined;

  const named = headings.map(
    (heading, at): Heading => (at === label || at === value ? { ...heading, name: String(at) } : heading),
  );
  const kindOf = (name: string) => (name === String(value) ? "figure" : (columns.kindOf?.(name) ?? "text"));
  const body = bodyOf({ ...source, headings: named }, { required: [columns.required[0] ?? "", String(value)], kindOf });
  const [labels, rows] = [new Map<string, Cell>(), new Map<string, { first: Cell; figures: Map<string, Cell> }>()];
  for (const { cells } of body.entries) {
    const [first, name, figure] = [cells[key]?.merged ?? cells[key], cells[label], cells[value]];
    if ([first, name].some((cell) => /total/i.test(cell?.text ?? ""))) continue;
    if (!isFilled(first) || !isFilled(name) || !figure) return undefined;
    const { figures } = remember(rows, first.text, () => ({ first, figures: new Map() }));
    if (figures.has(name.text) || labels.size > MOST_COLUMNS) return undefined;
    figures.set(name.text, figure);
    remember(labels, name.text, () => name);
  }
  const cells = [
    [headings[key]?.cell as Cell, ...labels.values()],
    ...[...rows.values()].map(({ first, figures }) => [
      first,
      ...[...labels.keys()].map((name) => figures.get(name) ?? { text: "", place: first.place }),
    ]),
  ];
  const [header] = headersAt(
    { file: grid.file, worksheet: grid.worksheet, hidden: grid.hidden, rows: cells },
    0,
    columns,
    nameOf,
  );
  if (!header || header.lacks.length > 0) return undefined;
  const above = own.flatMap((at) => [headings[at]?.cell as Cell, ...body.lower.map((row) => row[at]).filter(isFilled)]);
  const sections = new Set(body.entries.flatMap(({ section }) => section ?? []));
  const captions = [
    ...titlesOver(source, new Set()),
    ...above.map((cell): Caption => ({ cell, role: "title" })),
    ...[...sections].map((cell): Caption => ({ cell, role: "distant" })),
    ...notesUnder(source, body),
  ];
  return { header, captions, source, end: body.end };
}
