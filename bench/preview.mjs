// Times the workbench from a keystroke to the redrawn page, in Chromium, on a copy of the Oregon book.
// Run `npm run build` first.

import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdtempSync, rmSync } from "node:fs";
import { cpus, loadavg, tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { LAPTOP, launchChromium } from "../test/browser/chromium.js";
import { scaled } from "./timing.mjs";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const ADVICE = "08-05-G";
const KEYSTROKES = scaled(40, 2);
const TEXTS = [
  ["Sheet 410", "tab=sheets&sheet=410"],
  ["Sheet 461A", "tab=sheets&sheet=461A"],
  ["The letter", "tab=letter"],
];

/** In the page: from the next key to the first frame in which the preview has this word. */
function armStopwatch(word) {
  window.elapsed = new Promise((resolve) => {
    let pressed;
    addEventListener("keydown", ({ timeStamp }) => (pressed = timeStamp), { once: true, capture: true });
    const preview = document.querySelector("[aria-label=Preview]");
    const observer = new MutationObserver(() => {
      if (!preview.textContent.includes(word)) return;
      observer.disconnect();
      requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - pressed)));
    });
    observer.observe(preview, {
      subtree: true,
      childList: true,
      characterData: true,
    });
  });
}

async function timesOf(page) {
  await page.locator(".page").first().waitFor();
  // At the top, where it is on the page even if the sheet is full.
  await page.locator(".ProseMirror").click({ position: { x: 20, y: 30 } });
  await page.keyboard.press("Control+Home");
  let word = "Qz";
  await page.keyboard.type(word, { delay: 100 });
  await page.locator(".page text", { hasText: "Qz" }).waitFor();
  const times = [];
  for (let count = 0; count < KEYSTROKES; count++) {
    word += "abcdefgh"[count % 8];
    await page.evaluate(armStopwatch, word);
    await page.keyboard.press(word.at(-1));
    times.push(await page.evaluate("window.elapsed"));
  }
  return times;
}

const book = mkdtempSync(join(tmpdir(), "tariffwright-preview-"));
cpSync(join(ROOT, "tariffs/avista-or"), book, { recursive: true });
const call = (...args) => [join(ROOT, "dist/cli.js"), "--json", "--book", book, ...args];
execFileSync(process.execPath, call("draft", ADVICE, "--issued", "2008-07-31", "--effective", "2008-10-01"));
execFileSync(process.execPath, call("set", ADVICE, "461", "wacog", "$0.70000"));
cpSync(join(book, "filings/07-07-G/determinants.csv"), join(book, "filings", ADVICE, "determinants.csv"));
cpSync(join(book, "filings/07-07-G/letter.md"), join(book, "filings", ADVICE, "letter.md"));

const browser = await launchChromium();
const server = spawn(process.execPath, call("serve", "--port", "0"), { stdio: ["ignore", "pipe", "inherit"] });
try {
  const { url } = JSON.parse((await once(server.stdout, "data"))[0]);
  console.log(`Keystroke to redrawn page, ms, ${KEYSTROKES} keystrokes each`);
  console.log(`${cpus().length} × ${cpus()[0].model}, load ${loadavg()[0].toFixed(1)}, Node ${process.version}\n`);
  console.log("| Text | First | Median | 95th percentile | Slowest |\n|---|--:|--:|--:|--:|");
  for (const [name, address] of TEXTS) {
    const page = await browser.newPage({ viewport: LAPTOP });
    await page.goto(`${url}#/filing?advice=${ADVICE}&${address}`);
    const times = await timesOf(page);
    const sorted = times.toSorted((a, b) => a - b);
    const figures = [times[0], ...[0.5, 0.95, 1].map((share) => sorted[Math.ceil(share * KEYSTROKES) - 1])];
    console.log(`| ${[name, ...figures.map(Math.round)].join(" | ")} |`);
    await page.close();
  }
} finally {
  await browser.close();
  server.kill();
  rmSync(book, { recursive: true, force: true });
}
