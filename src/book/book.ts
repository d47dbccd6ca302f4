import { basename, dirname, resolve } from "node:path";
import { type CalendarDate, formatDate } from "../core/date.ts";
import { attempt, error, type Finding, type Place, Refusal, refuse, startOf } from "../core/finding.ts";
import type { Progress } from "../core/progress.ts";
import { suggest } from "../core/wording.ts";
import { type BookFiles, bookFiles, type Entry, entryNamed, type Unsaved } from "../files/book-files.ts";
import type { FileCache } from "../files/file-cache.ts";
import { beforeInterruption } from "../files/transaction/journal.ts";
import { yamlReader } from "../files/yaml/file.ts";
import { type Filing, readFiling } from "./filing.ts";
import { readFigures } from "./filing-figures.ts";
import { type Form, readForms } from "./forms.ts";
import { filingLinks } from "./links/index.ts";
import { chainOf, compareFilings } from "./order.ts";
import { type Profile, readProfile } from "./profile.ts";
import { readSettings, type Settings } from "./settings.ts";
import { readSheetOrder, type SheetOrder } from "./sheet-order.ts";
import { type Templates, templatesOf } from "./templates.ts";
import { standingFilings, stateOn } from "./timeline.ts";

/** A book as read at one moment. Nothing in it changes, so whatever is worked out from it can be remembered. */
export interface Book {
  /** Its folder's name. */
  name: string;
  files: BookFiles;
  settings: Settings;
  profile: Profile;
  templates: Templates;
  /** The headers and footers of its imported sheets, by name. */
  forms: ReadonlyMap<string, Form>;
  order: SheetOrder;
  /** In filing order. */
  filings: Filing[];
  /** Faults that bear on every filing. */
  findings: Finding[];
}

const SETTINGS_FILES = ["book.yaml", "book.yml"];

/** The folder itself, or its nearest parent that is a book. */
export function findBook(start: string): string | undefined {
  const folder = resolve(start);
  if (attempt([], () => bookFiles(folder).list(""))?.some(({ name }) => SETTINGS_FILES.includes(name.toLowerCase())))
    return folder;
  return dirname(folder) === folder ? undefined : findBook(dirname(folder));
}

/** Refuses a folder that is no book. `folder` is what the message calls it. */
export function settingsEntry(files: BookFiles, folder: string): Entry {
  const hint = "Go to the book's folder, name it with --book, or start a book with init.";
  return (
    entryNamed(files.list(""), ...SETTINGS_FILES) ??
    refuse("no-book", startOf("book.yaml"), `There is no book.yaml in ${folder}`, hint)
  );
}

const readSettingsFile = yamlReader((node, _, findings) => readSettings(node, findings));

/** Reads every file of a book. It refuses only when book.yaml or the profile is unusable; other faults are findings. */
export async function readBook(
  folder: string,
  unsaved?: Unsaved,
  progress?: Progress,
  cache?: FileCache,
): Promise<Book> {
  const files = bookFiles(folder, new Map([...beforeInterruption(folder), ...(unsaved ?? [])]), cache);
  const top = files.list("");
  const head = settingsEntry(files, folder);
  const findings: Finding[] = [];
  const basics = attempt(findings, () => {
    const settings = readSettingsFile(files, head.path, findings);
    const templates = templatesOf(files, settings.jurisdiction, settings.places.jurisdiction ?? settings.place);
    const profile = readProfile(templates, findings);
    return { settings, templates, profile, forms: readForms(files, findings), order: readSheetOrder(files, findings) };
  });
  if (findings.some((finding) => finding.code === "newer-format")) throw new Refusal(findings);

  const filings: Filing[] = [];
  for (const entry of files.list(entryNamed(top, "filings")?.path ?? "filings")) {
    if (!entry.folder) continue;
    const own: Finding[] = [];
    const filing = attempt(own, () =>
      readFiling(files, entry, (itself) => filingLinks(files, itself, basics?.settings), own, progress),
    );
    if (filing) filings.push(filing);
    else findings.push(...own);
  }
  linkFilings(filings, findings);
  if (!basics) throw new Refusal([...findings, ...filings.flatMap((filing) => filing.findings)]);
  for (const filing of filings) await readFigures(files, filing, basics.settings);
  return {
    name: basename(resolve(folder)) || "book",
    files,
    ...basics,
    filings: filings.sort(compareFilings),
    findings,
  };
}

const fold = (advice: string): string =>
  advice
    .toLowerCase()
    .replace(/[‐‑–—]/g, "-")
    .replace(/\s+/g, " ")
    .trim();

function matching(filings: readonly Filing[], advice: string): Filing | undefined {
  const wanted = fold(advice);
  return (
    filings.find((filing) => fold(filing.advice) === wanted) ?? filings.find((filing) => fold(filing.name) === wanted)
  );
}

function linkFilings(filings: readonly Filing[], findings: Finding[]): void {
  const byAdvice = new Map<string, Filing>();
  for (const filing of filings) {
    const { replaces, places, place } = filing.terms;
    const twin = byAdvice.get(fold(filing.advice));
    if (twin) {
      const message = `${twin.folder} also has the advice number ${filing.advice}`;
      findings.push(error("duplicate", places.advice ?? place, message, "Give each filing its own number."));
    }
    byAdvice.set(fold(filing.advice), filing);
    linkCompliance(filings, filing);
    if (replaces === undefined) continue;

    const fault = (message: string, hint: string): void => {
      filing.findings.push(error("bad-replaces", places.replaces ?? place, message, hint));
    };
    const replaced = matching(filings, replaces);
    if (!replaced) fault(`There is no filing ${replaces} to replace`, suggest(replaces, adviceNumbers(filings)));
    else if (chainOf(replaced).includes(filing))
      fault(`${filing.advice} would replace itself`, "Name the earlier filing.");
    else if (replaced.terms.opening) fault("An opening filing cannot be replaced", "Remove this line.");
    else filing.replaces = replaced;
  }
}

function linkCompliance(filings: readonly Filing[], filing: Filing): void {
  const { complies_with: advice, places, place } = filing.terms;
  if (advice === undefined) return;
  const others = filings.filter((other) => other !== filing);
  filing.compliesWith = matching(others, advice);
  if (filing.compliesWith) return;
  const [message, hint] = [`There is no other filing ${advice} to comply with`, suggest(advice, adviceNumbers(others))];
  filing.findings.push(error("unknown-filing", places.complies_with ?? place, message, hint));
}

function adviceNumbers(filings: readonly Filing[]): string[] {
  return filings.map((filing) => filing.advice);
}

export function bookPlace(book: Book): Place {
  return book.settings.place;
}

/** By advice number or folder name, in any letter case. With neither, the newest that was not withdrawn or rejected. */
export function filingNamed(book: Book, advice?: string): Filing {
  const { filings } = book;
  const live = filings.filter(({ status }) => status !== "withdrawn" && status !== "rejected");
  const replaced = new Set(live.map((filing) => filing.replaces));
  const newest = live.findLast((filing) => !replaced.has(filing)) ?? filings.at(-1);
  const filing = advice === undefined ? newest : matching(filings, advice);
  if (filing) return filing;
  const unknown =
    advice === undefined
      ? error("unknown-filing", bookPlace(book), "The book has no filing yet", "Import your sheets, or start a draft.")
      : error(
          "unknown-filing",
          bookPlace(book),
          `The book has no filing ${advice}`,
          suggest(advice, adviceNumbers(filings)),
        );
  // A filing that could not be read is a likelier cause than a wrong name.
  throw new Refusal([...book.findings, unknown]);
}

/** The last filed or approved filing that is in effect on a date. */
export function filingOn(book: Book, date: CalendarDate): Filing {
  const standing = standingFilings(book.filings);
  const filing = stateOn(book.filings, date).inForce.at(-1);
  if (filing) return filing;
  const hint = standing[0]
    ? `The book starts on ${formatDate(standing[0].effective)}.`
    : "No filing is filed or approved yet.";
  throw new Refusal([
    ...book.findings,
    error("unknown-filing", bookPlace(book), `No tariff is in force on ${formatDate(date)}`, hint),
  ]);
}
