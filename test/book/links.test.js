import { describe, expect, test } from "vitest";
import { figureAt } from "../../src/book/links/cell.ts";
import { hasLabels, labelsOf, placeWith } from "../../src/book/links/labels.ts";
import { formatFigure } from "../../src/core/figure.ts";
import { addressOf, areaOf } from "../../src/files/table/grid.ts";
import { openWorkbook } from "../../src/files/table/xlsx.ts";
import { PLACE, refusal } from "../core/refusals.js";
import { modelOf } from "../files/models.js";
import { chance } from "./random-layouts.js";

const gridOf = (rows, tab = "Data") => openWorkbook(modelOf({ [tab]: rows }), "model.xlsx").grid(tab);
const rate = (value) => ({ value, format: "$0.000" });
const whole = (value) => ({ value, format: "$#,##0" });

function read(address, rows, tab) {
  const { top, left } = areaOf(address);
  const { shown, unit = "" } = figureAt(gridOf(rows, tab), top, left, () => undefined, "therm", PLACE);
  return `${formatFigure(shown)} ${unit}`.trim();
}

describe("a linked cell", () => {
  const WACOG = ["Commodity", rate(4.103)];
  test.each([
    [
      "a column of units at its right",
      "B2",
      [
        ["", "Proposed", "Present", "Unit"],
        [...WACOG, rate(4.5), "$/Dth"],
      ],
    ],
    ["an upper heading", "B4", [["", "$/Dth"], ["", "Proposed"], ["Peaking", "n/a"], WACOG]],
    ["a line below", "B1", [WACOG, [], ["All rates are per Dth"]]],
    ["the worksheet's name", "B1", [WACOG], "Rates per Dth"],
  ])("takes its unit from %s", (_, address, rows, tab) => {
    expect(read(address, rows, tab)).toBe("$4.103 Dth");
  });

  const COST = ["Total cost", whole(1460)];
  test.each([
    ["a title in two cells", "B4", [["Costs", "", "($000)"], [], ["", "Amount"], COST]],
    ["a title above a section of volumes", "B4", [["Costs ($000)"], ["Old", whole(1)], ["Pipeline, Dth"], COST]],
    ["its own table's title", "B6", [["Rates"], ["Gas", rate(0.4)], [], ["Costs ($000)"], ["Pipeline"], COST]],
  ])("takes its scale from %s", (_, address, rows) => {
    expect(read(address, rows)).toBe("$1,460,000");
  });

  test("keeps the unit of its own label, and takes none from a table beside it", () => {
    expect(read("B3", [["Prices per Dth"], ["North", rate(4.1)], ["WACOG per therm", rate(0.41)]])).toBe(
      "$0.410 therm",
    );
    expect(read("E1", [["North per Dth", 4.1, "", "Commodity", rate(0.41)]])).toBe("$0.410");
  });

  test.each([
    [
      "a fee under a title of thousands",
      "B3",
      [["Revenue ($000)"], ["Sales", whole(5000)], ["Reconnection fee", whole(25)]],
    ],
    [
      "a cost under another table's scale",
      "B7",
      [["Gas", rate(0.4)], [], ["Revenue ($000)"], ["Sales", whole(9)], [], ["Storage"], COST],
    ],
  ])("is refused as %s", (_, address, rows) => {
    expect(refusal(() => read(address, rows)).code).toBe("mixed-units");
  });
});

describe("after rows or columns are inserted, a link", () => {
  const NAMES = ["Commodity", "Demand", "Total", ""];
  const SECTIONS = ["Schedule 101", "Schedule 111", "Schedule 121"];

  test("is at its own figure, or is known to have moved, and is never led to another", () => {
    const outcomes = { stayed: 0, followed: 0, lost: 0 };
    for (let seed = 1; seed <= 300; seed++) {
      const { maybe, oneOf } = chance(Math.imul(seed, 2_654_435_761) >>> 0);
      let count = 0;
      const figure = () => rate(++count / 1000);
      const line = () => [oneOf(NAMES), figure(), figure()];
      const heading = maybe(0.7) ? [["", "Present", "Proposed"]] : [];
      const rows = [...heading, ...SECTIONS.flatMap((name) => [...(maybe(0.6) ? [[name]] : []), line(), line()])];
      const [row, left] = [oneOf(rows.filter((cells) => cells[1]?.value)), oneOf([1, 2])];
      const [top, at] = [rows.indexOf(row), oneOf([...rows.keys()])];
      const after = maybe(0.75)
        ? rows.toSpliced(at, 0, ...oneOf([[[]], [line()], [["Schedule 100"], line()]]))
        : rows.map((cells) => (cells.length > 1 ? cells.toSpliced(1, 0, cells[1].value ? figure() : "Prior") : cells));

      const area = { top, bottom: top, left, right: left };
      const [was, now] = [gridOf(rows), gridOf(after)];
      const labels = labelsOf(was, area);
      expect(hasLabels(was, area, labels), `seed ${seed}`).toBe(true);
      const found = hasLabels(now, area, labels) ? area : placeWith(now, area, labels);
      const cell = found && after[found.top][found.left];
      // A cell with no figure is refused when it is read.
      if (cell?.value) expect(cell, `seed ${seed}: ${addressOf(found)}`).toBe(row[left]);
      outcomes[!cell?.value ? "lost" : found === area ? "stayed" : "followed"]++;
    }
    expect(outcomes.lost).toBeLessThan(outcomes.followed);
  });
});
