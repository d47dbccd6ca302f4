import { columnLetters } from "../../core/cell-address.ts";
import { decimalOf, formatFigure } from "../../core/figure.ts";
import { type Place, showPlace } from "../../core/finding.ts";
import { type Exhibit, labelsIn, shown } from "./exhibit.ts";
import { expressionOf } from "./notation.ts";
import type { Quantity } from "./quantity.ts";

/** One figure, and the figures that it was worked out from. It is plain JSON. */
export interface Explanation {
  label: string;
  /** In dollars or as a fraction, to the places shown. */
  value: string;
  /** As it prints. */
  text: string;
  /** Its arithmetic, with the figures of `from` in place. None for a figure that was typed. */
  working?: string;
  /** Where it, or its formula, was typed. */
  source?: Pick<Place, "file" | "line" | "column" | "cell">;
  from: Explanation[];
  /** What it comes from is given where it first occurs, nearest the top. */
  repeated?: true;
}

/** Past this many terms, a sum is told by its count. */
const TERMS_SHOWN = 6;

export function sourceWords(place: Place): string {
  if (place.cell || /\.(ya?ml|md)$/i.test(place.file)) return showPlace(place);
  return `${showPlace(place)}, column ${columnLetters(place.column)}`;
}

/** Unfolds the graph breadth first, and each figure once, so that the tree is no larger than the graph. */
export function explanationOf(root: Quantity, name: string, exhibits: readonly Exhibit[]): Explanation {
  const labels = labelsIn(exhibits);
  const labelOf = (each: Quantity): string | undefined => each.label ?? labels.get(each);
  const nodeOf = ({ figure, place }: Quantity, label: string): Explanation => ({
    label,
    value: decimalOf(shown(figure)),
    text: formatFigure(shown(figure)),
    ...(place && {
      source: { file: place.file, line: place.line, column: place.column, ...(place.cell && { cell: place.cell }) },
    }),
    from: [],
  });
  const top = nodeOf(root, labelOf(root) ?? name);
  const waiting: [Quantity, Explanation][] = [[root, top]];
  const seen = new Set([root]);
  for (const [quantity, node] of waiting) {
    if (!quantity.operator) continue;
    const parts = new Set<Quantity>();
    node.working = expressionOf(quantity, {
      term(each) {
        if (labelOf(each) !== undefined) parts.add(each);
        else if (each.operator) return undefined;
        return formatFigure(shown(each.figure));
      },
      list: (terms) => (terms.length > TERMS_SHOWN ? `${terms.length} figures` : terms.join(", ")),
      spreadsheet: false,
    });
    for (const part of parts) {
      const child = nodeOf(part, labelOf(part) ?? "");
      if (!seen.has(part)) waiting.push([part, child]);
      else if (part.operator) child.repeated = true;
      seen.add(part);
      node.from.push(child);
    }
  }
  return top;
}
