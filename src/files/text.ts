import { isUtf8 } from "node:buffer";
import { createRequire } from "node:module";
import { refuse, startOf } from "../core/finding.ts";

export type Encoding = "utf-8" | "utf-16le" | "utf-16be" | "windows-1252";

/** A file's characters with its own line ends, and what it takes to save them the same way. */
export interface Decoded {
  text: string;
  encoding: Encoding;
  byteOrderMark: boolean;
}

/** Loaded on first use: most files are UTF-8. */
const iconv = (): typeof import("iconv-lite") => createRequire(import.meta.url)("iconv-lite");

function markedEncoding([a, b, c]: Uint8Array): Encoding | undefined {
  if (a === 0xef && b === 0xbb && c === 0xbf) return "utf-8";
  if (a === 0xff && b === 0xfe) return "utf-16le";
  return a === 0xfe && b === 0xff ? "utf-16be" : undefined;
}

/** A lost character, or UTF-8 that was opened as Windows-1252 and saved again: `Â¢` for `¢`, `â€™` for `’`. */
const DAMAGED = /\uFFFD|Â[\u00A0-\u00BF]|â€|âˆ’|Ã[\u00A1-\u00BF]|^ï»¿/;

export function decode(bytes: Uint8Array, file: string): Decoded {
  const marked = markedEncoding(bytes);
  const encoding = marked ?? (bytes[1] === 0 ? "utf-16le" : bytes[0] === 0 ? "utf-16be" : "utf-8");
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const text = encoding === "utf-8" ? buffer.toString().replace(/^\uFEFF/, "") : iconv().decode(buffer, encoding);
  const hint = "Open it and save it again as plain text, with the encoding UTF-8.";
  if (text.includes("\0") || /^(\{\\rtf|%PDF-)/.test(text))
    refuse("encoding", startOf(file), "This is not a text file", hint);
  // Bytes that are not UTF-8, in a file with no UTF-8 characters at all, come from Excel or an old Notepad.
  const legacy = encoding === "utf-8" && !marked && !isUtf8(buffer) && !/[\u0080-\uFFFC]/.test(text);
  const decoded: Decoded = legacy
    ? { text: iconv().decode(buffer, "windows-1252"), encoding: "windows-1252", byteOrderMark: false }
    : { text, encoding, byteOrderMark: marked !== undefined };
  const damage = decoded.text.search(DAMAGED);
  if (damage < 0) return decoded;
  const place = { ...startOf(file), line: decoded.text.slice(0, damage).split(/\r\n?|\n/).length };
  return refuse("encoding", place, "A character on this line was damaged in saving", `Type it again. ${hint}`);
}

/** Saves text as its file was saved. Windows-1252 gives way to UTF-8 when it lacks a character. */
export function encode({ text, encoding, byteOrderMark }: Decoded): Uint8Array {
  if (encoding === "utf-8") return Buffer.from(byteOrderMark ? `\uFEFF${text}` : text);
  const bytes = iconv().encode(text, encoding, { addBOM: byteOrderMark });
  return iconv().decode(bytes, encoding) === text ? bytes : Buffer.from(text);
}

/**
 * Text as every reader wants it: one kind of line end, one kind of space, nothing invisible. Accents are joined to
 * their letters piece by piece, because a long run of them takes quadratic time.
 */
export function cleanText(text: string): string {
  if (!/[^\n -~]/.test(text)) return text;
  return text
    .replace(/\r\n?|[\v\u0085\u2028\u2029]/g, "\n")
    .replace(/[\u00A0\u2000-\u200A\u202F]/g, " ")
    .replace(/[\u00AD\u200B\u200E\u200F\u2060\uFEFF]/g, "")
    .replace(/\cZ$/, "")
    .replace(/.?[^\0-\u02FF]{1,200}/gsu, (piece) => piece.normalize("NFC"));
}

export function textOf(bytes: Uint8Array, file: string): string {
  return cleanText(decode(bytes, file).text);
}
