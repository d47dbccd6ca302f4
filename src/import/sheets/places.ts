import { fileNameOf } from "../../core/file-name.ts";
import { groupBy } from "../../core/memo.ts";
import { lettered } from "../../core/numbering.ts";
import { folded } from "../../files/source/phrases.ts";
import type { SourcePage } from "./pages.ts";

/** The schedule, rule or other part of the tariff that some pages make. */
export interface Part {
  number: string;
  kind: string;
  title: string;
  /** The sheets name it, so its number is theirs and not ours. */
  named: boolean;
}

/** A page with its place in the book. */
export interface PlacedPage extends SourcePage {
  sheet: string;
  part: Part;
}

/** Two sheets or schedules may not differ only in letter case or in what a file name cannot hold. */
export function keyOf(number: string): string {
  return fileNameOf(number).toLowerCase();
}

const stemOf = (number: string): string => number.replace(/(?<=\d)(-?[A-Z]{1,2}|[.-]\d+)$/i, "");
const alike = (a: string, b: string): boolean => folded(a).startsWith(folded(b)) || folded(b).startsWith(folded(a));

/** The part that a page names, if any. Its number may be empty, to be taken from the sheet's. */
function partNamed(
  { title: { heading, code, text, continued }, own }: SourcePage,
  above: Part | undefined,
): Part | undefined {
  if (heading) {
    // "SCHEDULE 132A - continued" is the second sheet of Schedule 132.
    const whole = !continued || above?.number === heading.number || /[.-]\d+$/.test(heading.number);
    return { kind: heading.kind, number: whole ? heading.number : stemOf(heading.number), title: text, named: true };
  }
  if (own?.wholeSchedule && own.sheet && !own.template.includes("{{sheet}}{{edition}}"))
    return {
      kind:
        /\b(rate|rider|rule)\b/i
          .exec(own.printed)?.[1]
          ?.toLowerCase()
          .replace(/^./, (first) => first.toUpperCase()) ?? "Schedule",
      number: own.sheet,
      title: text,
      named: true,
    };
  if (code) return { kind: /\brider\b/i.test(text) ? "Rider" : "Schedule", number: code, title: text, named: true };
  return text === "" ? undefined : { kind: "Sheet", number: "", title: text, named: false };
}

function goesOn(page: SourcePage, named: Part | undefined, above: SourcePage, part: Part): boolean {
  if (page.own?.wholeSchedule || above.own?.wholeSchedule)
    return page.own?.sheet === above.own?.sheet && (!named?.named || named.number === part.number);
  // The pages of one sheet may name only its section.
  if (
    named?.kind === "Section" &&
    named.number === page.section &&
    page.own?.sheet === above.own?.sheet &&
    page.own?.sheet !== page.page?.number
  )
    return true;
  if (named?.named) return named.number === part.number && named.kind === part.kind;
  const isLater =
    page.page &&
    !/^1$/.test(page.page.number) &&
    (page.own?.sheet === above.own?.sheet || page.own?.sheet === page.page.number);
  const restarts = page.page?.number === "1" && above.page !== undefined;
  return named
    ? alike(named.title, part.title) && part.title !== ""
      ? true
      : Boolean(isLater || (page.title.continued && !restarts))
    : !restarts || page.own?.serial !== undefined;
}

function partsOf(pages: readonly SourcePage[]): Part[] {
  const parts: Part[] = [];
  const known: [part: Part, section: string | undefined][] = [];
  pages.forEach((page, at) => {
    const [above, last] = [pages[at - 1], parts.at(-1)];
    const named = partNamed(page, last);
    if (above && last && goesOn(page, named, above, last)) {
      last.title ||= named?.title ?? "";
      parts.push(last);
      return;
    }
    // A schedule may come again after others, as when a file has several revisions of its sheets.
    const again = known.find(
      ([part, section]) =>
        named &&
        part.named === named.named &&
        section === page.section &&
        (named.named
          ? part.number === named.number &&
            part.kind === named.kind &&
            (!page.parts || alike(part.title, named.title) || page.own?.serial)
          : page.own?.serial && folded(part.title) === folded(named.title)),
    );
    const part = again?.[0] ?? named ?? { kind: "Sheet", number: "", title: "", named: false };
    if (!again) known.push([part, page.section]);
    parts.push(part);
  });
  return parts;
}

const initialsOf = (title: string): string =>
  (title.match(/(?<![\p{L}'’])\p{L}/gu) ?? []).join("").toUpperCase().slice(0, 6);

/** A sheet's number, where that is its own and runs through the book or its section. */
function numberOf({ own, page, folio }: SourcePage): string | undefined {
  if (!own) return folio;
  return own.serial ||
    own.wholeSchedule ||
    (page?.of &&
      page.number === own.sheet &&
      /\{\{sheet\}\}$/.test(own.template) &&
      /(page|pg\.?) \{/i.test(own.template))
    ? undefined
    : own.sheet;
}

/** Gives each sheet of a file its schedule and its place. Two revisions of one sheet get the same. */
export function placeSheets(pages: readonly SourcePage[]): PlacedPage[] {
  const parts = partsOf(pages);
  const numbered = groupBy(pages.filter(numberOf), (page) => keyOf(numberOf(page) ?? ""));
  const twins = (page: SourcePage): SourcePage[] => numbered.get(keyOf(numberOf(page) ?? "")) ?? [];
  const restarts = [...numbered.values()].some((own) => new Set(own.map(({ section }) => section)).size > 1);
  const counts = new Map<Part, number>();
  const placed = pages.map((page, at): PlacedPage => {
    const [part, number, above] = [parts[at] as Part, numberOf(page), pages[at - 1]];
    // A first sheet that comes again is another revision of it, not the schedule's next sheet.
    const again = page.title.heading && !page.title.continued && !page.own && parts[at - 1] !== part;
    const count = again ? 0 : (counts.get(part) ?? (page.title.continued && !page.parts && !above ? 1 : 0));
    counts.set(part, count + 1);
    if (number !== undefined) {
      const paged =
        page.page &&
        twins(page).some((other) => other.section === page.section && other.page?.number !== page.page?.number);
      const sheet = [restarts && page.section, number, paged && page.page?.number].filter(Boolean).join("-");
      part.number ||= [restarts && page.section, number].filter(Boolean).join("-");
      return { ...page, part, sheet };
    }
    if (!part.number)
      Object.assign(part, { kind: "Part", number: initialsOf(part.title) || String(page.place.page ?? at + 1) });
    const stem =
      part.kind === "Rule" ? `R${part.number}` : part.kind === "Section" ? `Section-${part.number}` : part.number;
    const { heading } = page.title;
    const given =
      page.cancels?.sheet ?? (heading?.continued && heading.number !== part.number ? heading.number : undefined);
    if (page.page || page.own) return { ...page, part, sheet: `${stem}-${page.page?.number ?? count + 1}` };
    return { ...page, part, sheet: given ?? lettered(stem, count) };
  });
  // Numbers that restart with each schedule, and say so nowhere.
  const clashes = [...groupBy(placed, ({ sheet }) => keyOf(sheet)).values()].filter(
    (own) => new Set(own.map(({ part }) => part)).size > 1,
  );
  const repeated = new Set(
    clashes.length * 5 > new Set(placed.map(({ sheet }) => sheet)).size ? clashes.flat().map(({ part }) => part) : [],
  );
  return placed.map((page) =>
    repeated.has(page.part) && page.part.named && numberOf(page)
      ? { ...page, sheet: `${page.part.number}-${page.sheet}` }
      : page,
  );
}
