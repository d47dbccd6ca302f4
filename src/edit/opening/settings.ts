import type { Book } from "../../book/book.ts";
import { DESIGNATIONS_FILE } from "../../book/designations.ts";
import { CHANGE_KINDS, type ChangeKind } from "../../book/profile.ts";
import { commonest } from "../../core/memo.ts";
import { textOfLine } from "../../files/source/lines.ts";
import { type ReviewItem, toReview } from "../../files/source/review.ts";
import { nodeAt, textsIn } from "../../files/yaml/node.ts";
import type { Explained } from "../../import/pages/legend.ts";
import { unitsIn } from "../../import/rates/charges.ts";
import type { FoundSheet } from "../../import/sheets/found.ts";
import { namesOn } from "../../import/sheets/names.ts";
import { editedFile, withFiles } from "../change-book.ts";
import { editedYaml, type Setting } from "../filing-files.ts";
import { SAMPLE_NAMES } from "../starter.ts";
import { yamlIn } from "../terms.ts";
import { setInYaml, type YamlValue, yamlOf } from "../yaml-splice.ts";

/** Fills in what book.yaml has only a sample for, or nothing. */
export async function withNames(book: Book, sheets: readonly FoundSheet[], review: ReviewItem[]): Promise<Book> {
  const { settings } = book;
  const { file } = settings.place;
  const unit = commonest(sheets.flatMap(({ body }) => [...new Set(unitsIn(body.map(textOfLine).join(" ")))]));
  const found = { ...namesOn(sheets), unit };
  const empty = book.filings.every(({ layers }) => layers.length === 0);
  const wanted = {
    utility: settings.utility === SAMPLE_NAMES.utility,
    dba: settings.utility === SAMPLE_NAMES.utility && !settings.dba,
    tariff: settings.tariff === SAMPLE_NAMES.tariff,
    unit: empty && !settings.places.unit,
  };
  const keys = (["utility", "dba", "tariff", "unit"] as const).filter(
    (key) => wanted[key] && found[key]?.toLowerCase() !== settings[key]?.toLowerCase(),
  );
  const [taken, lacking] = [
    keys.filter((key) => found[key]),
    keys.filter((key) => !found[key] && key !== "unit" && key !== "dba"),
  ];
  const placeOf = (key: (typeof keys)[number]): { file: string; line: number } => ({
    file,
    line: settings.places[key]?.line ?? 1,
  });
  if (taken[0]) {
    const message = `From the sheets, ${taken.map((key) => `${key} is now "${found[key]}"`).join(", ")}`;
    review.push(toReview("import-settings", placeOf(taken[0]), message, "Check it."));
  }
  for (const key of lacking) {
    const message = `The sheets do not give the ${key}, and "${settings[key]}" is only a sample`;
    review.push({
      ...toReview("import-settings", placeOf(key), message, `Type your own ${key} there.`),
      severity: "warning",
    });
  }
  if (taken.length === 0) return book;
  return withFiles(
    book,
    new Map([
      editedYaml(
        book,
        file,
        taken.map((key): Setting => [[key], found[key]]),
      ),
    ]),
  );
}

/** Sets keys in a file of the book's templates, which may be new. */
function withKeys(book: Book, file: string, introduction: string, entries: [string, YamlValue][]): Promise<Book> {
  const set = (text: string): string =>
    text.trim() === ""
      ? `# ${introduction}\n${yamlOf(new Map(entries))}`
      : entries.reduce((all, [key, value]) => setInYaml(all, [key], value, file), text);
  return withFiles(book, new Map([[file, editedFile(book, file, set)]]));
}

/** Remembers a way to write a designation or a date, for this import and every later one. */
export function withPattern(book: Book, list: "sheets" | "dates", pattern: string): Promise<Book> {
  const file = `templates/${DESIGNATIONS_FILE}`;
  const known = book.files.bytes(file) ? nodeAt(yamlIn(book, file), list) : undefined;
  const earlier = known ? textsIn(known).map(({ text }) => text) : [];
  // A new designation is tried first. A new date is one that the earlier patterns left.
  const patterns = [...new Set(list === "sheets" ? [pattern, ...earlier] : [...earlier, pattern])];
  return withKeys(book, file, "This book's own ways to write a designation.", [[list, patterns]]);
}

const PROFILE = "templates/profile.yaml";
/** With this many entries a legend is whole, and what it has no symbol for is a change. */
const WHOLE_LEGEND = 3;

/** Under the general profile the symbols are those that the sheets explain, unless the book has chosen its own. */
export async function withLegend(book: Book, legend: readonly Explained[], review: ReviewItem[]): Promise<Book> {
  const { profile, settings } = book;
  const chosen = [profile.symbols.place, ...Object.values(profile.symbols.places)].some(({ file }) =>
    file.startsWith("templates/"),
  );
  if (settings.jurisdiction.toLowerCase() !== "general" || chosen || legend.length === 0) return book;
  // Some legends have one symbol for a rate that moves either way.
  const ofRates = legend.find(({ kind, meaning }) => kind === "changed" && /\bchanged? (in )?rates?$/i.test(meaning));
  const shown = (kind: ChangeKind): string | undefined =>
    (
      legend.find((each) => each.kind === kind && each !== ofRates) ??
      (/^(increase|reduction)$/.test(kind) ? ofRates : undefined)
    )?.symbol;
  const symbolOf = (kind: ChangeKind): string => {
    const usual = profile.symbols[kind];
    const lacking = legend.length >= WHOLE_LEGEND || legend.some(({ symbol }) => symbol === usual);
    const isRate = kind === "increase" || kind === "reduction";
    const other = kind.startsWith("moved")
      ? (shown("moved_in") ?? shown("moved_out") ?? "none")
      : (shown("changed") ?? profile.symbols.changed);
    return shown(kind) ?? (lacking && !isRate && usual !== "none" ? other : usual);
  };
  const symbols = new Map(CHANGE_KINDS.map((kind) => [kind, symbolOf(kind)]));
  const used = new Set(symbols.values());
  const meanings = new Map([
    ...[...profile.legend.keys()].flatMap((symbol) => (used.has(symbol) ? [] : [[symbol, "discontinued"] as const])),
    ...legend.map(({ symbol, meaning }) => [symbol, meaning] as const),
  ]);
  const message = `The symbols are those that the sheets explain: ${legend.map(({ symbol, meaning }) => `(${symbol}) ${meaning}`).join("; ")}`;
  review.push(toReview("import-settings", { file: PROFILE, line: 1 }, message, "Check them."));
  return withKeys(book, PROFILE, "The symbols that the imported sheets explain.", [
    ["symbols", symbols],
    ["legend", meanings],
  ]);
}
