import { zipSync } from "fflate";

/** A zip stores local time, so a fixed local time gives the same bytes in every time zone. */
export function zipped(files: ReadonlyMap<string, Uint8Array>): Uint8Array {
  return zipSync(Object.fromEntries(files), { mtime: new Date(2000, 0, 1, 12) });
}
