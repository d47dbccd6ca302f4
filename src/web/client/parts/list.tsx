import type { ComponentChildren, VNode } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { classes } from "../state/words.ts";
import { stepFrom } from "./keys.ts";

export interface Item {
  key: string;
  /** A sheet's number. */
  lead?: string;
  title: string;
  detail?: string;
  /** The heading that it stands under. */
  group?: string;
  symbols?: readonly string[];
  unsaved?: boolean;
  struck?: boolean;
  /** What it still needs. */
  badge?: string;
}

export function Symbols({ symbols }: { symbols: readonly (string | undefined)[] }): VNode {
  return (
    <span class="symbols">
      {symbols.map(
        (symbol) =>
          symbol && (
            <span key={symbol} class="symbol" data-symbol={symbol}>
              {symbol}
            </span>
          ),
      )}
    </span>
  );
}

interface ListProps {
  label: string;
  items: readonly Item[];
  chosen: string | undefined;
  onChoose(key: string): void;
  /** Shown when it has no items. */
  children?: ComponentChildren;
}

/** One stop for the Tab key. The arrows move within it. */
export function List({ label, items, chosen, onChoose, children }: ListProps): VNode {
  const element = useRef<HTMLElement>(null);
  const keys = items.map(({ key }) => key);
  const stop = keys.find((key) => key === chosen) ?? keys[0];
  useEffect(() => {
    const current = element.current?.querySelector<HTMLElement>("[aria-current=true]");
    current?.scrollIntoView({ block: "nearest" });
    if (element.current?.contains(document.activeElement)) current?.focus();
  }, [chosen]);
  const onKeyDown = (event: KeyboardEvent): void => {
    const next = stepFrom(keys, chosen ?? "", event.key);
    if (next === undefined) return;
    event.preventDefault();
    onChoose(next);
  };
  return (
    <nav ref={element} class="list" aria-label={label}>
      {items.length === 0 && <p class="quiet">{children}</p>}
      {items.flatMap(({ key, lead, title, detail, group, symbols = [], unsaved, struck, badge }, at) => [
        group !== items[at - 1]?.group && <h2 key={`\n${group}`}>{group}</h2>,
        <button
          key={key}
          type="button"
          title={title}
          class={classes(struck && "struck")}
          aria-current={key === chosen}
          tabIndex={key === stop ? 0 : -1}
          onClick={() => onChoose(key)}
          onKeyDown={onKeyDown}
        >
          {lead && <b>{lead}</b>}
          <span class="title">{title}</span>
          {unsaved && <span class="dot" role="img" aria-label="unsaved" />}
          {badge && <span class="badge warning">{badge}</span>}
          <Symbols symbols={symbols} />
          {detail && <small>{detail}</small>}
        </button>,
      ])}
    </nav>
  );
}

export function Search(props: { label: string; value: string; onChange(value: string): void }): VNode {
  return (
    <input
      type="search"
      aria-label={props.label}
      placeholder={props.label}
      value={props.value}
      onInput={({ currentTarget }) => props.onChange(currentTarget.value)}
    />
  );
}

/** Whether every word of a search is somewhere in the texts. */
export function matches(search: string, ...texts: string[]): boolean {
  const all = texts.join(" ").toLowerCase();
  return search
    .toLowerCase()
    .split(/\s+/)
    .every((word) => all.includes(word));
}

/** A choice among a few, side by side. */
export function Switch<Key extends string>(props: {
  label: string;
  options: Record<Key, string>;
  chosen: string;
  onChoose(key: Key): void;
}): VNode {
  return (
    <fieldset class="switch" aria-label={props.label}>
      {(Object.keys(props.options) as Key[]).map((key) => (
        <button key={key} type="button" aria-pressed={key === props.chosen} onClick={() => props.onChoose(key)}>
          {props.options[key]}
        </button>
      ))}
    </fieldset>
  );
}

export function Status({ status }: { status: string }): VNode {
  return <span class={`badge status ${status}`}>{status}</span>;
}
