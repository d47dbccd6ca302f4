import type { Book } from "../../book/book.ts";
import type { Filing } from "../../book/filing.ts";
import { fieldNamed, GIVEN_FIELDS, kindOfField } from "../../book/forms.ts";
import { formatDate } from "../../core/date.ts";
import { commonest } from "../../core/memo.ts";
import { folded } from "../../files/source/phrases.ts";
import { marksOf } from "../../import/marks.ts";
import type { FoundSheet } from "../../import/sheets/found.ts";
import type { FilingSheets } from "../../sheets/filing-sheets.ts";
import type { Revision } from "../../sheets/revision.ts";
import { type Setting, sheetMarks } from "../filing-files.ts";
import type { PlannedChange } from "./changes.ts";
import { designationLead, standingOf } from "./matching.ts";
import type { LaterSheet } from "./versions.ts";

/** The sheets of the file's last filing. */
export function newestOf<Sheet extends FoundSheet>(sheets: readonly Sheet[]): Sheet[] {
  const dateOf = ({ stamp }: FoundSheet): string => stamp.effective ?? stamp.issued ?? "";
  const last = sheets.map(dateOf).sort().at(-1);
  const dated = sheets.filter((sheet) => dateOf(sheet) === last);
  const advice = commonest(dated.flatMap(({ stamp }) => stamp.advice ?? []));
  return dated.filter(({ stamp }) => (stamp.advice ?? advice) === advice);
}

/** The docket, order and the like that a sheet shows, by their fields. */
function givenOn({ filed }: FoundSheet): [string, string][] {
  return [...filed].flatMap(([placeholder, text]): [string, string][] => {
    const name = fieldNamed(placeholder);
    return GIVEN_FIELDS.some((each) => each === kindOfField(name)) && /\d/.test(text) ? [[name, text]] : [];
  });
}

/**
 * What filing.yaml takes from the file's later sheets: the serial number, docket and order that it lacks, and with
 * `asFiled` also its advice number and dates and whatever else they show otherwise.
 */
export function filingChanges(
  book: Book,
  { terms, folder }: Filing,
  later: readonly FoundSheet[],
  asFiled: boolean,
): PlannedChange[] {
  const sheets = newestOf(later.filter(({ body }) => asFiled || !body.some(({ exported }) => exported)));
  const [first] = sheets;
  if (!first) return [];
  const usual = (key: "advice" | "issued" | "effective"): string | undefined =>
    commonest(sheets.flatMap(({ stamp }) => stamp[key] ?? []));
  const serials = sheets.flatMap(({ own }) => (own?.serial ? Number.parseInt(own.serial, 10) : []));
  const given = sheets.flatMap(givenOn);
  const [advice, effective] = [usual("advice"), usual("effective")];
  const taken = book.filings.some((other) => other.folder !== folder && folded(other.advice) === folded(advice ?? ""));
  const issued = usual("issued") ?? (effective && effective < terms.issued ? effective : undefined);
  type Wanted = [path: string[], present: string | undefined, wanted: string | undefined];
  const wanted: Wanted[] = [
    [["advice"], terms.advice, taken ? undefined : advice],
    [["issued"], terms.issued, issued],
    [["effective"], terms.effective, effective],
    [["serial"], terms.serial?.toString(), serials.length > 0 ? String(Math.min(...serials)) : undefined],
    ...[...new Set(given.map(([name]) => name))].map((name): Wanted => {
      const text = commonest(given.flatMap(([other, each]) => (other === name ? each : [])));
      const held = terms.fields?.get(name);
      return name === "docket" && held === undefined ? [[name], terms.docket, text] : [["fields", name], held, text];
    }),
  ];
  return wanted.flatMap(([path, present, after]): PlannedChange[] =>
    after === undefined || after === present || (present !== undefined && !asFiled)
      ? []
      : [
          {
            kind: "filing",
            name: path.at(-1),
            before: present ?? "",
            after,
            source: first.place,
            work: { terms: [[path, after]] },
          },
        ],
  );
}

/** Where the header or footer of the file's sheet says something else than that of the revision. */
export interface Mismatch {
  field: "designation" | "cancel line" | "advice number" | "issue date" | "effective date";
  theirs: string;
  ours: string;
}

export function mismatchesOf(later: FoundSheet, revision: Revision, inForce: Revision | undefined): Mismatch[] {
  const { own, cancels, stamp } = later;
  const canceled = cancels && {
    ...later,
    own: own && { ...own, serial: cancels.serials[0], edition: cancels.edition },
  };
  const follows =
    !canceled ||
    folded(cancels.printed) === folded(revision.cancels ?? "") ||
    (inForce && revision.cancels === inForce.designation && !designationLead(canceled, inForce));
  const dates = (key: "issued" | "effective"): [string | undefined, string] => [
    stamp[key] && formatDate(stamp[key]),
    formatDate(revision.stamp[key]),
  ];
  const all: [Mismatch["field"], string | undefined, string][] = [
    ["designation", designationLead(later, revision) ? own?.printed : undefined, revision.designation],
    ["cancel line", follows ? undefined : cancels?.printed, revision.cancels ?? "none"],
    ["advice number", stamp.advice, revision.stamp.advice],
    ["issue date", ...dates("issued")],
    ["effective date", ...dates("effective")],
  ];
  return all.flatMap(([field, theirs, ours]) =>
    theirs && folded(theirs) !== folded(ours) ? [{ field, theirs, ours }] : [],
  );
}

/** A later revision with the same words is issued again. */
export function reissueChange(
  later: LaterSheet,
  revision: Revision,
  { before, proposed }: FilingSheets,
): PlannedChange[] {
  const { sheet, print, designation } = revision;
  if (proposed.has(sheet) || standingOf(later, before.get(sheet)) !== "later") return [];
  const work = { settings: [[["sheets", sheet, "reissue"], "true"] as Setting] };
  return [
    {
      kind: "reissue",
      schedule: print.schedule,
      sheet,
      before: designation,
      after: later.own?.printed ?? "",
      source: later.place,
      work,
    },
  ];
}

/** A sheet that was filed apart from the others, or after revisions that the book lacks, is entered as it was filed. */
export function gapChange(later: LaterSheet, revision: Revision, { before, tariff }: FilingSheets): PlannedChange[] {
  const { sheet, print, number } = revision;
  const { own, cancels, stamp, passages } = later;
  const filed = own?.serial ? number : (own?.edition?.revision ?? number);
  const inForce = before.get(sheet);
  if (filed < number || standingOf(later, inForce) !== "later" || mismatchesOf(later, revision, inForce).length === 0)
    return [];
  const shows = new Map([...givenOn(later), ...(own?.serial ? [["serial", own.serial] as const] : [])]);
  const notes = {
    ...{
      gap: "true",
      revision: String(filed),
      amendment: own?.edition?.amendment ? String(own.edition.amendment) : undefined,
    },
    ...{ cancels: cancels?.printed, advice: stamp.advice, issued: stamp.issued, effective: stamp.effective },
    shows: print.origin && shows.size > 0 ? shows : undefined,
  };
  const marks = marksOf(passages, [print], tariff.book.profile).marks.get(sheet) ?? [];
  const settings = [
    ...Object.entries(notes).map(([key, value]): Setting => [["sheets", sheet, key], value]),
    sheetMarks(sheet, marks),
  ];
  const described = (designation: string, canceled?: string, date?: string): string =>
    [designation, canceled && `canceling ${canceled}`, date && `effective ${formatDate(date)}`]
      .filter(Boolean)
      .join(", ");
  return [
    {
      ...{ kind: "designation", schedule: print.schedule, sheet, source: later.place },
      before: described(revision.designation, revision.cancels, revision.stamp.effective),
      after: described(own?.printed ?? revision.designation, cancels?.printed, stamp.effective),
      work: { settings: settings.filter(([, value]) => value !== undefined) },
    },
  ];
}
