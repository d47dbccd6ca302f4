import { join } from "node:path";
import { sha256 } from "../../src/core/digest.ts";
import { transact, writeOutput } from "../../src/files/transaction/index.ts";
import { writePackage } from "../../src/package/folder.ts";

const bytesOf = (texts) => new Map(Object.entries(texts).map(([path, text]) => [path, text && Buffer.from(text)]));

export function writeSamplePackage(folder, texts) {
  const files = Object.entries(texts).map(([path, text]) => ({ path, sha256: sha256(text) }));
  const whole = bytesOf({ ...texts, "manifest.json": JSON.stringify({ sheets: [], files }) });
  return writePackage({ files: { root: join(folder, "book") } }, join(folder, "package"), whole, false);
}

/** Each kind of writing that the commands do, small enough to be cut short at every step. */
export const WRITES = {
  book: (folder) =>
    transact(folder, () =>
      bytesOf({ "a.yaml": "new a", "old.lock": undefined, "new/deep/b.yaml": "new b", "c.yaml": "new c" }),
    ),
  package: (folder) => writeSamplePackage(folder, { "filing.pdf": "new filing", "sheets/2.pdf": "new sheet" }),
  output: (folder) => writeOutput(join(folder, "tariff.md"), Buffer.from("Tariff 2")),
};
