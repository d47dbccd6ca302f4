import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { request } from "node:http";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { ROUTES } from "../../src/web/routes/index.ts";
import { ROOT, scratch, smallBook, snapshot } from "../support/books.js";
import { DRAFT, refusal, served, uploadOf } from "./served.js";

const advice = "25-02-G";
const NEW_DRAFT = { advice: "26-01-G", issued: "2026-09-15", effective: "2026-11-01" };

/** `fetch` would not send another Host. The request itself goes to the test's own server. */
async function statusOf(url, headers, body) {
  const sent = request(url, { method: body ? "POST" : "GET", headers }).end(body && JSON.stringify(body));
  const [response] = await once(sent, "response");
  response.resume();
  return response.statusCode;
}

describe("who may ask", () => {
  test.each([
    ["another Host", { host: "elsewhere.example" }, 403],
    ["its own name with another port", { host: "localhost:1" }, 403],
    ["another Origin", { origin: "https://elsewhere.example" }, 403],
    ["a hidden Origin", { origin: "null" }, 403],
    ["a page of another site", { "sec-fetch-site": "cross-site" }, 403],
    ["a page on another port", { "sec-fetch-site": "same-site" }, 403],
    ["a form", { "content-type": "text/plain" }, 415],
  ])("a write from %s is refused", async (_, headers, status) => {
    const book = smallBook();
    const before = snapshot(book.folder);
    const { url } = await served(book);
    const json = { "content-type": "application/json" };
    expect(await statusOf(`${url}api/filing/start`, { ...json, ...headers }, NEW_DRAFT)).toBe(status);
    expect(snapshot(book.folder)).toEqual(before);
    expect(await statusOf(`${url}api/filing/start`, { ...json, origin: new URL(url).origin }, NEW_DRAFT)).toBe(200);
  });

  test("the book is read only under the workbench's own names", async () => {
    const { url } = await served(smallBook());
    const { port } = new URL(url);
    expect(await statusOf(`${url}api/book`, { host: `localhost:${port}` })).toBe(200);
    expect(await statusOf(`${url}api/book`, { host: `elsewhere.example:${port}` })).toBe(403);
    expect(await statusOf(`${url}api/book`, { "sec-fetch-site": "cross-site" })).toBe(403);
  });

  test("no write is made by following a link", async () => {
    const workbench = await served(smallBook());
    expect((await workbench.get("filing/start", NEW_DRAFT)).status).toBe(404);
  });

  test("the pages may run no script but their own, and stand in no frame", async () => {
    const pages = scratch();
    writeFileSync(join(pages, "index.html"), "<!doctype html>");
    const { url } = await served(smallBook(), { pages });
    const policy = (await fetch(url)).headers.get("content-security-policy").split("; ");
    expect(policy).toEqual(expect.arrayContaining(["script-src 'self'", "frame-ancestors 'none'"]));
    expect((await fetch(`${url}fonts/bold.ttf`)).headers.get("content-type")).toBe("font/ttf");
  });
});

describe("paths and sizes", () => {
  test.each(["../beside.txt", "filings/../../beside.txt", "filings/link.yaml", ".git/config", "notes.txt"])(
    "%s is not shown",
    async (file) => {
      const book = smallBook().write("../beside.txt", "private").write(".git/config", "private");
      book.write("notes.txt", "private");
      if (file.includes("link") && process.platform !== "win32")
        symlinkSync(book.path("../beside.txt"), book.path(file));
      const workbench = await served(book);
      expect(await refusal(workbench.get("source", { file }))).toMatchObject({ status: 422, code: "outside-book" });
      expect((await workbench.view("source", { file: "book.yaml" })).text).toContain("Sample Gas Company");
    },
  );

  test("an upload's name and an advice number cannot lead out of their folders", async () => {
    const book = smallBook();
    const workbench = await served(book);
    const files = [uploadOf("..\\..\\../sales (2).csv", "month,firm\n")];
    await workbench.act("tables/upload", { advice, kind: "workpapers", files, stamp: await workbench.stamp() });
    await workbench.act("filing/start", { ...NEW_DRAFT, advice: "../../up" });
    const written = Object.keys(snapshot(join(book.folder, "..")));
    expect(written).toContain(`book/${DRAFT}/workpapers/sales.csv`);
    expect(written.filter((path) => !/^book\/(book\.yaml|filings\/[^/]+\/)/.test(path))).toEqual([]);
  });

  test("an upload past the limit is refused", async () => {
    const workbench = await served(smallBook());
    const files = [uploadOf("sales.csv", Buffer.alloc(32 * 2 ** 20 + 1, "a"))];
    const refused = await refusal(workbench.post("tables/upload", { advice, kind: "workpapers", files }));
    expect(refused).toMatchObject({ code: "limit", message: "An upload may hold 32 MiB" });
  });

  test("a body past the limit is refused before it is read", async () => {
    const { url } = await served(smallBook());
    const headers = { "content-type": "application/json", "content-length": 50 * 2 ** 20 };
    expect(await statusOf(`${url}api/tables/upload`, headers, {})).toBe(413);
  });

  test.each([
    [null, '"request" must be keys with values'],
    [{ advice, text: 5 }, '"was" must be text'],
    [{ advice, was: "", text: "", more: "" }, '"more" must be left out'],
  ])("the wrong request %j is named", async (body, message) => {
    const workbench = await served(smallBook());
    expect(await refusal(workbench.post("letter/save", body))).toMatchObject({ status: 400, message });
  });
});

describe("other people's changes", () => {
  test("a file that changes on disk shows, even at the same size", async () => {
    const book = smallBook();
    const workbench = await served(book);
    const stamp = await workbench.stamp();
    await workbench.view("rates", { advice });
    book.replace(`${DRAFT}/schedules/150.yaml`, "$0.41030", "$0.41031");
    expect(await workbench.stamp()).not.toBe(stamp);
    expect(JSON.stringify(await workbench.view("rates", { advice }))).toContain("$0.53471");
  });

  const figure = { schedule: "150", name: "commodity", was: "$0.41030", figure: "$0.50000" };
  const subject = { key: "subject", was: "Yearly change in the cost of gas", value: "Mine" };
  test.each([
    ["rates/save", { figures: [figure] }, ["schedules/150.yaml", "$0.41030", "$0.42000"], "$0.42000"],
    ["terms/save", { changes: [subject] }, ["filing.yaml", subject.was, "Theirs"], "Theirs"],
    ["letter/save", { was: "Older words", text: "Mine" }, ["letter.md", /[\s\S]+/, "Theirs\n"], "Theirs"],
  ])("%s over another's save is refused, and tells what is there", async (route, body, [file, from, to], theirs) => {
    const book = smallBook().replace(`${DRAFT}/${file}`, from, to);
    const before = snapshot(book.folder);
    const workbench = await served(book);
    expect(await refusal(workbench.post(route, { advice, ...body }))).toMatchObject({ status: 409, theirs });
    expect(snapshot(book.folder)).toEqual(before);
  });

  test("of two saves of one sheet at once, one is made and one refused", async () => {
    const book = smallBook();
    const workbench = await served(book);
    const { text: was } = await workbench.view("sheet", { advice, sheet: "101A" });
    const texts = ["3. The first tab's words.", "3. The second tab's words."];
    const saves = await Promise.all(
      texts.map((text) => workbench.post("sheet/save", { advice, sheet: "101A", was, text })),
    );
    expect(saves.map(({ status }) => status).toSorted()).toEqual([200, 409]);
    expect(book.read(`${DRAFT}/schedules/101.yaml`)).toContain(texts[saves.findIndex(({ ok }) => ok)]);
  });

  test("a change to another figure of the same file is no conflict", async () => {
    const book = smallBook().replace(`${DRAFT}/schedules/150.yaml`, "$0.12440", "$0.13000 # checked");
    await (await served(book)).act("rates/save", { advice, figures: [figure] });
    expect(book.read(`${DRAFT}/schedules/150.yaml`)).toContain("commodity: $0.50000\n  demand: $0.13000 # checked");
  });

  test("a filing that changed after it was looked at is not filed", async () => {
    const book = smallBook();
    const workbench = await served(book);
    const { stamp } = await workbench.view("filing", { advice });
    book.append(`${DRAFT}/letter.md`, "More.\n");
    expect((await workbench.post("filing/status", { advice, status: "filed", stamp })).status).toBe(409);
    expect(book.has(`${DRAFT}/filing.lock`)).toBe(false);
  });
});

test("nothing changes a filing that is filed", async () => {
  const book = smallBook();
  await book.json("status", advice, "filed");
  const before = snapshot(book.folder);
  const workbench = await served(book);
  const [stamp, sheet, schedule] = [await workbench.stamp(), "101A", "150"];
  const [{ text: sheetText }, { text: letter }] = await Promise.all([
    workbench.view("sheet", { advice, sheet }),
    workbench.view("letter", { advice }),
  ]);
  const pricing = { way: "rate", rows: [{ key: "", rate: "$1.00" }] };
  const writes = {
    "terms/save": { changes: [{ key: "docket", was: "", value: "UG-1" }] },
    "terms/expect": { formula: "101!basic", was: "", figure: "$9.50" },
    "terms/accept": { code: "no-lock", was: "", reason: "None" },
    "rates/save": { figures: [{ schedule, name: "commodity", was: "$0.41030", figure: "$0.5" }] },
    "rates/import": { file: uploadOf("rates.csv", "schedule,name,proposed\n150,commodity,0.5\n"), stamp },
    "schedule/add": { schedule: "200", changes: [], text: "Words" },
    "schedule/save": { schedule, changes: [] },
    "schedule/add-sheet": { schedule, sheet: "150A", text: "Words" },
    "schedule/add-value": { schedule, name: "fee", figure: "$1.00" },
    "schedule/add-charge": { schedule, name: "fee", changes: [], pricing },
    "schedule/save-charge": { schedule: "101", name: "basic", changes: [] },
    "schedule/discontinue": { schedule, stamp },
    "schedule/undo": { schedule, stamp },
    "sheets/reflow": {},
    "sheet/mark": { sheet, mark: { symbol: "T", at: "customer" } },
    "sheet/unmark": { sheet, mark: { symbol: "T", at: "customer" } },
    "sheet/notes": { sheet, changes: [] },
    "sheet/confirm-copy": { sheet, stamp },
    "sheet/preview": { sheet, text: "Words" },
    "sheet/save": { sheet, was: sheetText, text: "Words" },
    "letter/preview": { text: "Words" },
    "history/undo": { stamp },
    "history/redo": { stamp },
    "history/sign-off": { stamp, reviewer: "Counsel" },
    "sheets/revised": { files: [uploadOf("a.txt", "Words")], stamp },
    "letter/revised": { file: uploadOf("a.txt", "Words"), stamp },
    "letter/save": { was: letter, text: "Words" },
    "tables/upload": { kind: "workpapers", files: [uploadOf("a.csv", "a\n")], stamp },
    "tables/remove": { kind: "determinants", name: "determinants.csv", stamp },
    "workpapers/start": {},
    "workpapers/set": { path: ["sales"], was: "", value: ["sales"] },
    "pga/apply": { stamp },
    "workpapers/begin": {},
    "grid/save": { table: "determinants", was: "", cells: [] },
    "grid/link": { table: "determinants" },
    "links/follow": {},
    "links/accept": {},
    "gas-cost/link": { parts: [], schedules: [] },
    "charges/confirm": { schedule: "101", usage: "1", total: "1.00", rates: [] },
    "proposals/answer": { keys: [], confirm: true },
  };
  const onFilings = Object.keys(ROUTES).filter(
    (name) =>
      ROUTES[name].kind === "action" &&
      !/^(book|settings|filing|import|close|billing)\/|^charges\/find$|^pga\/trials$/.test(name),
  );
  expect(Object.keys(writes).toSorted()).toEqual(onFilings.toSorted());
  for (const [route, body] of Object.entries(writes)) {
    const { code, hint } = await refusal(workbench.post(route, { advice, ...body }));
    expect([route, code, hint]).toEqual([route, "not-a-draft", "Press Amend to start a filing that replaces it."]);
  }
  expect(snapshot(book.folder)).toEqual(before);
});

describe("serve", () => {
  test("prints its address, and answers in a folder that is no book", async () => {
    const call = ["--import", "tsx", "src/cli/main.ts", "--json", "--book", scratch(), "serve", "--port", "0"];
    const child = spawn(process.execPath, call, { cwd: ROOT, stdio: ["ignore", "pipe", "inherit"] });
    onTestFinished(() => void child.kill());
    const { url } = JSON.parse((await once(child.stdout, "data"))[0]);
    expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
    expect(await refusal(fetch(`${url}api/book`))).toMatchObject({ code: "no-book" });
  });

  test("says so when its port is in use", async () => {
    const book = smallBook();
    const { port } = new URL((await served(book)).url);
    const { status, err } = await book.run("serve", "--port", port);
    expect(status).toBe(2);
    expect(err).toContain(`port ${port} is in use`);
  });

  test("has each of its routes in the manual", () => {
    const manual = readFileSync(join(ROOT, "docs/routes.md"), "utf8");
    const listed = [...manual.matchAll(/^\| (GET|POST) \| `([^`]+)`/gm)].map(([, method, name]) => `${method} ${name}`);
    const routes = Object.entries(ROUTES).map(([name, { kind }]) => `${kind === "action" ? "POST" : "GET"} ${name}`);
    expect(listed.toSorted()).toEqual(routes.toSorted());
  });
});
