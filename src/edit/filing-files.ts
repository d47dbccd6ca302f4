import type { Book } from "../book/book.ts";
import { tariffUnder, textDigest } from "../book/copied-text.ts";
import type { Filing } from "../book/filing.ts";
import type { Mark, SheetNotes } from "../book/schedule.ts";
import { tariffBefore } from "../book/tariff.ts";
import { fileNameOf } from "../core/file-name.ts";
import { refuseOnErrors } from "../core/finding.ts";
import { entryNamed } from "../files/book-files.ts";
import { cleanText } from "../files/text.ts";
import { nodeAt } from "../files/yaml/node.ts";
import { parseYaml } from "../files/yaml/yaml.ts";
import { editedFile } from "./change-book.ts";
import { removeFromYaml, replaceInYaml, setInYaml, type YamlPath, type YamlValue, yamlOf } from "./yaml-splice.ts";

/** One value to set in a schedule's file, or with none to remove. */
export type Setting = [path: YamlPath, value: YamlValue | undefined];

/** The draft's file for a schedule, which may not exist yet. */
export function scheduleFileOf(book: Book, filing: Filing, schedule: string): string {
  const own = filing.layers.find((layer) => layer.schedule === schedule)?.file;
  if (own) return own;
  const folder = entryNamed(filing.entries, "schedules")?.path ?? `${filing.folder}/schedules`;
  // A file that could not be read may be this schedule's.
  refuseOnErrors(
    filing.findings.filter(
      ({ file }) => file.startsWith(`${folder}/`) && !filing.layers.some((layer) => layer.file === file),
    ),
  );
  const taken = new Set(book.files.list(folder).map(({ name }) => name.toLowerCase()));
  let name = fileNameOf(schedule);
  while (taken.has(`${name}.yaml`.toLowerCase())) name += "_";
  return `${folder}/${name}.yaml`;
}

/** The path and new bytes of a draft's file for a schedule, for `withFiles`. */
export function editedSchedule(
  book: Book,
  filing: Filing,
  schedule: string,
  settings: readonly Setting[],
): [string, Uint8Array] {
  const file = scheduleFileOf(book, filing, schedule);
  const apply = (text: string, [path, value]: Setting): string => {
    if (value === undefined) return removeFromYaml(text, path, file);
    // A sheet given as bare text gets its `text` key before it can have another.
    const sheet =
      path[0] === "sheets" && path.length > 2
        ? nodeAt(parseYaml(cleanText(text), file), "sheets", String(path[1]))
        : undefined;
    const whole =
      sheet?.kind === "text" && sheet.text.trim()
        ? setInYaml(text, path.slice(0, 2), new Map([["text", sheet.text]]), file)
        : text;
    return setInYaml(whole, path, value, file);
  };
  return [
    file,
    editedFile(
      book,
      file,
      (text) => replaceInYaml(text, settings, file) ?? settings.reduce(apply, text),
      yamlOf(new Map([["schedule", schedule]])),
    ),
  ];
}

/** What a filing says of a sheet for itself alone. */
export function notesOn(filing: Filing, schedule: string, sheet: string): SheetNotes | undefined {
  return filing.layers.find((layer) => layer.schedule === schedule)?.notes.get(sheet);
}

/** The text that a draft's own would replace. */
export function textUnder(book: Book, filing: Filing, schedule: string, sheet: string): string | undefined {
  return tariffUnder(tariffBefore(book, filing), filing).schedules.get(schedule)?.sheets.get(sheet)?.text.text;
}

/** Gives a sheet new text. On its first copy into the draft it records what it was based on. */
export function sheetText(book: Book, filing: Filing, schedule: string, sheet: string, text: string): Setting[] {
  const layer = filing.layers.find((each) => each.schedule === schedule);
  const earlier = textUnder(book, filing, schedule, sheet);
  const first = earlier !== undefined && !nodeAt(layer?.changes, "sheets", sheet, "text");
  const based: Setting[] = first ? [[["sheets", sheet, "based_on"], textDigest(earlier)]] : [];
  return [...based, [["sheets", sheet, "text"], `${text.replace(/\r\n?/g, "\n").replace(/^\s*\n|\s+$/g, "")}\n`]];
}

export type MarkTerms = Pick<Mark, "symbol" | "at" | "through">;

/** Replaces a sheet's marks. */
export function sheetMarks(sheet: string, marks: readonly MarkTerms[]): Setting {
  const valueOfMark = ({ symbol, at, through }: MarkTerms): YamlValue =>
    new Map([
      ["symbol", symbol],
      ["at", at],
      ...(through === undefined ? [] : [["through", through] as [string, string]]),
    ]);
  return [["sheets", sheet, "marks"], marks.length > 0 ? marks.map(valueOfMark) : undefined];
}

/** The path and new bytes of a YAML file, for `withFiles`. */
export function editedYaml(book: Book, file: string, settings: readonly Setting[]): [string, Uint8Array] {
  const apply = (text: string, [path, value]: Setting): string =>
    value === undefined ? removeFromYaml(text, path, file) : setInYaml(text, path, value, file);
  return [file, editedFile(book, file, (text) => settings.reduce(apply, text))];
}

/** The same for a filing's filing.yaml. */
export function editedFiling(book: Book, filing: Filing, settings: readonly Setting[]): [string, Uint8Array] {
  return editedYaml(book, filing.terms.place.file, settings);
}
