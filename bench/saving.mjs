// Times the workbench from a saved figure or text to the filing's findings, on a small book and a large one.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { generateBook } from "./books.mjs";
import { heading, judged, row, shown } from "./table.mjs";
import { median, scaled } from "./timing.mjs";

const SAVES = scaled(21, 1);

async function timesOn(book) {
  const call = ["dist/cli.js", "--json", "--book", book, "serve", "--port", "0"];
  const server = spawn(process.execPath, call, { stdio: ["ignore", "pipe", "inherit"] });
  try {
    const { url } = JSON.parse((await once(server.stdout, "data"))[0]);
    const ask = async (route, input) => {
      const post = input && {
        method: "POST",
        headers: { "content-type": "application/json" },
        body: JSON.stringify(input),
      };
      const response = await fetch(`${url}api/${route}`, post);
      if (!response.ok) throw new Error(`${route}: ${await response.text()}`);
      return response.json();
    };
    await ask("filing/start", { advice: "D", issued: "2030-01-05", effective: "2030-03-01" });
    await ask("filing?advice=D");
    const timed = async (route, first, next, input) => {
      const times = [];
      for (let [count, was] = [0, first]; count < SAVES; was = next(count++)) {
        const start = performance.now();
        await ask(route, { advice: "D", ...input(was, next(count)) });
        if ((await ask("filing?advice=D")).sheets.length === 0) throw new Error("The save revised no sheet");
        times.push((performance.now() - start) / 1000);
      }
      return { seconds: median(times) };
    };
    const { typed } = (await ask("rates?advice=D")).schedules[0].rows.find(({ name }) => name === "fee");
    const { text } = await ask("sheet?advice=D&sheet=102A");
    return {
      figure: await timed(
        "rates/save",
        typed,
        (count) => `$${70 + count}.00`,
        (was, figure) => ({ figures: [{ schedule: "101", name: "fee", was, figure }] }),
      ),
      text: await timed(
        "sheet/save",
        text,
        (count) => `${text} Within ${count + 2} days.`,
        (was, now) => ({ sheet: "102A", was, text: now }),
      ),
    };
  } finally {
    server.kill();
  }
}

const work = mkdtempSync(join(tmpdir(), "tariffwright-bench-"));
try {
  const times = [];
  for (const sheets of [20, 2000]) {
    await generateBook(join(work, `${sheets}`), scaled(sheets, 8));
    times.push(await timesOn(join(work, `${sheets}`)));
  }
  const [small, large] = times;
  heading();
  for (const kind of ["figure", "text"]) {
    const name = `A saved ${kind} with its findings, 2,000 sheets`;
    row(name, shown(large[kind]), "", ...judged(large[kind].seconds, 0.3, " s"));
    row(
      name,
      shown(large[kind]),
      `20 sheets: ${shown(small[kind])}`,
      ...judged(large[kind].seconds / small[kind].seconds, 2),
    );
  }
} finally {
  rmSync(work, { recursive: true, force: true });
}
