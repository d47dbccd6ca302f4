import { labelAt } from "../../../../document/markup/lists.ts";
import { symbolCharacter } from "../../../../files/source/symbol-fonts.ts";
import { labelAfter } from "../markup/numbering.ts";

// Pasted HTML is parsed into a document that has no window, where nothing runs and nothing is fetched. It is reshaped
// there, and then only what the editor's schema names is taken from it.

const UNSEEN =
  "script, style, link, meta, title, xml, noscript, template, iframe, object, embed, svg, video, audio, .msocomtxt, .msocomanchor";
const FIGURE = /^[-−–($ ]*\d[\d,]*(\.\d+)?[%¢) ]*$|^[-−–($ ]*\.\d+[%¢) ]*$/;

function all(root: ParentNode, selector: string): HTMLElement[] {
  return [...root.querySelectorAll<HTMLElement>(selector)];
}

function styleOf(element: Element): string {
  return (element.getAttribute("style") ?? "").replace(/\s+/g, "").toLowerCase();
}

function textOf(element: Node): string {
  return (element.textContent ?? "").replace(/\s+/g, " ").trim();
}

function textsIn(root: HTMLElement): Text[] {
  const [walker, found] = [root.ownerDocument.createTreeWalker(root, NodeFilter.SHOW_TEXT), [] as Text[]];
  while (walker.nextNode()) found.push(walker.currentNode as Text);
  return found;
}

function renamed(element: HTMLElement, tag: string): HTMLElement {
  const made = element.ownerDocument.createElement(tag);
  for (const name of ["colspan", "rowspan", "style"]) made.setAttribute(name, element.getAttribute(name) ?? "");
  made.append(...element.childNodes);
  element.replaceWith(made);
  return made;
}

/** Excel keeps bold, italic and struck type in classes. */
function inlineClasses(page: Document): void {
  const sheet = all(page, "style")
    .map(({ textContent }) => textContent)
    .join("\n");
  for (const [, name, rules = ""] of sheet.matchAll(/\.((?:xl|font)\d+)\s*\{([^{}]*)\}/g)) {
    const kept = rules.match(/(font-weight|font-style|text-decoration|text-line-through|display)\s*:[^;]*/g) ?? [];
    for (const element of all(page, `.${name}`))
      element.setAttribute("style", [...kept, element.getAttribute("style")].join(";"));
  }
}

/** Says what was left out that the author could see. */
function dropUnprinted(body: HTMLElement): string[] {
  for (const element of all(body, UNSEEN)) element.remove();
  for (const element of all(body, "[style]")) if (/display:none|mso-hide:all/.test(styleOf(element))) element.remove();
  const struck = all(body, "*").filter(
    (each) => each.matches("s, strike, del, .msoDel") || /line-through(?!:none)/.test(styleOf(each)),
  );
  const pictures = all(body, "img");
  const left = [struck.some(textOf) && "struck-out words", pictures.length > 0 && "pictures, which go in with Insert"];
  for (const element of [...struck, ...pictures]) element.replaceChildren();
  for (const element of pictures) element.remove();
  return left.filter((each) => each !== false);
}

function mendCharacters(body: HTMLElement): void {
  for (const text of textsIn(body)) {
    const styled = text.parentElement?.closest("[style*=font-family]");
    const font = /(?<![-\w])font-family:([^;,]*)/.exec(styled ? styleOf(styled) : "")?.[1] ?? "";
    text.data = text.data.replace(/\S/gu, (each) => symbolCharacter(font, each) ?? each).replace(/\u00A0/g, " ");
  }
}

function setItem(item: HTMLElement, label: string, depth: number): void {
  const known = /^[^\p{L}\d]$|^o$/u.test(label) ? "-" : labelAt(label);
  if (known === label || known === "-") item.dataset.label = known;
  else item.prepend(`${label} `);
  item.dataset.depth = String(depth);
}

/** Word writes an item as a paragraph with its label in front, and a footnote as a link. */
function fromWord(body: HTMLElement): void {
  for (const label of all(body, "span").filter((each) => styleOf(each).includes("mso-list:ignore"))) {
    const item = label.closest("p");
    if (!item) continue;
    label.remove();
    setItem(item, textOf(label), Number(/level(\d)/.exec(styleOf(item))?.[1] ?? 1));
  }
  for (const link of all(body, "a").filter((each) => styleOf(each).includes("mso-footnote-id"))) {
    const label = textOf(link).replace(/[[\]]/g, "");
    const note = link.getAttribute("name")?.includes("ref") ? renamed(link, "span") : link.closest("p");
    link.remove();
    if (note) note.dataset.note = label;
  }
  for (const rule of all(body, "div[style*=footnote-list] > :is(hr, br)")) rule.remove();
}

function fromLists(body: HTMLElement): void {
  for (const item of all(body, "li")) {
    const list = item.parentElement as HTMLElement;
    const first = { a: "a.", A: "A.", i: "i.", I: "I." }[list.getAttribute("type") ?? ""] ?? "1.";
    const count = all(list, ":scope > li").indexOf(item) + (Number(list.getAttribute("start")) || 1) - 1;
    let depth = 0;
    for (let at = item.closest("ol, ul"); at; at = at.parentElement?.closest("ol, ul") ?? null) depth++;
    const paragraph = body.ownerDocument.createElement("p");
    const own = [...item.childNodes].filter(({ nodeName }) => !/^[OU]L$/.test(nodeName));
    for (const node of own) paragraph.append(...(node.nodeName === "P" ? [...node.childNodes, " "] : [node]));
    item.prepend(paragraph);
    setItem(paragraph, list.nodeName === "OL" ? (labelAfter(first, count) ?? "-") : "-", depth);
  }
}

/** Which columns hold figures, and whether the first row, having none, is a heading. */
export function shapeOf(rows: readonly (readonly string[])[]): { aligns: string[]; headed: boolean } {
  const isFigure = (cell: string): boolean => FIGURE.test(cell) && !/^(19|20)\d\d$/.test(cell);
  const headed = rows.length > 1 && !rows[0]?.some(isFigure);
  const body = rows.slice(
    Math.max(
      rows.findIndex((row) => row.some(isFigure)),
      0,
    ),
  );
  const width = Math.max(...rows.map(({ length }) => length));
  const aligns = Array.from({ length: width }, (_, column) => {
    const cells = body.flatMap((row) => row[column] || []);
    return column > 0 && cells.filter((cell) => FIGURE.test(cell)).length * 2 > cells.length ? "right" : "left";
  });
  return { aligns, headed };
}

function fromTable(table: HTMLTableElement): void {
  const rows = [...table.rows];
  const grid: HTMLElement[][] = rows.map(() => []);
  const texts: string[][] = rows.map(() => []);
  for (const [row, { cells }] of rows.entries()) {
    let column = 0;
    for (const cell of cells) {
      while (grid[row]?.[column]) column++;
      cell.colSpan = Math.min(cell.colSpan, 50);
      (texts[row] as string[])[column] = textOf(cell);
      for (const below of grid.slice(row, row + Math.max(cell.rowSpan, 1)))
        for (let step = 0; step < cell.colSpan; step++) below[column + step] = cell;
    }
  }
  const { aligns, headed } = shapeOf(texts);
  const headings = headed ? Math.max(1, ...[...(rows[0]?.cells ?? [])].map(({ rowSpan }) => rowSpan)) : 0;
  for (const [row, { cells }] of rows.entries()) {
    for (const cell of [...cells]) {
      for (const inner of all(cell, "table, thead, tbody, tr, td, th, h1, h2, h3, h4, h5, h6, hr"))
        renamed(inner, inner.matches("td, th") ? "span" : "div").append(" ");
      for (const item of all(cell, "[data-label]")) item.prepend(`${item.dataset.label} `);
      const align = aligns[grid[row]?.indexOf(cell) ?? 0];
      renamed(cell, row < headings ? "th" : "td").dataset.align = align;
    }
  }
}

function fromAlignment(body: HTMLElement): void {
  for (const block of all(body, "p, h1, h2, h3, h4, h5, h6").filter((each) => !each.closest("table"))) {
    const side = /text-align:(center|right)/.exec(styleOf(block))?.[1] ?? block.getAttribute("align");
    if (!textOf(block) && !block.querySelector("[data-note]")) block.remove();
    else if (side === "center" || side === "right") {
      const group = body.ownerDocument.createElement("div");
      group.dataset.open = `{{#${side}}}`;
      block.replaceWith(group);
      group.append(block);
    }
  }
}

/** HTML from Word, Excel or a web page in the editor's own terms, and what could not be taken from it. */
export function pastedHtml(html: string): { html: string; leftOut: string[] } {
  const page = new DOMParser().parseFromString(html, "text/html");
  const { body } = page;
  inlineClasses(page);
  const leftOut = dropUnprinted(body);
  if (body.querySelector("[data-pm-slice]")) return { html: body.innerHTML, leftOut };
  for (const element of all(body, "*"))
    for (const key of Object.keys(element.dataset ?? {})) delete element.dataset[key];
  mendCharacters(body);
  fromWord(body);
  fromLists(body);
  fromAlignment(body);
  const [cell, another] = all(body, "td, th");
  if (cell && !another && textOf(cell) === textOf(body)) body.replaceChildren(...cell.childNodes);
  for (const table of body.querySelectorAll("table")) if (body.contains(table)) fromTable(table);
  return { html: body.innerHTML, leftOut };
}
