import { filingShape } from "../book/filing.ts";
import { formsShape } from "../book/forms.ts";
import { profileShape } from "../book/profile.ts";
import { scheduleShape } from "../book/schedule.ts";
import { settingsShape } from "../book/settings.ts";
import { workpapersShape } from "../book/workpapers/shape.ts";
import type { JsonSchema } from "../files/yaml/shape.ts";

const SCHEMAS: [name: string, schema: JsonSchema, files: string][] = [
  ["book", settingsShape.schema, "book"],
  ["filing", filingShape.schema, "filings/*/filing"],
  ["schedule", scheduleShape.schema, "filings/*/schedules/*"],
  ["workpapers", workpapersShape.schema, "filings/*/workpapers"],
  ["forms", formsShape.schema, "forms"],
  ["profile", profileShape.schema, "templates/**/profile"],
];

export const EDITOR_SETTINGS = ".vscode/settings.json";

function json(value: unknown): string {
  return `${JSON.stringify(value, null, 2)}\n`;
}

/** A JSON Schema for each kind of YAML file, and the settings that apply them to files made later too. */
export function schemaFiles(): Map<string, string> {
  const wiring = SCHEMAS.map(([name, , files]) => [`./schemas/${name}.json`, [`${files}.yaml`, `${files}.yml`]]);
  return new Map([
    ...SCHEMAS.map(([name, schema]): [string, string] => [
      `schemas/${name}.json`,
      json({ $schema: "http://json-schema.org/draft-07/schema#", title: `Tariffwright ${name}`, ...schema }),
    ]),
    [EDITOR_SETTINGS, json({ "yaml.schemas": Object.fromEntries(wiring) })],
  ]);
}

/** The first line of a YAML file, by which an editor finds its schema. */
export function schemaLine(name: string, file: string): string {
  return `# yaml-language-server: $schema=${"../".repeat(file.split("/").length - 1)}schemas/${name}.json\n`;
}
