import type { Filing } from "../../book/filing.ts";
import type { Schedule } from "../../book/resolved-schedule.ts";
import type { SheetTerms } from "../../book/schedule.ts";
import type { Tariff } from "../../book/tariff.ts";
import { error, type Finding } from "../../core/finding.ts";
import { remember } from "../../core/memo.ts";
import { layoutSheet } from "../../document/layout/sheet.ts";
import type { Block } from "../../document/model.ts";
import { words } from "../../document/words.ts";
import { planRevisions, type RevisionPlan, type Standing } from "../derive.ts";
import { baseDigest, sourceDigest } from "../lock/digests.ts";
import type { Lock } from "../lock/file.ts";
import { pageOf } from "../page.ts";
import { printedTariff, readText, surroundingsOf } from "../print.ts";
import type { PrintedText } from "../printed-text.ts";
import { livePrint, type Register } from "../revision.ts";
import { samePrint } from "../same-print.ts";
import { type Followed, type Selected, selectSheets } from "../selection.ts";
import { listOfChanges } from "./changes.ts";
import type { BookView, Cited } from "./view.ts";

/** A filing whose sheets are being chosen and numbered. */
export interface Planning {
  tariff: Tariff;
  filing: Filing;
  following: readonly PrintedText[];
  /** The sheets in force under it. */
  before: Register;
  standing: Standing;
  lock?: Lock;
}

type Sheets = ReadonlyMap<string, Followed>;

/** The sheets that follow the book, in book order. */
export function followingIn(tariff: Tariff): PrintedText[] {
  return [...printedTariff(tariff).schedules.values()]
    .flatMap(({ sheets }) => sheets.filter(({ following }) => following))
    .sort((a, b) => tariff.book.order.compare(a.sheet, b.sheet));
}

function registerAfter({ standing }: Planning, { planned, kept }: RevisionPlan): Map<string, Cited> {
  const register = new Map<string, Cited>(standing.inForce);
  for (const revision of [...kept, ...planned]) {
    register.set(revision.sheet, revision);
    for (const sheet of revision.retires ?? []) register.delete(sheet);
  }
  return register;
}

function printUnder({ tariff }: Planning, print: PrintedText, view: BookView): PrintedText {
  const schedule = tariff.schedules.get(print.schedule) as Schedule;
  const { text } = schedule.sheets.get(print.sheet) as SheetTerms;
  const { body, findings } = readText(text, surroundingsOf(tariff, schedule, undefined, view));
  view.findings.push(...findings);
  return { ...print, body };
}

function fits({ tariff, filing }: Planning, print: PrintedText, model: Cited): boolean {
  const content = { print, title: [...words(print.scheduleName), ...print.title], body: print.body };
  const page = pageOf(tariff.book, { ...content, changes: [], symbols: [] }, { ...model, filing, print }, []);
  return layoutSheet(page).overflow.length === 0;
}

/** How the sheets that follow the book print, if the filing has the sheets of `plan`. */
function follow(
  planning: Planning,
  plan: RevisionPlan,
  list: (sheets: Selected[], register: BookView["register"]) => Block[],
  findings: Finding[],
): Sheets {
  const { tariff, filing, following, standing } = planning;
  const register = registerAfter(planning, plan);
  const isOwnChange = ({ after }: Selected): boolean => after?.following !== "changes" && !after?.everyFiling;
  const changed = [...plan.planned, ...plan.unlisted]
    .filter(isOwnChange)
    .sort((a, b) => tariff.book.order.compare(a.sheet, b.sheet));
  const lists = following.filter((print) => print.following === "changes");
  let rest = filing.terms.opening || lists.length === 0 ? [] : list(changed, register);

  const followed = (print: PrintedText): Followed => {
    const { sheet } = print;
    const under = (changes: Block[]): PrintedText =>
      printUnder(planning, print, { filing, sheet, register, before: standing.inForce, changes, findings });
    const due = changed.length > 0 && Boolean(print.everyFiling);
    if (print.following !== "changes") return { print: under([]), due };
    const inForce = livePrint(standing.inForce.get(sheet));
    if (changed.length === 0 && inForce) return { print: { ...print, body: inForce.body }, due };
    const model = print === lists.at(-1) ? undefined : register.get(sheet);
    let count = rest.length;
    while (model && count > 1 && !fits(planning, under(rest.slice(0, count)), model)) count--;
    const share = rest.slice(0, count);
    rest = rest.slice(count);
    return { print: under(share), due: due || share.length > 0 };
  };
  return new Map(following.map((print) => [print.sheet, followed(print)]));
}

/** Before anything is known of the filing, they print what they do now. */
function asTheyStand({ following, before, standing, filing }: Planning): Sheets {
  const kept = filing.terms.only_changed_sheets ? standing.pending : undefined;
  return new Map(
    following.map((print) => {
      const filed = livePrint(kept?.get(print.sheet) ?? before.get(print.sheet));
      return [print.sheet, { print: { ...print, body: filed?.body ?? print.body }, due: false }];
    }),
  );
}

/**
 * A contents sheet that is revised takes a number, which another must cite, or it itself. So the sheets are planned, the
 * contents are read again under that plan, and so on until a round changes nothing. Each round can only add sheets.
 */
export function settledPlan(planning: Planning, findings: Finding[]): RevisionPlan {
  const { tariff, filing, following, before, standing, lock } = planning;
  const planWith = (sheets: Sheets, faults: Finding[]): RevisionPlan =>
    planRevisions(tariff, filing, selectSheets(tariff, filing, before, faults, sheets), standing, faults);
  // While nothing under a filed filing has changed, its lock says what they print, whatever the templates now do.
  if (lock && lock.base === baseDigest(tariff) && lock.source === sourceDigest({ filing })) {
    const locked = [...asTheyStand(planning)].map(([sheet, { print }]): [string, Followed] => {
      const own = livePrint(standing.locked?.get(sheet));
      return [sheet, { print: { ...print, body: own?.body ?? print.body }, due: own !== undefined }];
    });
    return planWith(new Map(locked), findings);
  }

  const lists = new Map<string, Block[]>();
  const { sheet: first = "", place = filing.terms.place } =
    following.find((print) => print.following === "changes") ?? {};
  const list = (sheets: Selected[], register: BookView["register"]): Block[] =>
    remember(lists, sheets.map(({ sheet }) => sheet).join("\n"), () =>
      listOfChanges(tariff, sheets, register.get(first)?.designation ?? "", place, findings),
    );
  let sheets = asTheyStand(planning);
  for (let round = 0; ; round++) {
    const faults: Finding[] = [];
    const plan = planWith(sheets, faults);
    const next = follow(planning, plan, list, faults);
    const unsettled = [...next].find(([sheet, { print, due }]) => {
      const last = sheets.get(sheet);
      return due !== last?.due || !samePrint(print, last.print);
    });
    // The first round starts from bodies that a lock may have kept, which have no places for findings to point at.
    if (round > 0 && (!unsettled || round > 2 * following.length + 2)) {
      const message = `Sheet ${unsettled?.[0]} changes each time that it is brought up to date`;
      const hint = "Take out the condition that depends on its own citation.";
      findings.push(...faults, ...(unsettled ? [error("bad-citation", unsettled[1].print.place, message, hint)] : []));
      return plan;
    }
    sheets = next;
  }
}
