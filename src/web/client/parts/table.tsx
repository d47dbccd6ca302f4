import type { ComponentChildren, VNode } from "preact";
import type { MovedFigure } from "../../routes/rates.ts";
import { Symbols } from "./list.tsx";

interface TableProps {
  label: string;
  /** A letter for each column: `l` for words, `r` for figures. */
  align: string;
  head: readonly string[];
  rows: readonly (readonly ComponentChildren[])[];
  total?: readonly ComponentChildren[];
}

export function Table({ label, align, head, rows, total }: TableProps): VNode {
  const look = (at: number): string | undefined => (align[at] === "r" ? "figure" : undefined);
  const rowOf = (cells: readonly ComponentChildren[]): VNode => (
    <tr>
      {cells.map((cell, at) => (
        <td key={at} class={look(at)}>
          {cell}
        </td>
      ))}
    </tr>
  );
  return (
    <table aria-label={label}>
      <thead>
        <tr>
          {head.map((heading, at) =>
            heading ? (
              <th key={at} scope="col" class={look(at)}>
                {heading}
              </th>
            ) : (
              <td key={at} />
            ),
          )}
        </tr>
      </thead>
      <tbody>{rows.map(rowOf)}</tbody>
      {total && <tfoot>{rowOf(total)}</tfoot>}
    </table>
  );
}

export function MovedFigures({
  figures,
  before,
  after,
}: {
  figures: readonly MovedFigure[];
  before: string;
  after: string;
}): VNode {
  if (figures.length === 0) return <p class="quiet">No figure changes.</p>;
  return (
    <Table
      label="Figures that change"
      align="llrrrrl"
      head={["Schedule", "Figure", before, after, "Change", "Percent", "Symbol"]}
      rows={figures.map(({ schedule, label, present, proposed, change, percent, symbol }) => [
        ...[schedule, label, present, proposed, change, percent],
        <Symbols key="symbols" symbols={[symbol]} />,
      ])}
    />
  );
}
