import type { Word } from "../../document/model.ts";
import type { Step } from "./align.ts";
import type { Hunk } from "./hunks.ts";
import { type Term, type TextPart, together } from "./parts.ts";
import { lineEnd, lineStart, openAt, type Splice, type TextSpan } from "./spans.ts";
import type { Writer } from "./writer.ts";

/** A sheet's text, ready to be changed in place. Each function here gives nothing where it cannot make its change. */
export interface Draft {
  text: string;
  spans: ReadonlyMap<Word, TextSpan>;
  steps: readonly Step[];
  writer: Writer;
}

type SourceRange = Pick<Splice, "from" | "to">;

function rangeOf({ spans }: Draft, terms: readonly Term[]): SourceRange | undefined {
  const [first, last] = [terms[0]?.words[0], terms.at(-1)?.words.at(-1)].map((word) => word && spans.get(word));
  return first && last && first.from < last.to ? { from: first.from, to: last.to } : undefined;
}

/** A table that one pair of braces prints, as `{{charges}}` does. */
export function isGenerated({ spans }: Draft, { kind, terms }: TextPart): boolean {
  const own = terms.flatMap(({ words }) => words).map((word) => spans.get(word)?.field ?? "");
  return kind === "row" && own.every((field) => /^charges\b/.test(field));
}

function linesOf(draft: Draft, part: TextPart): SourceRange | undefined {
  const stretch = rangeOf(draft, part.terms);
  return stretch && { from: lineStart(draft.text, stretch.from), to: lineEnd(draft.text, stretch.to) };
}

/** The lines of a part's whole paragraph or table. */
function blockOf(draft: Draft, part: TextPart): SourceRange | undefined {
  const { text } = draft;
  const lines = linesOf(draft, part);
  if (!lines || part.kind !== "row" || isGenerated(draft, part)) return lines;
  let { from, to } = lines;
  while (from > 0 && text.slice(lineStart(text, from - 1), from).includes("|")) from = lineStart(text, from - 1);
  while (text.slice(to, lineEnd(text, to + 1)).includes("|")) to = lineEnd(text, to + 1);
  return { from, to };
}

/** The room between two bars of a row. */
function emptyCell(draft: Draft, part: TextPart, cell: number): SourceRange | undefined {
  const line = linesOf(draft, part);
  const typed = line ? draft.text.slice(line.from, line.to) : "";
  const [open, close] = [...typed.matchAll(/(?<!\\)\|/g)].slice(cell).map(({ index }) => (line?.from ?? 0) + index);
  const empty = open !== undefined && close !== undefined && draft.text.slice(open + 1, close).trim() === "";
  return empty && /^\s*\|/.test(typed) ? { from: open + 1, to: close } : undefined;
}

/** Words for words, within one paragraph or cell. They take the emphasis of those that they replace or follow. */
export function wordSplice(draft: Draft, step: Step, { ours, theirs, before, after }: Hunk): Splice | undefined {
  const text = draft.writer.inline(theirs, false);
  if (theirs.length > 0 && !together(theirs[0], theirs.at(-1))) return undefined;
  if (ours.length > 0) {
    const stretch = together(ours[0], ours.at(-1)) ? rangeOf(draft, ours) : undefined;
    if (!stretch || theirs.length > 0) return stretch && { ...stretch, text };
    const space = together(ours[0], after?.[0]) && /^\s+/.exec(draft.text.slice(stretch.to))?.[0];
    const from = space || !before ? stretch.from : draft.text.slice(0, stretch.from).trimEnd().length;
    return { from, to: stretch.to + (space ? space.length : 0), text };
  }
  const [left, right] = [before, after].map((pair) =>
    pair && together(pair[1], theirs[0]) ? rangeOf(draft, [pair[0]]) : undefined,
  );
  if (left) return { from: left.to, to: left.to, text: ` ${text}` };
  if (right) return { from: right.from, to: right.from, text: `${text} ` };
  const room = !before && !after && emptyCell(draft, step.ours[0] as TextPart, theirs[0]?.cell ?? 0);
  return room ? { ...room, text: ` ${text} ` } : undefined;
}

function rowLine(draft: Draft, part: TextPart, like: TextPart): string | undefined {
  const [cells, line] = [draft.writer.row(part), linesOf(draft, like)];
  const fits = cells.length === like.cells.length || part.kind !== "row";
  if (!line || !fits || like.kind !== "row" || isGenerated(draft, like)) return undefined;
  const indent = /^[ \t]*/.exec(draft.text.slice(line.from))?.[0];
  return `${indent}| ${like.cells.map((_, at) => cells[at] ?? "").join(" | ")} |`;
}

/** All the words of one paragraph or row, with the file's emphasis. Its indentation and look stay. */
export function partSplice(draft: Draft, ours: TextPart, theirs: TextPart): Splice | undefined {
  if (ours.kind === "row") {
    const [line, text] = [linesOf(draft, ours), theirs.kind === "row" && rowLine(draft, theirs, ours)];
    return line && text ? { ...line, text } : undefined;
  }
  const labelled = "label" in ours.owner && ours.owner.label !== undefined;
  const label = labelled && ours.terms[0]?.key === theirs.terms[0]?.key ? 1 : 0;
  const stretch = theirs.kind === "row" ? undefined : rangeOf(draft, ours.terms.slice(label));
  if (!stretch) return undefined;
  const [opening = ""] =
    /(?:[*_]|<u>)*$/i.exec(draft.text.slice(lineStart(draft.text, stretch.from), stretch.from)) ?? [];
  const [closing = ""] = /^(?:[*_]|<\/u>)*/i.exec(draft.text.slice(stretch.to)) ?? [];
  const text = draft.writer.inline(theirs.terms.slice(label), ours.kind !== "heading");
  return { from: stretch.from - opening.length, to: stretch.to + closing.length, text };
}

const removal = ({ from, to }: SourceRange): Splice => ({ from: Math.max(from - 1, 0), to, text: "" });

export function removalSplice(draft: Draft, part: TextPart): Splice | undefined {
  const lines = part.heading || isGenerated(draft, part) ? undefined : linesOf(draft, part);
  return lines && removal(lines);
}

/** A new row, under the row before it or else over the one after it. */
export function rowSplice(draft: Draft, group: readonly Step[], step: Step): Splice | undefined {
  const [part] = step.theirs as [TextPart];
  const isPair = ({ ours, theirs }: Step): boolean => ours.length > 0 && theirs.length > 0;
  const at = group.indexOf(step);
  const [above, below] = [group.slice(0, at).findLast(isPair), group.slice(at).find(isPair)];
  const [upper, lower] = [above?.ours.at(-1), below?.ours[0]];
  const amid = upper !== undefined && upper.owner === lower?.owner;
  const follows = upper && !upper.heading && (amid || above?.theirs.at(-1)?.owner === part.owner);
  const like = follows ? upper : amid || below?.theirs[0]?.owner === part.owner ? lower : undefined;
  const [line, text] = like && !like.heading && !part.heading ? [linesOf(draft, like), rowLine(draft, part, like)] : [];
  if (!line || !text) return undefined;
  const place = follows ? line.to : line.from - 1;
  return { from: place, to: place, text: `\n${text}` };
}

/** The book's indentation for a paragraph that stands in the file as another does which both have. */
function indentLike(draft: Draft, { owner }: TextPart, near: number): string | undefined {
  const levelOf = (passage: object): string =>
    "labelled" in passage ? JSON.stringify(passage, ["labelled", "depth", "indent", "align", "footnote"]) : "";
  const alike = draft.steps.flatMap(({ ours: [ours], theirs: [theirs] }, at) =>
    ours?.kind === "paragraph" && theirs && levelOf(owner) !== "" && levelOf(theirs.owner) === levelOf(owner)
      ? [{ ours, distance: Math.abs(at - near) }]
      : [],
  );
  const [nearest] = alike.sort((a, b) => a.distance - b.distance);
  const line = nearest && linesOf(draft, nearest.ours);
  return line && /^[ \t]*/.exec(draft.text.slice(line.from))?.[0];
}

/** Whole paragraphs and tables in the place of others. */
export function blockSplices(draft: Draft, group: readonly Step[]): Splice[] | undefined {
  const { text, steps, writer } = draft;
  const [ours, theirs] = [group.flatMap((step) => step.ours), group.flatMap((step) => step.theirs)];
  const at = steps.indexOf(group[0] as Step);
  const gone = [...new Map(ours.map((part) => [part.owner, part])).values()].map((part) => blockOf(draft, part));
  if (gone.includes(undefined)) return undefined;
  const removals = gone.flatMap((each) => (each ? removal(each) : []));
  if (theirs.length === 0) return removals;

  const above =
    ours.at(-1) ??
    steps
      .slice(0, at)
      .flatMap((step) => step.ours)
      .at(-1);
  const end = above ? blockOf(draft, above)?.to : 0;
  if (end === undefined) return undefined;
  const place = end + (above ? (/^(\s*\{\{\/\w+\}\})*/.exec(text.slice(end))?.[0].length ?? 0) : 0);
  const blocks = [...new Set(theirs.map(({ owner }) => owner))].map((owner) => {
    const own = theirs.filter((part) => part.owner === owner);
    const [markup, indent] = [writer.blocks(own), indentLike(draft, own[0] as TextPart, at)];
    const given = /^ */.exec(markup)?.[0] ?? "";
    return indent === undefined || markup.startsWith("{{#")
      ? markup
      : markup.replace(new RegExp(`^${given}`, "gm"), indent);
  });
  const open = openAt(text, place);
  const closing = open.map(({ name }) => `\n{{/${name}}}`).reverse();
  const fresh = [closing.join(""), ...blocks, open.map(({ typed }) => typed).join("\n")].join("\n\n");
  return [...removals, { from: place, to: place, text: fresh }];
}
