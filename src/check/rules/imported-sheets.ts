import { CITED_FIELDS, fieldNamed, hasOwnFrame, kindOfField } from "../../book/forms.ts";
import { filedTokens, sourceChanged } from "../../book/sources/pages.ts";
import { readSourceRecord, sourceDigest } from "../../book/sources/record.ts";
import { type Finding, note, warning } from "../../core/finding.ts";
import { groupBy } from "../../core/memo.ts";
import { listInWords, namedList } from "../../core/wording.ts";
import { framePhrases } from "../../document/filed/draw.ts";
import { BLANK } from "../../document/filed/layout.ts";
import { tokensIn } from "../../document/filed/tokens.ts";
import { layoutSheet } from "../../document/layout/sheet.ts";
import { placeholdersOf } from "../../sheets/fields.ts";
import { valuesOf } from "../../sheets/own-frame.ts";
import { isLocked, type Revision } from "../../sheets/revision.ts";
import type { Rule } from "../rule.ts";

/** A PDF that pages print from must be the one that was imported. Any other source is only a record. */
export const changedSources: Rule = ({ book, sheets }) => {
  const findings: Finding[] = [];
  for (const [path, { sha256 }] of readSourceRecord(book.files, findings)) {
    const bytes = book.files.bytes(path);
    if (bytes && sourceDigest(path, bytes) === sha256) continue;
    const prints = [...sheets.inForce.values()].some(({ print }) => print.origin?.source?.file === path);
    findings.push({ ...sourceChanged(path, !bytes), severity: prints ? "error" : "warning" });
  }
  return findings;
};

const FIELD_NAMES: Readonly<Record<string, string>> = { order_date: "order date" };

function blanksOn({ print, fields = {}, stamp }: Revision): string[] {
  const values = print.origin ? Object.entries(valuesOf(print, print.origin, fields, stamp)) : [];
  return values.flatMap(([placeholder, text]) => {
    const name = fieldNamed(placeholder);
    return text === BLANK && CITED_FIELDS.includes(kindOfField(name)) ? [name] : [];
  });
}

const blankFields: Rule = ({ sheets, filing }) => {
  const blank = sheets.revisions.filter(
    (each) => !filing.terms.opening && !isLocked(each) && blanksOn(each).length > 0,
  );
  const names = [...new Set(blank.flatMap(blanksOn))];
  if (names.length === 0) return [];
  const kinds = [...new Set(names.map(kindOfField))].map((kind) => `the ${FIELD_NAMES[kind] ?? kind}`);
  const where = namedList(
    "Sheet",
    blank.map(({ sheet }) => sheet),
  );
  return [
    warning("blank-field", filing.terms.place, `A blank stands for ${listInWords(kinds)} on ${where}`, [
      { step: "fields", advice: filing.advice, names },
    ]),
  ];
};

/** Where import found no effective date, an old one may still stand among the page's other words. */
const undated: Rule = ({ sheets, filing }) => {
  const lacking = sheets.revisions.filter((revision) => {
    const { form, loose } = revision.print.origin ?? {};
    const open = !filing.terms.opening && !isLocked(revision) && !loose;
    return open && form && hasOwnFrame(form) && !placeholdersOf(form).map(fieldNamed).includes("effective");
  });
  if (lacking.length === 0) return [];
  const where = namedList(
    "Sheet",
    lacking.map(({ sheet }) => sheet),
  );
  const hint = "Look at the page for an old date. To print the new one, add {{effective}} to the form in forms.yaml.";
  return [warning("blank-field", filing.terms.place, `No header or footer gives the effective date on ${where}`, hint)];
};

/** An unrevised sheet prints as its page, so a figure that was changed in its text alone would bill but never print. */
const pagesAndTexts: Rule = ({ book, sheets }) =>
  [...sheets.inForce.values()].flatMap((revision) => {
    const { print, filing, sheet } = revision;
    const { source, lender } = print.origin ?? {};
    if (!source || lender || !filing.terms.opening || isLocked(revision)) return [];
    const [filed, now] = [filedTokens(book.files, source), tokensIn(print.body)];
    const at = now.findIndex(({ text }, index) => text !== filed[index]);
    if (at < 0 && now.length === filed.length) return [];
    const [token, onPage] = [now[at], filed[at < 0 ? now.length : at]];
    const quoted = (text: string | undefined): string => (text === undefined ? "no more" : `"${text}"`);
    return [
      warning(
        "filed-page",
        token?.words[0]?.place ?? print.place,
        `Sheet ${sheet} prints as its filed page, which has ${quoted(onPage)} where its text has ${quoted(token?.text)}`,
        "To change the sheet, put this back and make the change in a draft. If import misread the page, accept this.",
      ),
    ];
  });

const MANNERS = {
  scan: (where: string, { print }: Revision): Finding =>
    warning(
      "filed-page",
      print.place,
      `The words of ${where} are those that text recognition read from a scan`,
      "Read every word and figure against the filed page, and then accept this.",
    ),
  anew: (where: string, { print }: Revision): Finding =>
    note(
      "set-anew",
      print.place,
      `The text of ${where} is set anew, because its wording has changed or a value needs more room`,
      "Compare it with the filed page.",
    ),
  frame: (where: string, { print }: Revision): Finding =>
    note(
      "set-anew",
      print.place,
      `The header and footer of ${where} are set anew, because the form has changed or a field needs more room`,
      "Compare them with the filed page.",
    ),
};

function mannersOf({ page, discontinued }: Revision): (keyof typeof MANNERS)[] {
  const { filed } = page;
  if (!filed || filed.way === "page") return [];
  const redrawn = filed.way === "layout" && !discontinued;
  return [
    ...(redrawn && filed.layout().scanned ? ["scan" as const] : []),
    ...(framePhrases(filed) ? [] : ["frame" as const]),
    ...(redrawn && !layoutSheet(page).kept ? ["anew" as const] : []),
  ];
}

const mannerOfPrinting: Rule = ({ sheets }) => {
  const open = sheets.revisions.filter((revision) => !isLocked(revision) && revision.print.origin?.source);
  const all = open.flatMap((revision) => mannersOf(revision).map((manner) => ({ manner, revision })));
  return [...groupBy(all, ({ manner }) => manner)].flatMap(([manner, own]) =>
    own[0]
      ? MANNERS[manner](
          namedList(
            "Sheet",
            own.map(({ revision }) => revision.sheet),
          ),
          own[0].revision,
        )
      : [],
  );
};

export const importedSheets: readonly Rule[] = [blankFields, undated, pagesAndTexts, mannerOfPrinting];
