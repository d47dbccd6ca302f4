import { attribute, scanXml } from "../../xml.ts";
import { refuseSource } from "../review.ts";

/** Names are without their prefix: `w:p` is `p`. */
export interface Element {
  name: string;
  attribute(name: string): string | undefined;
  children: Element[];
  text: string;
}

const DEEPEST = 200;
const MOST_ELEMENTS = 3_000_000;

/** A drawing comes twice, for new and old readers. Only the first is kept. */
export function parseXml(bytes: Uint8Array, file: string): Element | undefined {
  const root: Element = { name: "", attribute: () => undefined, children: [], text: "" };
  const open = [root];
  let count = 0;
  scanXml(bytes, file, {
    open(name, attributes) {
      if (open.length > DEEPEST || ++count > MOST_ELEMENTS)
        refuseSource("limit", { file, line: 1 }, `${file} is too large or too deeply nested to import`, "Split it.");
      const element: Element = { name, attribute: (key) => attribute(attributes, key), children: [], text: "" };
      if (name !== "Fallback") open.at(-1)?.children.push(element);
      open.push(element);
    },
    close(_, text) {
      const element = open.pop();
      if (element) element.text = text;
    },
  });
  return root.children[0];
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
  return child(element, ...path)?.attribute("val");
}

/** A switch such as `<w:b/>` is on unless its value says otherwise. */
export function isOn(element: Element | undefined): boolean {
  return element !== undefined && !/^(0|false|off|none)$/.test(element.attribute("val") ?? "");
}
