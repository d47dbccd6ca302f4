import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { unzipSync } from "fflate";
import { refuse, startOf } from "../../core/finding.ts";
import { transact } from "../../files/transaction/index.ts";
import { holdsBook } from "./folders.ts";
import { titleIn } from "./recent.ts";

export interface Example {
  name: string;
  title: string;
  /** Where the user's own copy is, or will be. */
  folder: string;
}

const copiesIn = (documents: string): string => join(documents, "Tariffwright examples");

/** The examples ship as one zip, so that nobody works on a book that an upgrade would replace. */
export function examplesIn(zip: string, documents: string): Example[] {
  const settings = unzipSync(readFileSync(zip), { filter: ({ name }) => /^[^/]+\/book\.yaml$/.test(name) });
  return Object.entries(settings).map(([path, bytes]) => {
    const [name = ""] = path.split("/");
    const title = titleIn(() => Buffer.from(bytes).toString()) ?? name;
    return { name, title, folder: join(copiesIn(documents), name) };
  });
}

/** Gives the folder of the user's copy. One that she has already is left as it is. */
export async function copyExample(zip: string, documents: string, name: string): Promise<string> {
  const { folder } =
    examplesIn(zip, documents).find((example) => example.name === name) ??
    refuse("bad-value", startOf(""), `There is no example "${name}"`, "Choose one from the first screen.");
  if (await holdsBook(folder)) return folder;
  await transact(copiesIn(documents), () => {
    const files = Object.entries(unzipSync(readFileSync(zip), { filter: (file) => file.name.startsWith(`${name}/`) }));
    if (files.some(([path]) => existsSync(join(copiesIn(documents), path))))
      refuse("cannot-write", startOf(""), `${folder} holds part of the example`, "Move that folder away or delete it.");
    return new Map(files);
  });
  return folder;
}
