import { columnLetters } from "../../src/core/cell-address.ts";
import { Exact } from "../../src/core/exact.ts";
import { month } from "../files/models.js";

const OTHER_WORDS = {
  month: ["Period", "Billing Month"],
  item: ["Description", "Cost Item"],
  cost: ["Annual Cost", "Amount"],
  volume: ["Quantity", "Hedged Volume"],
  price: ["Fixed Price"],
  schedule: ["Rate Schedule", "Sch."],
  customers: ["Number of Customers"],
  "annual use": ["Annual Usage", "Annual Volume"],
  use: ["Usage"],
};
const TOTALS = ["Total", "Grand Total", "Total for the year", "Sum", "TOTAL ALL", "Total costs and volumes"];
const SUBTOTALS = ["Subtotal", "Subtotal, first part", "Total first part", "First part total", "Net of the above"];
const OTHER_TABLE = [
  ["Year", "Degree days"],
  [2023, 5120],
  [2024, 4987],
];
const ADDED = ["volume", "money", "count"];

const titled = (name) => name.replace(/\b[a-z]/g, (letter) => letter.toUpperCase());
const styled = (cell, more) => ({ ...(typeof cell === "object" ? cell : { value: cell }), ...more });

/** A source of choices that a seed repeats. */
export function chance(seed) {
  let state = seed;
  const next = () => {
    state = (Math.imul(state, 1_664_525) + 1_013_904_223) >>> 0;
    return state / 2 ** 32;
  };
  return { maybe: (share) => next() < share, oneOf: (items) => items[Math.floor(next() * items.length)] };
}

/**
 * The rows of a worksheet that holds a table in some mix of the ways that analysts keep one. `columns` have a `name` and
 * a `kind`. `rows` hold text: volumes in therms, money in dollars, and prices per Dth. `used` names the ways chosen.
 */
export function laidOut({ title, columns, rows }, { maybe, oneOf }) {
  const used = [];
  const use = (name, share) => maybe(share) && used.push(name) > 0;
  const has = (kind) => columns.some((column) => column.kind === kind);
  const where = oneOf(["heading", "title", "upper heading", "note", "format", "row of units"]);
  const words = {
    volume: has("volume") && use(`Dth in the ${where}`, 0.5) && "Dth",
    money: has("money") && use(`thousands in the ${where}`, 0.5) && oneOf(["$000", "$000s", "thousands of dollars"]),
  };
  const divisor = { volume: words.volume ? 10 : 1, money: words.money ? 1000 : 1 };
  const figure = (value, kind) => {
    const shown = kind === "volume" ? '#,##0.0" Dth"' : '$#,##0"K"';
    const format = where === "format" && words[kind] ? shown : kind === "share" ? "0.0%" : undefined;
    return { value: new Exact(value).div(divisor[kind] ?? 1).toNumber(), format };
  };
  const cellOf = (text, { kind }) => {
    if (text === "" || kind === "text" || kind === "date") return text;
    if (kind === "month") return month(text);
    return kind === "year" ? Number(text) : figure(text.endsWith("%") ? `${text.slice(0, -1)}e-2` : text, kind);
  };

  const renamed = use("other headings", 0.5);
  const headings = columns.map(({ name, kind }) => {
    const number = /^\d+$/.test(name);
    const text = !renamed
      ? name
      : number
        ? `${oneOf(["Sch ", "Schedule ", "Rate "])}${name}`
        : oneOf(OTHER_WORDS[name] ?? [titled(name)]);
    if (kind === "price") return `${text} ${oneOf(["per Dth", "($/Dth)", "$/MMBtu"])}`;
    return where === "heading" && words[kind] ? `${text} (${words[kind]})` : /^\d+$/.test(text) ? Number(text) : text;
  });
  let body = rows.map((row) => row.map((text, at) => cellOf(text, columns[at])));
  const notes = [];
  const marked = columns.findLastIndex(({ kind }, at) => ADDED.includes(kind) && body[0][at] !== "");
  if (marked >= 0 && where !== "format" && use("footnote", 0.25)) {
    const [cell, raised] = [body[0][marked], maybe(0.5)];
    body[0][marked] = raised ? { ...cell, raised: "1" } : `${cell.value} (a)`;
    notes.push([`${raised ? "1/" : "(a)"} Adjusted after the books were closed`]);
  }

  const adds = columns.some(({ kind }) => ADDED.includes(kind));
  const byFormula = maybe(0.5);
  const sumOf = (label, from, to) =>
    columns.map(({ kind, typical }, at) => {
      if (!ADDED.includes(kind) || typical) return at === 0 ? label : "";
      const sum = rows.slice(from, to).reduce((so, row) => so.plus(row[at] || 0), new Exact(0));
      return { ...figure(sum, kind), sums: byFormula && body.slice(from, to).map((row) => row[at]) };
    });
  const across = columns[0].kind === "month" && !has("text") && use("months across", 0.35);
  const half = Math.ceil(rows.length / 2);
  const parts = [body.slice(0, half), body.slice(half)];
  const total = adds && use("total", 0.5) ? [sumOf(across ? "Total" : oneOf(TOTALS), 0, rows.length)] : [];
  if (adds && half > 1 && use("subtotal", 0.35)) parts[0].push(sumOf(across ? "Subtotal" : oneOf(SUBTOTALS), 0, half));
  if (!across && use("sections", 0.3)) {
    const bold = maybe(0.6);
    for (const [at, part] of parts.entries()) part.unshift([{ value: `${["First", "Second"][at]} part`, bold }]);
  }
  if (!across && use("struck row", 0.15)) parts[1].push(body.at(-1).map((cell) => styled(cell, { struck: true })));
  body = [...parts.flat(), ...total];

  let head = [headings];
  const stated = columns.map(({ kind }) => words[kind] || "");
  if (where === "row of units" && stated.some(Boolean)) head.push(stated);
  else if (where === "upper heading" && stated.some(Boolean)) {
    const run = (at) => (stated[at] === stated[at + 1] ? 1 + run(at + 1) : 1);
    head.unshift(
      stated.map((text, at) =>
        !text || across ? text : text === stated[at - 1] ? "" : { value: text, across: run(at) },
      ),
    );
  } else if (!across && use("headings on two rows", 0.3)) {
    const split = headings.map((text) => /^([A-Za-z]+) (.+)$/.exec(text)?.slice(1) ?? ["", text]);
    head = [split.map(([upper]) => upper), split.map(([, lower]) => lower)];
  }
  let table = [...head, ...body];
  let top = head.length;
  const classes = columns.flatMap(({ name }, at) => (/^\d+$/.test(name) ? at : []));
  if (classes.length === columns.length - 1 && use("column of totals", 0.4)) {
    const sum = (row) =>
      classes.reduce((so, at) => so.plus(Number.parseFloat(row[at].value ?? row[at])), new Exact(0)).toNumber();
    table = table.map((row, at) =>
      row === headings || (at === top - 1 && !head.includes(headings))
        ? [...row, "Total"]
        : at < top || row.length === 1
          ? row
          : [...row, sum(row)],
    );
  }
  if (across) {
    table = table[head.indexOf(headings)].map((_, at) => table.map((row) => row[at] ?? ""));
    table[0][head.indexOf(headings)] = oneOf(["", "Description", "Month"]);
    top = 1;
  }
  if (use("line numbers", 0.3))
    table = table.map((row, at) => [at === top - 1 ? "Line No." : at < top ? "" : at - top + 1, ...row]);
  if (use("row of letters", 0.3))
    table.splice(
      top,
      0,
      table[top - 1].map((_, at) => `(${String.fromCharCode(97 + at)})`),
    );
  if (use("table beside", 0.2)) {
    const width = Math.max(...table.map((row) => row.length));
    for (const [at, row] of OTHER_TABLE.entries())
      table[top - 1 + at] = [
        ...Array.from({ length: width + 1 }, (_, column) => table[top - 1 + at]?.[column]),
        ...row,
      ];
  }

  const units = [words.volume && `volumes in ${words.volume}`, words.money && `amounts in ${words.money}`]
    .filter(Boolean)
    .join(", ");
  if (where === "note" && units) notes.push([`Note: ${units}.`]);
  if (use("source", 0.3)) notes.push(["Source: the general ledger"]);
  const titles =
    where === "title" && units ? [[`${title}, ${units}`]] : use("title", 0.5) ? [["Sample Gas Company"], [title]] : [];
  const sheet = [
    ...(use("table above", 0.2) ? [["Weather"], ...OTHER_TABLE, []] : []),
    ...titles,
    ...(titles.length > 0 && maybe(0.6) ? [[]] : []),
    ...table,
    ...(notes.length > 0 && maybe(0.6) ? [[]] : []),
    ...notes,
    ...(use("table below", 0.2) ? [[], ["Weather"], ...OTHER_TABLE] : []),
  ];
  return { rows: withFormulas(use("margin", 0.2) ? sheet.map((row) => ["", ...row]) : sheet), used };
}

/** Gives each total the formula that adds the cells of its `sums`, wherever they have come to stand. */
function withFormulas(rows) {
  const addresses = new Map(
    rows.flatMap((row, at) => row.map((cell, column) => [cell, `${columnLetters(column + 1)}${at + 1}`])),
  );
  const formulaOf = (sums) => `SUM(${sums.flatMap((cell) => (cell === "" ? [] : addresses.get(cell))).join()})`;
  return rows.map((row) => row.map((cell) => (cell?.sums ? { ...cell, formula: formulaOf(cell.sums) } : cell)));
}
