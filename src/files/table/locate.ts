import { type Place, refuse } from "../../core/finding.ts";
import { excerpt, suggest } from "../../core/wording.ts";
import { areaOf, type Grid } from "./grid.ts";
import type { DefinedName, Workbook } from "./xlsx.ts";

/** The part of a workbook that a reference names. */
export interface Located {
  /** Its `area` is absent for a whole worksheet. */
  grid: Grid;
  /** An address stays where it is when rows are inserted. Excel moves a name or a table with its cells. */
  by: "address" | "name" | "worksheet";
}

function fold(name: string): string {
  return name
    .toLowerCase()
    .replace(/[\s_-]+/g, " ")
    .trim();
}

function worksheetNamed({ worksheets }: Workbook, name: string): string | undefined {
  return worksheets.find((each) => each === name) ?? worksheets.find((each) => fold(each) === fold(name));
}

function byName(workbook: Workbook, { name, formula }: DefinedName, place: Place): Located {
  const [, quoted, plain, address = ""] = /^=?(?:'((?:[^']|'')+)'|([^'!(),]+))!([$\w:]+)$/.exec(formula.trim()) ?? [];
  const worksheet = worksheetNamed(workbook, quoted?.replaceAll("''", "'") ?? plain ?? "");
  const area = areaOf(address);
  if (worksheet !== undefined && area) return { grid: { ...workbook.grid(worksheet), area }, by: "name" };
  const cause = formula.includes("#REF!")
    ? "names cells that have been deleted"
    : `is ${excerpt(formula)}, which is not one block of its cells`;
  const hint = "In Excel, point it at its cells under Formulas, Name Manager.";
  return refuse("bad-link", place, `"${name}" in ${workbook.file} ${cause}`, hint);
}

/**
 * Finds `["Sales"]`, `["Sales", "A4:M9"]`, an Excel table or a defined name, and reads no other worksheet. A worksheet
 * and a name may be spelt alike, and `prefer` then says which is meant. Faults are told at `place`.
 */
export function locate(
  workbook: Workbook,
  steps: readonly string[],
  prefer: "name" | "worksheet",
  place: Place,
): Located {
  const [first = "", second] = steps;
  const { file, worksheets } = workbook;
  const worksheet = worksheetNamed(workbook, first);
  if (second !== undefined && worksheet === undefined)
    refuse("bad-link", place, `${file} has no worksheet "${first}"`, suggest(first, worksheets));
  const whole = (name: string): Located => ({ grid: workbook.grid(name), by: "worksheet" });
  if (second === undefined && worksheet !== undefined && prefer === "worksheet") return whole(worksheet);
  const area = second === undefined ? undefined : areaOf(second);
  if (area && worksheet !== undefined) return { grid: { ...workbook.grid(worksheet), area }, by: "address" };

  const wanted = second ?? first;
  const isWanted = ({ name }: { name: string }): boolean => name.toLowerCase() === wanted.toLowerCase();
  const names = workbook.names.filter(isWanted);
  const home = second === undefined ? undefined : worksheet;
  const named = names.find(({ scope }) => scope === home) ?? names.find(({ scope }) => scope === undefined);
  if (named) return byName(workbook, named, place);
  if (second === undefined && names[0]) {
    const hint = `Say which, as in ${names[0].scope}!${wanted}.`;
    if (names[1]) refuse("bad-link", place, `Several worksheets of ${file} have a name "${wanted}"`, hint);
    return byName(workbook, names[0], place);
  }
  const table = workbook.tables().find(isWanted);
  if (table) return { grid: { ...workbook.grid(table.worksheet), area: table.area }, by: "name" };
  if (second === undefined && worksheet !== undefined) return whole(worksheet);

  const known = [...workbook.names, ...workbook.tables()].map(({ name }) => name).filter((name) => !/^_xl/.test(name));
  const hint =
    second === undefined && areaOf(wanted)
      ? `A cell needs its worksheet before it, as in ${worksheets[0]}!${wanted}.`
      : suggest(wanted, second === undefined ? [...worksheets, ...known] : known);
  const what = second === undefined ? "worksheet, Excel table or defined name" : "cell, Excel table or defined name";
  return refuse("bad-link", place, `${file} has no ${what} "${excerpt(wanted)}"`, hint);
}
