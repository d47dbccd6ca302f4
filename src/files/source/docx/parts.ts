import { posix } from "node:path";
import { remember } from "../../../core/memo.ts";
import { damaged, unzipWithin } from "../../zip.ts";
import type { SourceFile } from "../lines.ts";
import { refuseSource } from "../review.ts";
import { refuseTracked, withChangesAccepted } from "./tracked.ts";
import { child, type Element, parseXml } from "./xml.ts";

/** One XML file of a Word document. It knows others by the id or the type of its reference to them. */
export interface Part {
  root: Element | undefined;
  part(key: string): Part;
  bytes(key: string): Uint8Array | undefined;
}

/** The main part. Tracked changes refuse the file, unless they are to be accepted. */
export function openDocument({ name, bytes }: SourceFile, acceptChanges: boolean): Part {
  const files = unzipWithin(bytes, name);
  const parsed = new Map<string, Element | undefined>();
  const rootAt = (path: string): Element | undefined =>
    remember(parsed, path, () => {
      const content = files.get(path);
      const root = content && (parseXml(content, name) ?? damaged(name));
      return root && (acceptChanges ? withChangesAccepted(root) : refuseTracked(root, name));
    });
  const partAt = (path: string): Part => {
    const folder = posix.dirname(path);
    const pathOf = (key: string): string => {
      const target = rootAt(posix.join(folder, "_rels", `${posix.basename(path)}.rels`))
        ?.children.find(({ attribute }) => attribute("Id") === key || attribute("Type")?.endsWith(`/${key}`))
        ?.attribute("Target");
      return target === undefined ? "" : posix.resolve("/", folder, target).slice(1);
    };
    return { root: rootAt(path), part: (key) => partAt(pathOf(key)), bytes: (key) => files.get(pathOf(key)) };
  };
  const main = partAt("").part("officeDocument");
  const hint = "Import reads Word documents, PDF and text. For figures in a workbook, use rates.";
  return child(main.root, "body")
    ? main
    : refuseSource("unreadable-file", { file: name, line: 1 }, `${name} is not a Word document`, hint);
}
