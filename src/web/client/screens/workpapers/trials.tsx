import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { Button } from "../../parts/button.tsx";
import { Faults } from "../../parts/faults.tsx";
import { Control } from "../../parts/form.tsx";
import { withLabels } from "../../parts/formula-words.ts";
import { notify } from "../../parts/notice.tsx";
import { Scroller } from "../../parts/pages.tsx";
import { Table } from "../../parts/table.tsx";
import { type Failed, failureOf, type Output, post } from "../../state/api.ts";
import { type Scope, set } from "./entries.tsx";

type Setting = Output<"workpapers/form">["figures"][number];

interface Row {
  key: string;
  values: string[];
}

const VALUES = 3;

export function Trials({ settings, scope, readOnly }: { settings: Setting[]; scope: Scope; readOnly: boolean }): VNode {
  const rowFor = (setting: Setting | undefined): Row => ({ key: setting?.key ?? "", values: Array(VALUES).fill("") });
  const [rows, setRows] = useState([rowFor(settings[0])]);
  const [{ result, failure }, setOutcome] = useState<{ result?: Output<"pga/trials">; failure?: Failed }>({});
  const settingOf = (key: string): Setting | undefined => settings.find((each) => each.key === key);
  const tries = rows.flatMap(({ key, values }) => values.flatMap((value) => (value.trim() ? { key, value } : [])));
  const run = (): Promise<void> =>
    post("pga/trials", { advice: scope.advice, tries }).then(
      (result) => setOutcome({ result }),
      (thrown) => setOutcome({ failure: failureOf(thrown) }),
    );
  const adopt = async (tried: { key: string; value: string }[]): Promise<void> => {
    for (const { key, value } of tried) {
      const setting = settingOf(key);
      if (setting) await set(scope, setting, [value]);
    }
    setOutcome({});
    notify("The settings have those values now. Apply the workpapers to change the rates.");
  };
  const shown = (value: string | undefined): string => withLabels(value ?? "", scope.choices);
  const options = settings.map(({ key, title, value }) => [key, `${title}: ${shown(value)}`] as const);
  const keys = [...new Set(result?.trials.flatMap(({ tried }) => tried.map(({ key }) => key)))];
  return (
    <>
      <section class="card">
        <h2>
          Trials <span class="quiet">Other values, side by side. Nothing is written.</span>
        </h2>
        <div class="card-body">
          {rows.map((row, line) => (
            <div key={line} class="trial">
              <Control
                field={{ key: "setting", label: line === 0 ? "Setting to try" : `Setting ${line + 1}`, options }}
                value={row.key}
                onChange={(key) => setRows(rows.with(line, { ...row, key }))}
              />
              {row.values.map((value, at) => (
                <Control
                  key={at}
                  field={{ key: "value", label: `Value ${at + 1}${line === 0 ? "" : ` of setting ${line + 1}`}` }}
                  value={value}
                  onChange={(text) => setRows(rows.with(line, { ...row, values: row.values.with(at, text) }))}
                />
              ))}
            </div>
          ))}
          <div class="row">
            <Button look="link" run={() => setRows([...rows, rowFor(settings[rows.length] ?? settings[0])])}>
              Try another setting with it
            </Button>
            <span class="spacer" />
            <Button look="primary" disabled={tries.length === 0} run={run}>
              Work them out
            </Button>
          </div>
        </div>
      </section>
      <Faults faults={failure?.findings} />
      {result && (
        <div class="card">
          <Scroller label="The trials side by side" look="exhibit">
            <Table
              label="Trials"
              align={"l".padEnd(result.trials.length + 2, "r")}
              head={["", "Present", ...result.trials.map(({ name }) => name)]}
              rows={[
                ...keys.map((key) => [
                  <b key="title">{settingOf(key)?.title}</b>,
                  "",
                  ...result.trials.map(({ name, tried }) => (
                    <b key={name}>{shown((tried.find((each) => each.key === key) ?? settingOf(key))?.value)}</b>
                  )),
                ]),
                ...result.rows,
              ]}
              total={
                readOnly
                  ? undefined
                  : [
                      "",
                      "",
                      ...result.trials.map(
                        ({ name, tried }) =>
                          tried.length > 0 && (
                            <Button key={name} look="small" run={() => adopt(tried)}>
                              Use {name.toLowerCase()}
                            </Button>
                          ),
                      ),
                    ]
              }
            />
          </Scroller>
        </div>
      )}
      <Faults faults={result?.findings} />
    </>
  );
}
