import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { Explanation } from "../../../../calc/workpapers/explain.ts";
import { fullName } from "../../../../core/formula.ts";
import { Await, Faults } from "../../parts/faults.tsx";
import { useView } from "../../state/live.ts";
import type { InSchedule } from "./schedule-dialogs.tsx";

/** Deeper steps open on request: workpapers go down to thousands of prices. */
const OPEN_STEPS = 3;

function typedIn({ file, line, cell }: NonNullable<Explanation["source"]>): string {
  const [, filing, name = file] = /^filings\/([^/]+)\/(?:.*\/)?([^/]+)$/i.exec(file) ?? [];
  const inTable = !/\.ya?ml$/i.test(name) ? `, ${name}, ${cell ? `cell ${cell}` : `row ${line}`}` : "";
  return `Typed in ${filing ?? name}${inTable}`;
}

function Step({ step, depth }: { step: Explanation; depth: number }): VNode {
  const { label, text, working, source, from } = step;
  const [open, setOpen] = useState(depth < OPEN_STEPS && from.length < 9);
  return (
    <li>
      <div class="row">
        <span>{label}</span>
        <span class="spacer" />
        <b>{text}</b>
      </div>
      <p>
        {working === undefined ? source && typedIn(source) : working !== text && `= ${working}`}{" "}
        {from.length > 0 && !open && (
          <button type="button" class="link" onClick={() => setOpen(true)}>
            Show its figures
          </button>
        )}
      </p>
      {open && from.length > 0 && (
        <ul>
          {from.map((each, at) => (
            <Step key={at} step={each} depth={depth + 1} />
          ))}
        </ul>
      )}
    </li>
  );
}

export function Working({ top }: { top: Explanation }): VNode {
  return (
    <div class="origin">
      <h3>Where it comes from</h3>
      <ol>
        <Step step={top} depth={0} />
      </ol>
    </div>
  );
}

export function Origin({ advice, schedule, name }: InSchedule & { name: string }): VNode {
  return (
    <Await view={useView("figure", { advice, name: fullName(schedule, name) })}>
      {({ explanation, faults }) => (explanation ? <Working top={explanation} /> : <Faults faults={faults} places />)}
    </Await>
  );
}
