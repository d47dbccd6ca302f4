import { attempt, type Finding, type Place, Refusal, refuse } from "../../core/finding.ts";
import { LIMITS } from "../../core/limits.ts";
import { suggest } from "../../core/wording.ts";
import { parseBlocks } from "../markup/blocks.ts";
import { Draft } from "../markup/draft.ts";
import type { Block, Word } from "../model.ts";
import { plainText, words, wordsIn } from "../words.ts";
import { LOOKS } from "./helpers.ts";
import { type Context, resolveValue } from "./names.ts";
import { placeIn, syntaxOf, tooDeep } from "./syntax.ts";
import {
  type Data,
  isBlocks,
  isData,
  isDate,
  isFigure,
  isList,
  isPresent,
  type Source,
  type Surroundings,
  textOfValue,
  type Value,
} from "./values.ts";

/**
 * Handlebars parses a template and we walk its tree, rather than compile it: so every word keeps its line, a name is
 * checked even in a branch that is not taken, an inserted value never becomes markup, and a book cannot run code.
 */
interface Walk {
  source: Source;
  surroundings: Surroundings;
  findings: Finding[];
  /** Absent in a branch that is only checked. */
  draft?: Draft;
  depth: number;
  spent: { steps: number; characters: number };
}

/** Markdown with Handlebars to blocks. Faults go to `findings`, and what is sound is still returned. */
export function expand(source: Source, surroundings: Surroundings, findings: Finding[]): Block[] {
  const draft = new Draft();
  const walk: Walk = { source, surroundings, findings, draft, depth: 0, spent: { steps: 0, characters: 0 } };
  if (!source.text.includes("{{")) draft.addMarkup(source.text, (line) => placeIn(source, line + 1));
  else attempt(findings, () => walkProgram(syntaxOf(source), { self: surroundings.data, locals: {} }, walk));
  return parseBlocks(draft, findings);
}

/** A template of one line, such as a designation. */
export function expandLine(source: Source, data: Data, findings: Finding[]): string {
  return plainText(wordsIn(expand(source, { data }, findings)));
}

function walkProgram(program: hbs.AST.Program | undefined, context: Context, outer: Walk): void {
  const walk = { ...outer, depth: outer.depth + 1 };
  if (walk.depth > LIMITS.templateDepth) tooDeep(walk.source.place);
  spend(walk, 0);
  for (const statement of program?.body ?? []) {
    const { line, column } = statement.loc.start;
    const place = placeIn(walk.source, line, column);
    try {
      walkStatement(statement, context, walk, place);
    } catch (thrown) {
      if (!(thrown instanceof Refusal) || thrown.findings.some(({ code }) => code === "limit")) throw thrown;
      walk.findings.push(...thrown.findings);
      walk.draft?.addWords(words("???", undefined, place), place);
    }
  }
}

function spend({ spent, source }: Walk, characters: number): void {
  spent.steps += 1;
  spent.characters += characters;
  if (spent.steps > LIMITS.templateSteps || spent.characters > LIMITS.templateCharacters) {
    refuse("limit", source.place, "This template grows far beyond any real document", "Check its loops and includes.");
  }
}

function walkStatement(statement: hbs.AST.Statement, context: Context, walk: Walk, place: Place): void {
  const { source, surroundings, draft } = walk;
  if (statement.type === "ContentStatement") {
    const { value, original } = statement as unknown as { value: string; original: string };
    const stripped = original.slice(0, original.indexOf(value)).split("\n").length - 1;
    spend(walk, value.length);
    draft?.addMarkup(value, (line) => placeIn(source, statement.loc.start.line + stripped + line));
  } else if (statement.type === "MustacheStatement") {
    const { path } = statement as hbs.AST.MustacheStatement;
    if ("original" in path && path.original === "continued") draft?.addContinuation(place);
    else insert(resolveValue(statement, context, source, surroundings), walk, place);
  } else if (statement.type === "BlockStatement") {
    walkBlock(statement as hbs.AST.BlockStatement, context, walk, place);
  } else if (statement.type === "PartialStatement" && surroundings.partial) {
    const { name, params } = statement as hbs.AST.PartialStatement;
    const partial = surroundings.partial("original" in name ? name.original : "", place);
    const inner = params[0]
      ? { self: resolveValue(params[0], context, source, surroundings), locals: {}, outer: context }
      : context;
    walkProgram(syntaxOf(partial), inner, { ...walk, source: partial });
  } else if (statement.type !== "CommentStatement") {
    refuse("template-syntax", place, "This part of Handlebars cannot be used here", "Write the text out instead.");
  }
}

function insert(value: Value, walk: Walk, place: Place): void {
  if (isBlocks(value)) {
    spend(walk, wordsIn(value.blocks).length * 5);
    walk.draft?.addBlocks(value.blocks, place);
    return;
  }
  const text = textOfValue(value);
  if (text === undefined) {
    const hint = isData(value)
      ? `Name one of its keys: ${Object.keys(value).join(", ")}.`
      : "Use {{#each …}} or {{list …}}.";
    refuse("template-syntax", place, "This name stands for several things", hint);
  }
  if (isFigure(value) && value.figure.places === undefined) {
    const message = `${value.tag.name} is a product or quotient, so it needs its places before it is printed`;
    refuse("unrounded", value.tag.source ?? place, message, "Put it inside round, as in =round(wacog * factor, 5).");
  }
  spend(walk, text.length);
  const tagged: Word[] | undefined =
    isFigure(value) || isDate(value) ? [{ text, figure: value.tag, place }] : undefined;
  walk.draft?.addWords(tagged ?? words(text, undefined, place), place);
}

function walkBlock(block: hbs.AST.BlockStatement, context: Context, walk: Walk, place: Place): void {
  const name = block.path.original;
  const look = LOOKS.get(name);
  if (look) {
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

  const value = attempt(walk.findings, () => resolveValue(argument, context, walk.source, walk.surroundings));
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
