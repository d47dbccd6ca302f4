import type { VNode } from "preact";
import { useRef } from "preact/hooks";
import { Button } from "../../parts/button.tsx";
import { openDialog } from "../../parts/dialog.tsx";
import { Await, Empty, Faults } from "../../parts/faults.tsx";
import { FormDialog } from "../../parts/form.tsx";
import { type Item, List } from "../../parts/list.tsx";
import { Scroller } from "../../parts/pages.tsx";
import { adjust } from "../../state/address.ts";
import type { Output } from "../../state/api.ts";
import { send, useView } from "../../state/live.ts";
import { useStore } from "../../state/store.ts";
import { typingKey, typings } from "../../state/typing.ts";
import type { TabProps } from "../filing/tab.ts";
import { Adjustment } from "./adjustment.tsx";
import { TableGrid } from "./grid.tsx";
import { Links } from "./links.tsx";
import { nodesOf, SECTIONS, Settings, sectionOf } from "./settings.tsx";
import { Determinants, InputTables } from "./tables.tsx";
import { Trials } from "./trials.tsx";

type Form = Output<"workpapers/form">;
type Grids = Output<"grids">;

const OUTLINES = Object.entries({
  "outline usual": "Prices, hedges, demand costs and a deferred account",
  "outline formulas": "Nothing: I will write my own formulas",
});

function Begin({ advice, others }: { advice: string; others: string[] }): VNode {
  const options = [
    ...others.toReversed().map((other) => [`from ${other}`, `The settings of ${other}`] as const),
    ...OUTLINES,
  ];
  const begin = async ({ start = "" }: Record<string, string | undefined>): Promise<void> => {
    const from = start.startsWith("from ") ? start.slice("from ".length) : undefined;
    await send("workpapers/begin", { advice, from, bare: start === "outline formulas" });
    adjust({ page: from ? "tables" : "settings", section: start === "outline formulas" ? "formulas" : "sales" });
  };
  return (
    <FormDialog
      title="Start the workpapers"
      intro="You get forms for the settings, and a grid for each table that they call for."
      fields={[{ key: "start", label: "Start from", options }]}
      initial={{ start: options[0]?.[0] }}
      action="Start"
      onSubmit={begin}
    />
  );
}

/** The page of settings that holds a line of their file. */
function sectionAt({ nodes }: Form, line: number): string | undefined {
  const above = nodes.filter((node) => node.line !== undefined && node.line <= line);
  const node = above.sort((a, b) => (a.line ?? 0) - (b.line ?? 0)).at(-1);
  return node && sectionOf(node);
}

function GasCosts(props: TabProps & { form: Form; grids: Grids; page: string; part: string }): VNode {
  const { filing, readOnly, form, grids, page, part } = props;
  const { advice } = filing;
  const choices = useView(
    "formula/choices",
    /^(settings|trials)$/.test(page) ? { advice, scope: "workpapers" } : undefined,
  );
  if (form.nodes.length === 0)
    return (
      <Empty title="The filing has no gas cost workpapers">
        <p>With them, the cost of gas and the amortization rates are worked out from prices, sales and ledgers.</p>
        {!readOnly && (
          <Button look="primary" run={() => openDialog(<Begin advice={advice} others={form.others} />)}>
            Start the workpapers…
          </Button>
        )}
      </Empty>
    );
  const unfinished = grids.tables.filter((table) => table.unfinished).map(({ title }) => title);
  if (page === "files") return <InputTables {...props} />;
  if (page === "tables" && part) return <TableGrid {...props} table={part} />;
  if (page !== "settings" && (grids.faults.length > 0 || page === "tables"))
    return (
      <Empty title={grids.faults.length > 0 ? "The settings are not finished" : "The settings call for no table"}>
        <Faults faults={grids.faults} />
      </Empty>
    );
  if (page !== "settings" && unfinished.length > 0)
    return (
      <Empty title="Some tables are still to be filled in">
        <p>{unfinished.join(" · ")}</p>
        <Button run={() => adjust({ page: "tables", table: undefined })}>Go to the first</Button>
      </Empty>
    );
  if (page === "result") return <Adjustment {...props} />;
  return (
    <Await view={choices}>
      {({ choices }) =>
        page === "trials" ? (
          <Trials settings={form.figures} scope={{ advice, choices }} readOnly={readOnly} />
        ) : (
          <>
            <div class="row">
              <h2 class="title">{SECTIONS.find(([key]) => key === part)?.[1]}</h2>
              {!readOnly && part !== "confidential" && (
                <span class="quiet">
                  Each field is saved when you leave it. For a figure of the tariff, type part of its label.
                </span>
              )}
            </div>
            <Faults faults={form.faults.filter(({ line }) => (sectionAt(form, line) ?? "general") === part)} />
            <div class="card card-body">
              <Settings nodes={nodesOf(form.nodes, part)} scope={{ advice, choices }} readOnly={readOnly} />
            </div>
          </>
        )
      }
    </Await>
  );
}

function Panes(props: TabProps & { form: Form; grids: Grids }): VNode {
  const { filing, params, form, grids } = props;
  const typed = useStore(typings);
  const page = params.page ?? "determinants";
  // Fixed on arrival, so that finishing a table does not take it off the screen.
  const first = useRef<string>(undefined);
  const known = (key: string | undefined): string | undefined => grids.tables.find(({ table }) => table === key)?.table;
  first.current =
    page === "tables" && !params.table
      ? (known(first.current) ?? (grids.tables.find((each) => each.unfinished) ?? grids.tables[0])?.table)
      : undefined;
  const table = known(params.table) ?? first.current ?? grids.tables[0]?.table ?? "";
  const filled = SECTIONS.find(([key]) => nodesOf(form.nodes, key).some(({ line }) => line !== undefined))?.[0];
  const section = sectionAt(form, Number(params.line)) ?? params.section ?? filled ?? "general";
  const part = page === "tables" ? table : page === "settings" ? section : "";
  const item = (key: string, title: string, group: string, more: Partial<Item> = {}): Item => ({
    key,
    title,
    group,
    ...more,
  });
  const unsaved = (key: string): boolean => typed.has(typingKey(filing.advice, "table", key));
  const faulty = new Set(
    form.faults.flatMap(({ severity, line }) => (severity === "error" ? (sectionAt(form, line) ?? "general") : [])),
  );
  const started = form.nodes.length > 0;
  const items = [
    item("determinants ", "Determinants", "The filing", { unsaved: unsaved("determinants") }),
    item("links ", "Workbook links", "The filing"),
    ...(started
      ? [
          item("result ", "Result", "Gas cost adjustment"),
          item("trials ", "Trials", "Gas cost adjustment"),
          ...grids.tables.map((each) =>
            item(`tables ${each.table}`, each.title, "Tables", {
              unsaved: unsaved(each.table),
              badge: each.unfinished ? "To fill in" : undefined,
            }),
          ),
          item("files ", "Files", "Tables"),
          ...SECTIONS.map(([key, title]) =>
            item(`settings ${key}`, title, "Settings", { badge: faulty.has(key) ? "To finish" : undefined }),
          ),
        ]
      : [item("settings general", "Gas cost workpapers", "The filing")]),
  ];
  const choose = (key: string): void => {
    const [, page, part] = /^(\w+) (.*)$/.exec(key) ?? [];
    const [table, section] = [page === "tables" ? part : undefined, page === "settings" ? part : undefined];
    adjust({ page, table, section, line: undefined });
  };
  return (
    <div class="panes">
      <div class="side papers">
        <List label="Workpapers" items={items} chosen={`${page} ${part}`} onChoose={choose} />
      </div>
      <Scroller key={`${page} ${part}`} label="The chosen workpaper" look="grow">
        <div class="column">
          {page === "determinants" ? (
            <Determinants {...props} />
          ) : page === "links" ? (
            <Links {...props} />
          ) : (
            <GasCosts {...props} page={page} part={part} />
          )}
        </div>
      </Scroller>
    </div>
  );
}

export function Workpapers(props: TabProps): VNode {
  const { advice } = props.filing;
  const [form, grids] = [useView("workpapers/form", { advice }), useView("grids", { advice })];
  return (
    <Await view={form}>
      {(form) => <Await view={grids}>{(grids) => <Panes {...props} form={form} grids={grids} />}</Await>}
    </Await>
  );
}
