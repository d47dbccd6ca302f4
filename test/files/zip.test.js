import fc from "fast-check";
import { strToU8, zipSync } from "fflate";
import { expect, test } from "vitest";
import { unzipWithin } from "../../src/files/zip.ts";
import { refusal, unlessRefused } from "../core/refusals.js";

const PARTS = { "a.xml": "<rate>0.41250</rate>".repeat(20), "word/b.xml": "<b/>", "empty.xml": "" };
const mtime = new Date(2000, 0, 1, 12);
const zipOf = (parts, level = 6) =>
  Buffer.from(
    zipSync(Object.fromEntries(Object.entries(parts).map(([name, text]) => [name, strToU8(text)])), { level, mtime }),
  );
const texts = (parts) => [...parts].map(([name, bytes]) => [name, Buffer.from(bytes).toString()]);
const directory = (zip) => zip.indexOf("PK\x01\x02", 0, "latin1");
const messageFor = (bytes) => refusal(() => unzipWithin(bytes, "rates.xlsx")).message;

test.each([0, 6])("parts packed at level %i come back by name", (level) => {
  expect(texts(unzipWithin(zipOf(PARTS, level), "a.docx"))).toEqual(Object.entries(PARTS));
});

test("Zip64 sizes are read", () => {
  const plain = zipOf({ "a.xml": PARTS["a.xml"] });
  const at = directory(plain);
  const extra = Buffer.alloc(20);
  extra.writeUInt32LE(0x00100001);
  plain.copy(extra, 4, at + 24, at + 28);
  plain.copy(extra, 12, at + 20, at + 24);
  const zip = Buffer.concat([plain.subarray(0, at + 51), extra, plain.subarray(at + 51)]);
  zip.fill(0xff, at + 20, at + 28).writeUInt16LE(20, at + 30);
  expect(texts(unzipWithin(zip, "a.docx"))).toEqual([["a.xml", PARTS["a.xml"]]]);
});

test("old, encrypted, empty, foreign and cut files are each named", () => {
  const compound = Buffer.concat([Buffer.from("d0cf11e0a1b11ae1", "hex"), Buffer.alloc(504)]);
  expect(messageFor(compound)).toMatch(/^rates.xlsx is in the old binary format/);
  expect(messageFor(Buffer.concat([compound, Buffer.from("EncryptedPackage", "utf16le")]))).toMatch(/password/);
  const locked = zipOf(PARTS);
  locked[directory(locked) + 8] |= 1;
  expect(messageFor(locked)).toMatch(/password/);
  expect(messageFor(Buffer.alloc(0))).toBe("rates.xlsx is empty");
  expect(messageFor(Buffer.from("<html>"))).toMatch(/not a Word or Excel file/);
  expect(messageFor(zipOf(PARTS).subarray(0, -30))).toMatch(/damaged/);
});

test("one changed digit is caught by the checksum", () => {
  const zip = zipOf(PARTS, 0);
  zip.write("9", zip.indexOf("41250"));
  expect(messageFor(zip)).toMatch(/damaged/);
});

test("neither an honest nor a false size gets past the limit", () => {
  const zip = zipOf({ "a.xml": "0".repeat(1_000_000) });
  zip.writeUInt32LE(201 * 2 ** 20, directory(zip) + 24);
  expect(messageFor(zip)).toBe("A Word or Excel file may unpack to 200 MiB");
  zip.writeUInt32LE(10, directory(zip) + 24);
  expect(messageFor(zip)).toMatch(/damaged/);
});

test("a file with any byte changed is refused, or its contents are as they were", () => {
  const sound = zipOf(PARTS);
  fc.assert(
    fc.property(fc.nat(sound.length - 1), fc.integer({ min: 1, max: 255 }), (at, flip) => {
      const zip = Buffer.from(sound);
      zip[at] ^= flip;
      const parts = unlessRefused(() => unzipWithin(zip, "a.docx")) ?? [];
      for (const [, text] of texts(parts)) expect(Object.values(PARTS)).toContain(text);
    }),
    { seed: 1, numRuns: 1500 },
  );
});
