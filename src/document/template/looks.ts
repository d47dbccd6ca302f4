import { type Place, refuse } from "../../core/finding.ts";
import { listInWords, suggest } from "../../core/wording.ts";
import { TYPE_SIZES } from "../layout/line.ts";
import type { Block, Table } from "../model.ts";

/** What was typed after a name such as `table`, each part as text. */
export interface Typed {
  args: string[];
  options: ReadonlyMap<string, string>;
  place: Place;
}

type Restyle = (block: Block, last: boolean) => Block;

export function refuseOtherOptions({ options, place }: Typed, name: string, known: string[]): void {
  const other = [...options.keys()].find((key) => !known.includes(key));
  if (other) refuse("template-syntax", place, `{{${name}}} has no option "${other}"`, suggest(other, known));
}

function choice<Result>({ options, place }: Typed, key: string, choices: Record<string, Result>): Result | undefined {
  const typed = options.get(key)?.toLowerCase();
  if (typed === undefined || Object.hasOwn(choices, typed)) return choices[typed ?? ""];
  const written = Object.keys(choices).map((each) => `${key}="${each}"`);
  return refuse(
    "template-syntax",
    place,
    `"${typed}" cannot stand after ${key}=`,
    `Write ${listInWords(written, "or")}.`,
  );
}

function table(typed: Typed): Restyle {
  const { args, options, place } = typed;
  if (args.length > 0)
    refuse("template-syntax", place, "{{#table}} takes options only", 'Write it like {{#table rules="all" size=8}}.');
  refuseOtherOptions(typed, "#table", ["rules", "size", "position"]);
  const look = choice<Table["look"]>(typed, "rules", { all: "grid", header: "ruled", none: "open" });
  const position = choice<Table["position"]>(typed, "position", { left: undefined, center: "center", full: "full" });
  const size = options.has("size") ? Number(options.get("size")) : undefined;
  const { least, most } = TYPE_SIZES;
  if (size !== undefined && !(Number.isInteger(size * 2) && size >= least && size <= most)) {
    const hint = `Write points from ${least} to ${most}, whole or half, such as size=7.5.`;
    refuse("template-syntax", place, `A table cannot have size ${options.get("size")}`, hint);
  }
  return (block) =>
    block.kind === "table"
      ? { ...block, ...(look && { look }), ...(size && { size }), ...(position && { position }) }
      : block;
}

function indent({ args, options, place }: Typed): Restyle {
  const [steps = "1", extra] = args;
  if (!/^[1-8]$/.test(steps) || extra !== undefined || options.size > 0)
    refuse("template-syntax", place, "{{#indent}} takes a number of steps from 1 to 8", "Write it like {{#indent 2}}.");
  return (block) => {
    if (block.kind === "heading") return { ...block, indent: (block.indent ?? 0) + Number(steps) };
    return "depth" in block ? { ...block, depth: block.depth + Number(steps) } : block;
  };
}

function aligned(align: "center" | "right"): Restyle {
  return (block) => (block.kind === "paragraph" || block.kind === "heading" ? { ...block, align } : block);
}

/** `{{#center}} … {{/center}}` and its kin change the look of the blocks inside them. */
export const LOOKS: ReadonlyMap<string, (typed: () => Typed) => Restyle> = new Map<
  string,
  (typed: () => Typed) => Restyle
>([
  ["center", () => aligned("center")],
  ["right", () => aligned("right")],
  ["small", () => (block) => (block.kind === "paragraph" ? { ...block, small: true } : block)],
  ["keep", () => (block, last) => (block.kind === "paragraph" && !last ? { ...block, keep: true } : block)],
  ["columns", () => (block) => (block.kind === "table" ? { ...block, look: "columns" } : block)],
  ["indent", (typed) => indent(typed())],
  ["table", (typed) => table(typed())],
]);
