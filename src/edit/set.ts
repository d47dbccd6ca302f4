import { type Book, filingNamed } from "../book/book.ts";
import type { NamedFigure } from "../book/charge.ts";
import { definitionsOf } from "../book/definitions.ts";
import type { Filing } from "../book/filing.ts";
import { figureNamed, scheduleIn } from "../book/resolve.ts";
import type { Schedule } from "../book/resolved-schedule.ts";
import { faultsUnder, type Tariff, tariffAt } from "../book/tariff.ts";
import { changedFigures, type FigureRow } from "../calc/rate-changes.ts";
import { parseDate } from "../core/date.ts";
import { type Figure, formatFigure, parseFigure } from "../core/figure.ts";
import { attempt, type Finding, type Place, Refusal, refuse, refuseOnErrors } from "../core/finding.ts";
import { mayLink } from "../core/link.ts";
import { groupBy } from "../core/memo.ts";
import { cleanText } from "../files/text.ts";
import { nodeAt } from "../files/yaml/node.ts";
import { type Changed, draftNamed, withFiles } from "./change-book.ts";
import { editedSchedule, type Setting } from "./filing-files.ts";

export interface NewFigure {
  schedule: string;
  /** `commodity`, `basic`, `gas.demand`, `delivery.block2` or `delivery.block2.size`. */
  name: string;
  /** As it is to print, or a formula. */
  figure: string;
  /** It is a value that the schedule does not have yet. Otherwise an unknown name is taken for a slip. */
  isNew?: boolean;
  /** Where it came from, for messages. */
  place?: Place;
}

export interface FiguresSet extends Changed {
  filing: Filing;
  /** Every figure that moved, those that follow from the ones set among them. */
  changed: FigureRow[];
}

/** A bare number takes the dollar sign and places of the figure that it replaces. For cents or a percent it could mean two things. */
export function inFormOf(present: Figure | undefined, typed: string, place: Place): string {
  const figure = parseFigure(typed, place);
  if (!present || figure.unit !== "number" || present.unit === "number") return formatFigure(figure);
  if (present.unit !== "dollars" || figure.notation.bare) {
    const hint = "Type it with its $, ¢ or % sign. In a terminal, put it in single quotes, as in '$9.50'.";
    refuse("bad-figure", place, `${typed} has no unit, and the figure it replaces is ${formatFigure(present)}`, hint);
  }
  const notation = { ...present.notation, negative: present.notation.negative ?? figure.notation.negative };
  return formatFigure({
    ...figure,
    unit: "dollars",
    places: Math.max(figure.places ?? 0, present.places ?? 0),
    notation,
  });
}

/** A cell that shows a bare number takes the dollar sign of the figure that it replaces, as a typed one does. */
function formulaFor({ links }: Filing, present: Figure | undefined, typed: string, place: Place): string {
  const { text, expression } = links.formulaOf(typed, place);
  const cell = expression.kind === "call" && expression.name === "round" ? expression.args[0] : expression;
  if (cell?.kind !== "figure" || !cell.link || cell.figure.unit !== "number") return text;
  if (!present || present.unit === "number") return text;
  if (present.unit === "dollars") return `=dollars(${text.slice(1)})`;
  const message = `${cell.link.cell} shows ${formatFigure(cell.figure)} with no unit, and the figure it replaces is ${formatFigure(present)}`;
  return refuse(
    "bad-figure",
    place,
    message,
    "Give the cell a format with its ¢ or % sign, or state the unit in its label.",
  );
}

/** A name that a formula cannot read is refused when the book is read with it. */
function newValue(filing: Filing, schedule: Schedule, name: string, typed: string, place: Place): Setting {
  if (["values", "charges"].some((key) => nodeAt(schedule.source, key, name.replace(/\..*/, ""))))
    refuse("cannot-edit", place, `${schedule.name} already has "${name}"`, "Choose another name, or set that figure.");
  const isFormula = typed.startsWith("=") || mayLink(typed);
  return [
    ["values", name],
    isFormula ? formulaFor(filing, undefined, typed, place) : inFormOf(undefined, typed, place),
  ];
}

function settingsFor(
  filing: Filing,
  schedule: Schedule,
  { name, figure, isNew, place = filing.terms.place }: NewFigure,
): Setting[] {
  const typed = cleanText(figure).trim();
  if (isNew) return [newValue(filing, schedule, name, typed, place)];
  if (schedule.dates.has(name))
    return [[name.includes(".") ? ["charges", ...name.split(".")] : ["values", name], parseDate(typed, place)]];
  // A figure that is broken can still be mended.
  const present: NamedFigure | undefined =
    definitionsOf(schedule.source).figures.has(name) || schedule.broken.has(name)
      ? schedule.figures.get(name)
      : figureNamed(schedule, name, place);
  const value =
    typed.startsWith("=") || mayLink(typed)
      ? formulaFor(filing, present?.figure, typed, place)
      : inFormOf(present?.figure, typed, place);
  const [head = "", ...steps] = name.split(".");
  const charge = nodeAt(schedule.source, "charges", head);
  if (!charge) return [[["values", name], value]];

  const blocks = nodeAt(charge, "blocks");
  const index = blocks?.kind === "list" ? Number(/^block(\d+)$/.exec(steps[0] ?? "")?.[1] ?? 0) - 1 : -1;
  const [tier, [step, ...deeper]] =
    blocks?.kind === "list" && index >= 0 ? [blocks.items[index], steps.slice(1)] : [charge, steps];
  const key = step === undefined ? ["rate"] : nodeAt(tier, "parts", step) ? ["parts", step] : [step, ...deeper];
  if (step === undefined ? nodeAt(tier, "parts") : !nodeAt(tier, ...key)) {
    refuse(
      "cannot-edit",
      place,
      `"${name}" in ${schedule.name} is worked out as ${present?.formula.text.slice(1) ?? "a sum"}`,
      "Set one of those instead.",
    );
  }
  if (!blocks || index < 0) return [[["charges", head, ...key], value]];

  const own = nodeAt(
    filing.layers.find((layer) => layer.schedule === schedule.number)?.changes,
    "charges",
    head,
    "blocks",
  );
  return [[["charges", head, "blocks", own?.kind === "list" ? index : `block${index + 1}`, ...key], value]];
}

/** The faults that a change would bring in. Those that were there before are no reason to refuse it. */
export function newFaults(before: Tariff, after: Tariff): Finding[] {
  const known = new Set(faultsUnder(before).map(({ code, message }) => `${code} ${message}`));
  return faultsUnder(after).filter(({ code, message }) => !known.has(`${code} ${message}`));
}

/** Changes figures in a draft: all of them, or with a refusal none. */
export async function setFigures(
  book: Book,
  advice: string | undefined,
  figures: readonly NewFigure[],
): Promise<FiguresSet> {
  return withFigures(book, draftNamed(book, advice), figures);
}

/** The book as it would be with these figures. For a filing that is no draft, that must never be written. */
export async function withFigures(book: Book, draft: Filing, figures: readonly NewFigure[]): Promise<FiguresSet> {
  const tariff = tariffAt(book, draft);
  const findings: Finding[] = [];
  const bySchedule = groupBy(figures, (each) =>
    attempt(findings, () => scheduleIn(tariff.schedules, each.schedule, each.place ?? draft.terms.place)),
  );
  const files = [...bySchedule].flatMap(([schedule, own]) => {
    if (!schedule) return [];
    const settings = own.map((each) => attempt(findings, () => settingsFor(draft, schedule, each)));
    if (settings.includes(undefined) && findings.length === 0) throw new Refusal(schedule.findings);
    return [
      editedSchedule(
        book,
        draft,
        schedule.number,
        settings.flatMap((each) => each ?? []),
      ),
    ];
  });
  refuseOnErrors(findings);
  const changed = await withFiles(book, new Map(files));
  const filing = filingNamed(changed, draft.advice);
  refuseOnErrors(newFaults(tariff, tariffAt(changed, filing)));
  return { book: changed, filing, changed: changedFigures(tariff, tariffAt(changed, filing)) };
}
