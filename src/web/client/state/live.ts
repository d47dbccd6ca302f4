import { useEffect, useState } from "preact/hooks";
import { type Failed, failureOf, get, type Input, type Named, type Output, post, reachable } from "./api.ts";

const POLL_MS = 1500;

/** Each view on the screen, as a way to fetch it again. */
const shown = new Set<() => Promise<void>>();
let stamp: string | undefined;

async function refresh(always: boolean): Promise<void> {
  const wasReachable = reachable.get();
  const now = await get("stamp", {}).catch(() => undefined);
  if (!now || (now.stamp === stamp && wasReachable && !always)) return;
  stamp = now.stamp;
  await Promise.all([...shown].map((reload) => reload()));
}

/** Keeps the screen true to the files, whoever changes them. */
export function watchBook(first: string): void {
  stamp = first;
  setInterval(() => document.hidden || refresh(false), POLL_MS);
  document.addEventListener("visibilitychange", () => refresh(false));
}

let queue: Promise<unknown> = Promise.resolve();

/** Saves go in the order in which they were made. Each is done when the screen shows its result. */
export async function send<Name extends Named<"action">>(name: Name, input: Input<Name>): Promise<Output<Name>> {
  const sent = queue.then(() => post(name, input));
  queue = sent.catch(() => undefined);
  try {
    return await sent;
  } finally {
    await refresh(true);
  }
}

export interface Loaded<T> {
  data?: T;
  failure?: Failed;
}

/** With `lingering`, the last answer stays until the next has come, which suits what is only looked at. */
export function useView<Name extends Named<"view">>(
  name: Name,
  input: Input<Name> | undefined,
  lingering = false,
): Loaded<Output<Name>> {
  const key = input && JSON.stringify([name, input]);
  const [loaded, setLoaded] = useState<Loaded<Output<Name>> & { key?: string }>({});
  useEffect(() => {
    if (!input) return;
    let latest = 0;
    const reload = async (): Promise<void> => {
      const mine = ++latest;
      const result = await get(name, input).then(
        (data) => ({ data }),
        (thrown) => ({ failure: failureOf(thrown) }),
      );
      // A stopped server takes nothing off the screen.
      if (mine === latest) setLoaded((last) => (reachable.get() || last.key !== key ? { ...result, key } : last));
    };
    shown.add(reload);
    reload();
    return () => {
      latest = -1;
      shown.delete(reload);
    };
  }, [key]);
  return key && (lingering || loaded.key === key) ? loaded : {};
}
