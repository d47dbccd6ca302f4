import { type Book, filingNamed } from "../../book/book.ts";
import { attempt, type Finding, refuseOnErrors } from "../../core/finding.ts";
import { dataUrlOf } from "../../document/picture.ts";
import { syntaxOf } from "../../document/template/syntax.ts";
import { wordsIn } from "../../document/words.ts";
import { setLogo } from "../../edit/pictures.ts";
import { includedBy, setWording, shippedWording, wordingOf } from "../../edit/wording.ts";
import { compose } from "../../filing/compose.ts";
import { chipsIn } from "../chips.ts";
import { guardUnchanged } from "../conflict.ts";
import { drawingsOf } from "../drawing.ts";
import { letterNames } from "../names.ts";
import { bytesOf, filled, optional, prose, upload } from "../request.ts";
import { action, view } from "../route.ts";
import { faultsIn, isReadable, type Preview } from "./text.ts";

const ofTemplate = { advice: filled, name: filled };

/** The documents of a filing that print this wording, or else its letter. */
async function previewOf(book: Book, advice: string, name: string): Promise<Preview & { prints: boolean }> {
  const { papers, sheets, tariff, surroundings, findings } = await compose(book, filingNamed(book, advice));
  const source = wordingOf(book, name);
  const { file } = source.place;
  const faults: Finding[] = [];
  if (attempt(faults, () => syntaxOf(source)))
    faults.push(...[...findings, ...sheets.findings].filter((each) => each.file === file));
  const sheet = sheets.revisions.find(({ page }) =>
    wordsIn([...page.header, ...page.footer]).some(({ place }) => place?.file === file),
  );
  const paper = papers.find((each) => includedBy(book, each.name).has(name));
  const shown = sheet?.page ?? (paper ?? papers[0])?.flow;
  return {
    pages: drawingsOf(shown && isReadable(faults) ? [shown] : []),
    chips: chipsIn(source.text, tariff, surroundings),
    faults: faultsIn({ ...source, kind: "text" }, faults),
    prints: Boolean(sheet ?? paper),
  };
}

export const WORDING_ROUTES = {
  /** Every template, those of the letter first. */
  wordings: view({}, async (bookFolder) => {
    const book = await bookFolder.book();
    const letter = includedBy(book, "advice-letter");
    const all = book.templates.names().flatMap((file) => /^(.*)\.hbs$/.exec(file.toLowerCase())?.[1] ?? []);
    const wordings = [...new Set([...letter, ...all])].map((name) => ({
      name,
      inLetter: letter.has(name),
      own: wordingOf(book, name).text !== shippedWording(book, name),
    }));
    const file = book.settings.logo?.file;
    const bytes = file ? attempt([], () => book.files.bytes(file)) : undefined;
    return { wordings, logo: file && bytes && dataUrlOf({ file, bytes }) };
  }),

  wording: view(ofTemplate, async (bookFolder, { advice, name }) => {
    const book = await bookFolder.book();
    const { tariff, facts } = await compose(book, filingNamed(book, advice));
    return {
      text: wordingOf(book, name).text.trimEnd(),
      shipped: shippedWording(book, name)?.trimEnd(),
      names: letterNames(tariff, facts),
      preview: await previewOf(book, advice, name),
    };
  }),

  "settings/wording-preview": action({ ...ofTemplate, text: prose }, async (bookFolder, { advice, name, text }) => {
    return previewOf((await setWording(await bookFolder.book(), name, text)).book, advice, name);
  }),

  /** Every filing prints this wording, so it is not saved with a fault. */
  "settings/wording": action(
    { ...ofTemplate, was: prose, text: prose },
    async (bookFolder, { advice, name, was, text }) => {
      const { book } = await bookFolder.change(async (book) => {
        const now = wordingOf(book, name);
        guardUnchanged("This wording", now.place, was, now.text);
        const result = await setWording(book, name, text);
        refuseOnErrors((await previewOf(result.book, advice, name)).faults);
        return result;
      });
      return { text: wordingOf(book, name).text.trimEnd() };
    },
  ),

  "settings/logo": action({ file: optional(upload) }, async (bookFolder, { file }) => {
    await bookFolder.change((book) => setLogo(book, file && { name: file.name, bytes: bytesOf(file) }));
  }),
};
