import { figureNamed, scheduleIn } from "../../book/resolve.ts";
import type { Schedule } from "../../book/resolved-schedule.ts";
import type { Tariff } from "../../book/tariff.ts";
import { formatFigure } from "../../core/figure.ts";
import { attempt, type Finding, type Hint, refuse, warning } from "../../core/finding.ts";
import { fullName } from "../../core/formula.ts";
import { memoize } from "../../core/memo.ts";
import { cellIn, type Row } from "../../files/table/table.ts";
import type { NewFigure } from "../set.ts";
import { type Stated, statedInWords, statedOf } from "./cells.ts";
import { exportedIn, isSameFormula, placeIn, requestIn, shows, type Typed, textIn } from "./row.ts";

/** What a table would do to a draft. */
export interface RatesPlan {
  figures: NewFigure[];
  /** What the table says that computed figures come to. */
  results: (Typed & { schedule: string; name: string })[];
  findings: Finding[];
}

const byName = memoize(
  (tariff: Tariff) => new Map([...tariff.schedules.values()].map((each) => [each.name.toLowerCase(), each])),
);

export function scheduleOf(tariff: Tariff, row: Row): Schedule {
  const { place } = cellIn(row, "schedule");
  const text = textIn(row, "schedule");
  return byName(tariff).get(text.toLowerCase()) ?? scheduleIn(tariff.schedules, text, place);
}

function isSame(a: Stated, b: Stated): boolean {
  return isSameFormula(a.formula, b.formula) && (a.formula !== undefined || a.figure.value.eq(b.figure.value));
}

function isAlready(typed: string, now: Stated): boolean {
  return typed.startsWith("=") ? isSameFormula(typed, now.formula) : !now.formula && shows(typed, now.figure);
}

/** A row counts only where it differs from what was exported, so an old table undoes nothing that was done since. */
function planRow(tariff: Tariff, row: Row, seen: Map<string, Row>, plan: RatesPlan): void {
  const schedule = scheduleOf(tariff, row);
  const { text: name, place: namePlace } = cellIn(row, "name");
  const now = statedOf(figureNamed(schedule, name, namePlace));
  const full = fullName(schedule.number, name);
  const twin = seen.get(full);
  if (twin) refuse("duplicate", namePlace, `${full} is also in row ${twin.place.line}`, "Keep one of the rows.");
  seen.set(full, row);

  const inForce = tariff.before?.schedules.get(schedule.number)?.figures.get(name);
  const present = inForce && statedOf(inForce);
  const exported = exportedIn(row);
  const request = requestIn(row, exported ?? now);
  const warn = (code: Finding["code"], column: string, message: string, hint: Hint): void => {
    plan.findings.push(warning(code, placeIn(row, column), message, hint));
  };
  if (present && textIn(row, "present") !== "" && !shows(textIn(row, "present"), present.figure)) {
    const hint = "This column changes nothing. Type a new figure under Proposed.";
    warn("bad-table", "present", `The present figure of ${full} is ${formatFigure(present.figure)}`, hint);
  }
  const since = exported && !isSame(exported, now);
  const history = `${full} was ${exported && statedInWords(exported)} when this table was exported, and is now ${statedInWords(now)}`;
  if (request.kind === "none") {
    if (since) warn("stale-copy", "proposed", history, "The draft keeps its figure. To change it, export a new table.");
    return;
  }
  if (request.result) plan.results.push({ ...request.result, schedule: schedule.number, name });
  if (request.kind === "follow" || isAlready(request.typed, now)) return;

  if (since) refuse("stale-copy", request.place, history, "Export a new table, and make the change there.");
  if (!exported && !(present && isSame(present, now))) {
    const message = `The draft has set ${full} to ${statedInWords(now)}, and this row does not say that it was exported since`;
    refuse(
      "stale-copy",
      request.place,
      message,
      "Export a new table, make the change there, and keep its Exported column.",
    );
  }
  if (now.formula && !request.typed.startsWith("=")) {
    const hint: Hint = ["If that was not meant, put the formula back with ", { step: "set" }, "."];
    warn("cannot-edit", "formula", `${full} is now ${request.typed}, and no longer follows ${now.formula}`, hint);
  }
  plan.figures.push({ schedule: schedule.number, name, figure: request.typed, place: request.place });
}

export function planOf(tariff: Tariff, rows: readonly Row[]): RatesPlan {
  const plan: RatesPlan = { figures: [], results: [], findings: [] };
  const seen = new Map<string, Row>();
  for (const row of rows) attempt(plan.findings, () => planRow(tariff, row, seen, plan));
  return plan;
}
