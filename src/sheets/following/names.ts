import { AS_BEFORE } from "../../book/forms.ts";
import { chainOf } from "../../book/order.ts";
import type { Tariff } from "../../book/tariff.ts";
import { type Place, refuse } from "../../core/finding.ts";
import { groupBy } from "../../core/memo.ts";
import { suggest } from "../../core/wording.ts";
import { BLANK } from "../../document/filed/layout.ts";
import { wrongCall } from "../../document/template/helpers.ts";
import {
  blocksValue,
  type Call,
  citedValue,
  type Data,
  type Helper,
  textOfValue,
  type Value,
} from "../../document/template/values.ts";
import { plainText, wordsIn } from "../../document/words.ts";
import { expandTemplate } from "../page.ts";
import type { Following } from "../printed-text.ts";
import { CITABLE, citedText, LINE_END, lineOf } from "./citation.ts";
import type { BookView, Cited } from "./view.ts";

function revisionNamed({ register }: BookView, sheet: string, place: Place): Cited {
  const revision = register.get(sheet);
  if (revision) return revision;
  const hint = `If it is gone, copy this sheet into the draft with draft --edit, and take the citation out. ${suggest(sheet, register.keys())}`;
  return refuse("bad-citation", place, `This cites Sheet ${sheet}, which the tariff does not have`, hint);
}

/** An order or docket that the filing gives `as before` stays what the sheet in force says. */
function keptText({ before, sheet }: BookView, revision: Cited, field: string): string | undefined {
  const given = chainOf(revision.filing)
    .findLast(({ terms }) => terms.fields?.has(field))
    ?.terms.fields?.get(field);
  const words = given?.toLowerCase() === AS_BEFORE ? wordsIn(before.get(sheet)?.print.body ?? []) : [];
  return words.find(({ cited }) => cited?.sheet === revision.sheet && cited.field === field)?.text;
}

function textNow(view: BookView, revision: Cited, field: string, filed: string | undefined, call: Call): string {
  const { register } = view;
  // A title page may have no header, and still name the supplement that the filing's other pages do.
  const others =
    field === "supplement" ? [...register.values()].filter(({ filing }) => filing === revision.filing) : [];
  const source = others.find(({ fields }) => fields?.supplement) ?? revision;
  const text = citedText(source, field, filed, textOfValue(call.options.get("format")));
  if (text === BLANK) return keptText(view, revision, field) ?? text;
  const hint = "Cite something that its header or footer shows.";
  return text ?? refuse("bad-citation", call.place, `Sheet ${revision.sheet} has no ${field}`, hint);
}

/** `{{cite "67" "edition"}}`. A third argument is what the filed page says, which stands until a filing revises Sheet 67. */
function cite(view: BookView | undefined, call: Call): Value {
  const [sheet, field, filed, extra] = call.args.map(textOfValue);
  const line = Number(textOfValue(call.options.get("line")) || 0) || undefined;
  const lines = line ? filed?.split(LINE_END) : undefined;
  const strange = [...call.options.keys()].some((key) => key !== "format" && key !== "line");
  if (!sheet || !field || extra !== undefined || strange || (line && lines?.[line - 1] === undefined))
    return wrongCall(call, 'cite "101" "edition"');
  if (!CITABLE.includes(field))
    refuse("unknown-name", call.place, `"${field}" cannot be cited`, suggest(field, CITABLE));
  const own = line ? lines?.[line - 1] : filed;
  const cited = { sheet, field, filed: own, line };
  const revision = view && revisionNamed(view, sheet, call.place);
  if (!view || !revision || (own !== undefined && revision.filing.terms.opening)) return citedValue(own ?? "…", cited);
  const text = textNow(view, revision, field, lines?.join(" ") ?? filed, call);
  return citedValue(line && filed ? lineOf(text, filed, line) : text, cited);
}

function sheetData(revision: Cited): Data {
  const { sheet, print } = revision;
  const field = (name: string): [string, Value] => {
    const text = citedText(revision, name);
    return [name, text === undefined || text === BLANK ? undefined : citedValue(text, { sheet, field: name })];
  };
  return {
    ...Object.fromEntries(CITABLE.map(field)),
    sheet: citedValue(print.origin?.number ?? sheet, { sheet, field: "sheet" }),
  };
}

/** The sheets in force from one to another, in book order, through one of the book's templates. */
function listed({ book }: Tariff, view: BookView, template: string, call: Call): Value {
  const [from, through] = ["from", "through"].map((key) => textOfValue(call.options.get(key)) || undefined);
  if (call.args.length > 0 || [...call.options.keys()].some((key) => key !== "from" && key !== "through"))
    return wrongCall(call, `${template.replace("-", "_")} from="101" through="150"`);
  const { compare } = book.order;
  const revisions = [...view.register.values()]
    .filter(({ discontinued, print }) => !discontinued && !print.origin?.loose)
    .filter(({ sheet }) => compare(from ?? sheet, sheet) <= 0 && compare(sheet, through ?? sheet) <= 0)
    .sort((a, b) => compare(a.sheet, b.sheet));
  const schedules = [...groupBy(revisions, ({ print }) => print.schedule)].map(([number, own]) => {
    const { scheduleName, title } = (own[0] as Cited).print;
    return { number, name: scheduleName, title: plainText(title), sheets: own.map(sheetData) };
  });
  const data = { schedules, sheets: revisions.map(sheetData), serials: revisions.some(({ fields }) => fields?.serial) };
  return blocksValue(expandTemplate(book, template, call.place, data, view.findings));
}

/** What a sheet's text can say of the other sheets. Without a `view` it says only what it was filed with. */
export function followingHelpers(
  tariff: Tariff,
  view: BookView | undefined,
  follow: (kind: Following) => void,
): [string, Helper][] {
  const named = (name: string, kind: Following, work: Helper): [string, Helper] => [
    name,
    (call) => {
      follow(kind);
      return work(call);
    },
  ];
  const list = (template: string) => (call: Call) => (view ? listed(tariff, view, template, call) : blocksValue([]));
  return [
    named("cite", "citations", (call) => cite(view, call)),
    named("contents", "citations", list("contents")),
    named("check_list", "citations", list("check-list")),
    named("changes", "changes", () => blocksValue(view?.changes ?? [])),
    named("revised", "changes", () => view !== undefined && !view.filing.terms.opening),
  ];
}
