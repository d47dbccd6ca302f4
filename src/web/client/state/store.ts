import { useLayoutEffect, useState } from "preact/hooks";

/** A value that components share. */
export interface Store<T> {
  get(): T;
  set(value: T): void;
  listeners: Set<() => void>;
}

export function storeOf<T>(initial: T): Store<T> {
  let current = initial;
  const listeners = new Set<() => void>();
  return {
    listeners,
    get: () => current,
    set(value) {
      if (value === current) return;
      current = value;
      for (const listener of listeners) listener();
    },
  };
}

export function useStore<T>(store: Store<T>): T {
  const [, redraw] = useState(0);
  useLayoutEffect(() => {
    const listener = (): void => redraw((count) => count + 1);
    store.listeners.add(listener);
    return () => {
      store.listeners.delete(listener);
    };
  }, [store]);
  return store.get();
}
