import { type Book, filingNamed } from "../book/book.ts";
import { DESIGNATIONS_FILE, designationsShape, readPatterns } from "../book/designations.ts";
import { filingShape } from "../book/filing.ts";
import { FORMS_FILE, formsShape } from "../book/forms.ts";
import { mergeNodes } from "../book/overlay.ts";
import { profileShape } from "../book/profile.ts";
import { scheduleIn } from "../book/resolve.ts";
import { scheduleShape, sheetShape } from "../book/schedule.ts";
import { settingsShape } from "../book/settings.ts";
import { ORDER_FILE } from "../book/sheet-order.ts";
import { tariffAt } from "../book/tariff.ts";
import { refuseOnErrors } from "../core/finding.ts";
import { entryNamed } from "../files/book-files.ts";
import { entriesAt, type Node, nodeAt } from "../files/yaml/node.ts";
import { about, type JsonSchema, listOf, record, text } from "../files/yaml/shape.ts";
import { parseYaml } from "../files/yaml/yaml.ts";
import { isShipped } from "../filing/quotes.ts";
import { type Changed, withFiles } from "./change-book.ts";
import { editedYaml, type Setting } from "./filing-files.ts";
import { laidOver } from "./pricing.ts";
import { editSchedule, sourceUnder } from "./structure.ts";
import { setBookSettings, setTerms, yamlIn } from "./terms.ts";
import { scheduleWith } from "./text.ts";
import { type YamlValue, yamlOf } from "./yaml-splice.ts";

/** Settings as JSON. A map is a list of pairs, since its order matters and its keys may be numbers. */
export type Tree = string | { list: Tree[] } | { map: [string, Tree][] };

/** Whose settings they are. `name` is the number of the schedule or sheet. */
export const OWNERS = ["book", "profile", "forms", "order", "designations", "filing", "schedule", "sheet"] as const;
export interface Owner {
  of: (typeof OWNERS)[number];
  advice?: string;
  name?: string;
}

/** All that one owner can say, by the shape that reads it. So a key that a shape gains can be set with no more work. */
export interface AllSettings {
  schema: JsonSchema;
  tree: Tree;
  save(tree: Tree): Promise<Changed>;
}

/** These are written by an action that has rules of its own, or have an editor. */
const APART: Partial<Record<Owner["of"], string[]>> = {
  book: ["format"],
  filing: ["advice", "status", "events", "opening", "approved_effective", "accept", "expect"],
  schedule: ["schedule", "discontinued", "sheets"],
  sheet: ["text", "based_on", "marks"],
};

function treeOf(node: Node): Tree {
  if (node.kind === "text") return node.text;
  return node.kind === "list"
    ? { list: node.items.map(treeOf) }
    : { map: [...node.entries].map(([key, { value }]) => [key, treeOf(value)]) };
}

/** A field that is left blank gives nothing, and neither does a group of such fields. */
function valueOfTree(tree: Tree): YamlValue | undefined {
  if (typeof tree === "string") return tree.trim().includes("\n") ? tree : tree.trim() || undefined;
  if ("list" in tree) {
    const items = tree.list.map(valueOfTree).filter((item) => item !== undefined);
    return items.length > 0 ? items : undefined;
  }
  const entries = tree.map.flatMap(([key, inner]) => {
    const value = valueOfTree(inner);
    return value === undefined ? [] : [[key, value] as const];
  });
  return entries.length > 0 ? new Map(entries) : undefined;
}

function pairsOf(tree: Tree | undefined): [string, Tree][] | undefined {
  return typeof tree === "object" && "map" in tree ? tree.map : undefined;
}

/** Only what differs, so that the rest of the file keeps its bytes and its comments. */
function differences(was: Tree | undefined, is: Tree | undefined, path: string[]): Setting[] {
  if (JSON.stringify(was) === JSON.stringify(is)) return [];
  const [before, after, value] = [pairsOf(was), pairsOf(is), is === undefined ? undefined : valueOfTree(is)];
  if (!before || !after || (value === undefined && path.length > 0))
    return was === undefined && !value ? [] : [[path, value]];
  const [old, now] = [new Map(before), new Map(after)];
  return [...new Set([...old.keys(), ...now.keys()])].flatMap((key) =>
    differences(old.get(key), now.get(key), [...path, key]),
  );
}

async function withSoundFiles(book: Book, files: [string, Uint8Array | undefined][]): Promise<Changed> {
  const changed = await withFiles(book, new Map(files));
  const known = new Set(book.findings.map(({ message }) => message));
  refuseOnErrors(changed.findings.filter(({ message }) => !known.has(message)));
  return { book: changed };
}

interface Held {
  schema: JsonSchema;
  /** Laid over one another, the last on top. */
  nodes: (Node | undefined)[];
  apply(settings: Setting[]): Promise<Changed>;
}

function heldProfile(book: Book): Held {
  const files = book.templates.all("profile.yaml");
  const merged = (some: typeof files): Node =>
    some.map(({ text, place }) => parseYaml(text, place.file)).reduce((base, layer) => mergeNodes(base, layer, []));
  const own = files.findLast(({ place }) => !isShipped(place));
  const under = merged(files.filter((file) => file !== own));
  return {
    schema: profileShape.schema,
    nodes: [merged(files)],
    apply: (settings) =>
      withSoundFiles(book, [
        editedYaml(book, own?.place.file ?? "templates/profile.yaml", laidOver(under, [], settings)),
      ]),
  };
}

function heldInSchedule(book: Book, { of, advice = "", name = "" }: Owner): Held {
  const filing = filingNamed(book, advice);
  const tariff = tariffAt(book, filing);
  const { number, source } =
    of === "sheet" ? scheduleWith(tariff, name) : scheduleIn(tariff.schedules, name, filing.terms.place);
  const path = of === "sheet" ? ["sheets", name] : [];
  // What a sheet says for one filing alone is in that filing's file, and not in the schedule that results.
  const file = of === "sheet" ? filing.layers.find(({ schedule }) => schedule === number)?.file : undefined;
  return {
    schema: (of === "sheet" ? sheetShape : scheduleShape).schema,
    nodes: [file ? nodeAt(yamlIn(book, file), ...path) : undefined, nodeAt(source, ...path)],
    apply: (settings) =>
      editSchedule(book, advice, number, (_, draft) => laidOver(sourceUnder(book, draft, number), path, settings)),
  };
}

function heldOrder(book: Book): Held {
  const file = entryNamed(book.files.list(""), ORDER_FILE)?.path ?? ORDER_FILE;
  const value = yamlIn(book, file);
  return {
    schema: record("the order", { sheets: about("In the order in which they are bound.", listOf(text)) }).schema,
    nodes: [{ kind: "map", entries: new Map([["sheets", { key: value.place, value }]]), place: value.place }],
    apply: ([change]) =>
      withSoundFiles(book, change ? [[file, change[1] ? Buffer.from(yamlOf(change[1])) : undefined]] : []),
  };
}

/** The book's own patterns are added to the shipped ones, so only they are shown. */
function heldDesignations(book: Book): Held {
  const own = book.templates.all(DESIGNATIONS_FILE).findLast(({ place }) => !isShipped(place));
  const file = own?.place.file ?? `templates/${DESIGNATIONS_FILE}`;
  return {
    schema: designationsShape.schema,
    nodes: [yamlIn(book, file)],
    async apply(settings) {
      const result = await withSoundFiles(book, [editedYaml(book, file, settings)]);
      const { waysOf } = await import("../import/sheets/ways.ts");
      // A pattern that cannot be read would stop the next import, so it is refused now.
      waysOf(readPatterns(result.book.templates));
      return result;
    },
  };
}

function heldBy(book: Book, owner: Owner): Held {
  const { of, advice = "" } = owner;
  if (of === "designations") return heldDesignations(book);
  if (of === "order") return heldOrder(book);
  if (of === "profile") return heldProfile(book);
  if (of === "schedule" || of === "sheet") return heldInSchedule(book, owner);
  if (of === "book")
    return {
      schema: settingsShape.schema,
      nodes: [yamlIn(book, book.settings.place.file)],
      apply: (settings) => setBookSettings(book, settings),
    };
  if (of === "filing") {
    const { file } = filingNamed(book, advice).terms.place;
    return {
      schema: filingShape.schema,
      nodes: [yamlIn(book, file)],
      apply: (settings) => setTerms(book, advice, settings),
    };
  }
  const file = entryNamed(book.files.list(""), FORMS_FILE)?.path ?? FORMS_FILE;
  return {
    schema: formsShape.schema,
    nodes: [yamlIn(book, file)],
    apply: (settings) => withSoundFiles(book, [editedYaml(book, file, settings)]),
  };
}

export function allSettings(book: Book, owner: Owner): AllSettings {
  const { schema, nodes, apply } = heldBy(book, owner);
  const open = <T>(pairs: Iterable<[string, T]>): [string, T][] =>
    [...pairs].filter(([key]) => !APART[owner.of]?.includes(key));
  const entries = new Map(nodes.flatMap((node) => [...entriesAt(node)]));
  const tree: Tree = { map: open(entries).map(([key, { value }]) => [key, treeOf(value)]) };
  const properties = schema.properties && Object.fromEntries(open(Object.entries(schema.properties)));
  return {
    schema: { ...schema, properties },
    tree,
    save: (given) => apply(differences(tree, { map: open(pairsOf(given) ?? []) }, [])),
  };
}
