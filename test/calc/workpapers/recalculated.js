import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";

const isWorksheet = (path) => /^xl\/worksheets\/sheet\d+\.xml$/.test(path);

/** Every number of a workbook as it is stored, by worksheet number and cell. */
export function numbersIn(bytes) {
  const numbers = new Map();
  for (const [path, xml] of Object.entries(unzipSync(bytes)).filter(([path]) => isWorksheet(path))) {
    for (const [, cell, attributes, inside] of strFromU8(xml).matchAll(/<c r="(\w+)"([^>/]*)>(.*?)<\/c>/g)) {
      const stored = /<v>(.*)<\/v>/.exec(inside)?.[1];
      if (stored !== undefined && !/t="(s|str|inlineStr)"/.test(attributes))
        numbers.set(`${path.match(/\d+/)}!${cell}`, { stored, computed: inside.includes("<f") });
    }
  }
  return numbers;
}

/** Without its stored results, so that whatever a spreadsheet shows it has worked out itself. */
export function withoutResults(bytes, edit = (xml) => xml) {
  const parts = Object.entries(unzipSync(bytes)).map(([path, xml]) => [
    path,
    isWorksheet(path) ? strToU8(edit(strFromU8(xml).replace(/<\/f><v>[^<]*<\/v>/g, "</f>"))) : xml,
  ]);
  return zipSync(Object.fromEntries(parts));
}

/** The cells in which a recalculated workbook is off the core's figure by more than the rounding of what is stored. */
export function disagreements(core, recalculated) {
  const found = numbersIn(recalculated);
  return [...numbersIn(core)].flatMap(([cell, { stored }]) => {
    const allowed = 0.5001 * 10 ** -(stored.split(".")[1]?.length ?? 0);
    return Math.abs(Number(found.get(cell)?.stored) - Number(stored)) <= allowed
      ? []
      : [[cell, stored, found.get(cell)?.stored]];
  });
}
