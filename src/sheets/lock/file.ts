import type { Book } from "../../book/book.ts";
import type { Filing } from "../../book/filing.ts";
import type { CalendarDate } from "../../core/date.ts";
import { sha256 } from "../../core/digest.ts";
import { type Place, refuse, startOf } from "../../core/finding.ts";
import { memoize, reusable } from "../../core/memo.ts";
import type { Block } from "../../document/model.ts";
import { plainText, words } from "../../document/words.ts";
import { entryNamed } from "../../files/book-files.ts";
import { decode } from "../../files/text.ts";
import type { Revision, Stamp } from "../revision.ts";
import {
  asCount,
  asFields,
  asList,
  asMatch,
  asMeasure,
  asText,
  ifGiven,
  Malformed,
  packBlock,
  unpackBlock,
} from "./blocks.ts";
import { packPictures, type StoredPictures, unpackLook, unpackPictures } from "./look.ts";
import { packFiled, packOrigin, unpackFields, unpackFiled, unpackOrigin } from "./origin.ts";

const LOCK_FORMAT = 1;

/** What was filed. */
export interface Lock {
  advice: string;
  issued: CalendarDate;
  /** The date asked for. */
  effective: CalendarDate;
  /** Digests of the filings that it was built on and of its own schedule files, to tell which of the two has changed. */
  base: string;
  source: string;
  /** The figures and billing terms of the schedules that it touched, whether printed or not. */
  figures: Map<string, string>;
  revisions: Revision[];
}

export function lockPath(filing: Filing): string {
  return entryNamed(filing.entries, "filing.lock")?.path ?? `${filing.folder}/filing.lock`;
}

const REGIONS = ["header", "title", "body", "notes", "footer"] as const;

function packRevision({
  sheet,
  number,
  amendment,
  designation,
  cancels,
  retires,
  fields,
  stamp,
  symbols,
  discontinued,
  print,
  page,
}: Revision): object {
  const { schedule, scheduleName, follows, continued, origin, sized, untitled } = print;
  const { fontSize, blankCorner, disclaimer, look } = page;
  return {
    sheet,
    designation,
    cancels,
    retires,
    number,
    amendment,
    symbols,
    discontinued,
    stamp,
    schedule: {
      number: schedule,
      name: scheduleName,
      title: plainText(print.title),
      follows,
      continued,
      sized,
      untitled,
    },
    fields,
    origin: origin && packOrigin(origin),
    filed: page.filed && packFiled(page.filed),
    page: { fontSize, blankCorner, continued: page.continued, disclaimer, look },
    ...Object.fromEntries(REGIONS.map((region) => [region, page[region].map(packBlock)])),
  };
}

/** JSON with one block to a line, so that it reads well and git shows it well. */
function show(value: unknown, depth: number): string {
  const list = Array.isArray(value);
  if (
    typeof value !== "object" ||
    value === null ||
    depth > 3 ||
    (depth === 3 && !(list && typeof value[0] === "object"))
  )
    return JSON.stringify(value);
  const entries = Object.entries(value).filter(([, each]) => each !== undefined);
  const lines = entries.map(
    ([key, each]) => `\n${" ".repeat(depth + 1)}${list ? "" : `${JSON.stringify(key)}: `}${show(each, depth + 1)}`,
  );
  return `${list ? "[" : "{"}${lines.join(",")}\n${" ".repeat(depth)}${list ? "]" : "}"}`;
}

/** The hash is of the data and not of the file's bytes, so it holds when git changes the line ends. */
export function lockBytes({ figures, revisions, ...head }: Lock): Uint8Array {
  const content = {
    format: LOCK_FORMAT,
    ...head,
    figures: Object.fromEntries(figures),
    sheets: revisions.map(packRevision),
    pictures: packPictures(revisions.map(({ page }) => page)),
  };
  return Buffer.from(`${show({ ...content, sha256: sha256(JSON.stringify(content)) }, 0)}\n`);
}

const asDate = (value: unknown): CalendarDate => asMatch(value, /^\d{4}-\d\d-\d\d$/);

function unpackStamp(value: unknown): Stamp {
  const { advice, issued, effective, authority, signer, issuer, lacks } = asFields(value);
  return {
    advice: asText(advice),
    issued: asDate(issued),
    effective: asDate(effective),
    authority: ifGiven(authority, (each) => ({
      order: asText(asFields(each).order),
      docket: asText(asFields(each).docket),
    })),
    signer: ifGiven(signer, (each) => ({
      name: ifGiven(asFields(each).name, asText),
      title: ifGiven(asFields(each).title, asText),
    })),
    lacks: ifGiven(lacks, (list) => asList(list).map((key) => asMatch(key, /^(advice|issued|effective)$/) as "advice")),
    issuer: ifGiven(issuer, (each) => ({
      utility: asText(asFields(each).utility),
      dba: ifGiven(asFields(each).dba, asText),
      tariff: asText(asFields(each).tariff),
      cancels_tariff: ifGiven(asFields(each).cancels_tariff, asText),
    })),
  };
}

/** The body that the source gives for each sheet. */
type Sources = ReadonlyMap<string, Block[]>;

const lastUnpacked = reusable<Omit<Revision, "filing">>();

/** Only its filing, and the way to its filed page, belong to one reading of the book. */
function revisionIn(
  book: Book,
  value: unknown,
  filing: Filing,
  place: Place,
  sources: Sources,
  pictures: StoredPictures,
): Revision {
  const fields = asFields(value);
  const inputs = [book.forms, sources.get(asText(fields.sheet))];
  const revision = lastUnpacked(fields, inputs, () => unpackRevision(book, fields, place, sources, pictures));
  const filed = ifGiven(fields.filed, (each) => unpackFiled(book, each));
  return { ...revision, filing, page: filed ? { ...revision.page, filed } : revision.page };
}

function unpackRevision(
  book: Book,
  value: unknown,
  place: Place,
  sources: Sources,
  pictures: StoredPictures,
): Omit<Revision, "filing"> {
  const fields = asFields(value);
  const [schedule, page] = [asFields(fields.schedule), asFields(fields.page)];
  const sheet = asText(fields.sheet);
  const symbols = asList(fields.symbols).map(asText);
  const region = (name: (typeof REGIONS)[number]): Block[] =>
    asList(fields[name]).map((block) => unpackBlock(block, pictures));
  const look = ifGiven(page.look, unpackLook);
  // Where the source still gives the very blocks that were stored, a large book need not hold them twice.
  const source = symbols.length === 0 ? sources.get(sheet) : undefined;
  const body =
    source && JSON.stringify(source.map(packBlock)) === JSON.stringify(fields.body) ? source : region("body");
  return {
    readFrom: "lock",
    sheet,
    number: asCount(fields.number),
    amendment: asCount(fields.amendment),
    designation: asText(fields.designation),
    cancels: ifGiven(fields.cancels, asText),
    retires: ifGiven(fields.retires, (list) => asList(list).map(asText)),
    fields: ifGiven(fields.fields, unpackFields),
    stamp: unpackStamp(fields.stamp),
    symbols,
    discontinued: fields.discontinued === true,
    print: {
      sheet,
      body,
      place,
      schedule: asText(schedule.number),
      scheduleName: asText(schedule.name),
      title: words(asText(schedule.title)),
      follows: schedule.follows === true,
      continued: schedule.continued === true,
      sized: schedule.sized === true,
      untitled: schedule.untitled === true,
      origin: ifGiven(fields.origin, (each) => unpackOrigin(book, each)),
      look,
    },
    page: {
      kind: "sheet",
      name: `Sheet ${sheet}`,
      symbols,
      body,
      header: region("header"),
      title: region("title"),
      notes: region("notes"),
      footer: region("footer"),
      continued: page.continued === true,
      blankCorner: page.blankCorner === true,
      fontSize: asMeasure(page.fontSize),
      look,
      disclaimer: ifGiven(page.disclaimer, asText),
    },
  };
}

function contentOf(bytes: Uint8Array, path: string): { content: Record<string, unknown>; intact: boolean } {
  const { sha256: digest, ...content } = asFields(JSON.parse(decode(bytes, path).text));
  return { content, intact: digest === sha256(JSON.stringify(content)) };
}

const lastContent = reusable<ReturnType<typeof contentOf>>();
const figuresOf = memoize(
  (content: Record<string, unknown>) =>
    new Map(Object.entries(asFields(content.figures)).map(([name, value]) => [name, asText(value)])),
);
const picturesOf = memoize((content: Record<string, unknown>) => unpackPictures(content.pictures));

export function readLock(book: Book, filing: Filing, sources: Sources = new Map()): Lock | undefined {
  const path = lockPath(filing);
  const bytes = book.files.bytes(path);
  if (!bytes) return undefined;
  const place = startOf(path);
  try {
    const { content, intact } = lastContent(bytes, [], () => contentOf(bytes, path));
    if (asCount(content.format) > LOCK_FORMAT) {
      refuse(
        "newer-format",
        place,
        `This lock has format ${content.format}, and this release reads up to format ${LOCK_FORMAT}`,
        "Install a newer release of Tariffwright.",
      );
    }
    if (!intact) throw new Malformed();
    const pictures = picturesOf(content);
    return {
      advice: asText(content.advice),
      issued: asDate(content.issued),
      effective: asDate(content.effective),
      base: asText(content.base),
      source: asText(content.source),
      figures: figuresOf(content),
      revisions: asList(content.sheets).map((each) => revisionIn(book, each, filing, place, sources, pictures)),
    };
  } catch (fault) {
    if (!(fault instanceof Malformed || fault instanceof SyntaxError || fault instanceof RangeError)) throw fault;
    return refuse(
      "lock-damaged",
      place,
      `The lock of ${filing.advice} was edited or damaged`,
      "Restore it from git or a backup. It is the record of what was filed.",
    );
  }
}
