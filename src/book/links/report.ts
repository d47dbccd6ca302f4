import { formatFigure } from "../../core/figure.ts";
import { attempt, type Finding } from "../../core/finding.ts";
import { movedTo } from "../../core/link.ts";
import { countOf, excerpt } from "../../core/wording.ts";
import { addressOf, cellAt, type Grid } from "../../files/table/grid.ts";
import type { Filing } from "../filing.ts";
import { labelWords } from "./labels.ts";
import type { Extract } from "./record.ts";
import type { LinkUse } from "./uses.ts";

/** How one link of a filing stands. */
export interface LinkState {
  use: LinkUse;
  /** `150!commodity`, or the key of filing.yaml or workpapers.yaml that holds it. */
  name: string;
  state: "same" | "new" | "changed" | "moved" | "broken" | "filed";
  /** `filings/25-02-G/model.xlsx`, and `Summary!D14` in it. */
  file?: string;
  cells?: string;
  labels?: string;
  /** Of a link to one cell. */
  figure?: string;
  /** `was $0.41030, and is now $0.42000`, or which cells of a table differ. */
  change?: string;
  /** The link that would follow it to where it has moved. */
  follows?: string;
  faults: Finding[];
}

function nameOf({ owner, path }: LinkUse): string {
  const schedule = /^Schedule (.+)/.exec(owner)?.[1];
  const steps = path.map((step) => (typeof step === "number" ? `block${step + 1}` : step));
  if (schedule === undefined) return steps.join(steps[0] === "expect" ? " " : ".");
  return `${schedule}!${steps.filter((step, at) => at > 0 && (at === 1 || !/^(rate|parts|blocks)$/.test(step))).join(".")}`;
}

const CHANGES_SHOWN = 3;

/** Cell by cell within the table's own area, so that a table that Excel has moved as a whole is the same. */
function tableChange(was: Grid, now: Grid): string | undefined {
  const [old, fresh] = [was, now].map(({ rows, area }) =>
    (area ? rows.slice(area.top, area.bottom + 1) : rows).map((cells) =>
      area ? cells.slice(area.left, area.right + 1) : cells,
    ),
  ) as [Grid["rows"], Grid["rows"]];
  const more = fresh.length - old.length;
  if (more !== 0) return `has ${countOf(Math.abs(more), "row")} ${more > 0 ? "more" : "fewer"} than it had`;
  const changes = fresh.flatMap((cells, row) =>
    Array.from({ length: Math.max(cells.length, old[row]?.length ?? 0) }).flatMap((_, column) => {
      const [before, after] = [old[row]?.[column]?.text ?? "", cells[column]?.text ?? ""].map((text) =>
        excerpt(text, 30),
      );
      if (before === after) return [];
      const { place } = cellAt(now, row + (now.area?.top ?? 0), column + (now.area?.left ?? 0));
      return [`${place.cell?.replace(/.*!/, "")} from ${before || "blank"} to ${after || "blank"}`];
    }),
  );
  const rest = changes.length > CHANGES_SHOWN ? `, and ${changes.length - CHANGES_SHOWN} more` : "";
  return changes.length > 0 ? `has changed: ${changes.slice(0, CHANGES_SHOWN).join(", ")}${rest}` : undefined;
}

function figuresOf({ figures = [] }: Extract, which: "shown" | "stored"): string {
  return excerpt(figures.map((each) => formatFigure(each[which])).join(", "), 120);
}

function changeOf(use: LinkUse, was: Extract, now: Extract): string | undefined {
  if (was.grid && now.grid) return tableChange(was.grid, now.grid);
  const which = /\bround\s*\(/i.test(use.value) ? "stored" : "shown";
  const [before, after] = [was, now].map(({ figures }) => figures?.map((each) => formatFigure(each[which])).join());
  return before === after ? undefined : `was ${figuresOf(was, which)}, and is now ${figuresOf(now, which)}`;
}

/** Each link of a filing, against what it gave when it was made or last accepted. */
export function linkStates({ links, status }: Filing): LinkState[] {
  return links.uses().map((use): LinkState => {
    const faults: Finding[] = [];
    const name = nameOf(use);
    const now = attempt(faults, () => links.read(use));
    if (!now) {
      const move = attempt([], () => links.moved(use));
      return {
        use,
        name,
        faults,
        state: move ? "moved" : "broken",
        follows: move?.to && movedTo(use.link, addressOf(move.to)),
      };
    }
    const was = links.remembered(use);
    const change = was && changeOf(use, was, now);
    return {
      use,
      name,
      faults,
      state: status !== "draft" && links.record().filed ? "filed" : !was ? "new" : change ? "changed" : "same",
      file: now.file,
      cells: now.area ? `${now.worksheet}!${addressOf(now.area)}` : now.worksheet,
      labels: now.labels && labelWords(now.labels),
      figure: now.figures?.length === 1 ? figuresOf(now, "shown") : undefined,
      change,
    };
  });
}
