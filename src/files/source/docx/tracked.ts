import { excerpt } from "../../../core/wording.ts";
import { refuseSource } from "../review.ts";
import { child, descendants, type Element } from "./xml.ts";

/** Which wording is in force is for the author to say. Changes of formatting alone do not matter. */
export function refuseTracked(part: Element, file: string): Element {
  const changes = descendants(part, "ins", "del", "moveFrom", "moveTo", "cellIns", "cellDel");
  if (changes.length === 0) return part;
  const texts = changes.map((change) => descendants(change, "t", "delText").reduce((all, each) => all + each.text, ""));
  const text = excerpt(texts.find(Boolean) ?? "", 40);
  const hint =
    "In Word, accept or reject them all under Review, and import that copy. To make them a draft's changes, add --into.";
  return refuseSource(
    "tracked-changes",
    { file, line: 1 },
    `${file} has tracked changes${text && `, such as "${text}"`}`,
    hint,
  );
}

function isDeleted(element: Element): boolean {
  const { name } = element;
  if (name === "tr") return child(element, "trPr", "del") !== undefined;
  return name === "tc" ? child(element, "tcPr", "cellDel") !== undefined : name === "del" || name === "moveFrom";
}

/** The part as Accept All leaves it. A paragraph whose end is deleted runs on into the next. */
export function withChangesAccepted(part: Element): Element {
  const children: Element[] = [];
  let open: Element | undefined;
  for (const given of part.children.filter((each) => !isDeleted(each))) {
    const element = withChangesAccepted(given);
    if (open && (element.name === "tbl" || element.name === "sectPr")) {
      children.push(open);
      open = undefined;
    }
    if (element.name !== "p") {
      children.push(element);
      continue;
    }
    const earlier = open?.children.filter(({ name }) => name !== "pPr") ?? [];
    const whole = { ...element, children: [...earlier, ...element.children] };
    open = child(given, "pPr", "rPr")?.children.some(isDeleted) ? whole : undefined;
    if (!open) children.push(whole);
  }
  return { ...part, children: open && descendants(open, "t").length > 0 ? [...children, open] : children };
}
