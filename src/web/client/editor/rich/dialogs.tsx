import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { labelAt } from "../../../../document/markup/lists.ts";
import { type Field, FormDialog, type Values } from "../../parts/form.tsx";
import { UploadButton } from "../../parts/upload.tsx";
import { Failed, type Upload } from "../../state/api.ts";
import { send } from "../../state/live.ts";

function optionsIn(code = ""): Values {
  return Object.fromEntries(
    [...code.matchAll(/(\w+)=(?:"([^"]*)"|([^\s}]+))/g)].map(([, key, quoted, bare]) => [key, quoted ?? bare]),
  );
}

function refuse(message: string, hint: string): never {
  throw new Failed([{ message, hint }]);
}

/** Adds a picture, or changes the one whose `code` is given. */
export function PictureDialog(props: { code?: string; pasted?: Upload; onDone(markup: string): void }): VNode {
  const [upload, setUpload] = useState(props.pasted);
  const kept = /"([^"]*)"/.exec(props.code ?? "")?.[1];
  const insert = async ({ description = "", width = "" }: Values) => {
    if (!/^(\d*\.?\d+)?$/.test(width.trim()))
      refuse(`"${width}" is no width`, "Type inches, such as 4.5, or leave it blank.");
    const file = upload ? (await send("book/picture", { file: upload })).file : kept;
    const said = description.replace(/["“”{}\\]/g, "").trim();
    const size = width.trim() && ` width=${Number(width)}`;
    return () => props.onDone(`{{picture "${file}"${size} description="${said}"}}`);
  };
  return (
    <FormDialog
      title={props.code ? "The picture" : "Insert a picture"}
      fields={[
        { key: "description", label: "Description", required: true, hint: "A screen reader says this in its place." },
        { key: "width", label: "Width in inches", half: true, hint: "If blank, as large as on a screen." },
      ]}
      initial={optionsIn(props.code)}
      action={props.code ? "Change it" : "Insert it"}
      blocked={!upload && !kept}
      onSubmit={insert}
    >
      <div class="row">
        <UploadButton accept=".png,.jpg,.jpeg" onFiles={([file]) => setUpload(file)}>
          {upload || kept ? "Choose another picture…" : "Choose a picture…"}
        </UploadButton>
        <span class="quiet">{upload?.name ?? (kept ? "" : "PNG or JPEG")}</span>
      </div>
    </FormDialog>
  );
}

const SIZES = Array.from({ length: 17 }, (_, at) => String(6 + at / 2));
const TABLE_LOOK: Field[] = [
  {
    key: "rules",
    label: "Lines",
    options: Object.entries({ "": "Under the headings", all: "Around every cell", none: "None" }),
  },
  {
    key: "position",
    label: "Position",
    half: true,
    options: Object.entries({ "": "Left", center: "Center", full: "The whole width" }),
  },
  {
    key: "size",
    label: "Size of type",
    half: true,
    options: [["", "As the text"], ...SIZES.map((size) => [size, size] as const)],
  },
];

export function TableDialog({ code, onDone }: { code?: string; onDone(open: string | undefined): void }): VNode {
  const apply = async (values: Values) => {
    const given = TABLE_LOOK.flatMap(({ key }) =>
      values[key] ? [`${key}=${key === "size" ? values[key] : `"${values[key]}"`}`] : [],
    );
    return () => onDone(given.length > 0 ? `{{#table ${given.join(" ")}}}` : undefined);
  };
  const initial = optionsIn(code?.replace(/rules="?header"?|position="?left"?/g, ""));
  return (
    <FormDialog title="The look of the table" fields={TABLE_LOOK} initial={initial} action="Apply" onSubmit={apply} />
  );
}

export function NumberDialog({ label, onDone }: { label?: string; onDone(label: string): void }): VNode {
  const apply = async (values: Values) => {
    const typed = (values.label ?? "").trim().replace(/^\w+$/, "$&.");
    if (labelAt(typed) !== typed)
      refuse(`An item cannot be numbered "${typed}"`, "Type a number or letter such as 4., (c), iv) or 2.1.");
    return () => onDone(typed);
  };
  return (
    <FormDialog
      title="Number this item"
      fields={[
        {
          key: "label",
          label: "Its number",
          required: true,
          hint: "Such as 4., (c) or 2.1. The items below count on from it.",
        },
      ]}
      initial={{ label }}
      action="Apply"
      onSubmit={apply}
    />
  );
}
