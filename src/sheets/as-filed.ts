import type { Book } from "../book/book.ts";
import { hasOwnFrame } from "../book/forms.ts";
import { type Issuer, isRenamed, issuerOf } from "../book/issuer.ts";
import type { Tariff } from "../book/tariff.ts";
import { memoize } from "../core/memo.ts";
import { withoutShouting } from "../core/wording.ts";
import type { Block, Word } from "../document/model.ts";
import { plainText } from "../document/words.ts";
import { type FilingSheets, sheetsOf } from "./filing-sheets.ts";
import { frameOf } from "./page.ts";
import type { Revision } from "./revision.ts";

const PLACEHOLDER = "XQXQX";

function linesIn(words: readonly Word[]): string[] {
  const starts = words.flatMap(({ join }, at) => (at === 0 || join === "break" ? [at] : []));
  return starts.map((start, at) => plainText(words.slice(start, starts[at + 1])).trim());
}

function linesOf(blocks: readonly Block[]): string[] {
  return blocks.flatMap((block) => {
    if (block.kind === "table") return block.rows.flatMap(({ cells }) => cells.flatMap(linesIn));
    return "words" in block ? linesIn(block.words) : [];
  });
}

/** An early lock has its issuer only in print. Setting its header again with a placeholder shows which words are a field's. */
function fieldInPrint(book: Book, revision: Revision, now: Issuer, field: keyof Issuer): string | undefined {
  if (hasOwnFrame(revision.print.origin?.form)) return now[field];
  const stamp = { ...revision.stamp, issuer: { ...now, [field]: PLACEHOLDER } };
  const [form, printed] = [frameOf(book, { ...revision, stamp }, [], []), revision.page].map(({ header }) =>
    linesOf(header),
  );
  const at = form?.findIndex((line) => line.includes(PLACEHOLDER)) ?? -1;
  const [[before = "", after = ""] = [], line] = [form?.[at]?.split(PLACEHOLDER), printed?.[at]];
  // Only the same template, with its designation on the same line, puts the field in the same place.
  const anchor = (lines?: string[]): number | undefined => lines?.indexOf(revision.designation);
  if (!line || form?.length !== printed?.length || anchor(form) !== anchor(printed)) return now[field];
  const text =
    line.startsWith(before) && line.endsWith(after) ? line.slice(before.length, line.length - after.length) : "";
  const known = now[field]?.toLowerCase() ?? "";
  const stands = printed?.some((each) => each.toLowerCase() === (before + known + after).toLowerCase());
  return !text || stands ? now[field] : field === "utility" ? withoutShouting(text) : text;
}

/** The names and number on a filing's sheets. For a locked one they are those of its day, whatever book.yaml says now. */
export const issuerAsFiled: (sheets: FilingSheets) => Issuer = memoize(({ tariff: { book }, filing, lock }) => {
  const now = issuerOf(book, filing);
  const revision = lock?.revisions[0];
  if (!revision || revision.stamp.issuer) return revision?.stamp.issuer ?? now;
  const [utility = now.utility, dba, tariff = now.tariff] = (["utility", "dba", "tariff"] as const).map((field) =>
    fieldInPrint(book, revision, now, field),
  );
  return { utility, dba, tariff, cancels_tariff: tariff === now.tariff ? now.cancels_tariff : undefined };
});

/** Whose tariff it is, and its number, at the last filing in it. A change of name holds over a sheet filed before it. */
export function issuerAt(tariff: Tariff): Issuer {
  const { book, filing } = tariff;
  if (!filing) return book.settings;
  const [filed, now] = [issuerAsFiled(sheetsOf(tariff)), issuerOf(book, filing)];
  return {
    ...filed,
    ...(isRenamed(book, filing, "utility") && { utility: now.utility }),
    ...(isRenamed(book, filing, "dba") && { dba: now.dba }),
  };
}

/** The name that the utility goes by at a filing. */
export function companyAt(tariff: Tariff): string {
  const { dba, utility } = issuerAt(tariff);
  return dba ?? utility;
}
