import type { ComponentChildren, VNode } from "preact";

export interface Tick {
  key: string;
  label: string;
  /** Stands at the right. */
  figure?: string;
  detail?: ComponentChildren;
}

interface TicksProps {
  legend: string;
  ticks: readonly Tick[];
  chosen: readonly string[];
  disabled?: boolean;
  onChange(chosen: string[]): void;
  /** Shown when there is nothing to tick. */
  children?: ComponentChildren;
}

export function Ticks({ legend, ticks, chosen, disabled, onChange, children }: TicksProps): VNode {
  return (
    <fieldset class="ticks" disabled={disabled}>
      <legend>{legend}</legend>
      {ticks.length === 0 && <p class="quiet">{children}</p>}
      {ticks.map(({ key, label, figure, detail }) => (
        <label key={key}>
          <input
            type="checkbox"
            checked={chosen.includes(key)}
            onInput={({ currentTarget: { checked } }) =>
              onChange(checked ? [...chosen, key] : chosen.filter((each) => each !== key))
            }
          />
          <span>
            {label} {detail && <small>{detail}</small>}
          </span>
          {figure && <b class="figure">{figure}</b>}
        </label>
      ))}
    </fieldset>
  );
}
