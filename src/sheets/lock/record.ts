import { hasOwnFrame } from "../../book/forms.ts";
import type { Tariff } from "../../book/tariff.ts";
import { decimalOf } from "../../core/figure.ts";
import type { Finding, Place } from "../../core/finding.ts";
import { fullName } from "../../core/formula.ts";
import { reusable } from "../../core/memo.ts";
import { compareNumbers } from "../../core/numbering.ts";
import { entriesAt, textsIn } from "../../files/yaml/node.ts";
import type { FilingSheets } from "../filing-sheets.ts";
import { frameOf, stampOf } from "../page.ts";
import type { Revision, Stamp } from "../revision.ts";
import { baseDigest, sourceDigest } from "./digests.ts";
import type { Lock } from "./file.ts";

/** These are recorded as figures, or print on a sheet. */
const RECORDED_ELSEWHERE = ["rate", "parts", "blocks", "label", "part"];

/** Whatever decides a bill in the schedules that a filing touches, printed or not, with where it is typed. */
export function lockedFigures(tariff: Tariff): PlacedValues {
  return lastFigures(tariff.schedules, [tariff.touched], () => figuresOf(tariff));
}

type PlacedValues = ReadonlyMap<string, { value: string; place: Place }>;
const lastFigures = reusable<PlacedValues>();

function figuresOf(tariff: Tariff): PlacedValues {
  const figures = new Map<string, { value: string; place: Place }>();
  for (const number of [...tariff.touched].sort(compareNumbers)) {
    const schedule = tariff.schedules.get(number);
    for (const { name, figure, formula } of schedule?.figures.values() ?? [])
      figures.set(fullName(number, name), { value: decimalOf(figure), place: formula.place });
    for (const [name, date] of schedule?.dates ?? []) figures.set(fullName(number, name), date);
    const { expires, places } = schedule?.terms ?? {};
    if (expires && places?.expires)
      figures.set(`${fullName(number, "expires")} date`, { value: expires, place: places.expires });
    for (const [name, charge] of entriesAt(schedule?.source, "charges")) {
      for (const [key, { value }] of entriesAt(charge.value)) {
        if (RECORDED_ELSEWHERE.includes(key)) continue;
        figures.set(`${fullName(number, name)} ${key}`, {
          value: textsIn(value)
            .map(({ text }) => text.trim())
            .join(", "),
          place: value.place,
        });
      }
    }
  }
  return figures;
}

/** The lock of a filing as its source now gives it. */
export function lockOf(sheets: FilingSheets): Lock {
  const { tariff, filing } = sheets;
  return {
    advice: filing.advice,
    issued: filing.issued,
    effective: filing.terms.effective,
    base: baseDigest(tariff),
    source: sourceDigest(sheets),
    figures: new Map([...lockedFigures(tariff)].map(([name, { value }]) => [name, value])),
    revisions: sheets.derived,
  };
}

export function sameDating(a: Stamp, b: Stamp): boolean {
  return (
    a.effective === b.effective &&
    a.authority?.order === b.authority?.order &&
    a.authority?.docket === b.authority?.docket
  );
}

/** An order or an extension gives filed sheets their date and its footnote. Nothing else on them changes. */
export function redated({ tariff, filing, planned, proposed }: FilingSheets, lock: Lock, findings: Finding[]): Lock {
  const stamps = new Map(planned.map(({ sheet, stamp }) => [sheet, stamp]));
  const revisions = lock.revisions.map((revision): Revision => {
    const granted = stamps.get(revision.sheet) ?? stampOf(tariff.book, filing);
    if (sameDating(granted, revision.stamp) || !proposed.has(revision.sheet)) return revision;
    const stamp = { ...revision.stamp, effective: granted.effective, authority: granted.authority };
    const frame = frameOf(tariff.book, { ...revision, stamp }, revision.symbols, findings);
    // A header of the sheet's own may hold its dates too.
    const dated = hasOwnFrame(revision.print.origin?.form) ? frame : { footer: frame.footer };
    return { ...revision, stamp, page: { ...revision.page, ...dated } };
  });
  return { ...lock, revisions };
}
