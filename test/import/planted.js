import { isAmount } from "../../src/files/source/amounts.ts";
import { rowsIn } from "../../src/import/table-rows.ts";

/** A copy whose words keep the record of where the source has them. */
function copyOf(passages) {
  const words = (run) => run.map((word) => ({ ...word }));
  const row = (each) => each && { ...each, cells: each.cells.map(words) };
  return passages.map((each) =>
    each.kind === "table"
      ? { ...each, upper: each.upper?.map(row), header: row(each.header), rows: each.rows.map(row) }
      : { ...each, words: words(each.words) },
  );
}

const isFigure = (cell) => cell?.length > 0 && cell.length < 5 && isAmount(cell[0].text);
const tablesIn = (passages) => passages.filter(({ kind }) => kind === "table");
const differ = (a, b) => a[0]?.text !== b[0]?.text;

/** Each gives the edits that it could make to a copy of the passages. */
function inProse(edit) {
  return (passages) =>
    passages.flatMap(({ words = [], labelled }) =>
      words.flatMap((word, at) => {
        const next = words[at + 1];
        const plain = [word, next].every((each) => /^\p{L}{2,}$/u.test(each?.text ?? "") && each.join !== "none");
        return plain && at >= Number(Boolean(labelled)) && word.text !== next.text ? [() => edit(words, at)] : [];
      }),
    );
}

function atFigures(edit) {
  return (passages) =>
    tablesIn(passages).flatMap((table) =>
      table.rows.flatMap((row, at) =>
        row.cells.flatMap(
          (cell, column) => (column > 0 && isFigure(cell) && edit({ passages, table, row, at, column })) || [],
        ),
      ),
    );
}

const swap = (a, i, b, j) => () => {
  [a[i], b[j]] = [b[j], a[i]];
};
const isFree = (row, column) => row?.cells[column]?.length === 0 && !row.spans;

/** The slips that a reader of pages can make. */
export const FAULTS = {
  "a word is lost": inProse((words, at) => words.splice(at, 1)),
  "a word is doubled": inProse((words, at) => words.splice(at, 0, { text: words[at].text })),
  "two words change places": inProse((words, at) => swap(words, at, words, at + 1)()),
  "a word strays to the end of its paragraph": inProse((words, at) => words.push(...words.splice(at, 1))),
  "two words are joined": inProse((words, at) => Object.assign(words[at + 1], { join: "none" })),
  "two paragraphs change places": (passages) =>
    passages.flatMap((each, at) =>
      [each, passages[at + 1]].every((one) => one?.words?.length && !one.footnote)
        ? swap(passages, at, passages, at + 1)
        : [],
    ),
  "a digit is misread": atFigures(({ row, column }) => () => {
    const [word] = row.cells[column];
    word.text = word.text.replace(/\d(?=\D*$)/, (digit) => (Number(digit) + 1) % 10);
  }),
  "two figures of a row change places": atFigures(
    ({ row: { cells }, column }) =>
      isFigure(cells[column + 1]) && differ(cells[column], cells[column + 1]) && swap(cells, column, cells, column + 1),
  ),
  "two figures of a column change places": atFigures(
    ({ table: { rows }, row, at, column }) =>
      isFigure(rows[at + 1]?.cells[column]) &&
      differ(row.cells[column], rows[at + 1].cells[column]) &&
      swap(row.cells, column, rows[at + 1].cells, column),
  ),
  "a figure slips into an empty column": atFigures(({ table, row, column }) =>
    [column - 1, column + 1].flatMap((other) =>
      other > 0 && isFree(row, other) && rowsIn(table).some(({ cells }) => cells[other].length > 0)
        ? swap(row.cells, column, row.cells, other)
        : [],
    ),
  ),
  "a figure slips into the next row": atFigures(({ table: { rows }, row, at, column }) =>
    [at - 1, at + 1].flatMap((other) =>
      isFree(rows[other], column) ? swap(row.cells, column, rows[other].cells, column) : [],
    ),
  ),
  "two rows become one": atFigures(
    ({ table: { rows }, row, at, column }) =>
      isFigure(rows[at + 1]?.cells[column]) &&
      !row.spans &&
      (() => rows.splice(at + 1, 1)[0].cells.map((cell, index) => row.cells[index].push(...cell))),
  ),
  "two rows change places": atFigures(({ table: { rows }, at }) => rows[at + 1] && swap(rows, at, rows, at + 1)),
  "a row becomes a sentence": atFigures(
    ({ passages, table, row }) =>
      row === table.rows.at(-1) &&
      table.rows.length > 1 &&
      row.cells[0].length > 0 &&
      (() => {
        const paragraph = { kind: "paragraph", words: table.rows.pop().cells.flat(), place: row.place, depth: 0 };
        passages.splice(passages.indexOf(table) + 1, 0, paragraph);
      }),
  ),
  "rows are parted from their headings": atFigures(
    ({ passages, table, row, at }) =>
      table.header &&
      at > 0 &&
      row.cells.slice(1).filter(isFigure).length > 1 &&
      (() => passages.splice(passages.indexOf(table) + 1, 0, { kind: "table", rows: table.rows.splice(at) })),
  ),
};

/** Copies of the passages, each with one such fault: in every place where it can be, or in `most` places spread over them. */
export function planted(passages, fault, most = Infinity) {
  const count = FAULTS[fault](copyOf(passages)).length;
  const taken = Math.min(count, most);
  return Array.from({ length: taken }, (_, at) => {
    const copy = copyOf(passages);
    FAULTS[fault](copy)[Math.floor(((at + 0.5) * count) / taken)]();
    return copy;
  });
}
