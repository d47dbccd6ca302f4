import { attempt, type Finding, keepRefusal, type Place, Refusal, refuse } from "../../core/finding.ts";
import { LIMITS } from "../../core/limits.ts";
import { suggest } from "../../core/wording.ts";
import { parseBlocks } from "../markup/blocks.ts";
import { Draft } from "../markup/draft.ts";
import type { Block } from "../model.ts";
import { plainText, words, wordsIn } from "../words.ts";
import { LOOKS, type Typed } from "./looks.ts";
import { type Context, type Expansion, resolveValue } from "./names.ts";
import { pictureWord } from "./picture.ts";
import { placeIn, syntaxOf, tooDeep, tooLarge } from "./syntax.ts";
import {
  type Data,
  isBlocks,
  isCited,
  isData,
  isDate,
  isFigure,
  isList,
  isPresent,
  printed,
  type Source,
  type Surroundings,
  type Value,
} from "./values.ts";

/**
 * Handlebars parses a template and we walk its tree, rather than compile it: so every word keeps its line, a name is
 * checked even in a branch that is not taken, an inserted value never becomes markup, and a book cannot run code.
 */
interface Walk extends Expansion {
  findings: Finding[];
  /** Absent in a branch that is only checked. */
  draft?: Draft;
  depth: number;
}

/** A fault costs far more to find than a word does to print. */
const FAULT_CHARACTERS = 5_000;

function allowance(place: Place): Expansion["spend"] {
  let [steps, total] = [0, 0];
  return (characters) => {
    total += characters;
    if (++steps > LIMITS.templateSteps || total > LIMITS.templateCharacters) tooLarge(place);
  };
}

/** Markdown with Handlebars to blocks. Faults go to `findings`, and what is sound is still returned. */
export function expand(source: Source, surroundings: Surroundings, findings: Finding[]): Block[] {
  const draft = new Draft();
  const walk: Walk = { source, surroundings, findings, draft, depth: 0, spend: allowance(source.place) };
  const finished = attempt(findings, () => {
    if (source.text.includes("{{")) walkProgram(syntaxOf(source), { self: surroundings.data, locals: {} }, walk);
    else addMarkup(source.text, 1, walk);
    return true;
  });
  return finished ? parseBlocks(draft, findings) : [];
}

/** A template of one line, such as a designation. */
export function expandLine(source: Source, data: Data, findings: Finding[]): string {
  return plainText(wordsIn(expand(source, { data }, findings)));
}

function walkProgram(program: hbs.AST.Program | undefined, context: Context, outer: Walk): void {
  const walk = { ...outer, depth: outer.depth + 1 };
  if (walk.depth > LIMITS.templateDepth) tooDeep(walk.source.place);
  walk.spend(0);
  for (const statement of program?.body ?? []) {
    const { line, column } = statement.loc.start;
    const place = placeIn(walk.source, line, column);
    const sound = goingOn(walk, () => {
      walkStatement(statement, context, walk, place);
      return true;
    });
    if (!sound) walk.draft?.addWords(words("???", undefined, place), place);
  }
}

/** Keeps a fault and goes on to find the next. Only a limit stops the walk. */
function goingOn<T>(walk: Walk, work: () => T): T | undefined {
  try {
    return work();
  } catch (thrown) {
    if (thrown instanceof Refusal && thrown.findings.some(({ code }) => code === "limit")) throw thrown;
    keepRefusal(walk.findings, thrown);
    walk.spend(FAULT_CHARACTERS);
    return undefined;
  }
}

function addMarkup(text: string, firstLine: number, { source, draft, spend }: Walk): void {
  spend(text.length);
  draft?.addMarkup(text, (line) => placeIn(source, firstLine + line));
}

function walkStatement(statement: hbs.AST.Statement, context: Context, walk: Walk, place: Place): void {
  const { surroundings, draft } = walk;
  walk.spend(0);
  if (statement.type === "ContentStatement") {
    const { value, original } = statement as unknown as { value: string; original: string };
    const stripped = original.slice(0, original.indexOf(value)).split("\n").length - 1;
    walk.spend(original.length - value.length);
    addMarkup(value, statement.loc.start.line + stripped, walk);
  } else if (statement.type === "MustacheStatement") {
    const call = statement as hbs.AST.MustacheStatement;
    const name = "original" in call.path ? call.path.original : undefined;
    if (name === "continued") draft?.addContinuation(place);
    else if (name === "picture" && (call.params.length > 0 || call.hash))
      draft?.addWords([pictureWord(typedIn(call, context, walk, place), surroundings.file)], place);
    else insert(resolveValue(statement, context, walk), walk, place);
  } else if (statement.type === "BlockStatement") {
    walkBlock(statement as hbs.AST.BlockStatement, context, walk, place);
  } else if (statement.type === "PartialStatement" && surroundings.partial) {
    const { name, params } = statement as hbs.AST.PartialStatement;
    const partial = surroundings.partial("original" in name ? String(name.original) : "", place);
    const inner = params[0] ? { self: resolveValue(params[0], context, walk), locals: {}, outer: context } : context;
    walkProgram(syntaxOf(partial), inner, { ...walk, source: partial });
  } else if (statement.type !== "CommentStatement") {
    refuse("template-syntax", place, "This part of Handlebars cannot be used here", "Write the text out instead.");
  }
}

/** These arguments are measures and choices, and no figures: a number may have a fraction, and a bare word is itself. */
function typedIn(
  { params, hash }: Pick<hbs.AST.MustacheStatement, "params" | "hash">,
  context: Context,
  walk: Walk,
  place: Place,
): Typed {
  const textOf = (node: hbs.AST.Expression): string =>
    "original" in node ? String(node.original) : (printed(resolveValue(node, context, walk), place) ?? "");
  return {
    args: params.map(textOf),
    options: new Map((hash?.pairs ?? []).map(({ key, value }) => [key, textOf(value)])),
    place,
  };
}

function insert(value: Value, walk: Walk, place: Place): void {
  if (isBlocks(value)) {
    walk.spend(wordsIn(value.blocks).length * 5);
    walk.draft?.addBlocks(value.blocks, place);
    return;
  }
  const text = printed(value, place);
  if (text === undefined) {
    const hint = isData(value)
      ? `Name one of its keys: ${Object.keys(value).join(", ")}.`
      : "Use {{#each …}} or {{list …}}.";
    refuse("template-syntax", place, "This name stands for several things", hint);
  }
  walk.spend(text.length);
  if (isFigure(value) || isDate(value)) walk.draft?.addWords([{ text, figure: value.tag, place }], place);
  else if (isCited(value) && text !== "") walk.draft?.addWords([{ text, cited: value.cited, place }], place);
  else walk.draft?.addWords(words(text, undefined, place), place);
}

function walkBlock(block: hbs.AST.BlockStatement, context: Context, walk: Walk, place: Place): void {
  const name = String(block.path.original);
  const look = LOOKS.get(name)?.(() => typedIn(block, context, walk, place));
  if (look) {
    if (block.inverse) refuse("template-syntax", place, `{{#${name}}} has no {{else}}`, "Put an {{#if …}} inside it.");
    const inner = walk.draft && new Draft();
    walkProgram(block.program, context, { ...walk, draft: inner });
    const blocks = inner ? parseBlocks(inner, walk.findings) : [];
    walk.draft?.addBlocks(
      blocks.map((each, at) => look(each, at === blocks.length - 1)),
      place,
    );
    return;
  }
  const known = ["if", "unless", "each", "with"];
  if (!known.includes(name))
    refuse("unknown-name", place, `{{#${name}}} is not known`, suggest(name, [...known, ...LOOKS.keys()]));
  const [argument, extra] = block.params;
  if (!argument || extra)
    refuse("template-syntax", place, `{{#${name}}} takes one name`, `Write it like {{#${name} name}}.`);

  const value = goingOn(walk, () => resolveValue(argument, context, walk));
  if (name === "each" && isPresent(value) && !isList(value) && !isData(value))
    refuse("template-syntax", place, "{{#each}} takes a list, and this is one thing", "Use {{#if …}} or {{#with …}}.");
  const checked: Walk = { ...walk, draft: undefined };
  const [itemName = "@item", keyName = "@name"] = block.program?.blockParams ?? [];
  const enter = (self: Value, locals: Data = {}): Context => ({
    self,
    locals: { [itemName]: self, [keyName]: locals["@key"], ...locals },
    outer: context,
    unknown: self === undefined,
  });
  const items =
    name !== "each" ? [] : isList(value) ? [...value.entries()] : isData(value) ? Object.entries(value) : [];
  const taken = name === "each" ? items.length > 0 : isPresent(value) !== (name === "unless");

  if (name === "if" || name === "unless") walkProgram(block.program, context, taken ? walk : checked);
  else if (!taken) walkProgram(block.program, enter(undefined), checked);
  else if (name === "with") walkProgram(block.program, enter(value), walk);
  items.forEach(([key, item], at) => {
    const position = {
      "@index": String(at),
      "@key": String(key),
      "@first": at === 0,
      "@last": at === items.length - 1,
    };
    walkProgram(block.program, enter(item, position), walk);
  });
  if (block.inverse) walkProgram(block.inverse, context, taken ? checked : walk);
}
