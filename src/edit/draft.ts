import { type Book, bookPlace, filingNamed } from "../book/book.ts";
import { textDigest } from "../book/copied-text.ts";
import type { Filing } from "../book/filing.ts";
import { scheduleIn } from "../book/resolve.ts";
import type { Schedule } from "../book/resolved-schedule.ts";
import { seriesIn } from "../book/series.ts";
import { type Tariff, tariffAt } from "../book/tariff.ts";
import { tierNamed } from "../book/tiers.ts";
import { type CalendarDate, formatDate } from "../core/date.ts";
import { fileNameOf } from "../core/file-name.ts";
import { attempt, type Hint, refuse, refuseOnErrors } from "../core/finding.ts";
import { suggest } from "../core/wording.ts";
import { entryNamed } from "../files/book-files.ts";
import { nodeAt } from "../files/yaml/node.ts";
import { type Changed, draftNamed, withFiles } from "./change-book.ts";
import { editedSchedule, type Setting, sheetMarks, sheetText, textUnder } from "./filing-files.ts";
import { yamlOf } from "./yaml-splice.ts";

export interface NewDraft {
  advice: string;
  issued: CalendarDate;
  effective: CalendarDate;
  subject?: string;
  replaces?: string;
  /** The order that sets the effective date, which may then be before the issue date. */
  authority?: { order: string; docket: string };
  /** An amendment that leaves the sheets it does not change as they were filed. */
  onlyChangedSheets?: boolean;
  /** The first serial that it takes, where the book does not hold the latest. */
  serial?: number;
  tier?: string;
  /** A new number for the tariff, in which every sheet is Original. */
  tariff?: string;
  /** New names for the utility. */
  utility?: string;
  dba?: string;
  /** Issues every sheet again. */
  reissue?: boolean;
}

export interface Drafted extends Changed {
  filing: Filing;
}

export const RETROACTIVE: Hint = [
  "Check both dates. If an order reaches back, name it with ",
  { step: "authority" },
  ".",
];

const LETTER = `{{! Say here what changes and why. The letter's tables, its figures for bills and revenue, and its closing are added for you.
    To quote a figure, name it instead of typing it. }}
`;

export async function startDraft(
  book: Book,
  {
    advice: typed,
    issued,
    effective,
    subject,
    replaces,
    onlyChangedSheets,
    authority,
    serial,
    tier,
    ...names
  }: NewDraft,
): Promise<Drafted> {
  const place = bookPlace(book);
  const advice = typed.replace(/\s+/g, " ").trim();
  if (advice === "") refuse("bad-value", place, "The advice number is blank", "Give one, such as 25-02-G.");
  refuseOnErrors(book.findings);
  const filings = entryNamed(book.files.list(""), "filings")?.path ?? "filings";
  const name = fileNameOf(advice);
  const twin =
    attempt([], () => filingNamed(book, advice))?.folder ??
    entryNamed(book.files.list(filings), name.toLowerCase())?.path;
  if (twin && book.files.list(twin).length > 0)
    refuse("duplicate", place, `${twin} is already there`, "Give the new filing another advice number.");
  const amended = replaces === undefined ? undefined : filingNamed(book, replaces);
  // A substitute may be called for after the date that it keeps has passed.
  if (effective < issued && !authority && effective !== amended?.effective)
    refuse("bad-date", place, `${formatDate(effective)} is before the issue date, ${formatDate(issued)}`, RETROACTIVE);

  if (serial !== undefined && !seriesIn(book).serials)
    refuse("bad-value", place, "This book's sheets have no serial numbers", "Leave the serial out.");
  if (tier !== undefined && !tierNamed(book.profile, tier))
    refuse(
      "bad-value",
      place,
      `The book's profile has no Tier ${tier}`,
      suggest(tier, book.profile.tiers?.keys() ?? []),
    );

  const terms = {
    advice,
    status: "draft",
    subject: subject?.trim() || undefined,
    issued,
    effective,
    tier: tier && tierNamed(book.profile, tier)?.name,
    serial: serial?.toString(),
    replaces: amended?.advice,
    authority: authority && new Map(Object.entries(authority)),
    tariff: names.tariff?.trim() || undefined,
    utility: names.utility?.trim() || undefined,
    dba: names.dba?.trim() || undefined,
    reissue: names.reissue ? "true" : undefined,
    only_changed_sheets: amended && onlyChangedSheets ? "true" : undefined,
  };
  const folder = `${filings}/${name}`;
  const files = new Map([
    [
      `${folder}/filing.yaml`,
      Buffer.from(
        yamlOf(new Map(Object.entries(terms).flatMap(([key, value]) => (value === undefined ? [] : [[key, value]])))),
      ),
    ],
  ]);
  if (!amended) files.set(`${folder}/letter.md`, Buffer.from(LETTER));
  const started = await withFiles(book, files);
  const filing = filingNamed(started, advice);
  refuseOnErrors(filing.findings);

  // Marks hold for their own filing alone, so an amendment gets its own copy of the author's choices.
  const marked = (amended?.layers ?? []).flatMap(({ schedule, notes }) => {
    const settings = [...notes].flatMap(([sheet, { marks }]) => (marks?.length ? [sheetMarks(sheet, marks)] : []));
    return settings.length > 0 ? [editedSchedule(started, filing, schedule, settings)] : [];
  });
  const result = marked.length > 0 ? await withFiles(started, new Map(marked)) : started;
  return { book: result, filing: filingNamed(result, advice) };
}

/** A schedule's number stands for all its sheets, and any other sheet's number for that sheet. */
function sheetsNamed(tariff: Tariff, filing: Filing, number: string): [Schedule, string[]] {
  const whole = attempt([], () => scheduleIn(tariff.schedules, number, filing.terms.place));
  for (const schedule of whole ? [] : tariff.schedules.values()) {
    const sheet = [...schedule.sheets.keys()].find((each) => each.toLowerCase() === number.toLowerCase());
    if (sheet) return [schedule, [sheet]];
  }
  const schedule = whole ?? scheduleIn(tariff.schedules, number, filing.terms.place);
  return [schedule, [...schedule.sheets.keys()]];
}

/** Copies sheets' text into a draft, to be changed there. An earlier copy is brought up to date if nobody has changed it. */
export async function copyText(
  book: Book,
  advice: string,
  numbers: readonly string[],
): Promise<Drafted & { files: string[] }> {
  let current = book;
  const files = new Set<string>();
  for (const number of numbers) {
    const filing = draftNamed(current, advice);
    const [schedule, sheets] = sheetsNamed(tariffAt(current, filing), filing, number);
    const layer = filing.layers.find((each) => each.schedule === schedule.number);
    const settings = sheets.flatMap((sheet): Setting[] => {
      const own = nodeAt(layer?.changes, "sheets", sheet, "text");
      const text = textUnder(current, filing, schedule.number, sheet);
      const untouched = own?.kind === "text" && textDigest(own.text) === layer?.notes.get(sheet)?.based_on;
      if (text === undefined || (own && !untouched)) return [];
      return [
        [["sheets", sheet, "based_on"], textDigest(text)],
        ...sheetText(current, filing, schedule.number, sheet, text),
      ];
    });
    const edited = editedSchedule(current, filing, schedule.number, settings);
    files.add(edited[0]);
    current = await withFiles(current, new Map([edited]));
  }
  return { book: current, filing: draftNamed(current, advice), files: [...files] };
}
