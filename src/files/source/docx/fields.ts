import { UNKNOWN_CHARACTER } from "../spans.ts";
import { symbolCharacter } from "../symbol-fonts.ts";
import { formatInField, formatted } from "./formats.ts";
import { child, childrenNamed, type Element, isOn, valueAt } from "./xml.ts";

/** The page that a header or footer is read for. */
export interface PageFacts {
  number: number;
  /** That of its section's page numbers. */
  format?: string;
  sectionPages: number;
}

/** What a field shows, where the file does not store it. Nothing, where the stored result is to be taken. */
export type FieldReader = (
  code: string,
  data: Element | undefined,
  stored: boolean,
) => { text: string; doubt?: string } | undefined;

/** A character of a font of symbols. The minus sign of Symbol is typed as any other is. */
export function inFont(font: string, character: string): string | undefined {
  return symbolCharacter(font, character)?.replace("−", "-");
}

function symbolOf(code: string): string {
  const [, number = ""] = /^\s*\w+\s+(0x[\da-f]{1,4}|\d{1,5})/i.exec(code) ?? [];
  const [, font = ""] = /\\f\s*"?([^"\\]+)/i.exec(code) ?? [];
  const character = String.fromCharCode(Number(number));
  const ansi = Number(number) < 256 ? new TextDecoder("windows-1252").decode(Uint8Array.of(Number(number))) : character;
  const dashes: Record<string, string> = { "\u0096": "–", "\u0097": "—", "\u0095": "•" };
  return (
    inFont(font, character) ?? (number && !/dings|symbol/i.test(font) ? (dashes[ansi] ?? ansi) : UNKNOWN_CHARACTER)
  );
}

function chosenIn(data: Element | undefined): string {
  const [box, list] = [child(data, "checkBox"), child(data, "ddList")];
  if (box) return isOn(child(box, "checked") ?? child(box, "default")) ? "☒" : "☐";
  return (
    valueAt(childrenNamed(list, "listEntry")[Number(valueAt(list, "result") ?? valueAt(list, "default") ?? 0)]) ?? ""
  );
}

/** These mark a place or hold a setting, and print nothing. */
const SILENT = /^(XE|TC|TA|RD|SET|ASK|PRIVATE|ADVANCE|ADDIN|PRINT|NEXT|FORMTEXT|)$/;

export function fieldReader(page?: PageFacts): FieldReader {
  let count = 0;
  return (code, data, stored) => {
    const name = /^\s*([A-Za-z]*|=)/.exec(code.replace(/^\s*=/, "FORMULA"))?.[1]?.toUpperCase() ?? "";
    const numbered = (number: number, format?: string, stop = ""): ReturnType<FieldReader> => {
      const text = formatted(number, formatInField(code) ?? format);
      return {
        text: (text ?? String(number)) + stop,
        doubt: text === undefined ? `The field ${name} was read as ${number}` : undefined,
      };
    };
    if (page && name === "PAGE") return numbered(page.number, page.format);
    if (page && name === "SECTIONPAGES") return numbered(page.sectionPages);
    if (name === "FORMCHECKBOX" || name === "FORMDROPDOWN") return { text: chosenIn(data) };
    if (stored) return undefined;
    if (name === "SYMBOL") return { text: symbolOf(code) };
    if (name === "AUTONUM") return numbered(++count, undefined, /\\s\s*"?([^\s"])/i.exec(code)?.[1] ?? ".");
    if (/^(MACRO|GOTO)BUTTON$/.test(name)) return { text: code.replace(/^\s*\S+\s+\S+\s*/, "").trimEnd() };
    const [, over, under] = /^\s*EQ\s+\\f\s*\(([^(),\\]+),([^(),\\]+)\)\s*$/i.exec(code) ?? [];
    if (over && under)
      return { text: [over, under].map((part) => (/^\w+$/.test(part.trim()) ? part.trim() : `(${part})`)).join("/") };
    if (SILENT.test(name) || (name === "SEQ" && /\\h/i.test(code))) return { text: "" };
    return { text: "", doubt: `The field ${name} has no result in the file, and was left out` };
  };
}
