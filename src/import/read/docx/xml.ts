import { Parser } from "saxen";
import { decode } from "../../../book/input/text.ts";
import { refuseSource } from "../../review.ts";

/** Names are without their prefix: `w:p` is `p`. */
export interface Element {
  name: string;
  attributes: Map<string, string>;
  children: Element[];
  text: string;
}

const DEEPEST = 200;
const MOST_ELEMENTS = 3_000_000;

function local(name: string): string {
  return name.slice(name.indexOf(":") + 1);
}

export function damaged(file: string): never {
  const hint = "Open it in Word and save it again.";
  return refuseSource("unreadable-file", { file, line: 1 }, `${file} is damaged, or is not a Word document`, hint);
}

/** A drawing comes twice, for new and old readers. Only the first is kept. */
export function parseXml(bytes: Uint8Array, file: string): Element {
  const open: Element[] = [{ name: "", attributes: new Map(), children: [], text: "" }];
  const top = (): Element => open.at(-1) ?? damaged(file);
  let count = 0;
  const parser = new Parser();
  parser.on("openTag", (name, attributes, decoded) => {
    if (open.length > DEEPEST || ++count > MOST_ELEMENTS)
      refuseSource("limit", { file, line: 1 }, `${file} is too large or too deeply nested to import`, "Split it.");
    const own = Object.entries(attributes()).map(([key, value]): [string, string] => [local(key), decoded(value)]);
    const element = { name: local(name), attributes: new Map(own), children: [], text: "" };
    if (element.name !== "Fallback") top().children.push(element);
    open.push(element);
  });
  parser.on("closeTag", () => open.pop());
  parser.on("text", (text, decoded) => {
    top().text += decoded(text);
  });
  parser.on("cdata", (text) => {
    top().text += text;
  });
  parser.on("error", () => damaged(file));
  parser.parse(decode(bytes, file).text);
  return (open.length === 1 && top().children[0]) || damaged(file);
}

export function child(element: Element | undefined, ...path: string[]): Element | undefined {
  return path.reduce((at, name) => at?.children.find((each) => each.name === name), element);
}

export function childrenNamed(element: Element | undefined, name: string): Element[] {
  return element?.children.filter((each) => each.name === name) ?? [];
}

/** The outermost elements of these names. */
export function descendants(element: Element | undefined, ...names: string[]): Element[] {
  return element?.children.flatMap((each) => (names.includes(each.name) ? [each] : descendants(each, ...names))) ?? [];
}

export function valueAt(element: Element | undefined, ...path: string[]): string | undefined {
  return child(element, ...path)?.attributes.get("val");
}

/** A switch such as `<w:b/>` is on unless its value says otherwise. */
export function isOn(element: Element | undefined): boolean {
  return element !== undefined && !/^(0|false|off|none)$/.test(element.attributes.get("val") ?? "");
}
