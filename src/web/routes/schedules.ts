import { filingNamed } from "../../book/book.ts";
import { entriesAt, type Node, nodeAt } from "../../book/input/node.ts";
import { scheduleIn } from "../../book/resolve.ts";
import { tariffAt } from "../../book/tariff.ts";
import { refuse, startOf } from "../../core/finding.ts";
import type { Setting } from "../../edit/filing-files.ts";
import {
  addCharge,
  addSchedule,
  addSheet,
  addValue,
  discontinue,
  editSchedule,
  GROUPS,
  sourceUnder,
  undoChange,
} from "../../edit/structure.ts";
import { typedAt } from "../../edit/terms.ts";
import type { YamlValue } from "../../edit/yaml-splice.ts";
import { fieldChanges, filledIn, guardStamp, guardUnchanged, settingsOf, typedFields } from "../conflict.ts";
import { filled, line, listOf, oneOf, optional, prose, record } from "../request.ts";
import { action, view } from "../route.ts";

const DETAILS = ["title", "service", "kind", "class", "expires", "available"] as const;
const CHARGE_DETAILS = [
  ...(["label", "per", "applies_to", "part", "season", "starts", "expires"] as const),
  ...(["billed_on", "minimum", "threshold", "prorated"] as const),
];

/** A row's `key` is a part's name or a block's size. */
const pricing = record({ way: oneOf(["rate", "parts", "blocks"]), rows: listOf(record({ key: line, rate: line })) });
export type Pricing = ReturnType<typeof pricing>;

/** None for a charge that is priced in some other way, such as by blocks that have parts. */
function pricingOf(charge: Node | undefined): Pricing | undefined {
  const blocks = nodeAt(charge, "blocks");
  if (nodeAt(charge, "rate_from")) return undefined;
  if (blocks?.kind === "list") {
    const rows = blocks.items.map((block) => ({ key: typedAt(block, ["size"]), rate: typedAt(block, ["rate"]) }));
    return blocks.items.every((block) => nodeAt(block, "rate") && !nodeAt(block, "over"))
      ? { way: "blocks", rows }
      : undefined;
  }
  const parts = [...entriesAt(charge, "parts")].map(([key, { value }]) => ({ key, rate: typedAt(value, []) }));
  return parts.length > 0
    ? { way: "parts", rows: parts }
    : { way: "rate", rows: [{ key: "", rate: typedAt(charge, ["rate"]) }] };
}

/** `under` is the charge before the draft. Its parts stay unless they are discontinued by name. */
function pricingValue({ way, rows }: Pricing, under?: Node): YamlValue {
  if (way === "rate") return rows[0]?.rate ?? "";
  if (way === "blocks")
    return rows.map(({ key, rate }) => new Map([...(key ? [["size", key] as const] : []), ["rate", rate]]));
  const parts = new Map(rows.map(({ key, rate }) => [key, rate]));
  if (parts.size < rows.length) refuse("duplicate", startOf(""), "Two parts have the same name", "Rename one of them.");
  for (const part of entriesAt(under, "parts").keys()) if (!parts.has(part)) parts.set(part, "discontinued");
  return parts;
}

/** While their number stays, only the figures that differ: a whole list would undo another filing's change to the rest. */
function changedBlocks({ way, rows }: Pricing, under?: Node): YamlValue | undefined {
  const earlier = pricingOf(under);
  if (way !== "blocks" || earlier?.way !== way || earlier.rows.length !== rows.length) return undefined;
  const changed = rows.flatMap(({ key, rate }, at): [string, YamlValue][] => {
    const figures = new Map<string, string>();
    if (key !== earlier.rows[at]?.key) figures.set("size", key);
    if (rate !== earlier.rows[at]?.rate) figures.set("rate", rate);
    return figures.size > 0 ? [[`block${at + 1}`, figures]] : [];
  });
  return changed.length > 0 ? new Map(changed) : undefined;
}

/** A key that an earlier filing gave is only removed by discontinuing it. */
function laidOver(under: Node | undefined, prefix: string[], settings: readonly Setting[]): Setting[] {
  return settings.map(([path, value]) => {
    const full = [...prefix, ...path.map(String)];
    return [full, value ?? (nodeAt(under, ...full) ? "discontinued" : undefined)];
  });
}

const inSchedule = { advice: filled, schedule: filled };
const removal = { ...inSchedule, stamp: filled, member: optional(record({ group: oneOf(GROUPS), name: filled })) };
const chargeFields = { ...inSchedule, name: filled, changes: fieldChanges(CHARGE_DETAILS) };

export const SCHEDULE_ROUTES = {
  schedule: view(inSchedule, async (desk, { advice, schedule }) => {
    const book = await desk.book();
    const filing = filingNamed(book, advice);
    const { source } = scheduleIn(tariffAt(book, filing).schedules, schedule, filing.terms.place);
    const charges = [...entriesAt(source, "charges")].map(([name, { value }]) => ({
      name,
      fields: typedFields(value, CHARGE_DETAILS),
      pricing: pricingOf(value),
    }));
    return { fields: typedFields(source, DETAILS), charges };
  }),

  "schedule/add": action({ ...inSchedule, changes: fieldChanges(DETAILS), text: prose }, async (desk, input) => {
    const terms = settingsOf(undefined, startOf(""), input.changes);
    await desk.change((book) => addSchedule(book, input.advice, input.schedule, terms, input.text));
  }),

  "schedule/save": action({ ...inSchedule, changes: fieldChanges(DETAILS) }, async (desk, input) => {
    await desk.change((book) =>
      editSchedule(book, input.advice, input.schedule, ({ number, source }, draft) =>
        laidOver(sourceUnder(book, draft, number), [], settingsOf(source, source.place, input.changes)),
      ),
    );
  }),

  "schedule/add-sheet": action({ ...inSchedule, sheet: filled, text: prose }, async (desk, input) => {
    await desk.change((book) => addSheet(book, input.advice, input.schedule, input.sheet, input.text));
  }),

  "schedule/add-value": action({ ...inSchedule, name: filled, figure: filled }, async (desk, input) => {
    await desk.change((book) => addValue(book, input.advice, input.schedule, input.name, input.figure));
  }),

  "schedule/add-charge": action({ ...chargeFields, pricing }, async (desk, input) => {
    const given = settingsOf(undefined, startOf(""), input.changes, ["applies_to"]);
    const terms = filledIn(given);
    terms.set(input.pricing.way, pricingValue(input.pricing));
    await desk.change((book) => addCharge(book, input.advice, input.schedule, input.name, terms));
  }),

  "schedule/save-charge": action(
    { ...chargeFields, pricing: optional(record({ was: pricing, value: pricing })) },
    async (desk, { advice, schedule, name, changes, pricing: priced }) => {
      await desk.change((book) =>
        editSchedule(book, advice, schedule, ({ number, source }, draft) => {
          const path = ["charges", name];
          const [charge, under] = [nodeAt(source, ...path), sourceUnder(book, draft, number)];
          const settings = laidOver(under, path, settingsOf(charge, source.place, changes, ["applies_to"]));
          if (!priced) return settings;
          const words = (each?: Pricing): string => each?.rows.flatMap(({ key, rate }) => [key, rate]).join(" ") ?? "";
          guardUnchanged(`The rate of "${name}"`, source.place, words(priced.was), words(pricingOf(charge)));
          const { way } = priced.value;
          return [
            ...settings,
            [
              [...path, way],
              changedBlocks(priced.value, nodeAt(under, ...path)) ?? pricingValue(priced.value, nodeAt(under, ...path)),
            ],
            ...["rate", "parts", "blocks"].flatMap((key): Setting[] =>
              key === way ? [] : [[[...path, key], undefined]],
            ),
          ];
        }),
      );
    },
  ),

  "schedule/discontinue": action(removal, async (desk, { advice, schedule, member, stamp }) => {
    await desk.change((book) => {
      guardStamp(desk, stamp);
      return discontinue(book, advice, schedule, member);
    });
  }),

  "schedule/undo": action(removal, async (desk, { advice, schedule, member, stamp }) => {
    await desk.change((book) => {
      guardStamp(desk, stamp);
      return undoChange(book, advice, schedule, member);
    });
  }),
};
