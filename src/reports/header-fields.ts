import { AS_BEFORE, fieldNamed, GIVEN_FIELDS, kindOfField } from "../book/forms.ts";
import type { Tariff } from "../book/tariff.ts";
import { placeholdersOf } from "../sheets/fields.ts";
import { sheetsOf } from "../sheets/filing-sheets.ts";
import { citationsOn } from "../sheets/following/stale.ts";

/** A place in the header, footer or title page of imported sheets that a filing fills. */
export interface HeaderField {
  name: string;
  /** What the filing gives. Blank for nothing, and for what stands as before. */
  value: string;
  /** What the sheets that it revises have there now. */
  before: string[];
}

/** The fields of the sheets that a filing revises, and whether it lets their orders stand. */
export function headerFieldsOf(tariff: Tariff): { fields: HeaderField[]; keepOrders: boolean } {
  const { filing, revisions } = sheetsOf(tariff);
  const earlier = tariff.before?.filing && sheetsOf(tariff.before).inForce;
  const found = new Map<string, Set<string>>();
  const note = (name: string, before = ""): unknown =>
    GIVEN_FIELDS.some((kind) => kind === kindOfField(name)) &&
    found.set(name, (found.get(name) ?? new Set<string>()).add(before));
  for (const revision of revisions) {
    const [{ origin }, was] = [revision.print, earlier?.get(revision.sheet)];
    for (const name of origin ? placeholdersOf(origin.form).map(fieldNamed) : []) note(name, was?.fields?.[name]);
    // A title page may cite its own order in its text.
    const cited = was ? citationsOn(was) : [];
    for (const { sheet, field } of citationsOn(revision))
      if (sheet === revision.sheet)
        note(field, cited.find((each) => each.sheet === sheet && each.field === field)?.text);
  }
  const { fields: given = new Map<string, string>(), docket } = filing.terms;
  const isKept = (text: string): boolean => text.toLowerCase() === AS_BEFORE;
  const fields = [...found].map(([name, before]) => {
    const text = given.get(name) ?? (name === "docket" ? docket : undefined) ?? "";
    return { name, value: isKept(text) ? "" : text, before: [...before].filter(Boolean) };
  });
  return { fields, keepOrders: [...given.values()].some(isKept) };
}
