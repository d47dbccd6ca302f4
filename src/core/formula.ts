import { type Figure, parseFigure } from "./figure.ts";
import { type Place, refuse } from "./finding.ts";
import { LIMITS } from "./limits.ts";
import { type Link, type LinkReader, linksIn } from "./link.ts";
import { excerpt } from "./wording.ts";

/** `commodity`, `gas.demand`, `150!commodity` or `'G-1'!rate`. */
export interface Reference {
  schedule?: string;
  name: string;
}

export type Expression =
  /** A figure as typed, or read from the cell `link` of a workbook. */
  | { kind: "figure"; figure: Figure; text: string; link?: Place }
  | ({ kind: "reference" } & Reference)
  /** A quoted word, or a number such as `420A`: a schedule named as the argument of a function. */
  | { kind: "label"; text: string }
  | { kind: "negation"; operand: Expression }
  | { kind: "operation"; operator: "+" | "-" | "*" | "/"; left: Expression; right: Expression }
  | { kind: "call"; name: string; args: Expression[] };

/** What stands where a figure may: the figure as typed, or a formula for it. */
export interface Formula {
  text: string;
  expression: Expression;
  place: Place;
}

const NAME = String.raw`[\p{L}_][\p{L}\d_]*(?:\.[\p{L}\d_]+)*`;
const TOKEN = new RegExp(
  String.raw`\s*(?:(?:'(?<quoted>[^']+)'|(?<schedule>[\p{L}\d_.]+))!(?<member>${NAME})` +
    String.raw`|(?<figure>\$[1-9]\d{0,2}(?:,\d{3})+(?:\.\d+)?(?!\d)|\$?(?:\d+(?:\.\d+)?|\.\d+)[%¢]?(?![\p{L}\d_.]))` +
    String.raw`|(?<name>${NAME})|['"](?<label>[^'"]+)['"]|(?<bare>\d[\p{L}\d.]*)|(?<sign>[-+*/(),]|§\d+§))`,
  "uy",
);

type Token = Expression | string;

/** A figure, or with a leading `=` a formula. A link to a workbook needs no `=`. */
export function parseFormula(typed: string, place: Place, links?: LinkReader): Formula {
  const text = links && !typed.startsWith("=") ? `=${typed}` : typed;
  const expression: Expression = text.startsWith("=")
    ? parseExpression(text.slice(1), place, links)
    : { kind: "figure", figure: parseFigure(text, place), text };
  return { text, expression, place };
}

export function parseExpression(typed: string, place: Place, reader?: LinkReader): Expression {
  const fail = (problem: string, hint = "Write it as in Excel: =round(wacog * revenue_factor, 5)."): never =>
    refuse("bad-formula", place, `The formula "${excerpt(typed)}" ${problem}`, hint);
  if (typed.length > LIMITS.formulaLength) {
    refuse(
      "limit",
      place,
      `A formula may have ${LIMITS.formulaLength} characters`,
      "Give its parts names of their own.",
    );
  }
  // A worksheet's name may hold any sign, so each link gives way to its number before the rest is read.
  const links = linksIn(typed);
  const numbered = links.reduce((rest, link, at) => rest.replace(link.text, `§${at}§`), typed);
  const alone = !/[*/×]/.test(numbered);
  const text = numbered.replace(/[−–]/g, "-").replace(/×/g, "*").replace(/[‘’]/g, "'").replace(/[“”]/g, '"').trim();
  if (/(?<![\p{L}\d_]\s*)\(\s*\$?[\d.][\d,.]*[%¢]?\s*\)/u.test(text)) {
    fail("has an amount in parentheses, which could mean a credit", "In a formula, write a credit as -$0.012.");
  }
  if (/(?<![$\d.]|bill\(\s*)\b\d{1,3},\d{3}(?![\d!])/i.test(text.replace(/\$[1-9]\d{0,2}(,\d{3})+/g, "$$"))) {
    fail("has a comma that could separate thousands or arguments", "Write 10000, and a space after a comma.");
  }
  const tokens = tokenize(text, place, fail);
  let at = 0;
  let rounding = 0;

  const linkAt = (index: number): Link | undefined => {
    const token = tokens[index];
    return typeof token === "string" && token.startsWith("§") ? links[Number(token.slice(1, -1))] : undefined;
  };
  /** A cell gives what it shows, and inside `round` all that it holds. */
  const cellsOf = (link: Link): Expression[] =>
    (reader ?? fail("reads a workbook, which cannot be done here", "Give the link a name under a schedule's values."))(
      link,
      alone,
    ).map(({ shown, stored, place: cell }) => ({
      kind: "figure",
      figure: rounding > 0 ? stored : shown,
      text: link.text,
      link: cell,
    }));

  const take = (sign: string): boolean => tokens[at] === sign && ++at > 0;
  const series = (operators: readonly ("+" | "-" | "*" | "/")[], operand: () => Expression): Expression => {
    let left = operand();
    for (let operator = operators.find(take); operator; operator = operators.find(take)) {
      left = { kind: "operation", operator, left, right: operand() };
    }
    return left;
  };
  const terms = (depth: number): Expression => series(["+", "-"], () => series(["*", "/"], () => factor(depth)));
  const close = <T>(inside: T): T => (take(")") ? inside : fail("lacks a closing parenthesis"));

  function factor(depth: number): Expression {
    if (depth > LIMITS.formulaDepth) {
      refuse("limit", place, `A formula may nest ${LIMITS.formulaDepth} deep`, "Give its parts names of their own.");
    }
    if (take("-")) return { kind: "negation", operand: factor(depth + 1) };
    if (take("+")) return factor(depth + 1);
    if (take("(")) return close(terms(depth + 1));
    const link = linkAt(at);
    const token = tokens[at++];
    if (link) {
      const [cell, more] = cellsOf(link);
      return cell && !more
        ? cell
        : fail("reads several cells as one figure", `Name one cell, or write sum(${link.text}).`);
    }
    if (token === undefined) return fail("ends too early");
    if (typeof token === "string") return fail(`has "${token}" where a figure or name belongs`);
    if (token.kind !== "reference" || token.schedule !== undefined || !take("(")) return token;
    const args: Expression[] = [];
    const name = token.name.toLowerCase();
    const argument = (): Expression[] => {
      const range = /^(sum|min|max)$/.test(name) && (tokens[at + 1] === "," || tokens[at + 1] === ")") && linkAt(at);
      return range && ++at ? cellsOf(range) : [terms(depth + 1)];
    };
    if (name === "round") rounding++;
    if (tokens[at] !== ")")
      do args.push(...argument());
      while (take(","));
    if (name === "round") rounding--;
    return close({ kind: "call", name, args });
  }

  const expression = terms(0);
  return at === tokens.length ? expression : fail("lacks an operator, or has a parenthesis too many");
}

function tokenize(text: string, place: Place, fail: (problem: string) => never): Token[] {
  const tokens: Token[] = [];
  for (let at = 0; at < text.length; at = TOKEN.lastIndex) {
    TOKEN.lastIndex = at;
    const found = TOKEN.exec(text)?.groups ?? fail(`cannot be read from "${excerpt(text.slice(at), 20)}"`);
    const { quoted, schedule, member, figure, name, label, bare, sign } = found;
    if (member) tokens.push({ kind: "reference", schedule: quoted ?? schedule, name: member });
    else if (figure) tokens.push({ kind: "figure", figure: parseFigure(figure, place), text: figure });
    else if (name) tokens.push({ kind: "reference", name });
    else tokens.push(sign ?? { kind: "label", text: label ?? bare ?? "" });
  }
  return tokens;
}

export function referencesIn(expression: Expression): Reference[] {
  switch (expression.kind) {
    case "reference":
      return [expression];
    case "negation":
      return referencesIn(expression.operand);
    case "operation":
      return [...referencesIn(expression.left), ...referencesIn(expression.right)];
    case "call":
      return expression.args.flatMap(referencesIn);
    default:
      return [];
  }
}

/** The cells of workbooks that a formula reads. */
export function cellsIn(expression: Expression): Place[] {
  if (expression.kind === "figure") return expression.link ? [expression.link] : [];
  if (expression.kind === "negation") return cellsIn(expression.operand);
  if (expression.kind === "operation") return [...cellsIn(expression.left), ...cellsIn(expression.right)];
  return expression.kind === "call" ? expression.args.flatMap(cellsIn) : [];
}

/** A figure's name throughout the tariff, as a formula would write it. */
export function fullName(schedule: string, name: string): string {
  return /^[\p{L}\d_.]+$/u.test(schedule) ? `${schedule}!${name}` : `'${schedule}'!${name}`;
}
