import { join } from "node:path";
import { type Place, refuse, startOf } from "../core/finding.ts";
import { INSTALLATION } from "../core/installation.ts";
import { remember } from "../core/memo.ts";
import { suggest } from "../core/wording.ts";
import { type BookFiles, bookFiles, type Entry } from "../files/book-files.ts";
import type { TextNode } from "../files/yaml/node.ts";

/** The Handlebars files and profiles that a book sees: its own first, then the shipped ones. */
export interface Templates {
  /** The winning file of this name. */
  find(name: string): TextNode | undefined;
  /** Every file of this name, the most general first. */
  all(name: string): TextNode[];
  names(): string[];
}

type Shelves = Pick<BookFiles, "list" | "text">;

/** Each edit reads the book again, and what we ship stays as it is. */
function readOnce(files: BookFiles): Shelves {
  const [lists, texts] = [new Map<string, Entry[]>(), new Map<string, string | undefined>()];
  return {
    list: (folder) => remember(lists, folder, () => files.list(folder)),
    text: (path) => remember(texts, path, () => files.text(path)),
  };
}

const SHIPPED = readOnce(bookFiles(join(INSTALLATION, "templates")));

export function shippedJurisdictions(): string[] {
  return foldersOf(SHIPPED, "");
}

function foldersOf(files: Shelves, folder: string): string[] {
  return files.list(folder).flatMap((entry) => (entry.folder && entry.name !== "common" ? [entry.name] : []));
}

export function templatesOf(files: BookFiles, jurisdiction: string, place: Place): Templates {
  const known = [...new Set([...shippedJurisdictions(), ...foldersOf(files, "templates")])];
  const folder = known.find((name) => name.toLowerCase() === jurisdiction.toLowerCase());
  if (folder === undefined) {
    const hint = `${suggest(jurisdiction, known)} For another, add templates/NAME/profile.yaml to the book.`;
    refuse("unknown-jurisdiction", place, `There is no profile for "${jurisdiction}"`, hint);
  }
  const shelves = [
    ...["common", folder].map((shelf) => ({ files: SHIPPED, shelf, prefix: "(shipped) templates/" })),
    ...["templates/common", "templates", `templates/${folder}`].map((shelf) => ({ files, shelf, prefix: "" })),
  ];
  const entries = shelves.flatMap(({ files, shelf, prefix }) =>
    files.list(shelf).flatMap((entry) => (entry.folder ? [] : [{ ...entry, files, prefix }])),
  );
  const read = new Map<string, TextNode[]>();
  const all = (name: string): TextNode[] =>
    remember(read, name, () =>
      entries
        .filter((entry) => entry.name.toLowerCase().replace(/\.yml$/, ".yaml") === name)
        .map(({ files, path, prefix }) => ({
          kind: "text",
          text: files.text(path) ?? "",
          place: startOf(prefix + path),
          literal: true,
        })),
    );
  return { all, find: (name) => all(name).at(-1), names: () => [...new Set(entries.map((entry) => entry.name))] };
}
