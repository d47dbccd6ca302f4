import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { exampleBooksZip } from "../../scripts/example-books.mjs";
import { launch } from "../../src/web/launcher/index.ts";
import { scratch } from "../support/books.js";

let zip;

/** One user's computer, on which the launcher can be started any number of times until the test is over. */
export function computer(options = {}) {
  const folder = scratch();
  const places = { state: join(folder, "state"), documents: scratch(), examples: join(folder, "examples.zip") };
  zip ??= exampleBooksZip();
  writeFileSync(places.examples, zip);
  const [started, faults] = [[], []];
  onTestFinished(async () => {
    for (const { close } of started) await close?.();
    if (faults.length > 0) throw faults[0];
  });
  async function start(more = {}) {
    const launched = await launch({
      ports: [0],
      onFault: (fault) => faults.push(fault),
      ...places,
      ...options,
      ...more,
    });
    started.push(launched);
    return launched;
  }
  return { ...places, start };
}
