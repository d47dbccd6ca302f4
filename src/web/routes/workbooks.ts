import { filingNamed } from "../../book/book.ts";
import { tariffAt } from "../../book/tariff.ts";
import { planEntry } from "../../book/workpapers/plan.ts";
import { setHeading } from "../../edit/headings.ts";
import { acceptLinks, followLinks } from "../../edit/links.ts";
import { yamlIn } from "../../edit/terms.ts";
import { linksOf, workbookContents, workbooksFor, worksheetCells } from "../../reports/workbooks.ts";
import { labelOf } from "../figure-labels.ts";
import { FORMULA_SCOPES, formulaChoices } from "../formula-choices.ts";
import { filled, line, oneOf, optional, prose } from "../request.ts";
import { action, view } from "../route.ts";
import { formOf, leavesOf } from "../workpaper-form.ts";
import { plainName } from "../workpaper-words.ts";

export const WORKBOOK_ROUTES = {
  workbooks: view({ advice: filled }, async (bookFolder, { advice }) => ({
    workbooks: workbooksFor(await bookFolder.book(), advice).map(({ file }) => file),
  })),

  /** One worksheet's cells, from row `from` on, with the workbook's other worksheets and its names. */
  workbook: view(
    { advice: filled, file: prose, worksheet: optional(prose), from: optional(filled) },
    async (bookFolder, { advice, file, worksheet: wanted, from }) => {
      const book = await bookFolder.book();
      const contents = workbookContents(book, advice, file);
      const worksheet = wanted ?? contents.worksheets[0]?.name ?? "";
      const firstRow = Number.parseInt(from ?? "", 10) || 1;
      return { ...contents, worksheet, ...worksheetCells(book, advice, file, worksheet, firstRow) };
    },
  ),

  links: view({ advice: filled }, async (bookFolder, { advice }) => {
    const book = await bookFolder.book();
    const tariff = tariffAt(book, filingNamed(book, advice));
    const plan = planEntry(filingNamed(book, advice));
    const settings = plan ? leavesOf(formOf(yamlIn(book, plan.path), tariff)) : [];
    const titles = new Map(settings.map(({ path, title }) => [path.join("."), title]));
    const links = linksOf(book, advice).links.map((link) => ({
      ...link,
      label: titles.get(link.name) ?? (link.name.includes("!") ? labelOf(tariff, link.name) : plainName(link.name)),
    }));
    return { links };
  }),

  "links/follow": action({ advice: filled }, async (bookFolder, { advice }) => {
    await bookFolder.change((book) => followLinks(book, advice));
  }),

  "links/accept": action({ advice: filled }, async (bookFolder, { advice }) => {
    await bookFolder.change((book) => acceptLinks(book, advice));
  }),

  "book/heading": action({ heading: filled, meaning: optional(line) }, async (bookFolder, { heading, meaning }) => {
    await bookFolder.change((book) => setHeading(book, heading, meaning));
  }),

  "formula/choices": view(
    { advice: filled, scope: oneOf(FORMULA_SCOPES), schedule: optional(filled) },
    async (bookFolder, { advice, scope, schedule }) => {
      const book = await bookFolder.book();
      const filing = filingNamed(book, advice);
      return { choices: await formulaChoices(tariffAt(book, filing), filing, scope, schedule) };
    },
  ),
};
