import { AS_BEFORE, fieldNamed, GIVEN_FIELDS, kindOfField } from "../book/forms.ts";
import type { Tariff } from "../book/tariff.ts";
import { placeholdersOf } from "../sheets/fields.ts";
import { sheetsOf } from "../sheets/filing-sheets.ts";

/** A place in the header or footer of imported sheets that a filing fills. */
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
  for (const { sheet, print } of revisions) {
    for (const name of print.origin ? placeholdersOf(print.origin.form).map(fieldNamed) : []) {
      if (!GIVEN_FIELDS.some((kind) => kind === kindOfField(name))) continue;
      found.set(name, (found.get(name) ?? new Set<string>()).add(earlier?.get(sheet)?.fields?.[name] ?? ""));
    }
  }
  const { fields: given = new Map<string, string>(), docket } = filing.terms;
  const isKept = (text: string): boolean => text.toLowerCase() === AS_BEFORE;
  const fields = [...found].map(([name, before]) => {
    const text = given.get(name) ?? (name === "docket" ? docket : undefined) ?? "";
    return { name, value: isKept(text) ? "" : text, before: [...before].filter(Boolean) };
  });
  return { fields, keepOrders: [...given.values()].some(isKept) };
}
