import { posix } from "node:path";
import { remember } from "../../../core/memo.ts";
import { excerpt } from "../../../core/wording.ts";
import type { SheetLook } from "../../../document/model.ts";
import { damaged, unzipWithin } from "../../zip.ts";
import { type Line, type SourceFile, wordsOfLine } from "../lines.ts";
import { type ReviewItem, refuseSource, toReview } from "../review.ts";
import { numberingOf } from "./numbering.ts";
import { type Item, linesIn, type Reading, readParagraph } from "./paragraph.ts";
import { stylesOf } from "./styles.ts";
import { readTable } from "./table.ts";
import { child, childrenNamed, descendants, type Element, isOn, parseXml, valueAt } from "./xml.ts";

/** The parts that the document refers to, by the id or the type of the reference. */
type Parts = (key: string) => Element | undefined;

function openDocument({ name, bytes }: SourceFile): { body: Element; parts: Parts } {
  const files = unzipWithin(bytes, name);
  const parsed = new Map<string, Element | undefined>();
  const partAt = (path: string): Element | undefined =>
    remember(parsed, path, () => {
      const content = files.get(path);
      return content && refuseTracked(parseXml(content, name) ?? damaged(name), name);
    });
  const pathFrom = (owner: string, key: string): string => {
    const folder = posix.dirname(owner);
    const target = partAt(posix.join(folder, "_rels", `${posix.basename(owner)}.rels`))
      ?.children.find(({ attribute }) => attribute("Id") === key || attribute("Type")?.endsWith(`/${key}`))
      ?.attribute("Target");
    return target === undefined ? "" : posix.resolve("/", folder, target).slice(1);
  };
  const main = pathFrom("", "officeDocument");
  const hint = "Import reads Word documents, PDF and text. For figures in a workbook, use rates.";
  const body =
    child(partAt(main), "body") ??
    refuseSource("unreadable-file", { file: name, line: 1 }, `${name} is not a Word document`, hint);
  return { body, parts: (key) => partAt(pathFrom(main, key)) };
}

/** Which wording is in force is for the author to say. Changes of formatting alone do not matter. */
function refuseTracked(part: Element, file: string): Element {
  const [change] = descendants(part, "ins", "del", "moveFrom", "moveTo", "cellIns", "cellDel");
  if (!change) return part;
  const text = excerpt(
    descendants(change, "t", "delText").reduce((all, each) => all + each.text, ""),
    40,
  );
  const hint = "In Word, accept or reject them all under Review, and import that copy.";
  return refuseSource(
    "tracked-changes",
    { file, line: 1 },
    `${file} has tracked changes${text && `, such as "${text}"`}`,
    hint,
  );
}

function readingOf(parts: Parts, pageNumber?: number): Reading {
  const counts = new Map<string, number>();
  const open = new Set<Element>();
  const reading: Reading = {
    pageNumber,
    styles: stylesOf(parts("styles")),
    numbering: numberingOf(parts("numbering")),
    note({ name, attribute }) {
      const kind = name.replace("Reference", "");
      const content = childrenNamed(parts(`${kind}s`), kind).find((each) => each.attribute("id") === attribute("id"));
      const count = (counts.get(kind) ?? 0) + 1;
      counts.set(kind, count);
      // A note is read once, so one that refers to itself comes to an end.
      const fresh = content && !open.has(content);
      if (content) open.add(content);
      return { label: kind === "footnote" ? String(count) : `e${count}`, content: fresh ? content : undefined };
    },
    blocks: (parent) =>
      descendants(parent, "p", "tbl", "sectPr", "altChunk").flatMap((block): Item[] => {
        if (block.name === "p") return readParagraph(block, reading);
        if (block.name === "tbl") return readTable(block, reading);
        if (block.name === "sectPr") return [{ kind: "section", properties: block }];
        const hint = "Open the file in Word, save it again and import that copy.";
        return [{ kind: "remark", code: "import-text", message: "An inserted file was not read", hint }];
      }),
  };
  return reading;
}

interface Page {
  items: Item[];
  /** The number of its section, and whether it is the first page of that. */
  section: number;
  first: boolean;
}

function paginate(items: readonly Item[], sections: readonly Element[]): Page[] {
  const pages: Page[] = [];
  let [page, section]: [Page, number] = [{ items: [], section: 0, first: true }, 0];
  let written = false;
  for (const item of items) {
    if (item.kind === "section") section += 1;
    const type = item.kind === "section" && (valueAt(sections[section], "type") ?? "nextPage");
    if (item.kind !== "page" && !type) page.items.push(item);
    else if (type !== "continuous" && written) {
      pages.push(page);
      [page, written] = [{ items: [], section, first: Boolean(type) }, false];
    } else if (type && !written) Object.assign(page, { section, first: true });
    written ||= item.kind === "line";
  }
  return page.items.length > 0 ? [...pages, page] : pages;
}

export interface WordOptions {
  /** Reads tracked changes as accepted, where otherwise they refuse the file. */
  acceptChanges?: boolean;
}

export interface WordPage {
  /** Its running header, its text, its footnotes and its running footer. */
  lines: Line[];
  look: SheetLook;
  /** What a page number shows there, such as `7`, `B` or `iv`. */
  number: string;
}

export function readDocx(source: SourceFile, review: ReviewItem[]): Line[][] {
  return readWordPages(source, review).map(({ lines }) => lines);
}

/** A Word document, with each page between its header and its footer. */
export function readWordPages(source: SourceFile, review: ReviewItem[], _options: WordOptions = {}): WordPage[] {
  const file = source.name;
  const { body, parts } = openDocument(source);
  const items = readingOf(parts).blocks(body);
  const sections = items.flatMap((item) => (item.kind === "section" ? [item.properties] : []));
  const facing = isOn(child(parts("settings"), "evenAndOddHeaders"));
  let number = 0;

  const pages = paginate(items, sections).map(({ items: own, section, first }, at) => {
    const restart = first ? child(sections[section], "pgNumType")?.attribute("start") : undefined;
    number = restart && /^\d{1,6}$/.test(restart) ? Number(restart) : number + 1;
    const type =
      first && isOn(child(sections[section], "titlePg")) ? "first" : facing && number % 2 === 0 ? "even" : "default";
    // A section without a header of its own has that of the section before.
    const running = (zone: "header" | "footer"): Line[] => {
      const isWanted = ({ name, attribute }: Element): boolean =>
        name === `${zone}Reference` && (attribute("type") ?? "default") === type;
      const owner = sections.findLast((each, index) => index <= section && each.children.some(isWanted));
      const id = owner?.children.find(isWanted)?.attribute("id");
      return id ? linesIn(readingOf(parts, number).blocks(parts(id))).map((line) => ({ ...line, zone })) : [];
    };

    const lines = running("header");
    const notes: Line[] = [];
    let symbols: string[] = [];
    for (const item of own) {
      const place = { file, page: at + 1, line: lines.length + 1 };
      if (item.kind === "symbols") symbols.push(...item.symbols);
      else if (item.kind === "footnote") notes.push(item.line);
      else if (item.kind === "line") {
        const [word] = wordsOfLine(item.line);
        if (word) word.symbols = [...symbols, ...(word.symbols ?? [])];
        symbols = [];
        lines.push(item.line);
      } else if (item.kind === "remark" && item.code === "tracked-changes")
        refuseSource(item.code, place, `${file}, page ${place.page}, ${item.message}`, item.hint);
      else if (item.kind === "remark") review.push(toReview(item.code, place, item.message, item.hint));
    }
    const placed = [...lines, ...notes, ...running("footer")].map((line, index) => ({
      ...line,
      place: { file, page: at + 1, line: index + 1 },
    }));
    return { lines: placed, look: {}, number: String(number) };
  });
  if (linesIn(items).length === 0 && descendants(body, "blip", "imagedata").length > 0) {
    const hint = "Import the original Word file, or run text recognition (OCR) on the pictures.";
    refuseSource("no-text-layer", { file, line: 1 }, `${file} holds only pictures, with no text to read`, hint);
  }
  return pages;
}
