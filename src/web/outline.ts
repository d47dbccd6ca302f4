import { typedAt } from "../edit/terms.ts";
import { entriesAt, isBlank, type Node } from "../files/yaml/node.ts";

/** As much of a JSON Schema as an outline needs. */
export interface Schema {
  description?: string;
  type?: string | string[];
  enum?: string[];
  anyOf?: Schema[];
  properties?: Record<string, Schema>;
  additionalProperties?: Schema | false;
}

/** What a key may hold. One that takes a figure, or one for each month, is both a value and a group. */
export interface Slot {
  key: string;
  about?: string;
  takes?: "value" | "list";
  choices?: string[];
  group: boolean;
}

/** One line of a file of settings, for a form that has no YAML in it. */
export interface OutlineRow extends Slot {
  path: string[];
  /** A list has an item on each line. */
  value: string;
  /** The keys that the group still lacks, and what a key of the user's own choosing would hold. */
  lacking: Slot[];
  own?: Slot;
  /** In the file. */
  line: number;
}

function slotOf(key: string, schema: Schema): Slot {
  const ways = schema.anyOf ?? [schema];
  const has = (type: string): boolean => ways.some((way) => [way.type].flat().includes(type));
  const choices = has("boolean") ? ["true", "false"] : schema.enum;
  const takes = has("array") ? "list" : choices || has("string") || has("integer") ? "value" : undefined;
  return { key, about: schema.description, takes, choices, group: has("object") };
}

export function outlineOf(node: Node, schema: Schema, path: string[] = [], line = 1): OutlineRow[] {
  const slot = slotOf(path.at(-1) ?? "", schema);
  const inner = (schema.anyOf ?? [schema]).find((way) => way.properties ?? way.additionalProperties);
  const known = new Map(Object.entries(inner?.properties ?? {}));
  const entries = entriesAt(node);
  const open = node.kind === "map" || isBlank(node);
  const row: OutlineRow = {
    ...slot,
    path,
    line,
    takes: node.kind === "map" ? undefined : slot.takes,
    value: node.kind === "map" ? "" : typedAt(node, []),
    lacking: open ? [...known].flatMap(([key, each]) => (entries.has(key) ? [] : [slotOf(key, each)])) : [],
    own: open && inner?.additionalProperties ? slotOf("", inner.additionalProperties) : undefined,
  };
  const below = [...entries].flatMap(([name, { key, value }]) =>
    outlineOf(value, known.get(name) ?? (inner?.additionalProperties || {}), [...path, name], key.line),
  );
  return [row, ...below];
}
