import { readBook } from "../book/book.ts";
import { FORMAT } from "../book/settings.ts";
import { templatesOf } from "../book/templates.ts";
import { error, refuse, refuseOnErrors, startOf } from "../core/finding.ts";
import { bookFiles, entryNamed } from "../files/book-files.ts";
import { cleanText } from "../files/text.ts";
import { transact } from "../files/transaction/index.ts";
import type { Changed } from "./change-book.ts";
import { EDITOR_SETTINGS, schemaFiles, schemaLine } from "./schemas.ts";
import { OPENING_FOLDER, SAMPLE_NAMES, starterFiles } from "./starter.ts";
import { yamlOf } from "./yaml-splice.ts";

export interface NewBook {
  jurisdiction: string;
  utility?: string;
  tariff?: string;
}

export interface Started extends Changed {
  /** The paths written. */
  files: string[];
}

const OWN_PROFILE = "templates/profile.yaml";

const MORE_SETTINGS = `signer:
  title: Manager of Rates

# Remove the # from what you need.
# dba: The name you do business under
# unit: therm
# bill_rounding: total
# letterhead: |
#   Street
#   City, State and ZIP code
`;

function settingsText({ jurisdiction, utility, tariff }: NewBook): string {
  const oneLine = (text = ""): string => cleanText(text).replace(/\s+/g, " ").trim();
  const settings = new Map([
    ["format", String(FORMAT)],
    ["utility", oneLine(utility) || SAMPLE_NAMES.utility],
    ["tariff", oneLine(tariff) || SAMPLE_NAMES.tariff],
    ["jurisdiction", jurisdiction.toLowerCase()],
  ]);
  return schemaLine("book", "book.yaml") + yamlOf(settings) + MORE_SETTINGS;
}

/** Writes a small working book. The folder may be new or hold other things, but nothing in it is overwritten. */
export async function initBook(folder: string, terms: NewBook): Promise<Started> {
  const present = bookFiles(folder);
  // Before the folder is made, so that a misspelt jurisdiction leaves nothing behind.
  const templates = templatesOf(present, terms.jurisdiction, startOf("--jurisdiction"));
  const texts = new Map([
    ["book.yaml", settingsText(terms)],
    ...[...starterFiles()].map(([path, text]): [string, string] => [`${OPENING_FOLDER}/${path}`, text]),
    ...schemaFiles(),
  ]);
  // What suits a new book but would reword an old one's sheets goes into the book's own profile.
  const profile = templates.find("new-book.yaml")?.text;
  if (profile && !present.bytes(OWN_PROFILE)) texts.set(OWN_PROFILE, schemaLine("profile", OWN_PROFILE) + profile);
  await transact(present.root, async () => {
    const hint = "Name a new folder. To add sheets to a book, use import.";
    const taken = entryNamed(present.list(""), "book.yaml", "book.yml") ?? entryNamed(present.list(""), "filings");
    if (taken) refuse("cannot-write", startOf(taken.path), `${folder} already holds ${taken.name}`, hint);
    if (present.bytes(EDITOR_SETTINGS)) texts.delete(EDITOR_SETTINGS);
    refuseOnErrors(
      [...texts.keys()]
        .filter((path) => present.bytes(path))
        .map((path) => error("cannot-write", startOf(path), `${folder} already holds ${path}`, hint)),
    );
    const files = new Map([...texts].map(([path, text]) => [path, Buffer.from(text)]));
    refuseOnErrors((await readBook(folder, files)).findings);
    return files;
  });
  return { book: await readBook(folder), files: [...texts.keys()] };
}
