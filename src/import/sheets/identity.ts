import type { Line } from "../../files/source/lines.ts";
import {
  cancelWordsIn,
  type Designation,
  designationsIn,
  editionOf,
  oneLine,
  pagesAfter,
  type TextRange,
} from "./designation.ts";
import { claim, type Frame, fieldText, inColumn, unclaimed } from "./frame.ts";
import type { Ways } from "./ways.ts";
import { frameText, PAGE, SECTION, UNFILLED, UTILITY } from "./zones.ts";

/** What a header or footer says a sheet is. */
export interface Identity {
  own?: Designation;
  /** As printed. A sheet may cancel several, whose serial numbers then all stand here. */
  cancels?: Pick<Designation, "printed" | "sheet" | "edition"> & { serials: string[] };
  /** Its page within its schedule or its sheet, and how many those are. */
  page?: { number: string; of?: string };
  /** A plain page number, which runs through the file. */
  folio?: string;
  section?: string;
}

type Placed<Item> = Item & { line: Line };

type LoneEdition = Placed<TextRange & { edition: NonNullable<Designation["edition"]>; ofPage?: string }>;

const MORE_SERIALS = /^(?:[\s,&/]+(?:and )?\d{3,7}-[A-Z]{1,2}\*?)*,?/;

/** Whether a word such as "Canceling" stands before a place, with no designation between them. */
function cancelWordBefore(ways: Ways, { lines }: Frame, line: Line, offset: number): Placed<TextRange> | undefined {
  for (const other of lines
    .slice(0, lines.indexOf(line) + 1)
    .slice(-3)
    .reverse()) {
    const text = frameText(other).slice(0, other === line ? offset : undefined);
    const [word, named] = [cancelWordsIn(ways, text).at(-1), designationsIn(ways, text).at(-1)];
    // A tariff may cancel another by its number, and that says nothing of the sheet below.
    const answered = word && other !== line && /^[^\t]*\d/.test(text.slice(word.to));
    if (word && !answered && word.from >= (named?.to ?? 0)) return { ...word, line: other };
    if (named) return undefined;
  }
  return undefined;
}

/** A bare number in a column that is headed "Revision No.". */
function countUnderHeading(frame: Frame, line: Line, offset: number, cell: string): Designation["edition"] {
  const [heading] = /^\d{1,4}$/.test(cell) ? inColumn(frame, line, offset, -1) : [];
  return heading && /\brev(ision|\.)(?: no\.?| number)?$/i.test(heading.text)
    ? { printed: cell, revision: Number(cell), amendment: 0, revised: "{{number}}" }
    : undefined;
}

/** Cells that hold an edition and nothing else, as where the leaf and its revision have labels of their own. */
function loneEditions(ways: Ways, frame: Frame): LoneEdition[] {
  return frame.lines.flatMap((line) =>
    [...unclaimed(frame, line).matchAll(/[^\t]+/g)].flatMap(({ 0: cell, index }) => {
      const rest = cell.slice(cancelWordsIn(ways, cell)[0]?.to ?? 0);
      const from = index + cell.length - rest.trimStart().length;
      const edition = editionOf(ways, rest.trim()) ?? countUnderHeading(frame, line, index, cell);
      return edition ? [{ line, edition, from, to: from + rest.trim().length }] : [];
    }),
  );
}

/** Under "Sheet No. 10", the words "First Revised Page 1 of 2" give that sheet's edition and page. */
function revisedPages(named: readonly Placed<Designation>[]): (LoneEdition & Pick<Identity, "page">)[] {
  const [first, ...rest] = named;
  if (!first?.sheet || first.edition || first.wholeSchedule) return [];
  return rest.flatMap(({ line, edition, printed, from, to, sheet = "" }) => {
    const of = pagesAfter(frameText(line), { from, to });
    return edition && of && printed.startsWith(edition.printed)
      ? {
          line,
          edition,
          from,
          to: from + edition.printed.length,
          page: { number: sheet, of },
          ofPage: `${printed.slice(edition.printed.length)} of ${of}`,
        }
      : [];
  });
}

function claimCanceled(ways: Ways, frame: Frame, canceled: Placed<Designation>): Identity["cancels"] {
  const { line, from } = canceled;
  const to =
    canceled.to + ((canceled.serial && MORE_SERIALS.exec(frameText(line).slice(canceled.to))?.[0].length) || 0);
  claim(frame, line, "cancels", { from, to });
  const word = cancelWordBefore(ways, frame, line, from);
  const below = canceled.serial ? frame.lines[frame.lines.indexOf(line) + 1] : undefined;
  const more = below && /(?<=^|\t)\d{3,7}-[A-Z]{1,2}(?:[\s,&/]+\d{3,7}-[A-Z]{1,2})*$/.exec(frameText(below));
  if (below && more) claim(frame, below, "cancels_2", { from: more.index, to: more.index + more[0].length });
  const printed = oneLine(`${frameText(line).slice(from, to)} ${more?.[0] ?? ""}`);
  if (word) claim(frame, word.line, "canceling", word);
  return { ...canceled, printed, serials: canceled.serial ? (printed.match(/\d{3,7}(?:-[A-Z]{1,2})?/gi) ?? []) : [] };
}

function claimPlace(frame: Frame, identity: Identity): void {
  for (const line of frame.lines) {
    const text = unclaimed(frame, line);
    const found = PAGE.exec(text);
    const [from = 0, to = 0] = found?.indices?.[1] ?? [];
    if (found && !identity.page) {
      identity.page = { number: found[1] ?? "", of: found[2] };
      claim(frame, line, "page", { from, to });
    }
    identity.section ??= SECTION.exec(text)?.[1];
    const running =
      text.split("\t").some((cell) => UTILITY.test(cell.replace(/ [-–]+ \w+$/, ""))) || !/\p{L}/u.test(text);
    const folio =
      running && !identity.own && !identity.folio
        ? /^-? ?(\d{1,4})(?= ?-?$|\s\p{Lu})|\t(\d{1,4})$/du.exec(text)
        : undefined;
    const [start, end] = folio?.indices?.[1] ?? folio?.indices?.[2] ?? [];
    if (start === undefined || end === undefined || text.trim() !== frameText(line).trim()) continue;
    identity.folio = text.slice(start, end);
    claim(frame, line, "sheet", { from: start, to: end });
  }
}

/** A line may end with the ordinal, and the next go on with "Revised Sheet No. 4". */
function withOrdinalAbove(ways: Ways, frame: Frame, own: Placed<Designation>): Designation {
  const [above, words] = [frame.lines[frame.lines.indexOf(own.line) - 1], own.edition?.printed ?? ""];
  const bare = !own.serial && words === own.edition?.revised && own.printed.startsWith(words);
  const last = bare && above ? /(?<=^|\t)[\w -]*\p{L}$/u.exec(unclaimed(frame, above)) : null;
  const edition = last && editionOf(ways, `${last[0]} ${words}`);
  if (!above || !last || !edition?.ordinal) return own;
  const printed = `${last[0]} ${own.printed}`;
  claim(frame, above, "wrapped", { from: last.index, to: last.index + last[0].length }, { text: "" });
  for (const field of frame.fields) if (field.name === "designation") field.text = printed;
  return { ...own, edition, printed };
}

/** A printed form has its cancel line on an Original sheet too, with nothing filled in. */
function claimUnfilled(ways: Ways, frame: Frame): void {
  for (const [at, line] of frame.lines.entries()) {
    const [word] = cancelWordsIn(ways, unclaimed(frame, line));
    if (!word || fieldText(frame, "canceling") || fieldText(frame, "cancels")) continue;
    const after = unclaimed(frame, line).slice(word.to);
    const rest =
      /^[\s:]*(?:(?:cal|p\.?u\.?c|sheet|page|leaf|no|revision|revised)\b[\s.:_]*)*/i.exec(after)?.[0].trimEnd() ?? "";
    // The tariff's number or the end of the line may part the word from the place.
    const near = /sheet|page|leaf/i.test(rest) ? [] : frame.lines.slice(at, at + 2);
    const other = near.find((each) => UNFILLED.test(unclaimed(frame, each)));
    const place = other && UNFILLED.exec(unclaimed(frame, other));
    if (other && place) claim(frame, other, "cancels", { from: place.index, to: place.index + place[0].length });
    else if (!/^[^\t]*\d/.test(after))
      claim(frame, line, "cancel_line", { from: word.from, to: word.to + rest.length });
  }
}

/** Reads a sheet's designation, what it cancels and its place, and claims their words as fields. */
export function claimIdentity(ways: Ways, frame: Frame): Identity {
  const named = frame.lines.flatMap((line) => designationsIn(ways, frameText(line)).map((each) => ({ ...each, line })));
  const paged = revisedPages(named);
  const all = named.filter(
    ({ line, from }) =>
      !/\bsee $/i.test(frameText(line).slice(0, from)) &&
      !paged.some((page) => page.line === line && page.from === from),
  );
  const isCanceled = ({ line, from }: Placed<TextRange>): boolean =>
    cancelWordBefore(ways, frame, line, from) !== undefined;
  const candidates = all.filter((each) => !isCanceled(each));
  const own = candidates.find(({ edition, serial }) => edition ?? serial) ?? candidates[0];
  // An earlier revision of the same sheet is the canceled one, whatever stands between it and the word that says so.
  const saysCanceled = frame.lines.some((line) => cancelWordsIn(ways, frameText(line)).length > 0);
  const isEarlier = (edition: Designation["edition"]): boolean =>
    saysCanceled && edition !== undefined && edition.revision < (own?.edition?.revision ?? 0);
  const canceled = all.find(isCanceled) ?? all.find(({ sheet, edition }) => sheet === own?.sheet && isEarlier(edition));
  const identity: Identity = { own };
  for (const each of candidates) if (each.printed === own?.printed) claim(frame, each.line, "designation", each);
  if (canceled) identity.cancels = claimCanceled(ways, frame, canceled);
  const of = own && pagesAfter(frameText(own.line), own);
  identity.page = of ? { number: own.sheet ?? "", of } : paged[0]?.page;

  for (const lone of own ? [...paged, ...loneEditions(ways, frame)] : []) {
    const word = cancelWordBefore(ways, frame, lone.line, lone.from);
    if ((word || isEarlier(lone.edition)) && !identity.cancels) {
      claim(frame, lone.line, "canceled_edition", lone);
      if (word) claim(frame, word.line, "canceling", word);
      identity.cancels = {
        printed: own?.edition
          ? own.printed.replace(own.edition.printed, lone.edition.printed)
          : `${own?.printed} ${lone.edition.printed}${lone.ofPage ?? ""}`,
        sheet: own?.sheet,
        edition: lone.edition,
        serials: [],
      };
    } else if (!word && own && !identity.own?.edition) {
      // The sheet's own words no longer make its whole designation.
      for (const field of frame.fields.filter(({ name }) => name === "designation")) {
        const from =
          field.from +
          frameText(field.line)
            .slice(field.from, field.to)
            .lastIndexOf(own.sheet ?? own.serial ?? "");
        Object.assign(field, {
          name: own.serial ? "serial" : "sheet",
          label: field.from,
          from,
          text: own.sheet ?? own.serial,
        });
      }
      claim(frame, lone.line, "edition", lone);
      const join = (a: string, b: string): string =>
        lone.ofPage || /^\D*\d+$/.test(lone.edition.printed)
          ? `${a} ${lone.edition.revised === "{{number}}" ? "Revision " : ""}${b}${lone.ofPage ?? ""}`
          : `${b} ${a}`;
      identity.own = {
        ...own,
        edition: lone.edition,
        printed: join(own.printed, lone.edition.printed),
        template: join(own.template, "{{edition}}"),
      };
    }
  }
  if (own && identity.own === own) identity.own = withOrdinalAbove(ways, frame, own);
  // A sheet that says only "Revised" follows the one that it cancels.
  const [edition, canceledEdition] = [identity.own?.edition, identity.cancels?.edition];
  if (identity.own && edition && !own?.serial && edition.revised === edition.printed && canceledEdition)
    identity.own = { ...identity.own, edition: { ...edition, revision: canceledEdition.revision + 1 } };
  if (identity.own && !identity.cancels) claimUnfilled(ways, frame);
  claimPlace(frame, identity);
  return identity;
}

/** `Sheet No. 30.19` or `No. 420C`, with the end of its number taken for its revision. */
function withEndAsEdition<Named extends Pick<Designation, "sheet" | "edition">>(
  named: Named,
  byLetter: boolean,
): Named {
  const [, sheet, printed = ""] =
    (byLetter ? /^(.+?)((?<=\d)[A-Z])?$/ : /^(.+?)(\.\d{1,3})?$/).exec(named.sheet ?? "") ?? [];
  const revised = byLetter ? "{{letter}}" : /^\.0\d$/.test(printed) ? ".{{two_digits}}" : ".{{number}}";
  const revision = byLetter && printed ? printed.charCodeAt(0) - 64 : Number(printed.slice(1));
  return { ...named, sheet, edition: { printed, revision, amendment: 0, revised } };
}

/** Where most sheets that cancel one are numbered a decimal or a letter above it, that counts revisions on them all. */
export function countByEndings(pages: readonly Identity[]): void {
  for (const byLetter of [false, true]) {
    const plain = pages.filter(({ own }) => own?.sheet && !own.edition?.printed);
    const canceling = plain.filter(({ cancels }) => cancels?.sheet);
    const counting = canceling.filter(({ own, cancels }) => {
      const [later, earlier] = [own, cancels].map((each) => each && withEndAsEdition(each, byLetter));
      return later?.sheet === earlier?.sheet && (later?.edition?.revision ?? 0) > (earlier?.edition?.revision ?? 0);
    });
    for (const page of counting.length * 2 > canceling.length ? plain : []) {
      const own = withEndAsEdition(page.own as Designation, byLetter);
      page.own = { ...own, template: own.template.replace(/\{\{sheet\}\}(\{\{edition\}\})?/, "{{sheet}}{{edition}}") };
      page.cancels &&= withEndAsEdition(page.cancels, byLetter);
    }
  }
}
