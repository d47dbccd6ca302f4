import { Exact, ZERO } from "../../core/exact.ts";
import { type Figure, tryFigure } from "../../core/figure.ts";
import { type Finding, type Hint, refuse, warning } from "../../core/finding.ts";
import { excerpt } from "../../core/wording.ts";
import { type Entry, isPeriod } from "./body.ts";
import { type Columns, isRead, kindIn, REMARKS } from "./columns.ts";
import { areaOf, type Cell, isFilled } from "./grid.ts";
import type { Header } from "./header.ts";
import { unmarked } from "./marks.ts";

/** No more than this, for an account may well be named Total Wine. */
const TOTAL = /^(grand |sub[- ]?|\d\S* )?totals?(,? \(?(of |for )?all( \w+)?\)?)?:?$/i;
const SAYS_TOTAL = /\b(sub[- ]?)?totals?\b/i;
const SUGGESTS_SUM =
  /total|\b(sum|net|all|combined|annual|year(ly)?|system|overall|[qh][1-4]|quarter|ytd|fy\d*|season)\b/i;
/** In place of a month. */
const SUMMARY =
  /total|^(sum|annual|year|12 months|twelve months|ytd|q[1-4]|quarter|(\d+[- ]year |monthly |weighted |simple )?(average|avg|mean)|min(imum)?|max(imum)?|peak|check)\b/i;
/** Words that say what is added up, and so name nobody. */
const GENERIC =
  /^(sub|totals?|grand|of|for|the|and|all|net|annual|year(ly)?|costs?|charges?|demand|pipelines?|storage|transport(ation)?|capacity|fixed|firm|gas|revenues?|releases?|sales|therms|volumes?|customers|system|company|residential|commercial|industrial|interruptible|\d+)$/;
/** What is worked out under a total. */
const DERIVED = /\b(per|therms|dth|rate|average|check|difference|variance|change|sales|volumes?|prior|last year)\b|%/i;
const LOOK_BACK = 40;

export function amountIn(cell: Cell | undefined): Figure | undefined {
  return isFilled(cell) ? tryFigure(/^\$? ?[-–]$/.test(cell.text) ? "0" : unmarked(cell).text) : undefined;
}

/** Each part may have been rounded by half of its last place. */
export function addsUp(total: Figure, sum: Exact, parts: number): boolean {
  const slack = new Exact(`1e-${total.places ?? 0}`).times(Math.floor((parts + 1) / 2));
  const gap = total.value.minus(sum).abs();
  return gap.isZero() || (gap.lte(slack) && gap.times(200).lt(sum.abs()));
}

/** The cells among `others` that a cell's formula adds, and those that it takes away. */
export function termsOf({ adds }: Cell, others: readonly (Cell | undefined)[]): { added: Cell[]; taken: Cell[] } {
  const terms = { added: [] as Cell[], taken: [] as Cell[] };
  for (const range of adds?.split(",") ?? []) {
    const area = areaOf(range.replace("-", ""));
    const inside = (cell: Cell | undefined): cell is Cell => {
      if (!area || !isFilled(cell)) return false;
      const [row, column] = [cell.place.line - 1, cell.place.column - 1];
      return row >= area.top && row <= area.bottom && column >= area.left && column <= area.right;
    };
    const cells = others.filter(inside);
    // A formula that also reads cells outside the table is a row of its own.
    if (cells.length === 0) return { added: [], taken: [] };
    for (const cell of cells) terms[range.startsWith("-") ? "taken" : "added"].push(cell);
  }
  return terms;
}

/** The rows that are data. A row that may or may not be the sum of others is refused. */
export function withoutTotals(
  entries: readonly Entry[],
  header: Header,
  columns: Columns,
  warnings: Finding[],
): Entry[] {
  const span = header.headings.flatMap(({ name }, at) =>
    at >= header.left && at <= header.right ? [{ name, at }] : [],
  );
  const where = (wanted: (name: string) => boolean): number[] =>
    span.flatMap(({ name, at }) => (wanted(name) ? at : []));
  const amounts = where((name) => kindIn(columns, name) === "amount");
  // In a column of names, `total` is a figure's name like any other.
  const texts = where((name) => isRead(name) && name !== "name" && kindIn(columns, name) === "text");
  const [key = header.left] = where((name) => name === columns.required[0]);
  const [period] = where(
    (name) => columns.required.includes(name) && /^(month|year|date)$/.test(kindIn(columns, name)),
  );
  const periodKind = kindIn(columns, header.headings[period ?? -1]?.name ?? "");
  const labelled = [
    ...new Set([key, ...(period === undefined ? [] : [period]), ...texts, ...where((name) => name === REMARKS)]),
  ];
  const isName = (entry: Entry): boolean => header.headings[entry.cells.indexOf(entry.first)]?.name === "name";

  const data: Entry[] = [];
  /** The sums of the first so many rows of data, by column. */
  const sums: Exact[][] = [amounts.map(() => ZERO)];
  /** Where in the data a total could start from. */
  const starts = [0];
  let closing: Entry | undefined;

  const sumsTo = (count: number): Exact[] => {
    for (let at = sums.length; at <= count; at++)
      sums.push(
        amounts.map((column, index) =>
          (sums[at - 1]?.[index] ?? ZERO).plus(amountIn(data[at - 1]?.cells[column])?.value ?? 0),
        ),
      );
    return sums[count] ?? [];
  };
  /** The figures of a row that are not zero, if they are the sums of the data from `start` on. */
  const matches = (figures: (Figure | undefined)[], start: number): boolean => {
    const [to, from] = [sumsTo(data.length), sumsTo(start)];
    return figures.every(
      (figure, at) => !figure || addsUp(figure, (to[at] ?? ZERO).minus(from[at] ?? ZERO), data.length - start),
    );
  };
  /** A section's heading may carry the sum of the rows beneath it. */
  const leads = (figures: (Figure | undefined)[], from: number): boolean => {
    let running = amounts.map(() => ZERO);
    for (const [count, { cells, apart, first }] of entries.slice(from, from + LOOK_BACK).entries()) {
      if ((count > 0 && apart) || SAYS_TOTAL.test(first.text) || amounts.some((column) => cells[column]?.adds)) break;
      running = running.map((sum, at) => sum.plus(amountIn(cells[amounts[at] ?? 0])?.value ?? 0));
      if (count > 0 && figures.every((figure, at) => !figure || figure.value.eq(running[at] ?? ZERO))) return true;
    }
    return false;
  };

  const isSumByFormula = (entry: Entry): boolean =>
    amounts.some((column) => {
      const cell = entry.cells[column];
      if (!cell?.adds) return false;
      const { added, taken } = termsOf(
        cell,
        entries.map(({ cells }) => (cells === entry.cells ? undefined : cells[column])),
      );
      if (taken[0]) {
        const hint =
          "Type what is taken away as a negative figure, and add the rows up. Or name a range that ends above it.";
        refuse(
          "bad-table",
          cell.place,
          `This row's formula takes away ${taken[0].place.cell}, which would be added here`,
          hint,
        );
      }
      return added.length > 1 || (added.length === 1 && !/^\w+$/.test(cell.adds));
    });

  const isTotal = (entry: Entry, at: number): boolean => {
    const { cells, first } = entry;
    const own = cells[key]?.merged ?? cells[key];
    const [label, place] = [own?.text ?? "", first.place];
    const meant = columns.meaning?.(first.text);
    if (meant === "item" || isName(entry)) return !meant && TOTAL.test(label) && texts.includes(key);
    if (meant === "total" || meant === "ignore") return true;
    const called =
      TOTAL.test(first.text) || TOTAL.test(label) || (label === "" && /^(grand |sub-?)?totals?\b/i.test(first.text));
    if (columns.literal || (amounts.length === 0 && period === undefined)) return called;
    const when = period === undefined ? undefined : (cells[period]?.merged ?? cells[period]);
    const dated = when !== undefined && isPeriod(unmarked(when).text, periodKind);
    if (dated && texts.length === 0) return false;
    const words = labelled.flatMap((column) => (dated && column === period ? [] : cells[column]?.text || [])).join(" ");
    if (period !== undefined && !dated && SUMMARY.test(words)) return true;
    if (amounts.length === 0) return called;
    if (isSumByFormula(entry)) return true;
    const suggested = called || SUGGESTS_SUM.test(words) || words === "" || (period !== undefined && !dated);
    if (dated && !suggested) return false;

    const figures = amounts.map((column) => amountIn(cells[column]));
    const sized = figures.filter((figure) => figure && !figure.value.isZero()) as Figure[];
    if (sized.length === 0) return called || (SAYS_TOTAL.test(words) && isGeneric(words, entry));
    const recent = Array.from({ length: Math.min(data.length, LOOK_BACK) }, (_, back) => data.length - back - 1);
    const least = called || SAYS_TOTAL.test(words) ? 1 : 2;
    const tried = [...new Set([0, ...starts.slice(-LOOK_BACK), ...(suggested ? recent : [])])];
    const start = tried.find((each) => data.length - each >= least && matches(figures, each));
    const summed = start !== undefined || (!dated && leads(figures, at + 1));
    if (called || texts.some((column) => dated && TOTAL.test(cells[column]?.text ?? ""))) {
      const hint =
        "It is left out. See that no row is missing from the table, and none that should be taken away is added.";
      if (!summed && period === undefined && amounts.length === 1 && data.length > 0)
        warnings.push(warning("left-out", place, `"${excerpt(words)}" is not the sum of the rows above it`, hint));
      return true;
    }
    const ask: Hint = ["Say which it is: ", { step: "heading", heading: first.text, meanings: ["total", "item"] }];
    if (!summed) {
      if (!SAYS_TOTAL.test(words) || !isGeneric(words, entry)) return false;
      refuse("bad-table", place, `"${excerpt(words)}" is called a total, but is not the sum of the rows above it`, ask);
    }
    const marked =
      (Boolean(first.style?.bold) && !data.at(-1)?.first.style?.bold) ||
      (start === undefined && (entries[at + 1]?.first.style?.indent ?? 0) > (first.style?.indent ?? 0)) ||
      first.text.toLowerCase() === entry.section?.text.toLowerCase();
    // Two round amounts add up to a third by chance.
    const unlikely = sized.reduce((digits, { value }) => digits + value.precision(), 0) >= 5;
    if (suggested || marked || unlikely) return true;
    const rows =
      start === undefined
        ? "the rows below it"
        : `rows ${data[start]?.first.place.line} to ${data.at(-1)?.first.place.line}`;
    return refuse(
      "bad-table",
      place,
      `"${excerpt(words)}" in row ${place.line} is the sum of ${rows}, so it may be their total`,
      ask,
    );
  };

  const isGeneric = (words: string, { section }: Entry): boolean => {
    const nearby = [section, ...data.slice(-LOOK_BACK).map(({ first }) => first)].map(
      (cell) => cell?.text.toLowerCase() ?? "",
    );
    const own = words.toLowerCase().match(/[\p{L}\d]+/gu) ?? [];
    return (
      /\bsub[- ]?total|\btotals?:?$/i.test(words) ||
      own.every((word) => GENERIC.test(word) || nearby.some((text) => text.includes(word) && !text.includes("total")))
    );
  };

  for (const [at, entry] of entries.entries()) {
    if (entry.apart && starts.at(-1) !== data.length) starts.push(data.length);
    if (isTotal(entry, at)) {
      if (starts.at(-1) !== data.length) starts.push(data.length);
      closing = data.length > 0 ? entry : undefined;
      continue;
    }
    const below = closing ?? (entry.apart ? data.at(-1) : undefined);
    if (below && !columns.literal && amounts.length > 0 && columns.meaning?.(entry.first.text) !== "item") {
      const later = entries.slice(at + 1, at + LOOK_BACK).some(({ first }) => SAYS_TOTAL.test(first.text));
      const parted = closing !== undefined && entry.apart && !later;
      if (parted && period !== undefined && !/\d/.test(entry.cells[period]?.text ?? "0")) break;
      const doubtful = (parted && entry.section === below.section) || (!later && DERIVED.test(entry.first.text));
      if (period === undefined && doubtful) {
        const message = `"${excerpt(entry.first.text)}" stands apart from the table, below row ${below.first.place.line}, so it may not be meant to count`;
        const hint: Hint = [
          "Name the table by its range, or say which it is: ",
          { step: "heading", heading: entry.first.text, meanings: ["item", "ignore"] },
        ];
        refuse("bad-table", entry.first.place, message, hint);
      }
    }
    closing = undefined;
    data.push(entry);
  }
  return data;
}
