import type { Span } from "../spans.ts";
import { child, childrenNamed, descendants, type Element, isOn, valueAt } from "./xml.ts";

const plain = (text: string): Span[] => (text ? [{ text }] : []);
const textOf = (spans: readonly Span[]): string =>
  spans
    .map(({ text, style }) => (style ? "" : text))
    .join("")
    .trim();

/** One name or number, or all of it in one pair of brackets. */
function isWhole(spans: readonly Span[]): boolean {
  const text = textOf(spans);
  return /^(\p{L}+|\$?[\d.,]+%?)$/u.test(text) || /^\((?:[^()]|\([^()]*\))*\)$/.test(text);
}

const bracketed = (spans: Span[]): Span[] => (isWhole(spans) ? spans : [...plain("("), ...spans, ...plain(")")]);

/** A line has only one level above it and one below, so a second is written out. */
function offLine(spans: readonly Span[], side: "superscript" | "lowered"): Span[] {
  const written = spans.map(({ text, style }) => (style ? `${style.lowered ? "_" : "^"}(${text})` : text));
  return written.length > 0 ? [{ text: written.join("").replace(/\s/g, ""), style: { [side]: true } }] : [];
}

/** An equation on one line, with the brackets that it then needs. `doubts` gains the parts that a line cannot show. */
export function equationOf(equation: Element, doubts: string[]): Span[] {
  const inside = (parent: Element | undefined): Span[] => {
    const parts = (parent?.children ?? [])
      .map((each) => ({ each, spans: partOf(each) }))
      .filter(({ spans }) => spans.length > 0);
    return parts.flatMap(({ each, spans }, at) => {
      const [before, after] = [textOf(parts[at - 1]?.spans ?? []), textOf(parts[at + 1]?.spans ?? [])];
      if (each.name !== "f") return spans;
      // 1 ½ is one number, and a fraction before a factor must not take it into its denominator.
      if (/\d$/.test(before) && /^\d+\/\d+$/.test(textOf(spans))) return [...plain(" "), ...spans];
      return /[\p{L}\d/÷]$/u.test(before) || /^[\p{L}\d($]/u.test(after) ? bracketed(spans) : spans;
    });
  };
  const partOf = (element: Element): Span[] => {
    const { name } = element;
    const own = (key: string): Span[] => inside(child(element, key));
    const setting = (key: string): string | undefined => valueAt(element, `${name}Pr`, key);
    const all = (between: string): Span[] =>
      childrenNamed(element, "e").flatMap((each, at) => [...plain(at > 0 ? between : ""), ...inside(each)]);
    const scripts = (): Span[] => [...offLine(own("sub"), "lowered"), ...offLine(own("sup"), "superscript")];
    if (name === "r")
      return plain(
        descendants(element, "t")
          .map(({ text }) => text)
          .join("")
          .normalize("NFC")
          .replace(/[\u{1D400}-\u{1D7FF}]/gu, (sign) => sign.normalize("NFKC")),
      );
    if (name.endsWith("Pr") || name === "phant") return [];
    if (name === "f") return [...bracketed(own("num")), ...plain("/"), ...bracketed(own("den"))];
    if (/^sSu(p|b|bSup)$/.test(name))
      return [...(child(element, "e", "f") ? bracketed(own("e")) : own("e")), ...scripts()];
    if (name === "d")
      return [...plain(setting("begChr") ?? "("), ...all(setting("sepChr") ?? "|"), ...plain(setting("endChr") ?? ")")];
    if (name === "rad") {
      const degree = isOn(child(element, "radPr", "degHide")) ? [] : offLine(own("deg"), "superscript");
      return [...degree, ...plain("√"), ...bracketed(own("e"))];
    }
    if (name === "nary") return [...plain(setting("chr") ?? "∫"), ...scripts(), ...plain(" "), ...bracketed(own("e"))];
    if (name === "func") return [...own("fName"), ...plain(textOf(own("e")).startsWith("(") ? "" : " "), ...own("e")];
    if (name === "limLow" || name === "limUpp")
      return [...own("e"), ...offLine(own("lim"), name === "limLow" ? "lowered" : "superscript")];
    if (name === "eqArr") return all("\n");
    if (/^(m|acc|bar|groupChr|sPre)$/.test(name)) doubts.push(name);
    return name === "mr" ? [...all(", "), ...plain("\n")] : inside(element);
  };
  return inside(equation);
}
