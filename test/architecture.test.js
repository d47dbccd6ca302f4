import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "./support/books.js";

const LAYERS =
  "core document files book calc sheets filing check render package build.ts reports import edit web cli library index.ts".split(
    " ",
  );
const SOURCE = join(ROOT, "src");
const files = readdirSync(SOURCE, { recursive: true }).filter((file) => /\.tsx?$/.test(file));
const layerOf = (file) => file.split(/[\\/]/)[0];

function importsOf(file) {
  const text = readFileSync(join(SOURCE, file), "utf8");
  return [...text.matchAll(/(?:from |import\()"([^"]+)"/g)].map(([, target]) =>
    target.startsWith(".") ? relative(SOURCE, join(SOURCE, dirname(file), target)) : `:${target}`,
  );
}

function offences(isBarred) {
  return files.flatMap((file) =>
    importsOf(file)
      .filter((target) => isBarred(layerOf(file), target))
      .map((target) => `${file} imports ${target}`),
  );
}

test("every source file is in a known layer", () => {
  expect(files.length).toBeGreaterThan(100);
  expect(files.filter((file) => !LAYERS.includes(layerOf(file)))).toEqual([]);
});

test("a layer imports only from those before it", () => {
  expect(offences((layer, target) => LAYERS.indexOf(layerOf(target)) > LAYERS.indexOf(layer))).toEqual([]);
});

/** One path for each import that leads back to a file from which it was reached. */
function circlesIn(starts, targetsOf) {
  const [circles, done] = [[], new Set()];
  const visit = (file, path) => {
    if (path.includes(file)) circles.push([...path.slice(path.indexOf(file)), file].join(" > "));
    else if (!done.has(file)) {
      for (const target of targetsOf(file)) visit(target, [...path, file]);
      done.add(file);
    }
  };
  for (const file of starts) visit(file, []);
  return circles;
}

test("no file imports itself by way of others, even for a type", () => {
  const sample = { a: ["b", "d"], b: ["c", "d"], c: ["a"], d: [] };
  expect(circlesIn(Object.keys(sample), (file) => sample[file])).toEqual(["a > b > c > a"]);
  expect(circlesIn(files, (file) => importsOf(file).filter((target) => files.includes(target)))).toEqual([]);
});

test("renderers know no tariffs", () => {
  expect(offences((layer, target) => layer === "render" && /^(book|calc|sheets|filing|check)\b/.test(target))).toEqual(
    [],
  );
});

test("reading and writing files knows no tariffs", () => {
  expect(offences((layer, target) => layer === "files" && !/^(:|(core|document|files)\b)/.test(target))).toEqual([]);
});

test("calculations touch no files", () => {
  expect(offences((layer, target) => layer === "calc" && target.startsWith(":node:fs"))).toEqual([]);
});

// The bundle spells such a sign as an escape, which a pattern understands and a reader does not.
test("no raw string holds a sentence with a sign beyond ASCII", () => {
  const raw = files.flatMap((file) => readFileSync(join(SOURCE, file), "utf8").match(/String\.raw`[^`]*`/g) ?? []);
  expect(raw.length).toBeGreaterThan(20);
  expect(raw.filter((text) => /[^\n -~]/.test(text) && /^String\.raw`[A-Z][a-z]* [a-z]/.test(text))).toEqual([]);
});
