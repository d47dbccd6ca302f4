import { CHANGE_KINDS, type ChangeKind, type Profile, symbolFor } from "../book/profile.ts";
import type { Mark } from "../book/schedule.ts";
import { direction } from "../core/arithmetic.ts";
import { isMoney } from "../core/figure.ts";
import { attempt, type Finding, refuse } from "../core/finding.ts";
import { excerpt, suggest } from "../core/wording.ts";
import type { Change } from "./compare/changes.ts";
import type { Comparison } from "./compare/index.ts";
import { figureInWord } from "./compare/judgment.ts";
import { type Token, textOfTokens } from "./compare/passages.ts";

/** A change with its letter, if the jurisdiction has one for it. A mark of the author's own may be of no kind. */
export type MarkedChange = Omit<Change, "kind"> & { kind?: ChangeKind; symbol?: string; byAuthor?: boolean };

/** Gives each change its symbol, and the author the last word. */
export function markChanges(
  comparison: Comparison,
  marks: readonly Mark[],
  profile: Profile,
  findings: Finding[],
): MarkedChange[] {
  const changes: MarkedChange[] = comparison.changes.map((change) => ({
    ...change,
    symbol: symbolFor(profile, change.kind),
  }));
  const tokens = marks.length === 0 ? [] : laterTokens(comparison);
  for (const mark of marks)
    attempt(findings, () => applyMark(mark, rangeOf(mark, tokens, comparison.sheet), changes, profile));
  return changes;
}

export function laterTokens({ title, body }: Comparison): Token[] {
  return [...title, ...body].flatMap(({ steps }) => steps.flatMap(({ after }) => after ?? []));
}

export function foldPhrase(text: string): string {
  return text
    .toLowerCase()
    .replace(/[‘’]/g, "'")
    .replace(/[“”]/g, '"')
    .replace(/[‐‑–—−]/g, "-");
}

/** Each run of tokens that reads as the phrase. Whole words count before parts of words. */
export function findPhrase(phrase: string, tokens: readonly Token[]): Token[][] {
  const owners = tokens.flatMap((token, at) => Array.from({ length: foldPhrase(token.text).length + 1 }, () => at));
  const [text, wanted] = [foldPhrase(textOfTokens(tokens)), foldPhrase(phrase)];
  const starts: number[] = [];
  for (let at = text.indexOf(wanted); at >= 0 && wanted !== ""; at = text.indexOf(wanted, at + 1)) starts.push(at);
  const whole = starts.filter((at) => !/[\p{L}\d]/u.test((text[at - 1] ?? "") + (text[at + wanted.length] ?? "")));
  return (whole.length > 0 ? whole : starts).map((at) =>
    tokens.slice(owners[at], (owners[at + wanted.length - 1] ?? 0) + 1),
  );
}

function rangeOf({ at, through, places, place }: Mark, tokens: readonly Token[], sheet: string): Token[] {
  const [first, ...more] = findPhrase(at, tokens);
  if (!first)
    refuse(
      "mark-unmatched",
      places.at ?? place,
      `Sheet ${sheet} does not say "${excerpt(at)}"`,
      "Copy a few words of the passage as they print.",
    );
  if (more.length > 0) {
    refuse(
      "mark-unmatched",
      places.at ?? place,
      `Sheet ${sheet} says "${excerpt(at)}" ${more.length + 1} times`,
      "Add words until they name one passage.",
    );
  }
  if (through === undefined) return first;
  const rest = tokens.slice(tokens.indexOf(first[0] as Token));
  const last = findPhrase(through, rest)[0]?.at(-1);
  if (last) return rest.slice(0, rest.indexOf(last) + 1);
  return refuse(
    "mark-unmatched",
    places.through ?? place,
    `"${excerpt(through)}" does not follow "${excerpt(at)}" on Sheet ${sheet}`,
    "Copy the last words of the passage.",
  );
}

/** Which way an amount went, whether it is named or typed into the text. */
function directionOf({ kind, before, after }: MarkedChange): ChangeKind | undefined {
  if (kind === "increase" || kind === "reduction") return kind;
  const [old, fresh] = [before, after].map((tokens) =>
    tokens.length === 1 ? figureInWord(tokens[0]?.text ?? "") : undefined,
  );
  return old && fresh && isMoney(old) && isMoney(fresh) ? direction(old, fresh) : undefined;
}

function applyMark(mark: Mark, range: Token[], changes: MarkedChange[], profile: Profile): void {
  const place = mark.places.symbol ?? mark.place;
  const typed = mark.symbol.replace(/^\((.*)\)$/, "$1");
  const symbol = [...profile.legend.keys()].find((each) => each.toLowerCase() === typed.toLowerCase());
  if (!symbol)
    refuse(
      "symbol-not-in-legend",
      place,
      `${profile.name}'s legend has no symbol ${typed}`,
      suggest(typed, profile.legend.keys()),
    );
  const kind = CHANGE_KINDS.find((each) => symbolFor(profile, each) === symbol);
  const passages = new Set(range.map(({ piece }) => piece.passage));
  const found = changes.filter((change) => !change.byAuthor);
  const standsAt = (change: MarkedChange): Token[] => (change.beside ? [change.beside] : change.after);
  const direct = found.filter((change) => standsAt(change).some((token) => range.includes(token)));
  const nearby = found.filter((change) => standsAt(change).some((token) => passages.has(token.piece.passage)));
  /** Those under the mark's own words, or else those in its passage. */
  const meant = (wanted: (change: MarkedChange) => unknown): MarkedChange[] =>
    (direct.some(wanted) ? direct : nearby).filter(wanted);
  const contradict = (problem: string): never =>
    refuse(
      "mark-contradicts",
      place,
      `This marks ${symbol}, but ${problem}`,
      "Remove the mark, or correct the figure.",
    );
  const went = ({ figure, before, after }: MarkedChange): string =>
    `${figure?.before.text ?? textOfTokens(before)} became ${figure?.after.text ?? textOfTokens(after)}`;

  let chosen = meant((change) => change.kind === kind);
  if (kind === "increase" || kind === "reduction") {
    const amounts = meant(directionOf);
    const opposite = amounts.find((change) => directionOf(change) !== kind);
    chosen = amounts.filter((change) => directionOf(change) === kind);
    if (opposite && (chosen.length === 0 || direct.includes(opposite))) contradict(went(opposite));
    const steady = [...passages]
      .flatMap(({ tokens }) => tokens)
      .find(({ figure, partner, text }) => figure && partner?.text === text);
    if (chosen.length === 0 && steady) contradict(`${steady.words.find(({ figure }) => figure)?.text} has not changed`);
  } else if (kind === "changed" || kind === "text") {
    // Whether a new date changes a condition is the author's call, as it is where the date is typed into the text.
    const isWording = ({ figure, kind, restructured }: MarkedChange): boolean =>
      !restructured && (!figure || figure.after.figure?.kind === "date") && (kind === "changed" || kind === "text");
    const isMoneyValue = (change: MarkedChange): boolean => change.figure?.after.figure?.kind === "money";
    chosen = meant((change) => isWording(change) || (kind === "changed" && change.kind === "changed"));
    if (kind === "changed") chosen.push(...(chosen.length > 0 ? direct.filter(isMoneyValue) : meant(isMoneyValue)));
    const amount =
      chosen.find(directionOf) ??
      (chosen.length === 0 ? direct.find((change) => change.figure || change.restructured) : undefined);
    if (kind === "text" && amount) contradict(went(amount));
  }
  for (const change of chosen) Object.assign(change, { kind, symbol, guessed: false });
  if (chosen.length === 0 || mark.through !== undefined)
    changes.push({ kind, symbol, before: [], after: range, byAuthor: true });
}
