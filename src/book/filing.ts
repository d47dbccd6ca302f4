import type { CalendarDate } from "../core/date.ts";
import type { Figure } from "../core/figure.ts";
import { attempt, error, type Finding, type Place, refuse, startOf } from "../core/finding.ts";
import type { Expression } from "../core/formula.ts";
import type { Progress } from "../core/progress.ts";
import { nearest } from "../core/wording.ts";
import { type BookFiles, type Entry, entryNamed } from "../files/book-files.ts";
import { yamlReader } from "../files/yaml/file.ts";
import type { Node, TextNode } from "../files/yaml/node.ts";
import {
  about,
  date,
  flag,
  listOf,
  located,
  mapOf,
  oneOf,
  record,
  required,
  type ShapeOf,
  text,
  whole,
} from "../files/yaml/shape.ts";
import { parseYaml } from "../files/yaml/yaml.ts";
import type { Determinant } from "./determinants.ts";
import { effectiveDay, eventShape, STATUSES, type Status } from "./events.ts";
import { fieldsShape, GIVEN_FIELDS } from "./forms.ts";
import { type Layer, readLayer } from "./layer.ts";
import type { FilingLinks } from "./links/filing-links.ts";
import { authorityShape } from "./schedule.ts";
import { personShape, placesShape } from "./settings.ts";

export const filingShape = record("filing.yaml", {
  advice: about("The advice number.", required(text)),
  status: required(oneOf(STATUSES)),
  issued: about("The day the filing is sent.", required(date)),
  effective: about("The effective date asked for.", required(date)),
  approved_effective: about("The effective date granted, where it differs.", date),
  events: about("What has happened to it, in order. The status command writes these.", listOf(eventShape)),
  subject: about("One line for the letter's heading.", text),
  docket: about("The docket number, once there is one.", text),
  fields: about(
    "For headers and footers: docket, order, order_date, decision, resolution or supplement. Each may be `as before`.",
    fieldsShape(GIVEN_FIELDS),
  ),
  serial: about("Where sheets have serial numbers: the first that this filing takes.", whole(1, 9_999_999)),
  tier: about("Where the commission reviews filings by tiers: this one's.", text),
  summary: about(
    "For the commission's summary form, what the book cannot know.",
    record("summary", {
      keywords: listOf(text),
      frequency: about("Such as Monthly or One-time.", text),
      authorized_by: about("The decision or resolution, where it is not the one on the sheets.", text),
      refiles: about("The withdrawn or rejected filing that this one takes the place of.", text),
      differences: about("How it differs from that one.", text),
      service: about("Any change in service.", text),
    }),
  ),
  opening: about("Records the tariff as it stood when the book was started.", flag),
  replaces: about("The pending filing that this one amends.", text),
  complies_with: about("The filing whose case this one ends, on the commission's order.", text),
  tariff: about("A new number for the tariff. Every sheet is issued again, as Original.", text),
  utility: about("The utility's new legal name, from this filing on.", text),
  dba: about("The new name that it does business under, or none.", text),
  reissue: about("Issues every sheet again, as after a change of name.", flag),
  follows: about("The filing that this one was started from.", text),
  only_changed_sheets: about("An amendment leaves the sheets that it does not change as they were filed.", flag),
  less_than_statutory_notice: about("The reason. Adds the application to the package.", text),
  authority: about("The order that sets the effective date.", authorityShape),
  signer: about("In place of the book's signer.", personShape),
  rounding: about("In place of the book's rounding in the letter.", placesShape),
  determinants: about("Where they stand in a workbook of the book, such as model.xlsx!Determinants.", located(text)),
  expect: about("Formula to figure, from your own workbook. The figure may be a link to its cell.", mapOf(text)),
  accept: about("Warning code to the reason why it stands.", mapOf(located(text))),
});
export type FilingTerms = ShapeOf<typeof filingShape>;

export interface Expectation {
  formula: string;
  expression: Expression;
  figure: Figure;
  /** The places at which it is compared, where those are fewer than none: -3 for a cell in thousands. */
  places?: number;
  /** The cells of workbooks that the figure is read from. */
  cells: Place[];
  /** Of the figure; `key` is the formula's. */
  place: Place;
  key: Place;
}

export interface Filing {
  advice: string;
  status: Status;
  issued: CalendarDate;
  /** The date granted, or else the last one asked for. `terms.effective` stays the one that was filed. */
  effective: CalendarDate;
  /** The folder's name, and its path in the book. */
  name: string;
  folder: string;
  entries: Entry[];
  terms: FilingTerms;
  /** Its filing.yaml. */
  head: Node;
  links: FilingLinks;
  layers: Layer[];
  expectations: Expectation[];
  letter?: TextNode;
  determinants?: Determinant[];
  replaces?: Filing;
  compliesWith?: Filing;
  /** Faults in its own files. */
  findings: Finding[];
}

const HEAD_FILES = ["filing.yaml", "filing.yml"];
export const DETERMINANT_FILES = ["csv", "xlsx", "tsv", "txt", "xlsm"].map((extension) => `determinants.${extension}`);
/** These are refused by their kind, and must not be taken for a slip in the name. */
export const UNREAD_DETERMINANTS = ["determinants.xls", "determinants.xlsb", "determinants.ods"];

export function hasLock({ status, entries }: Filing): boolean {
  return status !== "draft" && entries.some(({ name }) => name.toLowerCase() === "filing.lock");
}

function readYaml(files: BookFiles, path: string): Node {
  return parseYaml(files.text(path) ?? "", path);
}

/** All but what may come from a workbook, which `readFigures` adds. It refuses a filing that cannot be placed in order. */
export function readFiling(
  files: BookFiles,
  folder: Entry,
  linksOf: (own: () => Filing) => FilingLinks,
  findings: Finding[],
  progress?: Progress,
): Filing | undefined {
  const entries = files.list(folder.path);
  if (entries.length === 0) return undefined;
  const layers = readLayers(files, entries, findings, progress);
  const head = entryNamed(entries, ...HEAD_FILES);
  if (!head) {
    const hint = "Add one with advice, status, issued and effective, or move the folder out of filings.";
    refuse("missing-key", startOf(folder.path), `${folder.path} has no filing.yaml`, hint);
  }
  const node = readYaml(files, head.path);
  const terms = filingShape.read(node, findings);
  const letter = attempt(findings, (): TextNode | undefined => {
    const path = entryNamed(entries, "letter.md")?.path;
    return path ? { kind: "text", text: files.text(path) ?? "", place: startOf(path), literal: true } : undefined;
  });
  const filing: Filing = {
    advice: terms.advice,
    status: terms.status,
    issued: terms.issued,
    effective: effectiveDay(terms),
    name: folder.name,
    folder: folder.path,
    entries,
    terms,
    layers,
    head: node,
    links: linksOf(() => filing),
    expectations: [],
    letter,
    findings,
  };
  return filing;
}

export const PLAN_FILES = ["workpapers.yaml", "workpapers.yml"];
const KNOWN_NAMES = [...HEAD_FILES, "filing.lock", "letter.md", "schedules", ...DETERMINANT_FILES];

/** A file that is passed over in silence would leave an old rate in force, so a likely slip is an error. */
function strayIn(entries: readonly Entry[]): Finding[] {
  return entries.flatMap(({ name, path }) => {
    const lower = name.toLowerCase();
    // A table may well be called workpapers.xlsx, so only YAML is held against the plan's name.
    const names = /\.y[aml]{1,4}\b/.test(lower) ? [...KNOWN_NAMES, ...PLAN_FILES] : KNOWN_NAMES;
    if (names.includes(lower) || UNREAD_DETERMINANTS.includes(lower)) return [];
    const meant = names.find((known) => lower === `${known}.txt`) ?? nearest(lower, names);
    const slip = meant !== undefined && !/\.(pdf|docx?)$/.test(lower);
    if (!slip && !/^\d.*\.ya?ml$/.test(lower)) return [];
    const hint = slip ? `Rename it to ${meant}, or move it away.` : "Move it into the schedules folder.";
    return [error("stray-file", startOf(path), `${name} would not be read`, hint)];
  });
}

const readLayerFile = yamlReader(readLayer);

function readLayers(files: BookFiles, entries: readonly Entry[], findings: Finding[], progress?: Progress): Layer[] {
  findings.push(...strayIn(entries));
  const folder = entryNamed(entries, "schedules");
  const layers = new Map<string, Layer>();
  const listed = folder ? files.list(folder.path) : [];
  for (const [done, { name, path, folder: nested }] of listed.entries()) {
    progress?.(`Reading ${folder?.path}`, done + 1, listed.length);
    attempt(findings, () => {
      if (nested || !/\.ya?ml$/i.test(name)) {
        if (!nested && !/\.y[aml]{1,4}\b|^\d[^.]*(\.txt)?$/i.test(name)) return;
        refuse("stray-file", startOf(path), `${name} would not be read`, "Only files that end in .yaml are read here.");
      }
      const layer = readLayerFile(files, path, findings);
      const earlier = layers.get(layer.schedule);
      if (earlier) {
        refuse(
          "duplicate",
          startOf(path),
          `${earlier.file} also changes Schedule ${layer.schedule}`,
          "Keep one file for it.",
        );
      }
      layers.set(layer.schedule, layer);
    });
  }
  return [...layers.values()];
}
