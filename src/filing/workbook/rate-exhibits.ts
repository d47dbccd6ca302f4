import type { Tariff } from "../../book/tariff.ts";
import { impactOf } from "../../calc/impact.ts";
import { changedFigures, differenceIn, figureRows, hasExpired } from "../../calc/rate-changes.ts";
import { type Exhibit, tabled } from "../../calc/workpapers/exhibit.ts";
import type { ComputedRate } from "../../calc/workpapers/index.ts";
import { minus, type Quantity } from "../../calc/workpapers/quantity.ts";
import type { Names } from "../../calc/workpapers/traced.ts";
import { fullName } from "../../core/formula.ts";
import { compareNumbers } from "../../core/numbering.ts";

export interface Sides {
  present?: Names;
  proposed: Names;
}

/** What the workpapers write, then the rates of each schedule that changes or has determinants, part by part. */
export function rateExhibits(tariff: Tariff, names: Sides, rates: readonly ComputedRate[]): Exhibit[] {
  const written = tabled("Rates", "Figures that the workpapers set", rates, [
    ["Figure", ({ key }) => key],
    ["From the workpapers", ({ computed }) => computed],
    ["Filed instead", (rate) => (rate.agrees ? undefined : names.proposed.quantity(rate, rate.place))],
  ]);
  const numbers = [...changedFigures(tariff.before, tariff), ...impactOf(tariff).schedules].map(
    ({ schedule }) => schedule.number,
  );
  const schedules = [...new Set(numbers)].sort(compareNumbers).flatMap((number) => {
    const rows = figureRows(tariff.before, tariff, number)
      .filter((row) => row.role !== "value" || differenceIn(row).kind)
      .map((row) => {
        const traced = (side: keyof Sides): Quantity | undefined => {
          const named = row[side];
          return named && names[side]?.quantity(named, named.formula.place);
        };
        const [present, proposed] = [traced("present"), traced("proposed")];
        if (present && row.restructured && hasExpired(row, tariff))
          return { ...row, from: "expired", to: proposed, change: proposed };
        const comparable = present && proposed && (differenceIn(row).change || !differenceIn(row).kind);
        return { ...row, from: present, to: proposed, change: comparable ? minus(proposed, present) : undefined };
      });
    const schedule = rows[0]?.schedule;
    if (!schedule) return [];
    return tabled("Rates", `${schedule.name}, ${schedule.title}`, rows, [
      ["Figure", ({ label }) => label],
      ["Name", ({ name }) => fullName(number, name)],
      ["Present", ({ from }) => from ?? ""],
      ["Proposed", ({ to }) => to ?? ""],
      ["Change", ({ change }) => change],
    ]);
  });
  return [...(rates.length > 0 ? [written] : []), ...schedules];
}
