import { sha256 } from "../core/digest.ts";
import { attempt, error, type Finding, refuse } from "../core/finding.ts";
import { memoize } from "../core/memo.ts";
import { suggest } from "../core/wording.ts";
import { placeholdersIn } from "../document/filed/layout.ts";
import { type BookFiles, entryNamed } from "../files/book-files.ts";
import { yamlReader } from "../files/yaml/file.ts";
import { entriesAt } from "../files/yaml/node.ts";
import {
  about,
  flag,
  listOf,
  mapOf,
  prose,
  record,
  type Shape,
  type ShapeOf,
  scalar,
  text,
} from "../files/yaml/shape.ts";
import { lookShape } from "./look.ts";

export const FORMS_FILE = "forms.yaml";

/** Fields whose value a filing may give under `fields`. A second order or docket on one sheet is `order_2`. */
export const GIVEN_FIELDS = ["docket", "order", "order_date", "decision", "resolution", "supplement"] as const;
/** Those that cite the commission. What a sheet cited is never carried into a revision unasked. */
export const CITED_FIELDS: readonly string[] = ["docket", "order", "order_date", "decision", "resolution"];
/** After a cited field's name: its place was filed empty, and stays so unless a filing gives it. */
export const OPTIONAL = "optional";
/** A filing gives this for a cited field to keep what each sheet has. */
export const AS_BEFORE = "as before";
const FIELDS: readonly string[] = [
  ...["designation", "edition", "sheet", "serial", "canceling", "cancels", "canceled_edition", "cancel_line"],
  ...["canceled_issued", "canceled_effective", "supplement_line"],
  ...["advice", "issued", "effective", "schedule", "page", ...GIVEN_FIELDS],
  ...["utility", "dba", "tariff", "signer", "signer_title", "signature", "wrapped"],
];

/** `effective` of `effective mm/dd/yyyy`. */
export function fieldNamed(placeholder: string): string {
  return placeholder.replace(/ .*/, "");
}

/** `docket` of `docket_2`. */
export function kindOfField(name: string): string {
  return name.replace(/_\d+$/, "");
}

function wordsWith(names: readonly string[]): Shape<string> {
  return scalar(
    "text",
    (typed, place) => {
      const unknown = placeholdersIn(typed)
        .map((each) => kindOfField(fieldNamed(each)))
        .find((name) => !names.includes(name));
      return unknown === undefined
        ? typed
        : refuse("unknown-name", place, `There is no field "${unknown}" here`, suggest(unknown, names));
    },
    { type: "string" },
  );
}

const cell = wordsWith(FIELDS);
const lineShape = record("a line", { left: cell, center: cell, right: cell });
export type FormLine = Pick<ShapeOf<typeof lineShape>, "left" | "center" | "right">;

const formShape = record("a form", {
  header: about("Its lines, each with text on the left, in the center or on the right.", listOf(lineShape)),
  footer: about("Likewise. A form with neither prints the book's own header, title and footer.", listOf(lineShape)),
  logo: about("A picture above the header, written as in a sheet's text.", prose),
  designation: about("Such as {{edition}} Sheet No. {{sheet}}.", wordsWith(["edition", "sheet", "serial"])),
  original: about("The edition of a new sheet, such as Original.", text),
  revised: about(
    "That of a revision, such as {{ordinal}} Revised or Rev. {{number}}.",
    wordsWith(["ordinal", "number", "two_digits", "letter"]),
  ),
  ordinals: about("How 121 is written: One Hundred Twenty-First, One Hundred and Twenty First or 121st.", text),
  canceling: about("The word before the designation that a revision cancels.", text),
  supplement: about("The words of supplement_line, which only a revision prints.", wordsWith(["supplement"])),
  together: about("Sheets of a schedule that share one designation are revised together.", flag),
  symbol_key: about("Explains a revision's symbols on its page.", wordsWith(["symbol", "meaning"])),
  look: lookShape,
});

/** The header, footer and wording of designations that some imported sheets share. */
export type Form = ShapeOf<typeof formShape>;

export const formsShape = mapOf(formShape);

const readFormsFile = yamlReader((node, _, findings) => formsShape.read(node, findings));
const NO_FORMS: ReadonlyMap<string, Form> = new Map();

export function readForms(files: BookFiles, findings: Finding[]): ReadonlyMap<string, Form> {
  const forms = attempt(findings, () => {
    const path = entryNamed(files.list(""), FORMS_FILE)?.path;
    return path === undefined ? undefined : readFormsFile(files, path, findings);
  });
  return forms ?? NO_FORMS;
}

type Frame = { header?: readonly FormLine[]; footer?: readonly FormLine[] };

export function cellsOf({ header = [], footer = [] }: Frame): string[] {
  return [...header, ...footer].flatMap(({ left = "", center = "", right = "" }) => [left, center, right]);
}

/** A filed layout places one wording of the header and footer. This tells whether a form still has it. */
export const frameDigest: (frame: Frame) => string = memoize((frame) => sha256(cellsOf(frame).join("\n")).slice(0, 16));

/** It prints a header and footer of its own, although they may have no lines. */
export function hasOwnFrame(form: Form | undefined): boolean {
  return form?.header !== undefined || form?.footer !== undefined;
}

/** Values for the fields of imported headers and footers, such as `order_date`. */
export function fieldsShape(names: readonly string[] = FIELDS): Shape<Map<string, string>> {
  const { read, schema } = mapOf(text);
  return {
    schema,
    read(node, findings) {
      for (const [name, { key }] of entriesAt(node))
        if (!names.includes(kindOfField(name)))
          findings.push(error("unknown-key", key, `There is no field "${name}" here`, suggest(name, names)));
      return read(node, findings);
    },
  };
}
