import { gunzipSync, gzipSync } from "node:zlib";
import { Refusal, refuse, startOf } from "../core/finding.ts";
import { LIMITS } from "../core/limits.ts";

/** What a zip's directory says of one part. None of it is trusted. */
interface Part {
  name: string;
  method: number;
  checksum: number;
  size: number;
  packed: Buffer;
}

const STORED = 0;
const DEFLATED = 8;
/** In place of a size or an offset that the Zip64 records hold. */
const ELSEWHERE = 0xffffffff;
const GZIP_HEADER = Buffer.from("1f8b08000000000000ff", "hex");
/** The container of .doc and .xls, which Office also uses for a .docx or .xlsx with a password. */
const COMPOUND_FILE = Buffer.from("d0cf11e0a1b11ae1", "hex");

/** A Word or Excel file of any age, as opposed to text. */
export function isOfficeFile(bytes: Uint8Array): boolean {
  return (bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] === 3) || COMPOUND_FILE.equals(bytes.subarray(0, 8));
}

/** The parts of a .docx or .xlsx by name, each unpacked only when it is asked for. */
export type Archive = ReadonlyMap<string, () => Uint8Array>;

/**
 * Unlike a zip library, this checks every checksum, so that a damaged digit cannot pass, and counts the bytes that
 * really come out rather than those the headers claim. Only the parts that are unpacked count toward the limit.
 */
export function openZip(bytes: Uint8Array, file: string): Archive {
  let unpacked = 0;
  const take = (part: Part) => (): Uint8Array => {
    unpacked += part.size;
    if (unpacked > LIMITS.unpackedBytes) tooLarge(file);
    return orDamaged(file, () => unpack(part, file));
  };
  return new Map(partsOf(bytes, file).map((part) => [part.name, take(part)]));
}

/** Every part at once. */
export function unzipWithin(bytes: Uint8Array, file: string): Map<string, Uint8Array> {
  const parts = partsOf(bytes, file);
  if (parts.reduce((sum, { size }) => sum + size, 0) > LIMITS.unpackedBytes) tooLarge(file);
  return orDamaged(file, () => new Map(parts.map((part) => [part.name, unpack(part, file)])));
}

function partsOf(bytes: Uint8Array, file: string): Part[] {
  const zip = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  if (COMPOUND_FILE.equals(zip.subarray(0, 8))) {
    if (zip.includes("EncryptedPackage", 0, "utf16le")) encrypted(file);
    const hint = "Open it in Word or Excel, and use Save As to make a .docx or .xlsx file.";
    refuse("unreadable-file", startOf(file), `${file} is in the old binary format of Office 97-2003`, hint);
  }
  if (!isOfficeFile(zip)) {
    const message = zip.length === 0 ? `${file} is empty` : `${file} is not a Word or Excel file, whatever its name`;
    refuse("unreadable-file", startOf(file), message, "Open it, and use Save As to make a .docx or .xlsx file.");
  }
  const parts = orDamaged(file, () => directoryOf(zip, file));
  if (parts.reduce((sum, { packed }) => sum + packed.length, 0) > zip.length) damaged(file);
  // Of two parts with one name, Office and we might each take a different one.
  return new Set(parts.map(({ name }) => name)).size === parts.length ? parts : damaged(file);
}

/** Node gives a code to a read past the end of a buffer, and to a stream that does not inflate. */
function orDamaged<T>(file: string, read: () => T): T {
  try {
    return read();
  } catch (fault) {
    if (fault instanceof Refusal || (fault as NodeJS.ErrnoException).code === undefined) throw fault;
    return damaged(file);
  }
}

function directoryOf(zip: Buffer, file: string): Part[] {
  const end = zip.lastIndexOf("PK\x05\x06", undefined, "latin1");
  let count = zip.readUInt16LE(end + 10);
  let at = zip.readUInt32LE(end + 16);
  if (end < 0) damaged(file);
  if (end >= 20 && zip.readUInt32LE(end - 20) === 0x07064b50) {
    const end64 = Number(zip.readBigUInt64LE(end - 12));
    count = Number(zip.readBigUInt64LE(end64 + 32));
    at = Number(zip.readBigUInt64LE(end64 + 48));
  }
  if (count > LIMITS.zipParts) {
    refuse("limit", startOf(file), `A Word or Excel file may have ${LIMITS.zipParts} parts`, "Split it.");
  }
  const parts: Part[] = [];
  for (; count > 0; count--) {
    if (zip.readUInt32LE(at) !== 0x02014b50) damaged(file);
    if (zip.readUInt16LE(at + 8) & 1) encrypted(file);
    const nameEnd = at + 46 + zip.readUInt16LE(at + 28);
    const extraEnd = nameEnd + zip.readUInt16LE(at + 30);
    const stated = [24, 20, 42].map((field) => zip.readUInt32LE(at + field));
    const [size = 0, packedSize = 0, header = 0] = withZip64(stated, zip.subarray(nameEnd, extraEnd));
    const start = header + 30 + zip.readUInt16LE(header + 26) + zip.readUInt16LE(header + 28);
    const name = zip.toString("utf8", at + 46, nameEnd).replaceAll("\\", "/");
    const packed = zip.subarray(start, start + packedSize);
    const method = zip.readUInt16LE(at + 10);
    if (!name.endsWith("/")) parts.push({ name, method, checksum: zip.readUInt32LE(at + 16), size, packed });
    at = extraEnd + zip.readUInt16LE(at + 32);
  }
  return parts;
}

/** Programs that stream a workbook out use Zip64 even for a small one. */
function withZip64(stated: number[], extra: Buffer): number[] {
  if (!stated.includes(ELSEWHERE)) return stated;
  let at = 0;
  while (extra.readUInt16LE(at) !== 1) at += 4 + extra.readUInt16LE(at + 2);
  let taken = 0;
  return stated.map((value) => (value === ELSEWHERE ? Number(extra.readBigUInt64LE(at + 4 + 8 * taken++)) : value));
}

/** A gzip stream ends with the checksum and size that a zip records, so zlib does the checking. */
function unpack({ method, checksum, size, packed }: Part, file: string): Uint8Array {
  const trailer = Buffer.alloc(8);
  trailer.writeUInt32LE(checksum);
  trailer.writeUInt32LE(size, 4);
  if (method === STORED) return trailer.equals(gzipSync(packed, { level: 0 }).subarray(-8)) ? packed : damaged(file);
  if (method !== DEFLATED) damaged(file);
  const room = size + 64;
  return gunzipSync(Buffer.concat([GZIP_HEADER, packed, trailer]), { maxOutputLength: room, chunkSize: room });
}

export function damaged(file: string): never {
  const hint = "Get a new copy, or open it in Word or Excel and save it again.";
  return refuse("unreadable-file", startOf(file), `${file} is damaged or was cut short`, hint);
}

function encrypted(file: string): never {
  const hint = "Open it, remove the password or the label that encrypts it, and save a copy.";
  return refuse("unreadable-file", startOf(file), `${file} is encrypted with a password`, hint);
}

function tooLarge(file: string): never {
  const message = `A Word or Excel file may unpack to ${LIMITS.unpackedBytes / 2 ** 20} MiB`;
  return refuse("limit", startOf(file), message, "Split it, or remove pictures.");
}
