import { CHANGE_KINDS, type ChangeKind, type Profile, symbolFor } from "../book/profile.ts";
import type { Mark } from "../book/schedule.ts";
import { direction } from "../core/arithmetic.ts";
import { isMoney } from "../core/figure.ts";
import { attempt, type Finding, refuse } from "../core/finding.ts";
import { excerpt, suggest } from "../core/wording.ts";
import type { Change } from "./compare/changes.ts";
import type { Comparison } from "./compare/index.ts";
import { figureInWord } from "./compare/judgment.ts";
import { type Passage, type Token, textOfTokens } from "./compare/passages.ts";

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

/** A mark's symbol as the legend spells it. */
function symbolOf({ symbol: given, places, place }: Mark, profile: Profile): string {
  const typed = given.replace(/^\((.*)\)$/, "$1");
  return (
    [...profile.legend.keys()].find((each) => each.toLowerCase() === typed.toLowerCase()) ??
    refuse(
      "symbol-not-in-legend",
      places.symbol ?? place,
      `${profile.name}'s legend has no symbol ${typed}`,
      suggest(typed, profile.legend.keys()),
    )
  );
}

/** The changes that a mark may be about. */
interface Candidates {
  passages: Set<Passage>;
  /** Those under the mark's own words. */
  direct: MarkedChange[];
  /** Of the wanted ones, those under its words, or else those in its passages. */
  meant(wanted: (change: MarkedChange) => unknown): MarkedChange[];
}

function candidatesFor(range: readonly Token[], changes: readonly MarkedChange[]): Candidates {
  const passages = new Set(range.map(({ piece }) => piece.passage));
  const found = changes.filter((change) => !change.byAuthor);
  const tokensOf = (change: MarkedChange): Token[] => (change.beside ? [change.beside] : change.after);
  const direct = found.filter((change) => tokensOf(change).some((token) => range.includes(token)));
  const nearby = found.filter((change) => tokensOf(change).some((token) => passages.has(token.piece.passage)));
  return { passages, direct, meant: (wanted) => (direct.some(wanted) ? direct : nearby).filter(wanted) };
}

/** The changes that take a mark's symbol, and the fact that speaks against it, if one does. */
interface Choice {
  chosen: MarkedChange[];
  contradiction?: string;
}

function whatBecameOf({ figure, before, after }: MarkedChange): string {
  return `${figure?.before.text ?? textOfTokens(before)} became ${figure?.after.text ?? textOfTokens(after)}`;
}

/** An increase or a reduction may not be claimed of an amount that went the other way, or stayed as it was. */
function chooseAmounts(kind: ChangeKind, { passages, direct, meant }: Candidates): Choice {
  const amounts = meant(directionOf);
  const chosen = amounts.filter((change) => directionOf(change) === kind);
  const opposite = amounts.find((change) => directionOf(change) !== kind);
  if (opposite && (chosen.length === 0 || direct.includes(opposite)))
    return { chosen, contradiction: whatBecameOf(opposite) };
  const steady = [...passages]
    .flatMap(({ tokens }) => tokens)
    .find(({ figure, partner, text }) => figure && partner?.text === text);
  return chosen.length === 0 && steady
    ? { chosen, contradiction: `${steady.words.find(({ figure }) => figure)?.text} has not changed` }
    : { chosen };
}

/** Whether a new date changes a condition is the author's call, as it is where the date is typed into the text. */
function isWording({ figure, kind, restructured }: MarkedChange): boolean {
  return !restructured && (!figure || figure.after.figure?.kind === "date") && (kind === "changed" || kind === "text");
}

/** A changed condition takes in an amount of money that is no rate. */
function chooseConditions({ direct, meant }: Candidates): Choice {
  const isMoneyValue = (change: MarkedChange): boolean => change.figure?.after.figure?.kind === "money";
  const wording = meant((change) => isWording(change) || change.kind === "changed");
  return { chosen: [...wording, ...(wording.length > 0 ? direct.filter(isMoneyValue) : meant(isMoneyValue))] };
}

/** A change of text alone may not be claimed of a figure. */
function chooseText({ direct, meant }: Candidates): Choice {
  const chosen = meant(isWording);
  const amount =
    chosen.length > 0 ? chosen.find(directionOf) : direct.find(({ figure, restructured }) => figure || restructured);
  return { chosen, contradiction: amount && whatBecameOf(amount) };
}

function choose(kind: ChangeKind | undefined, candidates: Candidates): Choice {
  if (kind === "increase" || kind === "reduction") return chooseAmounts(kind, candidates);
  if (kind === "changed") return chooseConditions(candidates);
  if (kind === "text") return chooseText(candidates);
  return { chosen: candidates.meant((change) => change.kind === kind) };
}

/** Gives the mark's symbol to the changes that it means. With none, or with `through`, it marks its own words. */
function applyMark(mark: Mark, range: Token[], changes: MarkedChange[], profile: Profile): void {
  const symbol = symbolOf(mark, profile);
  const kind = CHANGE_KINDS.find((each) => symbolFor(profile, each) === symbol);
  const { chosen, contradiction } = choose(kind, candidatesFor(range, changes));
  if (contradiction) {
    const message = `This marks ${symbol}, but ${contradiction}`;
    refuse("mark-contradicts", mark.places.symbol ?? mark.place, message, "Remove the mark, or correct the figure.");
  }
  for (const change of chosen) Object.assign(change, { kind, symbol, guessed: false });
  if (chosen.length === 0 || mark.through !== undefined)
    changes.push({ kind, symbol, before: [], after: range, byAuthor: true });
}
