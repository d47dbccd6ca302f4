import type { Book } from "../../book/book.ts";
import { FORMS_FILE } from "../../book/forms.ts";
import { remember } from "../../core/memo.ts";
import { entriesAt } from "../../files/yaml/node.ts";
import type { NewForm } from "../../import/sheets/found.ts";
import { editedFile } from "../change-book.ts";
import { schemaLine } from "../schemas.ts";
import { yamlIn } from "../terms.ts";
import { valueOfNode, type YamlValue, yamlOf } from "../yaml-splice.ts";

const INTRODUCTION =
  "# The headers, footers and designations of imported sheets. A sheet names its form, and one form may serve many.\n";

/** Plain data as YAML, without the keys that have no value. */
export function yamlValue(data: unknown): YamlValue {
  if (Array.isArray(data)) return data.map(yamlValue);
  if (typeof data !== "object" || data === null) return String(data);
  const entries = data instanceof Map ? [...data] : Object.entries(data);
  return new Map(entries.flatMap(([key, value]) => (value === undefined ? [] : [[String(key), yamlValue(value)]])));
}

/** Gives each form a name, and writes those that the book lacks after the ones that it has. */
export function formNames(book: Book, forms: readonly NewForm[]): { names: string[]; file: [string, Uint8Array] } {
  const held = book.files.bytes(FORMS_FILE) ? [...entriesAt(yamlIn(book, FORMS_FILE))] : [];
  const names = new Map(held.map(([name, { value }]) => [yamlOf(valueOfNode(value)), name]));
  const taken = new Set(held.map(([name]) => name));
  const added: string[] = [];
  const named = forms.map(({ logo, ...form }) => {
    const value = yamlValue({
      ...form,
      logo: logo && `{{picture "${logo.file}" width=${(logo.width / 72).toFixed(2)} description="Logo"}}`,
    });
    return remember(names, yamlOf(value), () => {
      let count = taken.size + 1;
      while (taken.has(`form-${count}`)) count++;
      taken.add(`form-${count}`);
      added.push(yamlOf(new Map([[`form-${count}`, value]])));
      return `form-${count}`;
    });
  });
  const schema = book.files.bytes("schemas/forms.json") ? schemaLine("forms", FORMS_FILE) : "";
  const append = (text: string): string =>
    [text.trimEnd(), ...added.map((each) => each.trimEnd()), ""]
      .join("\n\n")
      .replace(/\n$/, "")
      .replace(/\r?\n/g, text.includes("\r\n") ? "\r\n" : "\n");
  return { names: named, file: [FORMS_FILE, editedFile(book, FORMS_FILE, append, schema + INTRODUCTION)] };
}
