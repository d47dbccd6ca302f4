import { evaluate } from "../core/evaluate.ts";
import { parseFigure } from "../core/figure.ts";
import { attempt, keepRefusal, refuse } from "../core/finding.ts";
import { cellsIn, parseExpression, parseFormula } from "../core/formula.ts";
import { memoize } from "../core/memo.ts";
import { type BookFiles, type Entry, entryNamed } from "../files/book-files.ts";
import type { Grid } from "../files/table/grid.ts";
import { readGrids } from "../files/table/table.ts";
import { entriesAt, type MapNode, type Node, type TextNode } from "../files/yaml/node.ts";
import type { Located } from "../files/yaml/shape.ts";
import { type Determinant, readDeterminants } from "./determinants.ts";
import { DETERMINANT_FILES, type Expectation, type Filing, UNREAD_DETERMINANTS } from "./filing.ts";
import type { Layer } from "./layer.ts";
import { HEAD } from "./links/uses.ts";
import type { Settings } from "./settings.ts";
import { tableSettings } from "./tables/read.ts";

/** A cell with no places of its own is held to this many. */
const UNROUNDED_PLACES = 10;

/** Completes a filing with what may come from a workbook, which is looked for beside the filings that it amends too. */
export async function readFigures(files: BookFiles, filing: Filing, settings: Settings): Promise<void> {
  const { findings, links } = filing;
  filing.layers = filing.layers.flatMap((layer) => attempt(findings, () => linkedLayer(filing, layer)) ?? []);
  try {
    filing.expectations = expectationsOf(filing, links.bind(filing.head, HEAD));
    filing.determinants = await determinantsOf(files, filing, settings);
  } catch (thrown) {
    keepRefusal(findings, thrown);
  }
}

export function linkedLayer({ links }: Filing, layer: Layer): Layer {
  return { ...layer, changes: links.bind(layer.changes, `Schedule ${layer.schedule}`) as MapNode };
}

/** Every edit reads the book again, so a file with no finding is kept for as long as its bytes and the settings are. */
const soundFiles = memoize((_: Settings) => memoize((_: Uint8Array) => new Map<string, Determinant[]>()));

async function determinantsOf(
  files: BookFiles,
  filing: Filing,
  settings: Settings,
): Promise<Determinant[] | undefined> {
  const { entries, terms, findings } = filing;
  const reading = tableSettings(settings, filing.status);
  const entry = entryNamed(entries, ...DETERMINANT_FILES);
  if (terms.determinants) {
    const grid = linkedGrid(filing, terms.determinants, entry);
    return grid && readDeterminants([grid], reading, findings);
  }
  const { path } = entry ?? entryNamed(entries, ...UNREAD_DETERMINANTS) ?? {};
  if (path === undefined) return undefined;
  const bytes = files.bytes(path) ?? new Uint8Array();
  const [sound, count] = [soundFiles(settings)(bytes), findings.length];
  const key = `${reading.filed} ${path}`;
  const rows = sound.get(key) ?? readDeterminants(await readGrids(bytes, path), reading, findings);
  if (findings.length === count) sound.set(key, rows);
  return rows;
}

function linkedGrid({ links }: Filing, { value, place }: Located<string>, entry?: Entry): Grid | undefined {
  const use = links.uses().find(({ owner, table }) => owner === HEAD && table);
  if (!use)
    refuse("bad-link", place, `"${value}" is not a place in a workbook`, "Write it like model.xlsx!Determinants.");
  const { grid, file } = links.read(use);
  if (entry && entry.path !== file)
    refuse("duplicate", place, `The determinants are both here and in ${entry.name}`, "Keep one of them.");
  return grid;
}

function expectedBy(
  { text, place, links: reader }: TextNode,
  { links }: Filing,
): Pick<Expectation, "figure" | "places" | "cells"> {
  if (!reader) return { figure: parseFigure(text.trim(), place), cells: [] };
  const { expression } = parseFormula(text.trim(), place, (link) => reader(link, false));
  const unnamed = (): never =>
    refuse(
      "bad-formula",
      place,
      "An expected figure comes from the workbook alone",
      "Put the tariff's names before the colon.",
    );
  const figure = evaluate(expression, { figure: unnamed }, place);
  const use = links.uses().find((each) => each.place === place);
  // A cell in thousands says nothing of the last three digits.
  const tens = expression.kind === "figure" && use ? links.read(use).figures?.[0]?.tens : undefined;
  const places = figure.places ?? Math.min(figure.value.decimalPlaces(), UNROUNDED_PLACES);
  return { figure: { ...figure, places }, places: tens && -tens, cells: cellsIn(expression) };
}

function expectationsOf(filing: Filing, head: Node): Expectation[] {
  return [...entriesAt(head, "expect")].flatMap(([formula, { key, value }]) => {
    if (value.kind !== "text" || !filing.terms.expect?.has(formula)) return [];
    const expression = attempt(filing.findings, () => parseExpression(formula.replace(/^=/, ""), key));
    const expected = attempt(filing.findings, () => expectedBy(value, filing));
    return expression && expected ? [{ formula, expression, ...expected, place: value.place, key }] : [];
  });
}
