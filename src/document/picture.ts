import { inflateSync } from "node:zlib";
import { sha256 } from "../core/digest.ts";
import { type Place, refuse } from "../core/finding.ts";
import { LIMITS } from "../core/limits.ts";
import { memoize } from "../core/memo.ts";
import type { Picture } from "./ink.ts";

export const digestOf: (bytes: Uint8Array) => string = memoize((bytes) => sha256(bytes));

export function formatOf({ bytes }: Picture): "png" | "jpeg" {
  return bytes[0] === 0xff ? "jpeg" : "png";
}

export function dataUrlOf(picture: Picture): string {
  return `data:image/${formatOf(picture)};base64,${Buffer.from(picture.bytes).toString("base64")}`;
}

export interface Pixels {
  across: number;
  down: number;
}

/** The size of a sound picture, or what is wrong with it, in words that follow its name. */
type Inspection = Pixels | { fault: string; hint: string };

const SAVE_AGAIN = "Open it in Paint and save it again as a PNG or JPEG file.";
const DAMAGED: Inspection = { fault: "is damaged or cut short", hint: "Replace it with a sound copy." };
const UNUSUAL: Inspection = { fault: "is stored in a way that cannot be printed", hint: SAVE_AGAIN };
const SHRINK = "Make it smaller with Resize in Paint. About 300 pixels to the printed inch are enough.";

function tooMany({ across, down }: Pixels): Inspection | undefined {
  const fault = `has ${across} by ${down} pixels, and a picture may have ${LIMITS.picturePixels / 1e6} million`;
  return across * down > LIMITS.picturePixels ? { fault, hint: SHRINK } : undefined;
}

/** The contents of a PNG file's chunks of one type. */
export function pngChunks(bytes: Uint8Array, type: string): Buffer[] {
  const file = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const found: Buffer[] = [];
  for (let at = 8; at + 12 <= file.length; at += file.readUInt32BE(at) + 12) {
    if (file.toString("latin1", at + 4, at + 8) === type)
      found.push(file.subarray(at + 8, at + 8 + file.readUInt32BE(at)));
  }
  return found;
}

/** Samples to the pixel, by PNG's colour type. */
const SAMPLES = [1, 0, 3, 1, 2, 0, 4];
/** The seven passes of an interlaced picture: the first column and row of each, and its steps. */
const PASSES = [
  [0, 0, 8, 8],
  [4, 0, 8, 8],
  [0, 4, 4, 8],
  [2, 0, 4, 4],
  [0, 2, 2, 4],
  [1, 0, 2, 2],
  [0, 1, 1, 2],
] as const;

/** A PDF takes the packed pixels as they are, so they are unpacked here to see that all are there. */
function inspectPng(file: Buffer): Inspection {
  const [head] = pngChunks(file, "IHDR");
  if (head?.length !== 13 || pngChunks(file, "IEND").length === 0) return DAMAGED;
  const pixels = { across: head.readUInt32BE(0), down: head.readUInt32BE(4) };
  const [bits = 0, colour = 0, , , interlaced] = head.subarray(8);
  const depth = [1, 2, 4, 8, 16].includes(bits) ? bits * (SAMPLES[colour] ?? 0) : 0;
  if (depth * pixels.across * pixels.down === 0 || (colour === 3 && pngChunks(file, "PLTE").length !== 1))
    return DAMAGED;
  const refused = interlaced && bits < 8 ? UNUSUAL : tooMany(pixels);
  if (refused) return refused;
  const rows = (interlaced ? PASSES : ([[0, 0, 1, 1]] as const)).flatMap(([x, y, dx, dy]) => {
    const length = Math.ceil((Math.ceil((pixels.across - x) / dx) * depth) / 8);
    return length > 0 ? new Array<number>(Math.max(Math.ceil((pixels.down - y) / dy), 0)).fill(length + 1) : [];
  });
  const length = rows.reduce((a, b) => a + b, 0);
  const data = inflateSync(Buffer.concat(pngChunks(file, "IDAT")), { maxOutputLength: length });
  let at = 0;
  for (const row of rows) {
    if ((data[at] ?? 5) > 4) return DAMAGED;
    at += row;
  }
  return data.length === length ? pixels : DAMAGED;
}

/** A camera may store a picture on its side, with a note that a browser follows and a PDF does not. */
function isTurned(segment: Buffer): boolean {
  if (segment.toString("latin1", 0, 4) !== "Exif") return false;
  const view = new DataView(segment.buffer, segment.byteOffset + 6, segment.length - 6);
  const little = view.getUint8(0) === 0x49;
  const first = view.getUint32(4, little);
  const entries = Array.from({ length: view.getUint16(first, little) }, (_, at) => first + 2 + at * 12);
  return entries.some((at) => view.getUint16(at, little) === 0x112 && view.getUint16(at + 8, little) > 1);
}

function inspectJpeg(file: Buffer): Inspection {
  for (let at = 2; file[at] === 0xff; at += file.readUInt16BE(at + 2) + 2) {
    const marker = file[at + 1] ?? 0;
    const segment = file.subarray(at + 4, at + 2 + file.readUInt16BE(at + 2));
    if (marker === 0xe1 && isTurned(segment)) return { fault: "is stored turned or mirrored", hint: SAVE_AGAIN };
    if (marker < 0xc0 || marker > 0xcf || [0xc4, 0xc8, 0xcc].includes(marker)) continue;
    if (marker > 0xc2 || segment[0] !== 8 || ![1, 3, 4].includes(segment[5] ?? 0)) return UNUSUAL;
    const pixels = { across: segment.readUInt16BE(3), down: segment.readUInt16BE(1) };
    const whole = file.includes(Buffer.of(0xff, 0xd9), at) && pixels.across * pixels.down > 0;
    return whole ? (tooMany(pixels) ?? pixels) : DAMAGED;
  }
  return DAMAGED;
}

const inspect = memoize((bytes: Uint8Array): Inspection => {
  const file = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const start = file.toString("hex", 0, 8);
  if (start !== "89504e470d0a1a0a" && !start.startsWith("ffd8ff"))
    return { fault: "is no PNG or JPEG picture", hint: SAVE_AGAIN };
  if (file.length > LIMITS.pictureBytes)
    return { fault: `is larger than the ${LIMITS.pictureBytes / 2 ** 20} MiB that a picture may be`, hint: SHRINK };
  try {
    return start.startsWith("ff") ? inspectJpeg(file) : inspectPng(file);
  } catch (fault) {
    // A read past the end, or data that does not unpack.
    if (fault instanceof RangeError || (fault instanceof Error && "code" in fault)) return DAMAGED;
    throw fault;
  }
});

/** Refuses a file that would not print as it shows. */
export function pixelsOf({ file, bytes }: Picture, place: Place): Pixels {
  const found = inspect(bytes);
  return "fault" in found ? refuse("bad-picture", place, `${file} ${found.fault}`, found.hint) : found;
}
