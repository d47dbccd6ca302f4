import { once } from "node:events";
import { existsSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { quitRunning } from "../../src/web/launcher/index.ts";
import { LAUNCHER_ROUTES } from "../../src/web/launcher/routes.ts";
import { ROUTES } from "../../src/web/routes/index.ts";
import { bookAt, cli, ROOT, scratch, smallBook, snapshot } from "../support/books.js";
import { computer } from "./launched.js";
import { refusal, served } from "./served.js";

/** A browser, with the key if it has followed a good address. */
async function browser({ url, address }) {
  let key;
  const request = (path, body, headers = {}) =>
    fetch(new URL(path, url), {
      redirect: "manual",
      method: body ? "POST" : "GET",
      body: body && JSON.stringify(body),
      headers: { "content-type": "application/json", ...(key && { "x-tariffwright-key": key }), ...headers },
    });
  const post = (route, body = {}) => request(`/start/api/${route}`, body);
  if (address) ({ key } = await (await post("enter", { ticket: new URL(address).searchParams.get("ticket") })).json());
  async function ask(route, body) {
    const response = await post(route, body);
    expect(response.status, await response.clone().text()).toBe(200);
    return response.json();
  }
  return { key, request, post, ask, view: async (address, route) => (await request(`${address}api/${route}`)).json() };
}

/** Some other program on a port of this computer. */
async function otherProgram(port = 0) {
  const server = createServer((_, response) => response.end('{"path": "/theirs"}'));
  await once(server.listen(port, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close());
  return server.address().port;
}

describe("the first screen", () => {
  test("opens two books side by side, and a save reaches only its own", async () => {
    const [first, second] = [smallBook(), smallBook().replace("book.yaml", "Sample Gas", "Second Gas")];
    const user = await browser(await computer().start());
    const one = await user.ask("open", { folder: `"${first.folder}" ` });
    const two = await user.ask("open", { folder: second.path("filings") });
    const before = snapshot(second.folder);
    const changes = [{ key: "tariff", was: "WN U-1", value: "WN U-2" }];
    expect((await user.request(`${one.address}api/settings/save`, { changes })).status).toBe(200);
    expect(first.read("book.yaml")).toContain("WN U-2");
    expect(snapshot(second.folder)).toEqual(before);
    expect((await user.view(two.address, "book")).utility).toBe("Second Gas Company");
    expect(await refusal(user.request(`${one.address}api/settings/save`, { changes }))).toMatchObject({ status: 409 });
    expect((await user.ask("overview")).recent).toEqual([
      { folder: second.folder, title: "Second Gas Company · WN U-1", missing: false },
      { folder: first.folder, title: "Sample Gas Company · WN U-1", missing: false },
    ]);
  });

  test("keeps a book's address and the recent list for the next run", async () => {
    const [book, { start }] = [smallBook(), computer()];
    const earlier = await start();
    const { address } = await (await browser(earlier)).ask("open", { folder: book.folder });
    await earlier.close();
    const user = await browser(await start());
    expect((await user.view(address, "stamp")).folder).toBe(book.folder);
    const before = snapshot(book.folder);
    await user.ask("forget", { folder: book.folder });
    expect([(await user.ask("overview")).recent, snapshot(book.folder)]).toEqual([[], before]);
  });

  test("lists folders, marks the books, and names no file", async () => {
    const place = bookAt(scratch())
      .write("Gas 10/Book.yaml", "")
      .write("gas 9/a", "")
      .write(".git/a", "")
      .write("b", "");
    const { folders } = await (await browser(await computer().start())).ask("folders", { folder: place.folder });
    expect(folders.map(({ name, isBook }) => `${name} ${isBook}`)).toEqual(["gas 9 false", "Gas 10 true"]);
  });

  test("starts a book, and refuses what would harm or misplace one", async () => {
    const [parent, user] = [scratch(), await browser(await computer().start())];
    const terms = { parent, name: "Gás & Co", jurisdiction: "oregon", utility: "Ridge Gas Company" };
    const { address } = await user.ask("start", terms);
    expect(await user.view(address, "book")).toMatchObject({ utility: "Ridge Gas Company", state: "Oregon" });
    const before = snapshot(parent);
    for (const [route, body, message] of [
      ["start", terms, /is a book already/],
      ...["../up", "a:b", "NUL", "end."].map((name) => ["start", { ...terms, name }, /cannot be a folder's name/]),
      ["start", { ...terms, parent: join(parent, "typo") }, /There is no folder/],
      ["open", { folder: parent }, /holds no tariff book/],
      ["open", { folder: "Tariffs" }, /does not say where/],
      ["example", { name: ".." }, /no example/],
    ])
      expect((await refusal(user.post(route, body))).message).toMatch(message);
    expect(snapshot(parent)).toEqual(before);
  });

  test("copies an example once, and keeps what was done to the copy", async () => {
    const { start, documents } = computer();
    const user = await browser(await start());
    await user.ask("example", { name: "avista-wa" });
    const copy = bookAt(join(documents, "Tariffwright examples", "avista-wa"));
    expect(snapshot(copy.folder)).toEqual(snapshot(join(ROOT, "tariffs/avista-wa")));
    copy.append("book.yaml", "# mine\n");
    await user.ask("example", { name: "avista-wa" });
    expect(copy.read("book.yaml")).toContain("# mine");
  });
});

describe("only the browser that was opened", () => {
  test("reaches any route of the launcher, or of a book opened from it", async () => {
    const launched = await computer().start();
    const { address } = await (await browser(launched)).ask("open", { folder: smallBook().folder });
    const other = await browser({ url: launched.url });
    const calls = [
      ...Object.keys(LAUNCHER_ROUTES).map((name) => [`/start/api/${name}`, {}]),
      ...Object.entries(ROUTES).flatMap(([name, { kind }]) =>
        [address, "/"].map((base) => [`${base}api/${name}`, kind === "action" ? {} : undefined]),
      ),
    ];
    for (const [path, body] of calls)
      for (const headers of [{}, { "x-tariffwright-key": "0".repeat(48) }])
        expect(await refusal(other.request(path, body, headers)), path).toMatchObject({
          status: 403,
          code: "not-admitted",
        });
  });

  test("gets the key: a ticket works once, and lapses", async () => {
    const { start } = computer();
    const launched = await start();
    expect((await browser(launched)).key).toMatch(/^[\da-f]{48}$/);
    expect((await browser(launched)).key).toBeUndefined();
    const again = await start();
    const clock = vi.spyOn(Date, "now").mockReturnValue(Date.now() + 601_000);
    onTestFinished(() => clock.mockRestore());
    expect((await browser(again)).key).toBeUndefined();
  });

  test("is heard, and not another site in it", async () => {
    const user = await browser(await computer().start());
    expect((await user.request("/start/api/overview", {}, { "sec-fetch-site": "same-site" })).status).toBe(403);
  });

  test("is needed for other folders, while the starting book's routes stay open as under plain serve", async () => {
    const [home, another] = [smallBook(), smallBook()];
    const launched = await computer().start({ folder: home.folder });
    await (await browser(launched)).ask("open", { folder: another.folder });
    expect((await (await browser({ url: launched.url })).view("/", "stamp")).folder).toBe(home.folder);
    const plain = await browser({ url: (await served(home)).url });
    expect((await plain.post("folders", { folder: another.folder })).status).toBe(404);
  });
});

describe("starting again", () => {
  test("finds the running one, even at the same moment, and can name a book", async () => {
    const [{ start, state }, book] = [computer(), smallBook()];
    const both = await Promise.all([start(), start()]);
    expect([both[0].url, both.filter(({ close }) => close).length]).toEqual([both[1].url, 1]);
    const third = await start({ folder: book.folder });
    const id = new URL(third.address).searchParams.get("book");
    expect((await (await browser(third)).view(`/books/${id}/`, "stamp")).folder).toBe(book.folder);
    if (process.platform !== "win32") expect(statSync(state).mode & 0o777).toBe(0o700);
  });

  test("after a crash does not take another program on the old port for itself", async () => {
    const { start, state } = computer();
    const port = await otherProgram();
    bookAt(state).write("running.json", JSON.stringify({ pid: process.pid, port, key: "old", run: "old" }));
    bookAt(state).write("recent.json", "[nul");
    const launched = await start({ ports: [port, 0] });
    expect(new URL(launched.url).port).not.toBe(String(port));
    expect((await (await browser(launched)).ask("overview")).recent).toEqual([]);
  });

  test("is a new start once it has quit", async () => {
    const { start, state } = computer();
    await start();
    expect([await quitRunning(state), existsSync(join(state, "running.json"))]).toEqual([true, false]);
    expect(await quitRunning(state)).toBe(false);
    expect((await start()).close).toBeDefined();
  });
});

describe.skipIf(process.platform === "win32")("serve --open", () => {
  function withBrowser(script) {
    const folder = scratch();
    writeFileSync(join(folder, "browser"), `#!/bin/sh\n${script}\n`, { mode: 0o755 });
    vi.stubEnv("BROWSER", join(folder, "browser"));
    vi.stubEnv("TARIFFWRIGHT_STATE", join(folder, "state"));
    onTestFinished(() => quitRunning(join(folder, "state")).finally(vi.unstubAllEnvs));
    return folder;
  }

  test("hands the browser its address, and serve --quit ends it", async () => {
    const folder = withBrowser('echo "$1" > "$0.opened"');
    const first = JSON.parse((await cli("--json", "serve", "--open", "--port", "0")).out);
    await expect.poll(() => readFileSync(join(folder, "browser.opened"), "utf8")).toBe(`${first.address}\n`);
    expect((await cli("serve", "--open", "--port", "0")).out).toContain(`already running at ${first.url}`);
    expect((await cli("serve", "--quit")).out).toBe("Tariffwright has quit.\n");
  });

  test("gives the address where no browser starts, and says when the port asked for is taken", async () => {
    withBrowser("exit 3");
    const port = await otherProgram();
    expect(await cli("serve", "--open", "--port", String(port))).toMatchObject({
      status: 2,
      err: expect.stringContaining("is in use"),
    });
    expect((await cli("serve", "--open", "--port", "0")).out).toMatch(/http:\S+ticket=/);
  });
});

test("the manual lists the launcher's routes", () => {
  const manual = readFileSync(join(ROOT, "docs/routes.md"), "utf8");
  expect(Object.keys(LAUNCHER_ROUTES).filter((name) => !manual.includes(`| \`${name}\` |`))).toEqual([]);
});
