import { join } from "node:path";
import { findBook } from "../../book/book.ts";
import { shippedJurisdictions } from "../../book/templates.ts";
import { refuse, startOf } from "../../core/finding.ts";
import { initBook } from "../../edit/init.ts";
import { type Fields, filled, line, optional, prose, record, type ValuesOf } from "../request.ts";
import type { Access } from "./access.ts";
import { copyExample, examplesIn } from "./examples.ts";
import { holdsBook, isFolder, listFolder, namesIn, startingPoints, typedFolder } from "./folders.ts";
import { forget, recentBooks } from "./recent.ts";

/** What the first screen's routes work with. */
export interface Launcher {
  state: string;
  documents: string;
  /** The zip of example books. */
  examples: string;
  access: Access;
  /** Tells this run from whatever else may come to listen on its port. */
  run: string;
  /** Gives the address of the folder's workbench. */
  open(folder: string): Promise<string>;
  quit(): void;
}

export interface LauncherRoute<Input = unknown, Output = unknown> {
  read(request: unknown): Input;
  run(launcher: Launcher, input: Input): Promise<Output>;
}

function route<F extends Fields, Output extends object>(
  fields: F,
  run: (launcher: Launcher, input: ValuesOf<F>) => Promise<Output>,
): LauncherRoute<ValuesOf<F>, Output> {
  return { read: (request) => record(fields)(request, "request"), run };
}

/** Windows' rules hold everywhere, since a book is passed around. */
function newFolderName(name: string): string {
  if (!/[<>:"/\\|?*]|^\.|\.$|^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i.test(name)) return name;
  const hint = 'Leave out < > : " / \\ | ? * and a period at either end. Windows also keeps names such as CON and NUL.';
  return refuse("bad-value", startOf(""), `"${name}" cannot be a folder's name`, hint);
}

/** A path that opens the first screen, or goes straight on to a book, in the one browser that follows it first. */
export async function invitation({ access, open }: Launcher, folder: string | undefined): Promise<string> {
  const book = folder === undefined ? "" : `&book=${(await open(folder)).split("/")[2]}`;
  return `/start/?ticket=${access.issueTicket()}${book}`;
}

/** Each is a POST to /start/api/ and its name, and needs the key. */
export const LAUNCHER_ROUTES = {
  overview: route({}, async ({ state, documents, examples }) => ({
    recent: await Promise.all(
      recentBooks(state).map(async (book) => ({ ...book, missing: (await isFolder(book.folder)) === false })),
    ),
    examples: examplesIn(examples, documents),
    jurisdictions: shippedJurisdictions(),
    documents,
  })),

  places: route({}, async () => ({ places: await startingPoints() })),

  folders: route({ folder: prose }, (_, { folder }) => listFolder(typedFolder(folder))),

  open: route({ folder: prose }, async ({ open }, input) => {
    const folder = typedFolder(input.folder);
    await namesIn(folder);
    const hint = "Choose the folder that holds book.yaml, or start a new book.";
    const book = findBook(folder) ?? refuse("no-book", startOf(""), `${folder} holds no tariff book`, hint);
    return { address: await open(book) };
  }),

  start: route(
    { parent: prose, name: filled, jurisdiction: filled, utility: optional(line), tariff: optional(line) },
    async ({ open }, { parent, name, ...terms }) => {
      await namesIn(typedFolder(parent));
      const folder = join(typedFolder(parent), newFolderName(name));
      if (await holdsBook(folder))
        refuse("cannot-write", startOf(""), `${folder} is a book already`, "Give the new one another name.");
      await initBook(folder, terms);
      return { address: await open(folder) };
    },
  ),

  example: route({ name: filled }, async ({ examples, documents, open }, { name }) => ({
    address: await open(await copyExample(examples, documents, name)),
  })),

  forget: route({ folder: prose }, async ({ state }, { folder }) => {
    await forget(state, folder);
    return {};
  }),

  invite: route({ folder: optional(prose) }, async (launcher, { folder }) => ({
    run: launcher.run,
    path: await invitation(launcher, folder && typedFolder(folder)),
  })),

  quit: route({}, async ({ run, quit }) => {
    quit();
    return { run };
  }),
};
