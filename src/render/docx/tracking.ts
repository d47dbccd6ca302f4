import { groupBy } from "../../core/memo.ts";
import type { Block, Document, Edit, Word } from "../../document/model.ts";
import { REDLINE_KEY } from "../../document/redline-key.ts";
import { blocksOf, plainText, runsOf } from "../../document/words.ts";
import { w } from "./xml.ts";

/** One tracked change. Words that share it are accepted or rejected together. */
export interface TrackedChange {
  edit: Edit;
  /** The name that both ends of a move share. */
  move?: string;
}

export interface Tracker {
  changeOf(word: Word): TrackedChange | undefined;
  /** The change of a paragraph or row that comes or goes as a whole. */
  wholeChange(words: readonly Word[]): TrackedChange | undefined;
  /** Without content, it marks the paragraph or row among whose properties it stands. */
  tracked(change: TrackedChange, content?: string): string;
  /** What stands before and after an end of a move. */
  range(change: TrackedChange): [start: string, end: string];
}

export function goes(edit: Edit | undefined): boolean {
  return edit === "deleted" || edit === "moved-out";
}

export function comes(edit: Edit | undefined): boolean {
  return edit === "inserted" || edit === "moved-in";
}

interface ChangedRun {
  change: TrackedChange;
  words: Word[];
}

function changedRunsIn(block: Block): ChangedRun[] {
  const changed: ChangedRun[] = [];
  for (const run of block.kind === "table" ? runsOf(block) : [runsOf(block).flat()]) {
    run.forEach((word, at) => {
      if (!word.edit) return;
      if (word.edit === run[at - 1]?.edit) changed.at(-1)?.words.push(word);
      else changed.push({ change: { edit: word.edit }, words: [word] });
    });
  }
  return changed;
}

/** Word knows a move only as the same words in two places, and never of a table's rows. */
function pairMoves(changed: readonly ChangedRun[]): void {
  const moved = changed.filter(({ change }) => change.edit.startsWith("moved"));
  let count = 0;
  for (const alike of groupBy(moved, ({ words }) => plainText(words)).values()) {
    const arrivals = alike.filter(({ change }) => comes(change.edit));
    for (const { change } of alike.filter(({ change }) => goes(change.edit))) {
      const arrival = arrivals.shift();
      if (arrival) change.move = arrival.change.move = `move${++count}`;
    }
  }
}

function nameOf({ edit, move }: TrackedChange): string {
  if (move) return goes(edit) ? "moveFrom" : "moveTo";
  return goes(edit) ? "del" : "ins";
}

export function trackerOf({ parts, author, date }: Document, nextId: () => number): Tracker {
  const changes = new Map<Word, TrackedChange>();
  const movable: ChangedRun[] = [];
  for (const block of parts.flatMap(blocksOf)) {
    for (const stretch of block === REDLINE_KEY ? [] : changedRunsIn(block)) {
      for (const word of stretch.words) changes.set(word, stretch.change);
      if (block.kind !== "table") movable.push(stretch);
    }
  }
  pairMoves(movable);

  // Moved text that is not paired has an author of its own, so that Word gives it another colour.
  const stamp = ({ edit, move }: TrackedChange) => ({
    id: nextId(),
    author: edit.startsWith("moved") && !move ? `${author} (moved text)` : author,
    date: `${date}T12:00:00Z`,
  });
  return {
    changeOf: (word) => changes.get(word),
    wholeChange(words) {
      const first = words[0] && changes.get(words[0]);
      if (!first || !words.every(({ edit }) => (goes(first.edit) ? goes(edit) : comes(edit)))) return undefined;
      if (words.every((word) => changes.get(word) === first)) return first;
      if (!first.move && words.every(({ edit }) => edit === first.edit)) return first;
      return { edit: goes(first.edit) ? "deleted" : "inserted" };
    },
    tracked: (change, content) => w(nameOf(change), stamp(change), content),
    range(change) {
      if (!change.move) return ["", ""];
      const start = { ...stamp(change), name: change.move };
      return [w(`${nameOf(change)}RangeStart`, start), w(`${nameOf(change)}RangeEnd`, { id: start.id })];
    },
  };
}
