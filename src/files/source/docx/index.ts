import { groupBy } from "../../../core/memo.ts";
import { countOf, excerpt } from "../../../core/wording.ts";
import { TYPE_SIZES } from "../../../document/layout/line.ts";
import type { SheetLook } from "../../../document/model.ts";
import { type Line, type SourceFile, wordsOfLine } from "../lines.ts";
import { type ReviewItem, refuseSource, toReview } from "../review.ts";
import { fieldReader, type PageFacts } from "./fields.ts";
import { notesOf } from "./notes.ts";
import { numberingOf } from "./numbering.ts";
import { readParagraph } from "./paragraph.ts";
import { openDocument, type Part } from "./parts.ts";
import { type Item, linesIn, type PartReader, remark } from "./reading.ts";
import { stylesOf, usualStyle } from "./styles.ts";
import { readTable } from "./table.ts";
import type { TypedSpan } from "./tabs.ts";
import { child, childrenNamed, descendants, type Element, isOn, valueAt } from "./xml.ts";

/** What the text, the headers and the footers of a document share. */
type Shared = Pick<PartReader, "styles" | "usualStyle" | "defaults" | "exported"> & { main: Part };

function sharedBy(main: Part): Shared {
  const { root } = main.part("styles");
  const names = childrenNamed(root, "style").map((style) => valueAt(style, "name"));
  return {
    main,
    styles: stylesOf(root),
    usualStyle: usualStyle(root),
    defaults: child(root, "docDefaults", "rPrDefault", "rPr"),
    exported: ["Sheet Title", "Margin Symbol", "Sheet Note"].every((name) => names.includes(name)),
  };
}

/** Reads the text, or with `page` a header or footer. `sections` are those that it runs through. */
function itemsIn(
  { main, ...shared }: Shared,
  part: Part,
  sections: readonly (Element | undefined)[],
  page?: PageFacts,
): Item[] {
  const top = child(part.root, "body") ?? part.root;
  let section = 0;
  const reading: PartReader = {
    ...shared,
    running: page !== undefined,
    numbering: numberingOf(main.part("numbering").root),
    notes: notesOf((name) => main.part(name).root),
    field: fieldReader(page),
    bytesOf: part.bytes,
    section: () => sections[section],
    blocks: (parent, room) =>
      descendants(parent, "p", "tbl", "sectPr", "altChunk").flatMap((block): Item[] => {
        if (block.name === "tbl") return readTable(block, reading);
        if (block.name === "sectPr") return [{ kind: "section", properties: block }];
        const hint = "Open the file in Word, save it again and import that copy.";
        if (block.name !== "p") return [remark("import-text", "An inserted file was not read", hint)];
        const items = readParagraph(block, reading, parent === top, room);
        if (items.at(-1)?.kind === "section") section++;
        return items;
      }),
  };
  return reading.blocks(top);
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
    else if (type !== "continuous" && type !== "nextColumn" && written) {
      pages.push(page);
      [page, written] = [{ items: [], section, first: Boolean(type) }, false];
    } else if (type && !written) Object.assign(page, { section, first: true });
    written ||= item.kind === "line";
  }
  return page.items.length > 0 ? [...pages, page] : pages;
}

function pageNumber({ first }: Page, section: Element | undefined, last: number): number {
  const restart = first ? child(section, "pgNumType")?.attribute("start") : undefined;
  if (restart && /^\d{1,6}$/.test(restart)) return Number(restart);
  const skips = first && last > 0 && valueAt(section, "type") === (last % 2 === 1 ? "oddPage" : "evenPage");
  return last + (skips ? 2 : 1);
}

/** The type that most of a page is set in, and the way of its paper. */
function lookOf({ items }: Page, section: Element | undefined): SheetLook {
  const spans = items.flatMap((item) => (item.kind === "line" ? (item.types ?? []) : []));
  const length = (own: readonly TypedSpan[]): number => own.reduce((sum, { text }) => sum + text.length, 0);
  const [[usual] = []] = [...groupBy(spans, ({ family, size }) => `${family} ${size}`).values()].sort(
    (a, b) => length(b) - length(a),
  );
  const paper = child(section, "pgSz");
  return {
    ...(usual && {
      type: usual.family,
      size: Math.min(Math.max(Math.round(usual.size * 2) / 2, TYPE_SIZES.least), 12),
    }),
    ...(Number(paper?.attribute("w")) > Number(paper?.attribute("h")) && { landscape: true }),
  };
}

function commentsIn(main: Part, file: string): ReviewItem[] {
  const comments = childrenNamed(main.part("comments").root, "comment");
  const first = excerpt(descendants(comments[0], "t").reduce((all, { text }) => all + text, ""));
  const message = `${file} has ${countOf(comments.length, "comment")}, such as "${first}"`;
  return comments.length > 0
    ? [toReview("import-set-aside", { file, line: 1 }, message, "Comments change nothing. Read them in Word.")]
    : [];
}

export interface WordOptions {
  /** Reads tracked changes as accepted, where otherwise they refuse the file. */
  acceptChanges?: boolean;
}

export interface WordPage {
  /** Its running header, its text, its footnotes and its running footer. */
  lines: Line[];
  look: SheetLook;
}

/** A Word document, with each page between its header and its footer. */
export function readWordPages(
  source: SourceFile,
  review: ReviewItem[],
  { acceptChanges = false }: WordOptions = {},
): WordPage[] {
  const file = source.name;
  const main = openDocument(source, acceptChanges);
  const [shared, sections] = [sharedBy(main), descendants(main.root, "sectPr")];
  const items = itemsIn(shared, main, sections);
  if (
    descendants(main.root, "blip", "imagedata").length > 0 &&
    linesIn(items)
      .flatMap(wordsOfLine)
      .every(({ picture }) => picture)
  ) {
    const hint = "Import the original Word file, or run text recognition (OCR) on the pictures.";
    refuseSource("no-text-layer", { file, line: 1 }, `${file} holds only pictures, with no text to read`, hint);
  }
  if (acceptChanges) review.push(...commentsIn(main, file));
  const facing = isOn(child(main.part("settings").root, "evenAndOddHeaders"));
  const said = new Set<string>();
  let number = 0;

  return paginate(items, sections).map((page, at, pages) => {
    const { section, first } = page;
    const properties = sections[section];
    number = pageNumber(page, properties, number);
    const format = child(properties, "pgNumType")?.attribute("fmt");
    const facts = { number, format, sectionPages: pages.filter((each) => each.section === section).length };
    const type =
      first && isOn(child(properties, "titlePg")) ? "first" : facing && number % 2 === 0 ? "even" : "default";
    // A section without a header of its own has that of the section before. What is amiss in one is said once.
    const running = (zone: "header" | "footer"): Item[] => {
      const isWanted = ({ name, attribute }: Element): boolean =>
        name === `${zone}Reference` && (attribute("type") ?? "default") === type;
      const owner = sections.findLast((each, index) => index <= section && each.children.some(isWanted));
      const id = owner?.children.find(isWanted)?.attribute("id");
      return (id ? itemsIn(shared, main.part(id), [properties], facts) : []).flatMap((item): Item[] => {
        if (item.kind === "line") return [{ ...item, line: { ...item.line, zone } }];
        if (item.kind !== "remark" || said.has(item.message)) return [];
        said.add(item.message);
        return [item.code === "import-text" ? { ...item, message: `In the ${zone}: ${item.message}` } : item];
      });
    };

    const lines: Line[] = [];
    const notes = page.items.flatMap((item): Item[] =>
      item.kind === "footnote" ? [{ kind: "line", line: item.line }] : [],
    );
    let symbols: string[] = [];
    for (const item of [...running("header"), ...page.items, ...notes, ...running("footer")]) {
      const place = { file, page: at + 1, line: lines.length + 1 };
      if (item.kind === "symbols") symbols.push(...item.symbols);
      else if (item.kind === "key") lines.pop();
      else if (item.kind === "line") {
        const [word] = wordsOfLine(item.line);
        if (word && symbols.length > 0) word.symbols = [...symbols, ...(word.symbols ?? [])];
        symbols = [];
        lines.push({ ...item.line, place });
      } else if (item.kind === "remark" && item.code === "tracked-changes")
        refuseSource(item.code, place, `${file}, page ${place.page}, ${item.message}`, item.hint);
      else if (item.kind === "remark") review.push(toReview(item.code, place, item.message, item.hint));
    }
    return { lines, look: lookOf(page, properties) };
  });
}
