import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import axe from "axe-core";
import { afterAll, beforeAll, expect, onTestFinished } from "vitest";
import { ROOT } from "../support/books.js";
import { served } from "../web/served.js";
import { LAPTOP, launchChromium } from "./chromium.js";

let browser;
let pages;
let audited = 0;

// The pages are bundled afresh, so that no test rests on an old dist/.
beforeAll(async () => {
  pages = mkdtempSync(join(tmpdir(), "tariffwright-pages-"));
  execFileSync(process.execPath, [join(ROOT, "scripts/bundle-workbench.mjs"), pages]);
  browser = await launchChromium();
});

afterAll(async () => {
  await browser?.close();
  rmSync(pages, { recursive: true, force: true });
});

/** What a user does on a page, in the words that the page shows. */
export function userOf(page) {
  const scope = async () => ((await page.locator("dialog[open]").count()) > 0 ? page.getByRole("dialog") : page);
  const user = {
    page,
    press: async (name) => (await scope()).getByRole("button", { name, exact: true }).first().click(),
    follow: (name) => page.getByRole("link", { name, exact: true }).first().click(),
    async fill(fields) {
      for (const [label, value] of Object.entries(fields)) await page.getByLabel(label, { exact: true }).fill(value);
    },
    /** Fills in the dialog that is opening, presses its button, and waits for it to go. */
    async answer(button, fields = {}) {
      const submit = page.getByRole("dialog").getByRole("button", { name: button, exact: true });
      await submit.waitFor();
      await user.fill(fields);
      await submit.click();
      await submit.waitFor({ state: "detached" });
    },
    choose: (label, option) => page.getByLabel(label, { exact: true }).selectOption({ label: option }),
    /** Pastes cells into a field, as Excel gives them. */
    async paste(label, text) {
      await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
      await page.getByLabel(label, { exact: true }).first().click();
      await page.evaluate((cells) => navigator.clipboard.writeText(cells), text);
      await page.keyboard.press("Control+v");
    },
    sees: (text, within = "body") => expect.poll(() => page.locator(within).first().textContent()).toMatch(text),
    cell: (label) => page.getByLabel(`Proposed: ${label}`, { exact: true }),
    async showMarkup() {
      const toggle = page.getByRole("button", { name: "Markup", exact: true });
      if ((await toggle.getAttribute("aria-pressed")) === "false") await toggle.click();
    },
    /** Types markup at the end of the text. */
    async append(text) {
      await user.showMarkup();
      await page.locator(".cm-content").click();
      await page.keyboard.press("Control+End");
      await page.keyboard.insertText(text);
    },
    async save() {
      await page.keyboard.press("Control+s");
      await user.sees(/^Saved$/, ".editor [role=status]");
    },
    async download(button) {
      const [download] = await Promise.all([page.waitForEvent("download"), user.press(button)]);
      return readFileSync(await download.path());
    },
    async upload(button, name, content) {
      const [chooser] = await Promise.all([page.waitForEvent("filechooser"), user.press(button)]);
      await chooser.setFiles({ name, mimeType: "application/octet-stream", buffer: Buffer.from(content) });
    },
    /** Once the screen shows this text, axe must find nothing serious on it, and it must fit the window's width. */
    async audit(text) {
      await user.sees(text);
      await expect.poll(() => page.getByText("Loading…").count()).toBe(0);
      // For looking over every screen: SCREENSHOTS names a folder.
      if (process.env.SCREENSHOTS) await page.screenshot({ path: join(process.env.SCREENSHOTS, `${++audited}.png`) });
      await page.evaluate(`if (!window.axe) { ${axe.source} }`);
      const { violations, passes } = await page.evaluate("axe.run()");
      const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
      expect(serious.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`))).toEqual([]);
      expect(passes.length).toBeGreaterThan(5);
      expect(await page.evaluate("document.documentElement.scrollWidth")).toBe(LAPTOP.width);
    },
  };
  return user;
}

/** A browser that has never been to the workbench, and the bundled pages, for a test that starts its own server. */
export async function newBrowser() {
  const context = await browser.newContext({ viewport: LAPTOP });
  const faults = [];
  context.setDefaultTimeout(60_000);
  context.on("weberror", (fault) => faults.push(fault.error().stack));
  onTestFinished(async () => {
    await context.close();
    expect(faults).toEqual([]);
  });
  async function open(address) {
    const page = await context.newPage();
    await page.goto(address);
    return userOf(page);
  }
  return { pages, open };
}

/** Serves a book and opens it. A script error, or a request to any other address, fails the test. */
export async function visit(book, address = "") {
  const workbench = await served(book, { pages });
  const context = await browser.newContext({ viewport: LAPTOP });
  const { origin, port } = new URL(workbench.url);
  const faults = [];
  context.setDefaultTimeout(60_000);
  context.on("weberror", (fault) => faults.push(fault.error().stack));
  context.on("request", (request) => new URL(request.url()).origin === origin || faults.push(request.url()));
  onTestFinished(async () => {
    await context.close();
    expect(faults).toEqual([]);
  });
  const open = async () => {
    const page = await context.newPage();
    await page.goto(workbench.url + address);
    return userOf(page);
  };
  return {
    ...(await open()),
    another: open,
    stop: workbench.close,
    restart: () => served(book, { pages, port: Number(port) }),
  };
}
