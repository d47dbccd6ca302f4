import { strFromU8, unzipSync } from "fflate";

const ENTITIES = { lt: "<", gt: ">", quot: '"', amp: "&" };

/** Fails on XML whose tags do not pair up. */
function parsed(xml) {
  const open = [{ children: [] }];
  for (const [, closing, name, attributes, empty, text] of xml.matchAll(/<(\/?)([\w:]+)([^<>]*?)(\/?)>|([^<]+)/g)) {
    if (text) open.at(-1).children.push(text.replace(/&(\w+);/g, (_, entity) => ENTITIES[entity]));
    else if (closing && open.pop().name !== name) throw new Error(`</${name}> closes nothing`);
    else if (!closing) {
      const pairs = [...attributes.matchAll(/([\w:]+)="([^"]*)"/g)].map(([, key, value]) => [key, value]);
      const node = { name, attributes: Object.fromEntries(pairs), children: [] };
      open.at(-1).children.push(node);
      if (!empty) open.push(node);
    }
  }
  return open[0].children.find(({ name }) => name);
}

/** The XML files of a Word or Excel file, by path. */
export function partsOf(bytes) {
  const parts = Object.entries(unzipSync(bytes)).filter(([path]) => !path.includes("/media/"));
  return Object.fromEntries(parts.map(([path, part]) => [path, parsed(strFromU8(part))]));
}

export function all(node, name) {
  return (node?.children ?? []).flatMap((child) => (child.name === name ? [child] : all(child, name)));
}

function child(node, name) {
  return node?.children.find((each) => each.name === name);
}

const SIGNS = { "w:tab": "\t", "w:br": "\n", "w:noBreakHyphen": "-" };
const GONE = { accept: ["w:del", "w:moveFrom"], reject: ["w:ins", "w:moveTo"] };

/** A line for each paragraph or row, as Word has them after Accept All or Reject All. Drawings are left out. */
export function linesOf(node, view = "accept") {
  const isGone = (properties) => GONE[view].some((name) => child(properties, name));
  const textOf = (each) => {
    if (typeof each === "string") return each;
    if ([...GONE[view], "w:pPr", "mc:AlternateContent"].includes(each.name)) return "";
    return SIGNS[each.name] ?? each.children.map(textOf).join("");
  };
  const lines = [];
  let carried = "";
  for (const block of (child(node, "w:body") ?? node).children) {
    if (block.name === "w:p") {
      // A paragraph whose mark goes runs on into the next.
      carried += textOf(block);
      if (isGone(child(child(block, "w:pPr"), "w:rPr"))) continue;
      const isSpacer = all(block, "w:pStyle")[0].attributes["w:val"] === "Spacer";
      if (carried !== "" || !isSpacer) lines.push(carried);
      carried = "";
    }
    for (const row of all({ children: [block] }, "w:tr"))
      if (!isGone(child(row, "w:trPr"))) lines.push(all(row, "w:tc").map(textOf).join(" | "));
  }
  return lines;
}

export function bodyOf(bytes, view) {
  return linesOf(partsOf(bytes)["word/document.xml"], view);
}
