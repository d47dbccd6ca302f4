import type { ComponentChildren, VNode } from "preact";
import { useState } from "preact/hooks";
import { download, failureOf, type Input, type Named } from "../state/api.ts";
import { Message, openDialog } from "./dialog.tsx";
import { Faults } from "./faults.tsx";
import { notify } from "./notice.tsx";

export function showFailure(thrown: unknown): void {
  openDialog(
    <Message title="That could not be done" wide>
      <Faults faults={failureOf(thrown).findings} places />
    </Message>,
  );
}

interface ButtonProps {
  look?: "primary" | "danger" | "link" | "small";
  /** For a screen reader, where the words on it do not say enough. */
  label?: string;
  disabled?: boolean;
  children: ComponentChildren;
}

/** It stays busy until its work is done, and shows a refusal. */
export function Button({ look, label, disabled, children, run }: ButtonProps & { run(): unknown }): VNode {
  const [busy, setBusy] = useState(false);
  const press = async (): Promise<void> => {
    if (busy) return;
    setBusy(true);
    try {
      await run();
    } catch (thrown) {
      showFailure(thrown);
    }
    setBusy(false);
  };
  return (
    <button type="button" class={look} aria-label={label} aria-busy={busy} disabled={disabled} onClick={press}>
      {children}
    </button>
  );
}

export function Download<Name extends Named<"download">>(
  props: ButtonProps & { from: Name; input: Input<Name>; onDone?(): void },
): VNode {
  const run = async (): Promise<void> => {
    notify(`Downloaded ${await download(props.from, props.input)}`);
    props.onDone?.();
  };
  return <Button {...props} run={run} />;
}

export const FORMAT_NAMES = { pdf: "PDF", docx: "Word", md: "Markdown", xlsx: "Excel" } as const;
