import { queryOf } from "./api.ts";
import { storeOf, useStore } from "./store.ts";

/** What is on the screen is in the address, so that Back, Reload and bookmarks work. */
export interface Address {
  screen: string;
  params: Record<string, string | undefined>;
}

function current(): Address {
  const [, screen = "", query] = /^#\/([^?]*)\??(.*)$/.exec(location.hash) ?? [];
  return { screen, params: Object.fromEntries(new URLSearchParams(query)) };
}

const address = storeOf(current());
addEventListener("hashchange", () => address.set(current()));

export function useAddress(): Address {
  return useStore(address);
}

export function linkTo(screen: string, params: object = {}): string {
  return `#/${screen}?${queryOf(params)}`.replace(/\?$/, "");
}

/** The same screen with some of its parameters changed. */
function linkWith(params: object): string {
  return linkTo(current().screen, { ...current().params, ...params });
}

export function go(link: string): void {
  history.pushState(null, "", link);
  address.set(current());
}

/** For a choice too small to go Back to. */
export function adjust(params: object): void {
  history.replaceState(null, "", linkWith(params));
  address.set(current());
}
