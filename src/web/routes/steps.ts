import { filingNamed } from "../../book/book.ts";
import { GIVEN_FIELDS, kindOfField } from "../../book/forms.ts";
import { seriesIn } from "../../book/series.ts";
import { tariffAt } from "../../book/tariff.ts";
import { standingFilings } from "../../book/timeline.ts";
import { closedMonths, closesOf } from "../../book/workpapers/closes.ts";
import { today } from "../../core/date.ts";
import { attempt } from "../../core/finding.ts";
import { answerFields } from "../../edit/fields.ts";
import { nextAdvice } from "../../edit/next-advice.ts";
import { nextEffective, startNextFiling, summaryOf } from "../../edit/next-filing/index.ts";
import { agendaOf } from "../../reports/agenda.ts";
import { monthToClose } from "../../reports/books/next-close.ts";
import { figuresToSet, lastGasCostFiling } from "../../reports/gas-cost-figures.ts";
import { headerFieldsOf } from "../../reports/header-fields.ts";
import { guardFingerprint } from "../conflict.ts";
import { dateIn, filled, flag, line, listOf, oneOf, optional, type Reader, record, serialIn } from "../request.ts";
import { action, view } from "../route.ts";

const fieldName: Reader<string> = (value, name) => {
  oneOf(GIVEN_FIELDS)(kindOfField(filled(value, name)), name);
  return filled(value, name);
};

export const STEP_ROUTES = {
  /** For the first screen. */
  agenda: view({}, async (bookFolder) => {
    const book = await bookFolder.book();
    const last = lastGasCostFiling(book);
    return {
      entries: agendaOf(book, today()),
      last: last && {
        advice: last.advice,
        opening: Boolean(last.terms.opening),
        next: attempt([], () => nextEffective(book, last)),
      },
      toClose: attempt([], () => monthToClose(book)),
      closed: attempt([], () => closedMonths(closesOf(book)).at(-1)?.month),
    };
  }),

  /** What a new filing can be given, and what it would start from. */
  "filing/choices": view({ replaces: optional(filled) }, async (bookFolder, { replaces }) => {
    const book = await bookFolder.book();
    return {
      advice: attempt([], () => nextAdvice(book, replaces)),
      tiers: [...(book.profile.tiers?.keys() ?? [])],
      serials: Boolean(seriesIn(book).serials),
      from: lastGasCostFiling(book)?.advice,
      earlier: standingFilings(book.filings).map((filing) => ({
        advice: filing.advice,
        subject: filing.terms.opening ? undefined : filing.terms.subject,
        next: attempt([], () => nextEffective(book, filing)),
      })),
    };
  }),

  "filing/next": action(
    {
      advice: line,
      from: filled,
      ...{ issued: optional(line), effective: optional(line), subject: optional(line) },
      ...{ tier: optional(filled), serial: optional(line) },
    },
    async (bookFolder, input) => {
      const given = {
        issued: dateIn(input.issued),
        effective: dateIn(input.effective),
        serial: serialIn(input.serial),
      };
      return summaryOf(await bookFolder.change((book) => startNextFiling(book, { ...input, ...given })));
    },
  ),

  /** The figures that a gas cost filing without workpapers is expected to set. */
  "filing/figures": view({ advice: filled }, async (bookFolder, { advice }) => {
    const book = await bookFolder.book();
    const filing = filingNamed(book, advice);
    return { figures: figuresToSet(tariffAt(book, filing), filing) };
  }),

  "filing/fields": view({ advice: filled }, async (bookFolder, { advice }) => {
    const [stamp, book] = [bookFolder.fingerprint(), await bookFolder.book()];
    return { ...headerFieldsOf(tariffAt(book, filingNamed(book, advice))), stamp };
  }),

  "filing/give-fields": action(
    { advice: filled, stamp: filled, keepOrders: flag, fields: listOf(record({ name: fieldName, value: line })) },
    async (bookFolder, { advice, stamp, keepOrders, fields }) => {
      await bookFolder.change((book) => {
        guardFingerprint(bookFolder, stamp);
        return answerFields(book, advice, new Map(fields.map(({ name, value }) => [name, value])), keepOrders);
      });
    },
  ),
};
