import { storeOf, useStore } from "./store.ts";

/** What has been typed and not saved. The browser keeps it through a reload or a stopped server. */
export interface Typing {
  advice?: string;
  label: string;
  link: string;
  /** What was saved when the typing began. */
  was: string;
  text: string;
}

export const typings = storeOf<ReadonlyMap<string, Typing>>(new Map());
let prefix = "";

/** Storage may be full or switched off. The typing then lasts as long as the page. */
export function inStorage(work: (storage: Storage) => void): boolean {
  try {
    work(localStorage);
    return true;
  } catch {
    return false;
  }
}

function store(key: string, typing: Typing): boolean {
  return inStorage((storage) => storage.setItem(prefix + key, JSON.stringify(typing)));
}

export function restoreTyping(folder: string): void {
  prefix = `${folder}\n`;
  inStorage((storage) => {
    const keys = Object.keys(storage).filter((key) => key.startsWith(prefix));
    typings.set(new Map(keys.map((key) => [key.slice(prefix.length), JSON.parse(storage.getItem(key) ?? "")])));
  });
  // Another tab may have stored its own typing for the same text since.
  addEventListener("beforeunload", (event) => {
    if ([...typings.get()].map(([key, typing]) => store(key, typing)).includes(false)) event.preventDefault();
  });
}

export function keepTyping(key: string, typing: Typing): void {
  typings.set(new Map(typings.get()).set(key, typing));
  store(key, typing);
}

export function dropTyping(key: string): void {
  const mine = JSON.stringify(typings.get().get(key));
  typings.set(new Map([...typings.get()].filter(([other]) => other !== key)));
  inStorage((storage) => storage.getItem(prefix + key) === mine && storage.removeItem(prefix + key));
}

export function typingKey(...parts: string[]): string {
  return parts.join("\n");
}

export function useUnsaved(advice: string): Typing[] {
  return [...useStore(typings).values()].filter((typing) => typing.advice === advice);
}
