import { filingNamed } from "../../book/book.ts";
import { scheduleIn } from "../../book/resolve.ts";
import { GROUPS } from "../../book/schedule.ts";
import { tariffAt } from "../../book/tariff.ts";
import { startOf } from "../../core/finding.ts";
import { laidOver, type Pricing, pricingOf, pricingValue, repriced, WAYS } from "../../edit/pricing.ts";
import {
  addCharge,
  addSchedule,
  addSheet,
  addValue,
  discontinue,
  editSchedule,
  sourceUnder,
  undoChange,
} from "../../edit/structure.ts";
import { entriesAt, nodeAt } from "../../files/yaml/node.ts";
import { fieldChanges, filledIn, guardFingerprint, guardUnchanged, settingsOf, typedFields } from "../conflict.ts";
import { filled, line, listOf, oneOf, optional, prose, record } from "../request.ts";
import { action, view } from "../route.ts";

const DETAILS = ["title", "service", "kind", "class", "expires", "available"] as const;
const CHARGE_DETAILS = [
  ...(["label", "per", "applies_to", "part", "season", "starts", "expires"] as const),
  ...(["billed_on", "minimum", "threshold", "prorated"] as const),
];

const pricing = record({ way: oneOf(WAYS), rows: listOf(record({ key: line, rate: line })) });

const inSchedule = { advice: filled, schedule: filled };
const removal = { ...inSchedule, stamp: filled, member: optional(record({ group: oneOf(GROUPS), name: filled })) };
const chargeFields = { ...inSchedule, name: filled, changes: fieldChanges(CHARGE_DETAILS) };

export const SCHEDULE_ROUTES = {
  schedule: view(inSchedule, async (bookFolder, { advice, schedule }) => {
    const book = await bookFolder.book();
    const filing = filingNamed(book, advice);
    const { source } = scheduleIn(tariffAt(book, filing).schedules, schedule, filing.terms.place);
    const charges = [...entriesAt(source, "charges")].map(([name, { value }]) => ({
      name,
      fields: typedFields(value, CHARGE_DETAILS),
      pricing: pricingOf(value),
    }));
    return { fields: typedFields(source, DETAILS), charges };
  }),

  "schedule/add": action({ ...inSchedule, changes: fieldChanges(DETAILS), text: prose }, async (bookFolder, input) => {
    const terms = settingsOf(undefined, startOf(""), input.changes);
    await bookFolder.change((book) => addSchedule(book, input.advice, input.schedule, terms, input.text));
  }),

  "schedule/save": action({ ...inSchedule, changes: fieldChanges(DETAILS) }, async (bookFolder, input) => {
    await bookFolder.change((book) =>
      editSchedule(book, input.advice, input.schedule, ({ number, source }, draft) =>
        laidOver(sourceUnder(book, draft, number), [], settingsOf(source, source.place, input.changes)),
      ),
    );
  }),

  "schedule/add-sheet": action({ ...inSchedule, sheet: filled, text: prose }, async (bookFolder, input) => {
    await bookFolder.change((book) => addSheet(book, input.advice, input.schedule, input.sheet, input.text));
  }),

  "schedule/add-value": action({ ...inSchedule, name: filled, figure: filled }, async (bookFolder, input) => {
    await bookFolder.change((book) => addValue(book, input.advice, input.schedule, input.name, input.figure));
  }),

  "schedule/add-charge": action({ ...chargeFields, pricing }, async (bookFolder, input) => {
    const given = settingsOf(undefined, startOf(""), input.changes, ["applies_to"]);
    const terms = filledIn(given);
    terms.set(input.pricing.way, pricingValue(input.pricing));
    await bookFolder.change((book) => addCharge(book, input.advice, input.schedule, input.name, terms));
  }),

  "schedule/save-charge": action(
    { ...chargeFields, pricing: optional(record({ was: pricing, value: pricing })) },
    async (bookFolder, { advice, schedule, name, changes, pricing: priced }) => {
      await bookFolder.change((book) =>
        editSchedule(book, advice, schedule, ({ number, source }, draft) => {
          const path = ["charges", name];
          const [charge, under] = [nodeAt(source, ...path), sourceUnder(book, draft, number)];
          const settings = laidOver(under, path, settingsOf(charge, source.place, changes, ["applies_to"]));
          if (!priced) return settings;
          const words = (each?: Pricing): string => each?.rows.flatMap(({ key, rate }) => [key, rate]).join(" ") ?? "";
          guardUnchanged(`The rate of "${name}"`, source.place, words(priced.was), words(pricingOf(charge)));
          return [...settings, ...repriced(under, path, priced.value)];
        }),
      );
    },
  ),

  "schedule/discontinue": action(removal, async (bookFolder, { advice, schedule, member, stamp }) => {
    await bookFolder.change((book) => {
      guardFingerprint(bookFolder, stamp);
      return discontinue(book, advice, schedule, member);
    });
  }),

  "schedule/undo": action(removal, async (bookFolder, { advice, schedule, member, stamp }) => {
    await bookFolder.change((book) => {
      guardFingerprint(bookFolder, stamp);
      return undoChange(book, advice, schedule, member);
    });
  }),
};
