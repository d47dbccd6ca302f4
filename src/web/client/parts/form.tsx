import type { ComponentChildren, VNode } from "preact";
import { useId, useState } from "preact/hooks";
import type { FieldChange } from "../../conflict.ts";
import { type Failed, failureOf } from "../state/api.ts";
import { classes } from "../state/words.ts";
import { closeDialog, Dialog } from "./dialog.tsx";
import { Faults } from "./faults.tsx";
import { FormulaInput, type FormulaScope } from "./formula-input.tsx";

export interface Field {
  key: string;
  label: string;
  /** A ticked box has the value `true`, and one that is not has a blank. */
  type?: "date" | "lines" | "tick";
  options?: readonly (readonly [value: string, label: string])[];
  /** It takes a formula, which is shown and completed by labels. */
  formula?: FormulaScope;
  hint?: string;
  required?: boolean;
  half?: boolean;
}

export type Values = Record<string, string | undefined>;

export function Control(props: {
  field: Field;
  value: string;
  readOnly?: boolean;
  onChange(value: string): void;
  /** A choice was made, Enter was pressed or the field was left. */
  onDone?(value: string): void;
}): VNode {
  const { field, value, readOnly, onChange, onDone } = props;
  const id = useId();
  const shared = {
    id,
    name: field.key,
    required: field.required,
    "aria-describedby": field.hint && `${id}-hint`,
    onInput: ({ currentTarget }: { currentTarget: { value: string } }) => onChange(currentTarget.value),
    onChange: ({ currentTarget }: { currentTarget: { value: string } }) => onDone?.(currentTarget.value),
  };
  return (
    <div class={classes("field", field.half && "half", field.type === "tick" && "tick")}>
      <label for={id}>{field.label}</label>
      {field.formula ? (
        <FormulaInput
          {...field.formula}
          {...{ id, value, readOnly, onChange, onDone }}
          label={field.label}
          required={field.required}
          describedBy={shared["aria-describedby"]}
        />
      ) : field.options ? (
        <select {...shared} value={value} disabled={readOnly}>
          {field.options.map(([option, label]) => (
            <option key={option} value={option}>
              {label}
            </option>
          ))}
        </select>
      ) : field.type === "lines" ? (
        <textarea {...shared} rows={3} value={value} readOnly={readOnly} />
      ) : field.type === "tick" ? (
        <input
          {...shared}
          type="checkbox"
          checked={/^(true|yes)$/i.test(value)}
          onInput={({ currentTarget }) => onChange(currentTarget.checked ? "true" : "")}
        />
      ) : field.type === "date" && /^(\d{4}-\d\d-\d\d)?$/.test(value) ? (
        <input {...shared} type="date" max="2999-12-31" value={value} readOnly={readOnly} />
      ) : (
        <input {...shared} type="text" autocomplete="off" value={value} readOnly={readOnly} />
      )}
      {field.hint && <small id={`${id}-hint`}>{field.hint}</small>}
    </div>
  );
}

/** The fields that differ from what they were, as the routes take them. */
export function changesIn(was: Values, values: Values, keys: readonly string[] = Object.keys(was)): FieldChange[] {
  return keys
    .map((key) => ({ key, was: was[key] ?? "", value: values[key] ?? "" }))
    .filter((change) => change.value !== change.was);
}

interface FormDialogProps {
  title: string;
  intro?: ComponentChildren;
  fields?: readonly Field[] | ((values: Values) => readonly Field[]);
  initial?: Values;
  /** What stands below the fields. */
  children?: ComponentChildren;
  action: string;
  danger?: boolean;
  wide?: boolean;
  blocked?: boolean;
  /** The dialog closes when this is done, and then what it gives, if anything, is run. A refusal leaves it open. */
  onSubmit(values: Values): Promise<unknown>;
}

export function FormDialog(props: FormDialogProps): VNode {
  const [values, setValues] = useState(props.initial ?? {});
  const [state, setState] = useState<{ busy?: boolean; failure?: Failed }>({});
  const fields = typeof props.fields === "function" ? props.fields(values) : (props.fields ?? []);
  const submit = async (event: Event): Promise<void> => {
    event.preventDefault();
    if (state.busy) return;
    setState({ busy: true });
    try {
      const then = await props.onSubmit(values);
      closeDialog();
      if (typeof then === "function") then();
    } catch (thrown) {
      setState({ failure: failureOf(thrown) });
    }
  };
  return (
    <Dialog title={props.title} wide={props.wide}>
      <form onSubmit={submit}>
        <div class="dialog-body">
          {props.intro && <p>{props.intro}</p>}
          <div class="fields">
            {fields.map((field) => (
              <Control
                key={field.key}
                field={field}
                value={values[field.key] ?? ""}
                onChange={(value) => setValues((last) => ({ ...last, [field.key]: value }))}
              />
            ))}
          </div>
          {props.children}
        </div>
        <Faults faults={state.failure?.findings} />
        <div class="dialog-foot">
          <button type="button" data-first onClick={closeDialog}>
            Cancel
          </button>
          <button
            type="submit"
            class={props.danger ? "danger" : "primary"}
            aria-busy={state.busy}
            disabled={props.blocked}
          >
            {props.action}
          </button>
        </div>
      </form>
    </Dialog>
  );
}
