import { type Finding, refuseOnErrors } from "../core/finding.ts";
import { about, type Located, listOf, located, record, text } from "../files/yaml/shape.ts";
import { parseYaml } from "../files/yaml/yaml.ts";
import type { Templates } from "./templates.ts";

export const DESIGNATIONS_FILE = "designations.yaml";

const LISTS = {
  editions: "Ways to say which revision a sheet is, such as {revision} Revised.",
  sheets: "Ways to write a sheet's designation, such as {edition} Sheet No. {sheet}.",
  schedules: "Ways to write one designation for all the pages of a schedule.",
  canceling: "The words before the designation that a sheet cancels.",
  headings: "What a tariff calls its parts, such as Rider.",
  issued: "Labels of the issue date.",
  effective: "Labels of the effective date.",
  dates: "What a date is that has no such label, with any words before it, as in Bills from {effective}.",
  advice: "Labels of the advice number.",
  docket: "Labels of a docket.",
  order: "Labels of an order.",
  decision: "Labels of a decision.",
  resolution: "Labels of a resolution.",
  supplement: "Labels of a supplement's number.",
  contents: "Titles of a sheet that lists the other sheets.",
  changes: "Titles of a sheet that lists a filing's changes.",
  stamps: "The first words of a commission's stamp.",
} as const;
export const DATE_KINDS = ["effective", "issued", "order_date"] as const;
export type DateKind = (typeof DATE_KINDS)[number];
export type ListName = keyof typeof LISTS;

export const designationsShape = record(
  DESIGNATIONS_FILE,
  Object.fromEntries(Object.entries(LISTS).map(([name, meaning]) => [name, about(meaning, listOf(located(text)))])),
);

/** The patterns of one list, the book's own first. */
export type Patterns = (list: ListName) => Located<string>[];

export function readPatterns(templates: Templates): Patterns {
  const findings: Finding[] = [];
  const layers = templates
    .all(DESIGNATIONS_FILE)
    .toReversed()
    .map((file) => designationsShape.read(parseYaml(file.text, file.place.file), findings));
  refuseOnErrors(findings);
  return (list) => layers.flatMap((layer) => (layer[list] as Located<string>[] | undefined) ?? []);
}
