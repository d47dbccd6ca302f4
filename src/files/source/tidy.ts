import { labelAt } from "../../document/markup/lists.ts";
import { type Cell, isEmpty, joinedWord, type Line, type SourceWord, textOfLine, wordsOfLine } from "./lines.ts";
import { hasMoney, isCapitals } from "./phrases.ts";

function partOf(line: Line, cells: Cell[]): Line {
  const fragments = cells.flatMap(({ words }) => words.flatMap((word) => word.fragments ?? []));
  return { ...line, cells, fragments, row: cells.length > 1 ? "tabs" : undefined };
}

/** A line for each stretch between line breaks. In a running header with breaks, and in our own, each cell is a line too. */
export function atBreaks(line: Line): Line[] {
  const broken = wordsOfLine(line).some(({ join }) => join === "break");
  if (line.zone === "header" && line.cells.length > 1 && (line.exported || (broken && line.row === "grid")))
    return line.cells.flatMap((cell) =>
      cell.words.length > 0
        ? atBreaks({
            ...partOf(line, [cell]),
            centered: line.centered || cell.align === "center",
            flushRight: cell.align === "right",
          })
        : [],
    );
  const whole = line.row === "grid" || line.footnote || (line.exported && !line.heading && !line.zone);
  if (whole || !broken) return [line];
  const stretches: Cell[][] = [[]];
  for (const { words } of line.cells) {
    stretches.at(-1)?.push({ words: [] });
    for (const word of words) {
      if (word.join === "break") stretches.push([{ words: [] }]);
      stretches.at(-1)?.at(-1)?.words.push(word);
    }
  }
  const lines = stretches.map((cells) => partOf(line, cells));
  const standsAlone = (each: Line): boolean =>
    isCapitals(textOfLine(each)) || (hasMoney(textOfLine(each)) && wordsOfLine(each).length < 10);
  return lines
    .map((each, at) => {
      const above = lines[at - 1];
      return above
        ? { ...each, runsOn: !standsAlone(above) && !standsAlone(each) && !labelAt(textOfLine(each)) }
        : each;
    })
    .filter((each) => !isEmpty(each));
}

/** Accountants set the dollar sign apart from its amount, often in a column of its own. */
export function withDollarSigns(line: Line): Line {
  let sign: { cell: Cell; word: SourceWord } | undefined;
  for (const cell of line.cells) {
    for (const word of [...cell.words]) {
      if (sign && /^[(-]?\.?\d/.test(word.text) && !word.style?.superscript) {
        Object.assign(word, { ...joinedWord(sign.word, word), style: word.style });
        sign.cell.words.splice(sign.cell.words.indexOf(sign.word), 1);
      }
      sign = /^[(-]?\$$/.test(word.text) ? { cell, word } : undefined;
    }
  }
  return line;
}
