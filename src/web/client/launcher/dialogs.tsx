import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { type Field, FormDialog, type Values } from "../parts/form.tsx";
import { commissionOptions } from "../state/words.ts";
import { FolderPicker } from "./folder-picker.tsx";
import { type Answer, ask, goTo } from "./requests.ts";

export function ChooseFolder({ documents }: Answer<"overview">): VNode {
  const [folder, setFolder] = useState(documents);
  return (
    <FormDialog title="Choose a book's folder" action="Open" wide onSubmit={() => goTo(ask("open", { folder }))}>
      <FolderPicker label="Folder" value={folder} onChange={setFolder} />
    </FormDialog>
  );
}

export function StartBook({ documents, jurisdictions }: Answer<"overview">): VNode {
  const [parent, setParent] = useState(documents);
  const hint = "If blank, it is taken from the first sheets that you import.";
  const options = commissionOptions(jurisdictions);
  const fields: Field[] = [
    { key: "name", label: "Name of the book's folder", required: true, half: true },
    { key: "jurisdiction", label: "Commission", required: true, half: true, options },
    { key: "utility", label: "The utility's legal name", half: true, hint },
    { key: "tariff", label: "Tariff number", half: true, hint },
  ];
  const start = ({ name = "", jurisdiction = "", utility, tariff }: Values) =>
    goTo(ask("start", { parent, name, jurisdiction, utility, tariff }));
  return (
    <FormDialog title="Start a book" fields={fields} action="Start the book" wide onSubmit={start}>
      <FolderPicker label="Keep it in" value={parent} onChange={setParent} />
    </FormDialog>
  );
}
