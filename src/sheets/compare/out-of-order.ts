import { remember } from "../../core/memo.ts";
import { link } from "./align.ts";
import type { Passage, Token } from "./passages.ts";

/** Fewer equal words than this, unless they are whole sentences, are a stock phrase and no move. */
const PHRASE = 12;
const SENTENCE = 4;
const CANDIDATES = 20;

function keyAt(tokens: readonly Token[], at: number, length: number): string | undefined {
  const run = tokens.slice(at, at + length);
  return run.length < length || run.some(({ partner }) => partner)
    ? undefined
    : run.map(({ text, figure }) => figure?.name ?? text).join(" ");
}

function linkOutOfOrder(old: Token, fresh: Token): void {
  link(old, fresh);
  old.outOfOrder = true;
  fresh.outOfOrder = true;
}

/** Pairs what the alignment in order left over: text that moved past other text, or to another schedule. */
export function pairOutOfOrder(before: readonly Passage[], after: readonly Passage[]): void {
  pairWhole(before, after);
  const starts = new Map<string, [Token[], number][]>();
  for (const { tokens } of before) {
    tokens.forEach((token, at) => {
      const key = token.partner ? undefined : keyAt(tokens, at, SENTENCE);
      if (key !== undefined) remember(starts, key, () => []).push([tokens, at]);
    });
  }
  for (const { tokens } of after) {
    for (let at = 0; at < tokens.length; at++) {
      const candidates = tokens[at]?.partner ? [] : (starts.get(keyAt(tokens, at, SENTENCE) ?? "") ?? []);
      let best: Token[] = [];
      for (const [old, from] of candidates.slice(0, CANDIDATES)) {
        let length = 0;
        for (let key = keyAt(old, from, 1); key !== undefined && key === keyAt(tokens, at + length, 1); )
          key = keyAt(old, from + ++length, 1);
        const whole =
          tokens[at]?.opens && old[from]?.opens
            ? tokens.slice(at, at + length).findLastIndex(({ closes }) => closes) + 1
            : 0;
        const taken = length >= PHRASE ? length : whole >= SENTENCE ? whole : 0;
        if (taken > best.length) best = old.slice(from, from + taken);
      }
      for (const [offset, old] of best.entries()) linkOutOfOrder(old, tokens[at + offset] as Token);
    }
  }
}

/** A whole passage takes its label along, and counts however short it is. */
function pairWhole(before: readonly Passage[], after: readonly Passage[]): void {
  const keyOf = ({ tokens, partner }: Passage): string | undefined =>
    partner ? undefined : keyAt(tokens, 0, tokens.length);
  const waiting = new Map<string | undefined, Passage[]>();
  for (const passage of before) remember(waiting, keyOf(passage), () => []).push(passage);
  for (const passage of after) {
    const key = keyOf(passage);
    const old = key ? waiting.get(key)?.shift() : undefined;
    if (old?.tokens.length !== passage.tokens.length) continue;
    if (old.label && passage.label) linkOutOfOrder(old.label, passage.label);
    for (const [at, token] of old.tokens.entries()) linkOutOfOrder(token, passage.tokens[at] as Token);
  }
}
