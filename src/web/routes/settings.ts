import { setBookSettings, yamlIn } from "../../edit/terms.ts";
import { valueOfNode, type YamlValue } from "../../edit/yaml-splice.ts";
import { type Node, nodeAt } from "../../files/yaml/node.ts";
import { fieldChanges, filledIn, guardUnchanged, settingsOf, typedFields } from "../conflict.ts";
import { listOf, oneOf, optional, prose, record } from "../request.ts";
import { action, view } from "../route.ts";

const LISTS = ["letterhead", "address", "elsewhere.schedules", "elsewhere.rules", "elsewhere.sheets"] as const;
const SETTINGS = [
  ...(["utility", "dba", "tariff", "phone", "email", "website", "business_id", "services", "territory"] as const),
  ...(["signer.name", "signer.title", "signer.phone", "signer.email", "bill_rounding", "disclaimer"] as const),
  ...(["service.method", "service.place_signed", "service.signer.name", "service.signer.title"] as const),
  ...LISTS,
];

const PEOPLE = ["contacts", "service_list"] as const;
const PERSON = ["name", "title", "phone", "email", "attention", "address"] as const;

function itemsAt(root: Node, list: string): Node[] {
  const node = nodeAt(root, list);
  return node?.kind === "list" ? node.items : node?.kind === "map" ? [node] : [];
}

/** Each with its fields, and all of them as one text for a save to name. */
function peopleIn(root: Node, list: string) {
  const people = itemsAt(root, list).map((item) => typedFields(item, PERSON));
  return { people, was: people.map((person) => `${Object.values(person).join(",")}\n`).join("") };
}

export const SETTING_ROUTES = {
  settings: view({}, async (bookFolder) => {
    const book = await bookFolder.book();
    const root = yamlIn(book, book.settings.place.file);
    return {
      fields: typedFields(root, SETTINGS),
      contacts: peopleIn(root, "contacts"),
      service_list: peopleIn(root, "service_list"),
    };
  }),

  "settings/save": action({ changes: fieldChanges(SETTINGS) }, async (bookFolder, { changes }) => {
    await bookFolder.change((book) => {
      const { place } = book.settings;
      return setBookSettings(book, settingsOf(yamlIn(book, place.file), place, changes, LISTS));
    });
  }),

  /** Replaces the entry at a position, counted from 0, or adds one. With no fields it removes the entry. */
  "settings/person": action(
    {
      list: oneOf(PEOPLE),
      was: prose,
      at: optional(prose),
      fields: listOf(record({ key: oneOf(PERSON), value: prose })),
    },
    async (bookFolder, { list, was, at, fields }) => {
      await bookFolder.change((book) => {
        const { place } = book.settings;
        const root = yamlIn(book, place.file);
        guardUnchanged("The list", place, was, peopleIn(root, list).was);
        const changes = fields.map((field) => ({ ...field, was: "" }));
        const given = settingsOf(undefined, place, changes, list === "contacts" ? [] : ["address", "email"]);
        const person = filledIn(given);
        const entry: YamlValue[] = person.size > 0 ? [person] : [];
        const others = itemsAt(root, list).map(valueOfNode);
        const all =
          at === undefined
            ? [...others, ...entry]
            : others.flatMap((each, index) => (String(index) === at ? entry : [each]));
        return setBookSettings(book, [[[list], all.length > 0 ? all : undefined]]);
      });
    },
  ),
};
