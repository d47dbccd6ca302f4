import type { VNode } from "preact";
import type { Dated } from "../../../reports/agenda.ts";
import { linkTo } from "../state/address.ts";
import { countOf, shortDate } from "../state/words.ts";

const SOON = 14;

interface TimelineProps {
  label: string;
  entries: readonly Dated[];
  today: string;
  /** Each names its filing. */
  named?: boolean;
}

export function Timeline({ label, entries, today, named }: TimelineProps): VNode {
  return (
    <ol class="timeline" aria-label={label}>
      {entries.map(({ day, what, state, advice }, at) => {
        const left = day ? (Date.parse(day) - Date.parse(today)) / 86_400_000 : Infinity;
        return (
          <li key={at} class={state}>
            <b>{day && shortDate(day)}</b>
            <span>
              {named && advice && (
                <>
                  <a href={linkTo("filing", { advice })} aria-label={`Open ${advice}`}>
                    {advice}
                  </a>
                  :{" "}
                </>
              )}
              {what}{" "}
              {state !== "past" && left <= SOON && (
                <span class="badge warning">
                  {left < 0 ? "passed" : left === 0 ? "today" : `in ${countOf(left, "day")}`}
                </span>
              )}
            </span>
          </li>
        );
      })}
    </ol>
  );
}
