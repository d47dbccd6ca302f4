import { error, type Finding } from "../core/finding.ts";
import { remember } from "../core/memo.ts";
import { suggest } from "../core/wording.ts";
import type { Numbering, Register, Revision } from "./revision.ts";
import type { Selected } from "./selection.ts";

/** Which sheets of a filing cancel others besides their own last revision. */
export interface Merges {
  /** By the sheet that cancels them. */
  others: ReadonlyMap<string, Revision[]>;
  /** The discontinued ones among them. Their cancel line says that they are gone, so they get no page of their own. */
  retired: ReadonlySet<string>;
}

/** The author names the sheets under `also_cancels`. With serials, a discontinued sheet falls to its nearest revised one. */
export function mergesIn(sheets: readonly Selected[], inForce: Register, findings: Finding[]): Merges {
  const others = new Map<string, Revision[]>();
  const retired = new Set<string>();
  const merge = (into: Selected, { sheet, after }: Selected): void => {
    remember(others, into.sheet, () => []).push(inForce.get(sheet) as Revision);
    if (!after) retired.add(sheet);
  };
  for (const into of sheets) {
    const { notes } = into;
    if (!notes) continue;
    for (const name of new Set(notes.also_cancels)) {
      const candidates = sheets.filter((each) => each !== into && each.before);
      const isNamed = ({ sheet }: Selected): boolean =>
        [sheet, inForce.get(sheet)?.fields?.serial].some((each) => each?.toLowerCase() === name.toLowerCase());
      const other = candidates.find(isNamed);
      if (other) merge(into, other);
      else {
        const message = `Sheet ${into.sheet} cannot cancel Sheet ${name}, which this filing neither revises nor discontinues`;
        const hint = suggest(
          name,
          candidates.map(({ sheet }) => sheet),
        );
        findings.push(error("bad-cancel", notes.places.also_cancels ?? notes.place, message, hint));
      }
    }
  }
  for (const [at, gone] of sheets.entries()) {
    if (gone.after || retired.has(gone.sheet) || !inForce.get(gone.sheet)?.fields?.serial) continue;
    const isHeir = ({ after }: Selected): boolean => after?.schedule === gone.before?.schedule;
    const heir = sheets.slice(0, at).findLast(isHeir) ?? sheets.slice(at).find(isHeir);
    if (heir) merge(heir, gone);
  }
  return { others, retired };
}

/** `Revised Sheet No. 85422-G, 70525-G`. A new sheet that cancels another is a revision. */
export function cancelingAlso(
  numbering: Numbering,
  others: readonly Revision[],
  retired: Merges["retired"],
): Numbering {
  if (others.length === 0) return numbering;
  const named = others.map(
    ({ designation, fields }, at) => ((numbering.cancels || at > 0) && fields?.serial) || designation,
  );
  const retires = others.flatMap(({ sheet }) => (retired.has(sheet) ? [sheet] : []));
  return {
    ...numbering,
    number: others[0]?.fields?.serial ? Math.max(numbering.number, 1) : numbering.number,
    cancels: [numbering.cancels ?? [], ...named].flat().join(", "),
    ...(retires.length > 0 && { retires }),
  };
}
