import { type Profile, symbolFor } from "../book/profile.ts";
import { differenceIn, type FigureRow, presentFigure } from "../calc/rate-changes.ts";
import { fullName } from "../core/formula.ts";
import { groupBy } from "../core/memo.ts";
import { type Data, figureValue } from "../document/template/values.ts";
import { namedValue } from "../sheets/figures.ts";

/** A figure that was never rounded is a step in a formula, which no table prints. */
export function isPrintable({ present, proposed }: FigureRow): boolean {
  return [present, proposed].every((each) => each === undefined || each.figure.places !== undefined);
}

/** `per therm`, for a rate or a part of one. */
function basisWords({ role, charge }: FigureRow): string | undefined {
  return charge && role !== "size" ? charge.terms.per.replace(/^(per )?/i, "per ") : undefined;
}

/** What a filing's summary knows beyond the two figures. */
export interface Circumstances {
  /** The present charge has run out, so customers pay none of it. */
  expired?(row: FigureRow): boolean;
  /** No sheet prints it, so it has no margin symbol. */
  unprinted?(row: FigureRow): boolean;
}

function rowFacts(whole: FigureRow, profile: Profile, { expired, unprinted }: Circumstances): Data {
  const lapsed = Boolean(whole.present && expired?.(whole));
  const row = lapsed ? { ...whole, present: undefined, restructured: undefined } : whole;
  const { change, percent } = differenceIn(row);
  const kind = unprinted?.(row) ? undefined : differenceIn(whole).kind;
  const name = fullName(row.schedule.number, row.name);
  const [paid, named] = [presentFigure(row), row.present ?? row.proposed];
  const present = paid && named && namedValue({ ...named, figure: paid });
  const kinds = row.restructured?.directions.length && kind ? row.restructured.directions : [kind];
  const source = (row.proposed ?? row.present)?.formula.place;
  return {
    name: row.name,
    label: row.label,
    per: basisWords(row),
    is_part: row.role === "part",
    present: lapsed
      ? "expired"
      : row.restructured && !present
        ? "varies"
        : present && { ...present, tag: { ...present.tag, name: `present(${name})` } },
    proposed: row.proposed && namedValue(row.proposed),
    change: change && figureValue(change, `change(${name})`, { source }),
    percent: percent && figureValue(percent, `percent change of ${name}`, { source }),
    symbols: kinds.flatMap((each) => (each && symbolFor(profile, each)) ?? []),
  };
}

/** Changed figures by schedule, each with its present and proposed value. */
export function rateFacts(rows: readonly FigureRow[], profile: Profile, circumstances: Circumstances = {}): Data[] {
  return [...groupBy(rows.filter(isPrintable), ({ schedule }) => schedule)].map(([{ number, name, title }, own]) => ({
    number,
    name,
    title,
    rows: own.map((row) => rowFacts(row, profile, circumstances)),
  }));
}
