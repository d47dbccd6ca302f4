import { type Stats, statSync } from "node:fs";

/** Gives a file that has not changed as the very same bytes, so that nothing has to be worked out from it again. */
export type FileCache = (path: string, read: () => Uint8Array | undefined) => Uint8Array | undefined;

/** Some disks count time in steps of two seconds, so a newer file than this may change again and keep its times. */
const SETTLED_MS = 3_000;

export function traceOf({ size, ino, mtimeMs, ctimeMs }: Stats): string {
  return `${size} ${ino} ${mtimeMs} ${ctimeMs}`;
}

function settledTrace(path: string): string | undefined {
  try {
    const stats = statSync(path);
    return Date.now() - Math.max(stats.mtimeMs, stats.ctimeMs) > SETTLED_MS ? traceOf(stats) : undefined;
  } catch {
    // Reading it will say what is wrong.
    return undefined;
  }
}

export function fileCache(): FileCache {
  const known = new Map<string, { trace?: string; bytes?: Uint8Array }>();
  return (path, read) => {
    const [last, trace] = [known.get(path), settledTrace(path)];
    if (trace && trace === last?.trace) return last.bytes;
    const fresh = read();
    const bytes = fresh && last?.bytes && Buffer.compare(fresh, last.bytes) === 0 ? last.bytes : fresh;
    known.set(path, { trace, bytes });
    return bytes;
  };
}
