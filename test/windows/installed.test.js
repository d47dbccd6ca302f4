// One life of the Windows package under Wine. The tests run in order, and each goes on from the last.
import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdtempSync, readdirSync, readFileSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { unzipSync } from "fflate";
import { afterAll, beforeAll, expect, test } from "vitest";
import { sha256 } from "../../src/core/digest.ts";
import { bookAt, ROOT, scratch, snapshot } from "../support/books.js";
import { startWine } from "./wine.js";

const ADVICE = "07-07-G Supplemental";
const PORTABLE = "C:\\My tools (new)\\Tariffwright";
const LISTING = "HKCU\\Software\\Microsoft\\Windows\\CurrentVersion\\Uninstall\\Tariffwright";
const OWN_PATH = "%USERPROFILE%\\bin;C:\\Tools";

let folder;
let wine;
let installer;
let installed;
let shortcut;
let example;

const digests = (path) => Object.entries(snapshot(path)).map(([name, bytes]) => `${name} ${sha256(bytes)}`);
const onLinux = (cwd, ...args) => execFileSync(process.execPath, [join(ROOT, "dist/cli.js"), ...args], { cwd });
const setPath = (text) =>
  wine.succeed("reg", "add", "HKCU\\Environment", "/v", "Path", "/t", "REG_EXPAND_SZ", "/d", text, "/f");
const userPath = async () =>
  /REG_EXPAND_SZ\s+(.*?)\s*$/m.exec(await wine.succeed("reg", "query", "HKCU\\Environment", "/v", "Path"))[1];
const uninstall = () => wine.succeed("cmd", "/c", "C:\\uninstall.cmd");

async function typed(...lines) {
  const { status, said } = await wine.prompt(`set PATH=%PATH%;${installed}`, ...lines);
  expect(status, said).toBe(0);
  return said;
}

// WINDOWS_PACKAGE names a folder with a package of the present dist/, to save making it again.
beforeAll(async () => {
  folder = realpathSync(mkdtempSync(join(tmpdir(), "tariffwright-")));
  const release = process.env.WINDOWS_PACKAGE ?? join(folder, "release");
  if (!process.env.WINDOWS_PACKAGE)
    execFileSync("npm", ["run", "package:windows", "--", "--out", release], { cwd: ROOT, stdio: "inherit" });
  const made = (ending) =>
    join(
      release,
      readdirSync(release).find((name) => name.endsWith(ending)),
    );
  installer = made("setup.exe");

  wine = await startWine(folder);
  installed = `${wine.profile}\\AppData\\Local\\Programs\\Tariffwright`;
  shortcut = `${wine.profile}\\AppData\\Roaming\\Microsoft\\Windows\\Start Menu\\Programs\\Tariffwright.lnk`;
  example = `${wine.profile}\\Documents\\Tariffwright examples\\avista-or`;
  const drive = bookAt(wine.local("C:\\"));
  for (const [path, bytes] of Object.entries(unzipSync(readFileSync(made("portable.zip")))))
    drive.write(`My tools (new)/${path}`, bytes);
  // With _?= the uninstaller runs in place, so that it can be waited for.
  drive.write("uninstall.cmd", `@"${installed}\\Uninstall Tariffwright.exe" /S _?=${installed}\r\n`);

  // The usual browser of this Windows only notes each address that it is given.
  drive
    .write("browser.cjs", 'require("fs").appendFileSync("C:/opened.txt", process.argv[2] + "\\n");')
    .write("opened.txt", "");
  await wine.run("reg", "delete", "HKCR\\http\\shell\\open", "/f");
  const browser = `"${PORTABLE}\\program\\node.exe" C:\\browser.cjs "%1"`;
  await wine.succeed("reg", "add", "HKCR\\http\\shell\\open\\command", "/ve", "/d", browser, "/f");
});

afterAll(async () => {
  await wine?.stop();
  rmSync(folder, { recursive: true, force: true });
});

/** Starts Tariffwright, and follows the address that the browser is given. */
async function started(how) {
  const opened = () => readFileSync(wine.local("C:\\opened.txt"), "utf8").split("\n").slice(0, -1);
  const before = opened().length;
  await wine.succeed("start", how);
  await expect.poll(() => opened().length).toBe(before + 1);
  const address = new URL(opened().at(-1));
  const headers = { "content-type": "application/json", connection: "close" };
  const get = (path) => fetch(new URL(path, address), { headers });
  async function ask(route, input = {}) {
    const options = { method: "POST", headers, body: JSON.stringify(input) };
    const response = await fetch(new URL(`/start/api/${route}`, address), options);
    expect(response.status, await response.clone().text()).toBe(200);
    return response.json();
  }
  const { key } = await ask("enter", { ticket: address.searchParams.get("ticket") });
  headers["x-tariffwright-key"] = key;
  return { key, get, ask, page: address.pathname };
}

const isRunning = () => existsSync(wine.local(`${wine.profile}\\AppData\\Local\\Tariffwright\\running.json`));

test("it installs for one user, with the zip's files, and adds itself to her PATH", async () => {
  await setPath(OWN_PATH);
  await wine.succeed(installer, "/S");
  const files = digests(wine.local(installed)).filter((line) => !line.startsWith("Uninstall"));
  expect(files).toEqual(digests(wine.local(PORTABLE)));
  expect(await wine.succeed("reg", "query", LISTING)).toContain("UninstallString");
  expect(await userPath()).toBe(`${OWN_PATH};${installed}`);
});

test("the Start menu opens the first screen, a second start finds the first, and the page quits it", async () => {
  const { key, get, ask, page } = await started(shortcut);
  for (const path of [page, "/launcher.js", "/main.js", "/fonts/regular.ttf"])
    expect((await get(path)).status).toBe(200);
  expect((await ask("places")).places).toContainEqual({ name: "C:", path: "C:\\" });
  const { address } = await ask("example", { name: "avista-or" });
  expect(await (await get(`${address}api/stamp`)).json()).toMatchObject({ folder: example });
  expect((await started(shortcut)).key).toBe(key);
  await ask("quit");
  await expect.poll(isRunning).toBe(false);
});

test("an example builds to the same bytes as on Linux, in a folder of over 260 characters", async () => {
  const [out, deep] = [scratch(), `C:\\${["a", "b", "c"].map((letter) => letter.repeat(90)).join("\\")}`];
  onLinux(ROOT, "--book", "tariffs/avista-or", "build", ADVICE, "--format", "pdf,md,docx", "--out", out);
  await typed(`call tariffwright --book "${example}" build "${ADVICE}" --format pdf,md,docx --out ${deep}`);
  const linux = digests(out);
  expect(new Set(linux.map((line) => /\.(\w+) \w+$/.exec(line)[1]))).toEqual(
    new Set(["pdf", "md", "docx", "xlsx", "json"]),
  );
  expect(digests(wine.local(deep))).toEqual(linux);
});

test("a PDF is imported and published to the same bytes as on Linux", async () => {
  const here = scratch();
  onLinux(here, "init", "sample", "--jurisdiction", "oregon");
  onLinux(here, "--book", "sample", "publish", "--out", "sheets.pdf");
  cpSync(here, wine.local("C:\\Import"), { recursive: true });
  const calls = [
    "init book --jurisdiction oregon",
    "--book book import sheets.pdf --advice 20-01-G",
    "--book book publish --on 2099-01-01 --out tariff.pdf",
  ];
  for (const call of calls) onLinux(here, ...call.split(" "));
  await typed("cd /d C:\\Import", ...calls.map((call) => `call tariffwright ${call}`));
  const published = (from) => sha256(readFileSync(join(from, "tariff.pdf")));
  expect(published(wine.local("C:\\Import"))).toBe(published(here));
});

test("the zip's command takes a figure in single quotes from Command Prompt, and gives its exit status", async () => {
  cpSync(join(ROOT, "test/fixtures/small-book"), wine.local("C:\\Gas"), { recursive: true });
  const command = `call "${PORTABLE}\\tariffwright.cmd" --book C:\\Gas`;
  expect(await typed(`${command} set 25-02-G 150 commodity '$0.41031'`, `${command} explain '101!gas'`)).toContain(
    "$0.53471",
  );
  expect((await wine.run("cmd", "/c", `${installed}\\tariffwright.cmd`, "set")).status).toBe(2);
});

test("the zip starts with a double click", async () => {
  const { ask } = await started(`${PORTABLE}\\Start Tariffwright.cmd`);
  expect((await ask("overview")).recent.map((book) => book.folder)).toEqual([example]);
  await ask("quit");
  await expect.poll(isRunning).toBe(false);
});

test("upgrading and uninstalling end the running one, and touch no book, even in the program's own folder", async () => {
  const inside = [`${installed}\\My book`, `${installed}\\program\\templates\\mine`];
  for (const book of inside) cpSync(wine.local("C:\\Gas"), wine.local(book), { recursive: true });
  const books = () => [example, ...inside].map((book) => digests(wine.local(book)));
  const before = books();

  await started(shortcut);
  await wine.succeed(installer, "/S");
  expect([isRunning(), books(), await userPath()]).toEqual([false, before, `${OWN_PATH};${installed}`]);
  expect((await (await started(shortcut)).ask("overview")).recent).toHaveLength(1);

  await uninstall();
  expect([isRunning(), books(), await userPath()]).toEqual([false, before, OWN_PATH]);
  const left = Object.keys(snapshot(wine.local(installed)));
  expect(left.filter((path) => !/^(My book\/|program\/templates\/mine\/|Uninstall)/.test(path))).toEqual([]);
  expect([existsSync(wine.local(shortcut)), (await wine.run("reg", "query", LISTING)).status]).toEqual([false, 1]);
});

test("a PATH that is too long for the installer to read is left as it is", async () => {
  const long = Array.from({ length: 100 }, (_, at) => `C:\\Tools\\number ${at}`).join(";");
  await setPath(long);
  await wine.succeed(installer, "/S");
  expect([existsSync(wine.local(shortcut)), await userPath()]).toEqual([true, long]);
});
