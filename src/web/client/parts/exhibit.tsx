import type { VNode } from "preact";
import type { ExhibitView } from "../../exhibits.ts";
import { Scroller } from "./pages.tsx";
import { Table } from "./table.tsx";

export function Exhibit({ title, note, headings, rows, totalled }: ExhibitView): VNode {
  const head = headings ?? ["Item", "Figure"];
  const inWords = (at: number): boolean => at === 0 || rows.some((row) => /\p{L}{4}/u.test(row[at] ?? ""));
  return (
    <div class="card">
      <h2>
        {title} <span class="quiet">{note}</span>
      </h2>
      <Scroller label={title} look="exhibit">
        <Table
          label={title}
          align={head.map((_, at) => (inWords(at) ? "l" : "r")).join("")}
          head={head}
          rows={totalled ? rows.slice(0, -1) : rows}
          total={totalled ? rows.at(-1) : undefined}
        />
      </Scroller>
    </div>
  );
}
