import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { Download } from "../../parts/button.tsx";
import { Message } from "../../parts/dialog.tsx";
import { Faults } from "../../parts/faults.tsx";
import { Control } from "../../parts/form.tsx";
import { Table } from "../../parts/table.tsx";
import { UploadButton } from "../../parts/upload.tsx";
import { type Failed, failureOf, type Output, post, type Upload } from "../../state/api.ts";
import { countOf, shortDate } from "../../state/words.ts";

const SHOWN = 200;

export function BillingSystem({ on }: { on: string }): VNode {
  const [dated, setDated] = useState("");
  const [{ check, failure }, setResult] = useState<{ check?: Output<"billing/check">; failure?: Failed }>({});
  const take = async ([file]: Upload[]): Promise<void> => {
    if (!file) return;
    await post("billing/check", { file, on: dated ? undefined : on }).then(
      (check) => setResult({ check }),
      (thrown) => setResult({ failure: failureOf(thrown) }),
    );
  };
  return (
    <Message title={`Rates for the billing system on ${shortDate(on)}`} wide>
      <p>
        The workbook has every rate in force, and test bills. Run those through the billing system, type its totals
        under “billed”, and check the file here. Any table of real bills with that column can be checked too.
      </p>
      <div class="row">
        <Download from="billing/download" input={{ on }}>
          Download rates and test bills
        </Download>
        <UploadButton accept=".xlsx,.csv" onFiles={take}>
          Check bills…
        </UploadButton>
        <Control
          field={{ key: "dated", label: "Each bill takes the rates of its own dates", type: "tick" }}
          value={dated}
          onChange={setDated}
        />
      </div>
      <Faults faults={failure?.findings} places />
      {check && (
        <p role="status">
          {countOf(check.checked, "bill")} checked, with {countOf(check.differences.length, "difference")}.{" "}
          {check.differences.length > SHOWN && `These are the first ${SHOWN}.`}
        </p>
      )}
      {check?.differences[0] && (
        <Table
          label="Bills that differ"
          align="rllrrrl"
          head={["Row", "Customer", "Schedule", "Billed", "Expected", "Difference", "Our lines"]}
          rows={check.differences
            .slice(0, SHOWN)
            .map((each) => [
              ...[each.row, each.customer, each.schedule, each.billed, each.expected, each.difference],
              [...each.lines.map(({ label, amount }) => `${label} ${amount}`), ...each.left_out].join("; "),
            ])}
        />
      )}
    </Message>
  );
}
