import type { NamedFigure } from "../../book/charge.ts";
import { decisionsOf } from "../../book/proposal-answers.ts";
import { scopeOf, type Tariff } from "../../book/tariff.ts";
import { changedFigures } from "../../calc/rate-changes.ts";
import { evaluate } from "../../core/evaluate.ts";
import { formatFigure } from "../../core/figure.ts";
import { attempt, type Finding, warning } from "../../core/finding.ts";
import { fullName, referencesIn } from "../../core/formula.ts";
import { countOf, listInWords, namedList } from "../../core/wording.ts";
import { standingOf, tiesIn } from "../../sheets/ties/index.ts";
import { described, type Follower } from "../../sheets/ties/tie.ts";

/** So many earlier filings are looked at. */
const REMEMBERED = 24;

/** Figures that were apart in the opening tariff, or in two filings since, only happen to agree. Once may have been a slip. */
function metByChance(follower: Follower, latest: Tariff): boolean {
  let apart = 0;
  for (
    let [tariff, count] = [latest.before, 0];
    tariff?.filing && count < REMEMBERED;
    [tariff, count] = [tariff.before, count + 1]
  ) {
    const standing = standingOf(follower, tariff);
    if (standing && !standing.is.value.eq(standing.due.value)) apart += tariff.filing.terms.opening ? 2 : 1;
  }
  return apart > 1;
}

/** A draft changes one figure, and another that was the same figure or its sum stays as it was. */
export function figuresLeftBehind({ tariff }: { tariff: Tariff }): Finding[] {
  const { book, before, filing } = tariff;
  // Only a book with imported sheets has figures that nobody chose to type twice.
  if (filing?.status !== "draft" || !before?.filing || book.forms.size === 0) return [];
  if (!changedFigures(before, tariff).some(({ present, proposed }) => present && proposed)) return [];
  const rejected = new Set(decisionsOf(book).rejected.values());
  return tiesIn(before).flatMap(({ key, kind, likely, followers }): Finding[] => {
    if (rejected.has(key)) return [];
    const apart = followers.flatMap((follower) => {
      const standing = standingOf(follower, tariff);
      const parts = standing && !standing.is.value.eq(standing.due.value);
      return parts && !metByChance(follower, before) ? [{ ...follower, ...standing }] : [];
    });
    const stale = apart.filter(({ printed, is }) => is.value.eq(printed.figure.value));
    const [first = apart[0]] = stale;
    const [origin] = first?.reads ?? [];
    if (!first || !origin) return [];
    const now = ({ schedule, name }: NamedFigure): NamedFigure | undefined =>
      tariff.schedules.get(schedule)?.figures.get(name);
    const place = (now(first.printed.named) ?? first.printed.named).formula.place;
    const confirm = ["confirm or reject the link, which is listed by ", { step: "list-proposals" } as const, "."];
    if (stale.length === 0) {
      if (!likely || !first.due.value.eq(first.printed.figure.value)) return [];
      const role = kind === "same" ? "a copy of" : "worked out from";
      const message = `${described(first.printed)} becomes ${formatFigure(first.is)}, but it seems to be ${role} ${listInWords(first.reads.map(described))}, and nothing changes there`;
      const origins = listInWords(
        first.reads.map(({ full }) => full),
        "or",
      );
      return [warning("left-behind", place, message, [`If so, set ${origins}. Then `, ...confirm])];
    }
    const sheets = namedList("Sheet", [...new Set(stale.map(({ printed }) => printed.sheet))]);
    const source =
      kind === "same" ? `${origin.label} on Sheet ${origin.sheet} is now` : "the figures that it follows from now give";
    const more = stale.length > 1 ? `. So it is with ${countOf(stale.length, "figure")} in all, on ${sheets}` : "";
    const message = `${described(first.printed)} stays as it was, but ${source} ${formatFigure(first.due)}${more}`;
    return [
      {
        ...warning("left-behind", place, message, ["Set it too, or ", ...confirm]),
        related: now(origin.named)?.formula.place,
      },
    ];
  });
}

/** The typed figures that a formula comes down to, by full name. */
function originsOf(tariff: Tariff, start: NamedFigure): string[] {
  const reached = new Set([start]);
  for (const { formula, schedule: home } of reached) {
    for (const { schedule = home, name } of referencesIn(formula.expression)) {
      const next = tariff.schedules.get(schedule)?.figures.get(name);
      if (next) reached.add(next);
    }
  }
  return [...reached].flatMap(({ formula, schedule, name }) =>
    formula.expression.kind === "figure" ? fullName(schedule, name) : [],
  );
}

/** Figures that had a formula in `before` and are typed in `after`, so that they part from what they followed. */
export function formulasTypedOver(
  before: Tariff,
  after: Tariff,
  matters = (_: NamedFigure): boolean => true,
): Finding[] {
  return changedFigures(before, after).flatMap(({ present, proposed, label }): Finding[] => {
    if (!present || !matters(present) || proposed?.formula.expression.kind !== "figure") return [];
    const { expression, text, place } = present.formula;
    const origins = expression.kind === "figure" ? [] : originsOf(before, present);
    const due = attempt([], () => evaluate(expression, scopeOf(after, present.schedule), place));
    if (origins.length === 0 || !due || due.value.eq(proposed.figure.value)) return [];
    const role = expression.kind === "reference" ? "a copy of" : "worked out from";
    const message = `${label} was ${role} ${listInWords(origins)}, which ${origins.length > 1 ? "give" : "gives"} ${formatFigure(due)}. It is now typed as ${formatFigure(proposed.figure)}`;
    const hint = `To change every sheet, set ${listInWords(origins, "or")} instead, and set this one back to '${text}'.`;
    return [{ ...warning("typed-over", proposed.formula.place, message, hint), related: place }];
  });
}

/** A charge may be given a rate of its own on purpose, but a value only prints what it follows. */
export function typedOverValues({ tariff }: { tariff: Tariff }): Finding[] {
  if (tariff.filing?.status !== "draft" || !tariff.before) return [];
  return formulasTypedOver(tariff.before, tariff, ({ role }) => role === "value");
}
