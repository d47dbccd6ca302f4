import type { VNode } from "preact";
import { Button } from "../parts/button.tsx";
import { openDialog } from "../parts/dialog.tsx";
import { Empty } from "../parts/faults.tsx";
import { type Field, FormDialog, type Values } from "../parts/form.tsx";
import { go, linkTo } from "../state/address.ts";
import { get } from "../state/api.ts";
import { send } from "../state/live.ts";
import { commissionOptions } from "../state/words.ts";
import { Import } from "./import.tsx";

async function ask(): Promise<void> {
  const { jurisdictions } = await get("jurisdictions", {});
  const hint = "If blank, it is taken from the first sheets that you import.";
  const fields: Field[] = [
    {
      key: "jurisdiction",
      label: "Commission",
      required: true,
      options: commissionOptions(jurisdictions),
    },
    { key: "utility", label: "The utility's legal name", hint },
    { key: "tariff", label: "Tariff number", hint },
  ];
  const start = async ({ jurisdiction = "", utility, tariff }: Values) => {
    await send("book/start", { jurisdiction, utility, tariff });
    go(linkTo("filings"));
    return () => openDialog(<Import />);
  };
  openDialog(<FormDialog title="Start a book" fields={fields} action="Start the book" onSubmit={start} />);
}

export function Start({ folder }: { folder: string }): VNode {
  return (
    <Empty title="This folder has no tariff book yet">
      <p>
        A book holds your tariff and its filings as plain files. It starts with two sample schedules, which give way
        when you import your own sheets from Word or PDF.
      </p>
      <p>
        <code>{folder}</code>
      </p>
      <Button look="primary" run={ask}>
        Start a book here
      </Button>
    </Empty>
  );
}
