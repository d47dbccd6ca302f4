import { isAbsolute, relative, sep } from "node:path";

/** At four bytes a letter, this leaves room for an extension within the 255 that a disk allows. */
const LONGEST = /^(.{0,56}).*/su;
const DEVICE = /^(con|prn|aux|nul|com\d|lpt\d)(?=\.|$)/i;

/** A sheet or advice number as a file name that Windows accepts and that names no other folder. */
export function fileNameOf(number: string): string {
  const name = number
    .replace(/[^\p{L}\d._()-]+/gu, "-")
    .replace(LONGEST, "$1")
    .replace(/^\.+|\.+$/g, "-");
  return name.replace(DEVICE, "$1_") || "-";
}

export function isInside(root: string, path: string): boolean {
  const way = relative(root, path);
  return way !== ".." && !way.startsWith(`..${sep}`) && !isAbsolute(way);
}
