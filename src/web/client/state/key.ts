const STORED_AS = "tariffwright-key";

/** Whether this page came from the launcher, and not from plain `serve`. */
export const launched: boolean = typeof location !== "undefined" && location.pathname !== "/";

/** Unlike a cookie, what is stored here is not sent to other ports of this computer. */
export function keepKey(key: string): void {
  localStorage.setItem(STORED_AS, key);
}

/** Read for each request, so that a tab left open works again once the launcher has been started anew. */
export function keyHeader(): Record<string, string> {
  try {
    return launched ? { "x-tariffwright-key": localStorage.getItem(STORED_AS) ?? "" } : {};
  } catch {
    return {};
  }
}
