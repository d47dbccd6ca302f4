#!/usr/bin/env node
// Becomes dist/cli.js. It runs the bundles with the code that V8 compiled at build time, which a short command would
// otherwise compile anew. V8 passes over a cache that another version made, and compiles as usual.
const { existsSync, readFileSync, writeFileSync } = require("node:fs");
const { join } = require("node:path");
const { pathToFileURL } = require("node:url");
const { Script } = require("node:vm");

// Node 20's optimizing compiler starts on code that a short command is done with before it is ready.
if (process.versions.v8.startsWith("11.")) require("node:v8").setFlagsFromString("--interrupt-budget=1000000");

function load(name) {
  const filename = join(__dirname, `${name}.js`);
  const cache = join(__dirname, `${name}-${process.versions.v8}-${process.platform}-${process.arch}.cache`);
  const cachedData = existsSync(cache) ? readFileSync(cache) : undefined;
  const script = new Script(readFileSync(filename, "latin1"), { filename, cachedData });
  if (process.env.TARIFFWRIGHT_WARM_UP) process.on("exit", () => writeFileSync(cache, script.createCachedData()));
  const module = { exports: {} };
  script.runInThisContext()(
    module,
    (id) => (id === "pdfkit" ? load(id).default : require(id)),
    pathToFileURL(filename).href,
  );
  return module.exports;
}

load("command");
