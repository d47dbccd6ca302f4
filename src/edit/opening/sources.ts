import type { Book } from "../../book/book.ts";
import { FORMS_FILE, frameDigest } from "../../book/forms.ts";
import { ORDER_FILE } from "../../book/sheet-order.ts";
import { packLayout } from "../../book/sources/layout-file.ts";
import { layoutFolder, layoutPath, SOURCES_FOLDER } from "../../book/sources/pages.ts";
import { RECORD_FILE, readSourceRecord, type SourceEntry, sourceDigest } from "../../book/sources/record.ts";
import { fileNameOf } from "../../core/file-name.ts";
import { refuse, startOf } from "../../core/finding.ts";
import { compareNumbers } from "../../core/numbering.ts";
import type { Block } from "../../document/model.ts";
import type { FoundFile } from "../../import/index.ts";
import { layoutOf } from "../../import/pages/layout.ts";
import { wordsInOrder } from "../../import/passages.ts";
import { editedFile, withFiles } from "../change-book.ts";
import { editedYaml, type Setting } from "../filing-files.ts";
import { setInYaml, yamlOf } from "../yaml-splice.ts";
import { yamlValue } from "./forms.ts";
import { openingTariff } from "./open.ts";
import type { NewSheet } from "./schedules.ts";

const EXTENSIONS = { pdf: ".pdf", word: ".docx", text: ".txt" } as const;

/** A source as the book keeps it. */
export interface KeptFile extends FoundFile {
  path: string;
  digest: string;
}

/** Each file gets a name of its own under sources, unless the book has those very bytes already. */
export function keptFiles(book: Book, files: readonly FoundFile[]): KeptFile[] {
  const record = readSourceRecord(book.files, []);
  const taken = new Set(book.files.list(SOURCES_FOLDER).map(({ path }) => path.toLowerCase().replace(/\.\w+$/, "")));
  return files.map((file) => {
    const extension = file.kind === "text" && /\.md$/i.test(file.name) ? ".md" : EXTENSIONS[file.kind];
    const digest = sourceDigest(extension, file.bytes);
    const held = [...record].find(([, { sha256 }]) => sha256 === digest)?.[0];
    const stem = `${SOURCES_FOLDER}/${fileNameOf(file.name.replace(/^.*[\\/]|\.\w+$/g, "")).replace(/^[~.]/, "-")}`;
    let [name, count] = [stem, 1];
    while (taken.has(name.toLowerCase()) || `${name}.yaml` === RECORD_FILE) name = `${stem}-${++count}`;
    taken.add(name.toLowerCase());
    return { ...file, digest, path: held ?? name + extension };
  });
}

/** The layout of a sheet's page, and the pictures on it. `blocks` are its text as the book prints it. */
export function layoutFiles(
  sheet: NewSheet,
  blocks: readonly Block[],
  kept: readonly KeptFile[],
): [string, Uint8Array][] {
  const { pdf, source: file, place, passages, form } = sheet;
  if (!pdf || !file || !place.page) return [];
  const layout = layoutOf(
    pdf.parts,
    { blocks, words: wordsInOrder(passages), slots: pdf.slots, form: frameDigest(form) },
    pdf.habits,
  );
  const pictures = [...layout.art.frame, ...layout.art.body, ...layout.past].flatMap((ink) =>
    ink.kind === "picture" ? [ink.picture] : [],
  );
  return [
    [layoutPath({ file, page: place.page }), packLayout(layout, kept.find(({ path }) => path === file)?.digest ?? "")],
    ...pictures.map(({ file: name, bytes }): [string, Uint8Array] => [`${layoutFolder(file)}/${name}`, bytes]),
  ];
}

/** The sources, and the record of them. `wrote` gives the files of the book that were made of one alone. */
export function sourceFiles(
  book: Book,
  kept: readonly KeptFile[],
  wrote: (file: KeptFile) => string[],
  {
    pages,
    advice,
    issued,
    effective,
  }: Pick<SourceEntry, "advice" | "issued" | "effective"> & { pages?: readonly number[] },
): [string, Uint8Array][] {
  const digestOf = (path: string): [string, string] => [
    path,
    sourceDigest(path, book.files.bytes(path) ?? new Uint8Array()),
  ];
  const entries = kept.map(
    (file) =>
      [
        file.path,
        yamlValue({
          sha256: file.digest,
          wrote: wrote(file).length > 0 ? new Map(wrote(file).map(digestOf)) : undefined,
          ...{ pages, advice: advice?.trim() || undefined, issued, effective },
        }),
      ] as const,
  );
  const recorded = (text: string): string =>
    text === ""
      ? `# What was imported. check holds each file against its digest.\n${yamlOf(new Map(entries))}`
      : entries.reduce((all, [path, entry]) => setInYaml(all, [path], entry, RECORD_FILE), text);
  return [
    ...kept.map(({ path, bytes }): [string, Uint8Array] => [path, bytes]),
    [RECORD_FILE, editedFile(book, RECORD_FILE, recorded)],
  ];
}

/** Takes out what an earlier import made of these files, so that they can be read again with an answer to its question. */
export async function withoutEarlierImport(book: Book, files: readonly { bytes: Uint8Array }[]): Promise<Book> {
  const digests = files.flatMap(({ bytes }) => [sourceDigest(".pdf", bytes), sourceDigest(".txt", bytes)]);
  const entries = [...readSourceRecord(book.files, []).values()].filter(({ sha256 }) => digests.includes(sha256));
  const written = entries.flatMap(({ wrote }) => [...(wrote ?? [])]);
  for (const [path, digest] of written) {
    const bytes = book.files.bytes(path);
    if (bytes && sourceDigest(path, bytes) !== digest)
      refuse(
        "cannot-edit",
        startOf(path),
        `${path} has been changed since it was imported, and reading its sheets again would undo that`,
        "Import the file into a new book, and give this answer before any other. Or move the changed schedule's file out of the book.",
      );
  }
  if (written.length === 0) return book;
  const cleared = await withFiles(book, new Map(written.map(([path]) => [path, undefined])));
  const sheets = [...openingTariff(cleared).schedules.values()].flatMap(({ sheets }) => [...sheets]);
  const unused = [...book.forms.keys()].filter((name) => !sheets.some(([, { form }]) => form === name));
  const listed = book.order.listed.filter((number) => sheets.some(([sheet]) => sheet === number));
  const forms =
    unused.length === book.forms.size
      ? ([FORMS_FILE, undefined] as const)
      : editedYaml(
          book,
          FORMS_FILE,
          unused.map((name): Setting => [[name], undefined]),
        );
  return withFiles(
    cleared,
    new Map([forms, [ORDER_FILE, listed.length > 0 ? Buffer.from(yamlOf(listed)) : undefined]]),
  );
}

/** The list of sheets in their order, where their numbers do not give it. Each file's sheets stay together, as it has them. */
export function orderFile(book: Book, sheets: readonly NewSheet[]): [string, Uint8Array][] {
  const runs = [...new Set(sheets.map(({ place }) => place.file))].map((file) =>
    sheets.filter(({ place }) => place.file === file),
  );
  const numbersOf = (run: readonly NewSheet[]): string[] => run.flatMap(({ texts }) => [...texts.keys()]);
  const inOrder = (run: NewSheet[]): boolean =>
    run.every(({ form }) => !form.header) ||
    numbersOf(run).every((number, at, all) => at === 0 || compareNumbers(all[at - 1] ?? "", number) < 0);
  if (book.order.listed.length === 0 && runs.every(inOrder)) return [];
  const order = [...openingTariff(book).schedules.values()]
    .flatMap(({ sheets }) => [...sheets.keys()])
    .sort(book.order.compare);
  for (const run of runs) {
    const first = run.find(({ loose }) => !loose)?.sheet ?? "";
    const before = order
      .filter((number) => compareNumbers(number, first) < 0)
      .sort(compareNumbers)
      .at(-1);
    order.splice(before === undefined ? 0 : order.indexOf(before) + 1, 0, ...numbersOf(run));
  }
  return [
    [
      ORDER_FILE,
      Buffer.from(
        `# The sheets in the order in which they are published. One that is not listed follows the number before its own.\n${yamlOf(order)}`,
      ),
    ],
  ];
}
