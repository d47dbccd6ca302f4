#!/usr/bin/env node
// Becomes dist/cli.js. It runs the bundled command with the code that V8 compiled at build time, which halves the time
// of a short command. V8 passes over a cache that another version made, and compiles as usual.
const { existsSync, readFileSync, writeFileSync } = require("node:fs");
const { join } = require("node:path");
const { Script } = require("node:vm");

const filename = join(__dirname, "command.js");
const cache = join(__dirname, `command-${process.versions.v8}-${process.platform}-${process.arch}.cache`);
const script = new Script(readFileSync(filename, "latin1"), {
  filename,
  cachedData: existsSync(cache) ? readFileSync(cache) : undefined,
});
if (process.env.TARIFFWRIGHT_WARM_UP) process.on("exit", () => writeFileSync(cache, script.createCachedData()));
script.runInThisContext()(require, require("node:url").pathToFileURL(filename).href);
