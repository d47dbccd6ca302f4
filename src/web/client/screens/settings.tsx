import type { VNode } from "preact";
import { Button } from "../parts/button.tsx";
import { openDialog } from "../parts/dialog.tsx";
import { Await } from "../parts/faults.tsx";
import { type Field, FormDialog, type Values } from "../parts/form.tsx";
import { PageForm } from "../parts/page-form.tsx";
import type { Output } from "../state/api.ts";
import { send, useView } from "../state/live.ts";
import { AllSettingsButton } from "./all-settings.tsx";
import { LogoButtons } from "./filing/wording.tsx";

const half = (key: string, label: string, more: Partial<Field> = {}): Field => ({ key, label, half: true, ...more });
const ONE_A_LINE = { type: "lines", hint: "One on each line." } as const;

const SECTIONS = [
  {
    title: "Utility",
    fields: [
      half("utility", "Legal name", { required: true }),
      half("dba", "Doing business as"),
      half("tariff", "Tariff number", { required: true }),
      half("business_id", "State business number"),
      half("letterhead", "Letterhead", { type: "lines" }),
      half("address", "Address for forms", { type: "lines" }),
      ...[half("phone", "Phone"), half("email", "Email"), half("website", "Website")],
      ...[half("services", "Services covered"), half("territory", "Territory served")],
    ],
  },
  {
    title: "Who issues the sheets and signs the letter",
    fields: [
      ...[half("signer.name", "Signer's name"), half("signer.title", "Signer's title")],
      ...[half("signer.phone", "Signer's phone"), half("signer.email", "Signer's email")],
    ],
  },
  {
    title: "Certificate of service",
    fields: [
      ...[half("service.method", "Served by"), half("service.place_signed", "Place of signing")],
      ...[half("service.signer.name", "Name of who serves"), half("service.signer.title", "Title of who serves")],
    ],
  },
  {
    title: "Pages and bills",
    fields: [
      half("disclaimer", "Line printed on every page"),
      half("bill_rounding", "Bills are rounded", {
        options: [
          ["", "In the usual way: only the total"],
          ["total", "Only the total"],
          ["line", "Line by line"],
        ],
      }),
    ],
  },
  {
    title: "Referred to in the text, but not held in this book",
    fields: [
      half("elsewhere.schedules", "Schedules", ONE_A_LINE),
      half("elsewhere.rules", "Rules", ONE_A_LINE),
      half("elsewhere.sheets", "Sheets", ONE_A_LINE),
    ],
  },
];

const PEOPLE = {
  contacts: {
    title: "Contacts for questions",
    one: "contact",
    fields: [half("name", "Name"), half("title", "Title"), half("phone", "Phone"), half("email", "Email")],
  },
  service_list: {
    title: "Service list",
    one: "party",
    fields: [
      ...[half("name", "Name", { required: true }), half("attention", "Attention")],
      ...[half("address", "Address", { type: "lines" }), half("email", "Email", ONE_A_LINE)],
    ],
  },
};

function People({ list, saved }: { list: keyof typeof PEOPLE; saved: Output<"settings"> }): VNode {
  const [{ title, one, fields }, { people, was }] = [PEOPLE[list], saved[list]];
  const save = (at: number | undefined, values: Values): Promise<unknown> => {
    const given = fields.map(({ key }) => ({ key: key as keyof (typeof people)[number], value: values[key] ?? "" }));
    return send("settings/person", { list, was, at: at?.toString(), fields: given });
  };
  const edit = (at?: number): void => {
    const [heading, initial] = at === undefined ? [`Add a ${one}`, {}] : [`Change the ${one}`, people[at]];
    openDialog(
      <FormDialog
        title={heading}
        fields={fields}
        initial={initial}
        action="Save"
        onSubmit={(values) => save(at, values)}
      />,
    );
  };
  const remove = (at: number, who: string): void =>
    openDialog(<FormDialog title={`Remove ${who}?`} action="Remove" danger onSubmit={() => save(at, {})} />);
  return (
    <section class="card">
      <div class="card-head">
        <h2>{title}</h2>
        <Button look="small" run={() => edit()}>
          Add a {one}
        </Button>
      </div>
      {people.length === 0 && <p class="quiet">None.</p>}
      <ul class="files">
        {people.map((person, at) => {
          const [who = "", ...more] = Object.values(person).filter(Boolean);
          return (
            <li key={at} class="row">
              <span class="spacer">
                {who} <span class="quiet">{more.join(" · ")}</span>
              </span>
              <Button look="link" label={`Change ${who}`} run={() => edit(at)}>
                Change
              </Button>
              <Button look="link" label={`Remove ${who}`} run={() => remove(at, who)}>
                Remove
              </Button>
            </li>
          );
        })}
      </ul>
    </section>
  );
}

function More(): VNode {
  return (
    <section class="card">
      <h2>Logo and further settings</h2>
      <div class="card-body">
        <div class="row wrap">
          <LogoButtons logo={useView("wordings", {}).data?.logo} />
        </div>
        <div class="row wrap">
          <AllSettingsButton of="book" title="All settings of the book">
            Unit, commission and the rest…
          </AllSettingsButton>
          <AllSettingsButton of="profile" title="The commission's rules and the page">
            Symbols, notice and page…
          </AllSettingsButton>
          <AllSettingsButton of="forms" title="Imported headers and footers">
            Imported headers and footers…
          </AllSettingsButton>
          <AllSettingsButton of="order" title="The order of the sheets">
            Order of the sheets…
          </AllSettingsButton>
          <AllSettingsButton of="designations" title="Your own ways of writing a sheet's header">
            Words that import looks for…
          </AllSettingsButton>
        </div>
        <p class="quiet">The standard wording of the letter and the forms is on the Letter tab of any draft.</p>
      </div>
    </section>
  );
}

export function Settings(): VNode {
  return (
    <div class="scroller">
      <div class="column">
        <div class="row">
          <h1>Settings</h1>
          <p class="quiet">These print on drafts and on filings to come. Sheets that are locked stay as they were.</p>
        </div>
        <Await view={useView("settings", {})}>
          {(saved) => (
            <div class="halves">
              <PageForm
                name="settings"
                sections={SECTIONS}
                saved={saved.fields}
                onSave={(changes) => send("settings/save", { changes })}
              />
              <div class="cards">
                <People list="contacts" saved={saved} />
                <People list="service_list" saved={saved} />
                <More />
              </div>
            </div>
          )}
        </Await>
      </div>
    </div>
  );
}
