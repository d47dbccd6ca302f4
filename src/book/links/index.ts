import { attempt, error, type Hint, type Place, Refusal, refuse } from "../../core/finding.ts";
import type { Formula } from "../../core/formula.ts";
import { LIMITS } from "../../core/limits.ts";
import { type LinkReader, mayLink, movedTo } from "../../core/link.ts";
import { once, remember } from "../../core/memo.ts";
import { type BookFiles, entryNamed } from "../../files/book-files.ts";
import { type Area, addressOf, type Grid, isFilled } from "../../files/table/grid.ts";
import { type Located, locate } from "../../files/table/locate.ts";
import { settled } from "../../files/table/xlsx.ts";
import { isBlank, type Node, nodeAt } from "../../files/yaml/node.ts";
import { formula } from "../../files/yaml/shape.ts";
import { parseYaml } from "../../files/yaml/yaml.ts";
import { type Filing, PLAN_FILES } from "../filing.ts";
import { chainOf } from "../order.ts";
import { type Settings, unitsOf } from "../settings.ts";
import { meaningIn } from "../tables/read.ts";
import { type CellFigure, figureAt } from "./cell.ts";
import type { FilingLinks } from "./filing-links.ts";
import { hasLabels, isLostAmongOthers, isOneCell, labelsOf, labelWords, placeWith } from "./labels.ts";
import { type Extract, readRecord, rowsAround } from "./record.ts";
import { keyOf, type LinkUse, PLAN, withLinks } from "./uses.ts";
import { findWorkbook, workbookAt, workbookNamed } from "./workbooks.ts";

function refuseTooLarge(grid: Grid, { link, place }: LinkUse): void {
  if (rowsAround(grid).reduce((sum, cells) => sum + cells.length + 1, 0) <= LIMITS.linkedCells) return;
  const message = `A linked table may have ${LIMITS.linkedCells} cells, with the rows around it, and ${link.text} has more`;
  refuse("limit", place, message, "Name a smaller range, or save the table as a CSV file among the workpapers.");
}

/** `own` gives the filing, which is made after its links. Without `settings` the book is refused before any is read. */
export function filingLinks(files: BookFiles, own: () => Filing, settings: Settings | undefined): FilingLinks {
  const { unit = "therm", headings } = settings ?? {};
  const record = once(() => readRecord(files, own()));
  const meaning = meaningIn(headings);
  const known = new Map<string, LinkUse>();
  /** A workbook that is missing is told once, however many links name it. */
  const firstAsked = new Map<string, Place>();
  const extracts = new Map<string, () => Extract>();

  const remembered = (use: LinkUse): Extract | undefined =>
    record().extracts.get(keyOf(use)) ?? own().replaces?.links.remembered(use);

  const located = ({ link, place, table }: LinkUse): Located => {
    const entry = workbookNamed(
      files,
      own(),
      link.file,
      remember(firstAsked, link.file, () => place),
    );
    return locate(workbookAt(files, entry.path), link.steps, table ? "worksheet" : "name", place);
  };

  const figuresIn = (grid: Grid, { link, place }: LinkUse): CellFigure[] => {
    const { area } = grid;
    if (!area) refuse("bad-link", place, `${link.text} is a whole worksheet`, `Name its cell, as in ${link.text}!D14.`);
    if (isOneCell(area)) return [figureAt(grid, area.top, area.left, meaning, unit, place)];
    const cells = grid.rows
      .slice(area.top, area.bottom + 1)
      .flatMap((row) => row.slice(area.left, area.right + 1).filter(isFilled));
    if (cells.length === 0 || cells.length > LIMITS.summedCells)
      refuse(
        "bad-link",
        place,
        `${link.text} has ${cells.length} figures`,
        `A range in a formula may have 1 to ${LIMITS.summedCells}.`,
      );
    return cells.map(({ place: { line, column } }) => figureAt(grid, line - 1, column - 1, meaning, unit, place));
  };

  const live = (use: LinkUse): Extract =>
    remember(extracts, keyOf(use), () =>
      settled(() => {
        const { grid, by } = located(use);
        const { file, worksheet = "", area } = grid;
        if (use.table) refuseTooLarge(grid, use);
        if (by === "address" && area && isLostAmongOthers(grid, area)) {
          const message = `Too many cells have the same labels as ${use.link.text} for an inserted row to be noticed`;
          refuse(
            "limit",
            use.place,
            message,
            "Give its row a label of its own, or give the cell a name in Excel and link to that.",
          );
        }
        const labels = by === "address" && area ? labelsOf(grid, area) : undefined;
        return { file, worksheet, area, labels, ...(use.table ? { grid } : { figures: figuresIn(grid, use) }) };
      }),
    )();

  const moved = (use: LinkUse): { to?: Area } | undefined => {
    const was = remembered(use)?.labels;
    const grid = was && located(use).grid;
    if (!was || !grid?.area || hasLabels(grid, grid.area, was)) return undefined;
    return { to: placeWith(grid, grid.area, was) };
  };

  const refuseMoved = (use: LinkUse, to: Area | undefined): never => {
    const [{ grid }, was] = [located(use), remembered(use)?.labels];
    const [before, now] = [was, grid.area && labelsOf(grid, grid.area)].map((labels) => labels && labelWords(labels));
    const change = before === now ? "now has a further row of figures right below it" : `is now ${now}`;
    const { advice } = own();
    const hint: Hint = to
      ? [
          `A row or column was inserted or deleted, and it now stands at ${movedTo(use.link, addressOf(to))}. To follow it: `,
          { step: "follow-links", advice },
        ]
      : ["Correct the address if it has moved. If only the words have changed: ", { step: "accept-links", advice }];
    throw new Refusal([error("link-moved", use.place, `${use.link.text} was ${before}, and ${change}`, hint)]);
  };

  const read = (use: LinkUse): Extract => {
    const kept = record().extracts.get(keyOf(use));
    if (kept && record().filed && own().status !== "draft") return kept;
    // An amendment keeps the workpapers that were filed, where their workbook is gone.
    const { replaces } = own();
    if (use.owner === PLAN && replaces && !findWorkbook(files, own(), use.link.file, use.place))
      return replaces.links.read(use);
    const move = moved(use);
    return move ? refuseMoved(use, move.to) : live(use);
  };

  const readerOf =
    (uses: LinkUse[]): LinkReader =>
    (link, alone) => {
      const use = uses.find((each) => each.link.text === link.text) ?? (uses[0] as LinkUse);
      const { figures = [] } = read(use);
      const other = figures.find((each) => each.unit && each.unit !== unit);
      if (!alone || !other?.unit) return figures;
      const message = `${link.text} is stated in or per ${other.unit}, and the book is in ${unitsOf(unit)}`;
      const hint = `Link to a cell in ${unitsOf(unit)}, or convert it in the formula: from Dth to therms, a price is divided by 10 and a volume multiplied by 10. If the ${other.unit} is meant, write =round(${link.text} * 1, 5), with its own number of places.`;
      return refuse("mixed-units", use.place, message, hint);
    };

  const bind = (node: Node, owner: string): Node => {
    const found: LinkUse[] = [];
    const bound = withLinks(node, owner, found, readerOf);
    const [extra] = found.filter((use) => !known.has(keyOf(use))).slice(Math.max(LIMITS.links - known.size, 0));
    if (extra)
      refuse(
        "limit",
        extra.place,
        `A filing may have ${LIMITS.links} links to workbooks`,
        "Bring the rates in with rates --from.",
      );
    if (owner !== PLAN) for (const use of found) known.set(keyOf(use), use);
    return bound;
  };

  // A fault in the file itself is reported where the workpapers are read.
  const plan = once(() => {
    const uses: LinkUse[] = [];
    const node = attempt([], () => {
      const path = chainOf(own())
        .map(({ entries }) => entryNamed(entries, ...PLAN_FILES))
        .findLast(Boolean)?.path;
      const text = path && files.text(path);
      return path && text && mayLink(text) ? withLinks(parseYaml(text, path), PLAN, uses, readerOf) : undefined;
    });
    const listed = nodeAt(node, "confidential");
    return { uses: uses.slice(0, LIMITS.links), confidential: listed !== undefined && !isBlank(listed) };
  });

  const formulaOf = (text: string, place: Place): Formula =>
    formula.read(withLinks({ kind: "text", text, place }, "", [], readerOf), []);

  return {
    bind,
    formulaOf,
    uses: () => [...known.values(), ...plan().uses],
    read,
    live,
    moved,
    remembered,
    record,
    isConfidential: () => plan().confidential,
  };
}
