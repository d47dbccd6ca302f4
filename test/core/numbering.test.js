import fc from "fast-check";
import { expect, test } from "vitest";
import { columnLetters, parseAddress } from "../../src/core/cell-address.ts";
import { fileNameOf } from "../../src/core/file-name.ts";
import { compareNumbers, followsLabel, ordinalNumber, ordinalWord } from "../../src/core/numbering.ts";
import { listInWords, suggest } from "../../src/core/wording.ts";

test.each([
  [1, "First", "1st"],
  [2, "Second", "2nd"],
  [8, "Eighth", "8th"],
  [9, "Ninth", "9th"],
  [11, "Eleventh", "11th"],
  [12, "Twelfth", "12th"],
  [20, "Twentieth", "20th"],
  [21, "Twenty-First", "21st"],
  [43, "Forty-Third", "43rd"],
  [100, "One Hundredth", "100th"],
  [101, "One Hundred First", "101st"],
  [113, "One Hundred Thirteenth", "113th"],
  [190, "One Hundred Ninetieth", "190th"],
  [255, "Two Hundred Fifty-Fifth", "255th"],
  [1000, "One Thousandth", "1000th"],
  [1012, "One Thousand Twelfth", "1012th"],
  [9999, "Nine Thousand Nine Hundred Ninety-Ninth", "9999th"],
])("%i is %s and %s", (n, word, number) => {
  expect([ordinalWord(n), ordinalNumber(n)]).toEqual([word, number]);
});

test("no two revisions share a word", () => {
  expect(new Set(Array.from({ length: 9999 }, (_, at) => ordinalWord(at + 1))).size).toBe(9999);
});

test("sheets fall into book order from any order", () => {
  const order =
    "i iv v ix x 1 2 2-1 2-2 2-10 10 159 159.2 159.10 159A 420 420A 420b 420Z 420AA 420AB 420BB 1000 G-2 G-10";
  const sheets = order.split(" ");
  fc.assert(
    fc.property(fc.shuffledSubarray(sheets, { minLength: sheets.length }), (shuffled) => {
      expect(shuffled.toSorted(compareNumbers)).toEqual(sheets);
    }),
    { seed: 1 },
  );
});

test("a label follows another only in its own series", () => {
  const follows = (pairs) => pairs.split(", ").map((pair) => followsLabel(...pair.split(" ")));
  expect(follows("9. 10., (h) (i), (i) (ii), (i) (j), IV. V., 2.1. 2.2.")).not.toContain(false);
  expect(follows("1. 3., (a) b., a. B., 1. (2)")).not.toContain(true);
});

test("cell addresses", () => {
  expect([1, 26, 27, 702, 703, 16_384].map(columnLetters)).toEqual(["A", "Z", "AA", "ZZ", "AAA", "XFD"]);
  expect(parseAddress("XFD12")).toEqual({ line: 12, column: 16_384 });
});

test("any number makes one file name that Windows accepts", () => {
  expect(["420A", "UG 25/02", "con", "NUL.1", "..", "5."].map(fileNameOf)).toEqual([
    "420A",
    "UG-25-02",
    "con_",
    "NUL_.1",
    "-",
    "5-",
  ]);
  const piece = fc.constantFrom(...'./\\:*?"<>| \0\n~é', "aux", "COM1", "語".repeat(90), "𠀀".repeat(90));
  fc.assert(
    fc.property(fc.string({ unit: piece, maxLength: 5 }), (number) => {
      const name = fileNameOf(number);
      expect(name).not.toMatch(/^$|[<>:"/\\|?*\p{Cc}\p{Cs}]|^[.~]|[. ]$|^(aux|com1)(\.|$)/iu);
      expect(Buffer.byteLength(`.tariffwright-write-${name}.docx`)).toBeLessThan(256);
    }),
    { seed: 1, numRuns: 1000 },
  );
});

test("wording", () => {
  expect(suggest("demnad", ["commodity", "demand"])).toBe('Did you mean "demand"?');
  expect(suggest("x", ["commodity", "demand"])).toBe("Choose from: commodity, demand.");
  expect(listInWords(["101", "111", "121"])).toBe("101, 111 and 121");
});
