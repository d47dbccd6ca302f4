import { filingNamed } from "../../book/book.ts";
import { tariffAt } from "../../book/tariff.ts";
import { type Finding, keepRefusal } from "../../core/finding.ts";
import { fullName } from "../../core/formula.ts";
import { addPicture } from "../../edit/pictures.ts";
import { scheduleWith } from "../../edit/text.ts";
import { explainFigure } from "../../reports/explanation.ts";
import { typedBehind } from "../../reports/figure-sources.ts";
import { checked } from "../checked.ts";
import { letterChoices, sheetChoices } from "../figure-choices.ts";
import { labelled, labelOf } from "../figure-labels.ts";
import { bytesOf, filled, optional, upload } from "../request.ts";
import { action, view } from "../route.ts";

export const FIGURE_ROUTES = {
  /** What a sheet, or with none the letter, can print. */
  "figure/choices": view({ advice: filled, sheet: optional(filled) }, async (bookFolder, { advice, sheet }) => {
    const [{ tariff, facts }] = await checked(await bookFolder.book(), advice);
    return { choices: sheet ? sheetChoices(tariff, scheduleWith(tariff, sheet)) : letterChoices(tariff, facts) };
  }),

  /** A figure of a page, by the name that its box has. */
  figure: view({ advice: filled, name: filled }, async (bookFolder, { advice, name }) => {
    const book = await bookFolder.book();
    const filing = filingNamed(book, advice);
    const tariff = tariffAt(book, filing);
    const typed = typedBehind(tariff, name).map((each) => {
      const full = fullName(each.schedule, each.name);
      return { ...each, label: labelOf(tariff, full), itself: full === name };
    });
    const faults: Finding[] = [];
    const explanation = await explainFigure(book, filing, name).catch((thrown) => keepRefusal(faults, thrown));
    return { label: labelOf(tariff, name), typed, explanation: explanation && labelled(tariff, explanation), faults };
  }),

  "book/picture": action({ file: upload }, async (bookFolder, input) => {
    const { file } = await bookFolder.change((book) =>
      addPicture(book, { name: input.file.name, bytes: bytesOf(input.file) }),
    );
    return { file };
  }),
};
