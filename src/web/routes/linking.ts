import type { Book } from "../../book/book.ts";
import type { Schedule } from "../../book/resolved-schedule.ts";
import { UNITS } from "../../book/settings.ts";
import { isMoney } from "../../core/figure.ts";
import { confirmCharges, tryCharges } from "../../edit/known-bill.ts";
import { confirmProposals, linkGasCost, rejectProposals } from "../../edit/proposals.ts";
import { chosenParts } from "../../reports/gas-cost-figures.ts";
import { ratesToBill } from "../../reports/proposals/billable.ts";
import { gasCostParts, gasCostUses } from "../../reports/proposals/gas-cost.ts";
import { openOpening, proposalsOf, tariffToLink } from "../../reports/proposals/index.ts";
import { waysToBill } from "../../reports/proposals/known-bill.ts";
import { isRider, readingOf } from "../../sheets/ties/reading.ts";
import { filled, flag, inJson, line, listOf, optional } from "../request.ts";
import { action, view } from "../route.ts";

const linking = { advice: optional(filled) };
const bill = {
  ...linking,
  schedule: filled,
  usage: filled,
  unit: optional(filled),
  month: optional(filled),
  days: optional(filled),
};

/** Links go into the opening filing for as long as it is open, so that no draft counts them as its own changes. */
function adviceFor(book: Book, advice: string | undefined): string | undefined {
  return openOpening(book) ? undefined : advice;
}

/** Customers are served under schedules. Riders, and rules that name a fee, come after them. */
function rankOf(schedule: Schedule): number {
  return isRider(schedule) ? 2 : Number((schedule.terms.kind ?? "Schedule") !== "Schedule");
}

export const LINKING_ROUTES = {
  /** The rates that could be parts of the cost of gas, and the schedules that would follow the chosen ones. */
  "gas-cost": view({ ...linking, parts: optional(inJson(listOf(filled))) }, async (bookFolder, { advice, parts }) => {
    const book = await bookFolder.book();
    const tariff = tariffToLink(book, adviceFor(book, advice));
    const offered = gasCostParts(tariff);
    const known = chosenParts(book)?.filter((id) => offered.some((part) => part.id === id));
    const chosen = parts ?? (known?.length ? known : offered.flatMap(({ id, suggested }) => (suggested ? id : [])));
    const named = offered.map((part) => ({ ...part, title: tariff.schedules.get(part.schedule)?.title ?? "" }));
    return { parts: named, chosen, uses: gasCostUses(tariff, chosen) };
  }),

  "gas-cost/link": action(
    { ...linking, parts: listOf(filled), schedules: listOf(filled) },
    async (bookFolder, input) => {
      await bookFolder.change((book) => linkGasCost(book, input, adviceFor(book, input.advice)));
    },
  ),

  /** The schedules that print rates of their own, and the rates that the chosen one could add to its bill. */
  charges: view({ ...linking, schedule: optional(filled) }, async (bookFolder, input) => {
    const book = await bookFolder.book();
    const tariff = tariffToLink(book, adviceFor(book, input.advice));
    const priced = readingOf(tariff).figures.flatMap(({ figure, schedule }) => (isMoney(figure) ? schedule : []));
    const schedules = [...new Set(priced)]
      .sort((a, b) => rankOf(a) - rankOf(b))
      .map(({ number, name, title, charges }) => ({ number, name, title, billed: charges.length > 0 }));
    const schedule = input.schedule ?? schedules[0]?.number;
    const rates = schedule === undefined ? [] : ratesToBill(tariff, schedule);
    return { schedules, schedule, rates, units: [...new Set([book.settings.unit, ...UNITS])] };
  }),

  /** The choices of rates that give a known bill. It writes nothing. */
  "charges/find": action({ ...bill, total: line }, async (bookFolder, { advice, ...known }) => {
    const book = await bookFolder.book();
    const ways = waysToBill(tariffToLink(book, adviceFor(book, advice)), known);
    return { ways: ways.map((rates) => rates.map(({ id }) => id)) };
  }),

  "charges/bill": view(
    { ...bill, rates: inJson(listOf(filled)) },
    async (bookFolder, { advice, rates, ...request }) => {
      const book = await bookFolder.book();
      return (await tryCharges(book, request, rates, adviceFor(book, advice))).bill;
    },
  ),

  "charges/confirm": action({ ...bill, total: line, rates: listOf(filled) }, async (bookFolder, input) => {
    const { advice, rates, ...known } = input;
    await bookFolder.change((book) => confirmCharges(book, known, rates, adviceFor(book, advice)));
  }),

  proposals: view(linking, async (bookFolder, { advice }) => {
    const book = await bookFolder.book();
    const { proposals } = proposalsOf(book, adviceFor(book, advice));
    return { proposals: proposals.map(({ number, key, likely, text }) => ({ number, key, likely, text })) };
  }),

  /** Proposals are named by key, since another answer may have moved the numbers since they were shown. */
  "proposals/answer": action({ ...linking, keys: listOf(filled), confirm: flag }, async (bookFolder, input) => {
    await bookFolder.change((book) => {
      const advice = adviceFor(book, input.advice);
      const { proposals } = proposalsOf(book, advice);
      const numbers = proposals.flatMap(({ key, number }) => (input.keys.includes(key) ? number : []));
      return (input.confirm ? confirmProposals : rejectProposals)(book, numbers, advice);
    });
  }),
};
