import type { ComponentChildren, VNode } from "preact";
import { useEffect, useRef } from "preact/hooks";
import type { Place } from "../../../core/finding.ts";
import { placeInWords } from "../../places.ts";
import type { Fault } from "../state/api.ts";
import { type Loaded, useView } from "../state/live.ts";
import { capital } from "../state/words.ts";
import { Message, openDialog } from "./dialog.tsx";
import { Meanings } from "./meanings.tsx";

const AROUND = 12;

function Source({ file, line }: Pick<Place, "file" | "line">): VNode {
  const marked = useRef<HTMLDivElement>(null);
  const source = useView("source", { file });
  useEffect(() => marked.current?.scrollIntoView({ block: "center" }), [source.data]);
  const first = Math.max(line - AROUND, 1);
  return (
    <Message title={file} wide>
      <p class="quiet">This place has no screen here. Mend it in the file, and the workbench will follow.</p>
      <Await view={source}>
        {({ text }) => (
          <div class="source">
            {text
              .split("\n")
              .slice(first - 1, line + AROUND)
              .map((words, at) => (
                <div key={at} ref={first + at === line ? marked : null} class={first + at === line ? "marked" : ""}>
                  <span>{first + at}</span>
                  {words}
                </div>
              ))}
          </div>
        )}
      </Await>
    </Message>
  );
}

export function SourceLink({ file, line = 1, cell }: Partial<Place>): VNode | null {
  // A refusal that is about no place lies at the start of the book.
  if (!file || (/^book\.ya?ml$/i.test(file) && line === 1)) return null;
  const name = file === placeInWords(file) ? file : capital(placeInWords(file));
  const where = cell ? `${name}, cell ${cell}` : `${name}, line ${line}`;
  if (cell || !/^(book\.|filings\/|templates\/).*(ya?ml|md|hbs|csv)$/i.test(file))
    return <span class="quiet">{where}</span>;
  return (
    <button type="button" class="link" onClick={() => openDialog(<Source file={file} line={line} />)}>
      {where}
    </button>
  );
}

/** One finding. Its children are the ways to reach or mend it. */
export function FaultItem({ fault, children }: { fault: Fault; children?: ComponentChildren }): VNode {
  const { severity = "error", message, labelled = message, hint, labelledHint = hint, citation, accepted } = fault;
  return (
    <li class="fault">
      <span class={`badge ${severity}`}>{accepted ? "Accepted" : capital(severity)}</span>
      <div>
        <strong>{labelled}</strong>
        <p>
          {accepted ?? labelledHint} {citation && <cite>{citation}</cite>}
        </p>
        {fault.remedy?.map(
          (step) => typeof step !== "string" && step.step === "heading" && <Meanings key={step.heading} {...step} />,
        )}
      </div>
      <div class="fault-actions">{children}</div>
    </li>
  );
}

/** With `places`, each says where in the files it is. A form's own faults need not. */
export function Faults({ faults, places }: { faults: readonly Fault[] | undefined; places?: boolean }): VNode | null {
  if (!faults?.length) return null;
  return (
    // A long list scrolls, and the keyboard must reach it.
    <div role="alert" tabIndex={faults.length > 1 ? 0 : undefined}>
      <ul class="faults">
        {faults.map((fault, at) => (
          <FaultItem key={at} fault={fault}>
            {places && <SourceLink {...fault} />}
          </FaultItem>
        ))}
      </ul>
    </div>
  );
}

/** Shows a view once it has come, or why it cannot be shown. */
export function Await<T>({ view, children }: { view: Loaded<T>; children: (data: T) => ComponentChildren }): VNode {
  if (view.data) return <>{children(view.data)}</>;
  if (!view.failure) return <p class="loading">Loading…</p>;
  return (
    <div class="failure">
      <Faults faults={view.failure.findings} places />
    </div>
  );
}

export function Empty({ title, children }: { title: string; children?: ComponentChildren }): VNode {
  return (
    <div class="empty">
      <h2>{title}</h2>
      {children}
    </div>
  );
}
