import { Exact } from "../../core/exact.ts";
import { quantity } from "../../core/figure.ts";
import { type Place, refuse } from "../../core/finding.ts";
import { suggest } from "../../core/wording.ts";
import { HELPERS } from "./helpers.ts";
import { placeIn } from "./syntax.ts";
import { type Data, figureValue, isData, isList, type Source, type Surroundings, type Value } from "./values.ts";

/** One level of `each` or `with`. */
export interface Context {
  self: Value;
  /** Block parameters, and `@index` and its kin. */
  locals: Data;
  outer?: Context;
  /** In a branch that is only checked, `self` may be absent, and then nothing is known of its keys. */
  unknown?: boolean;
}

/** The template being read, and what it can see. */
export interface Expansion {
  source: Source;
  surroundings: Surroundings;
  /** Counts one step and the characters that it made, and refuses past the limit. */
  spend(characters: number): void;
}

/** The value of a name, a literal or a helper's call. Only own keys are seen, so no name reaches JavaScript. */
export function resolveValue(node: hbs.AST.Node, context: Context, reading: Expansion): Value {
  const { source, surroundings, spend } = reading;
  spend(0);
  const place = placeIn(source, node.loc.start.line, node.loc.start.column);
  if (node.type === "PathExpression") return lookUp(node as hbs.AST.PathExpression, context, surroundings, place);
  if (node.type === "NumberLiteral") {
    const typed = String((node as hbs.AST.NumberLiteral).original);
    if (!/^-?\d{1,15}$/.test(typed))
      refuse("template-syntax", place, "Only a whole number can stand here", "Give the figure a name under values.");
    return figureValue(quantity(new Exact(typed)), "");
  }
  if (node.type !== "MustacheStatement" && node.type !== "SubExpression")
    return (node as { value?: string | boolean }).value ?? undefined;

  const { path, params, hash } = node as hbs.AST.SubExpression;
  const name = String(path.original);
  const helper = surroundings.helpers?.get(name) ?? HELPERS.get(name);
  const bare = params.length === 0 && !hash;
  if (bare && !(helper && takesNoArguments(name, surroundings))) return resolveValue(path, context, reading);
  if (!helper) {
    const known = [...HELPERS.keys(), ...(surroundings.helpers?.keys() ?? [])];
    refuse(
      "unknown-name",
      place,
      `"${name}" takes no arguments, or is not known`,
      `A name has no spaces. ${suggest(name, known)}`,
    );
  }
  const inner = (argument: hbs.AST.Node): Value => resolveValue(argument, context, reading);
  const options = new Map((hash?.pairs ?? []).map(({ key, value }) => [key, inner(value)]));
  const result = helper({ args: params.map(inner), options, place });
  if (typeof result === "string") spend(result.length);
  return result;
}

/** Any other helper's name, standing alone, is free for a figure or a key. */
function takesNoArguments(name: string, surroundings: Surroundings): boolean {
  return (
    name === "page_break" || name === "signature" || (name === "charges" && Boolean(surroundings.helpers?.has(name)))
  );
}

function lookUp(path: hbs.AST.PathExpression, start: Context, surroundings: Surroundings, place: Place): Value {
  let context = start;
  for (let up = 0; up < path.depth; up++) context = context.outer ?? context;
  const [head, ...rest] = path.parts;
  if (head === undefined) return context.self;
  if (path.data && head === "root") return descend(surroundings.data, rest, place);

  const first = path.data ? `@${head}` : head;
  const seen: Data[] = [];
  for (let at: Context | undefined = context; at; at = at.outer) {
    for (const data of [at.locals, at.self]) {
      if (!isData(data)) continue;
      if (Object.hasOwn(data, first)) return descend(data[first], rest, place);
      seen.push(data);
    }
    if (at.unknown) return undefined;
  }
  const name = path.parts.join(".");
  if (surroundings.lookup && (name.includes("!") || !surroundings.data)) return surroundings.lookup(name, place);
  return refuse(
    "unknown-name",
    place,
    `"${first}" is not a name known here`,
    suggest(first, seen.flatMap(Object.keys)),
  );
}

function descend(start: Value, keys: readonly string[], place: Place): Value {
  let value = start;
  for (const key of keys) {
    if (value === undefined) return undefined;
    if (isList(value) && /^(\d+|length)$/.test(key)) {
      value = key === "length" ? String(value.length) : value[Number(key)];
    } else if (isData(value) && Object.hasOwn(value, key)) {
      value = value[key];
    } else {
      refuse(
        "unknown-name",
        place,
        `"${key}" is not a name known here`,
        suggest(key, isData(value) ? Object.keys(value) : []),
      );
    }
  }
  return value;
}
