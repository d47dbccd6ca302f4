import { chmodSync, existsSync } from "node:fs";
import { homedir } from "node:os";
import { join, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { keepRefusal, refuse, startOf } from "../../core/finding.ts";
import { INSTALLATION } from "../../core/installation.ts";
import { codeOf, remove } from "../../files/disk.ts";
import { transact } from "../../files/transaction/index.ts";
import { LOOPBACK, listen, PAGES, type Workbench } from "../server.ts";
import { newAccess, newSecret } from "./access.ts";
import { launcherApp } from "./app.ts";
import { personalFolder, stateFolder } from "./places.ts";
import { idOf, remember } from "./recent.ts";
import { invitation, type Launcher } from "./routes.ts";
import { askRunning, isAlive, lastStarted, RUNNING_FILE, type Running } from "./running.ts";

export interface LaunchOptions {
  /** The book to go straight to. Without one, the browser opens on the first screen. */
  folder?: string;
  /** The first of them that is free is taken. */
  ports: readonly number[];
  onFault(fault: Error): void;
  /** Each of these stands in for the installed or usual one. */
  pages?: string;
  examples?: string;
  state?: string;
  documents?: string;
}

export interface Launched {
  url: string;
  /** What to open in the browser. It works once. */
  address: string;
  /** Absent where one was running already. */
  close?(): Promise<void>;
}

type App = ReturnType<typeof launcherApp>;

/** Time for the answer to a request to quit to reach the page. */
const FAREWELL_MS = 200;
const QUIT_MS = 30_000;

async function listenOnFirst(app: App, ports: readonly number[]): Promise<Workbench> {
  const [port = 0, ...others] = ports;
  return listen(app, port).catch((fault) => {
    // Windows answers EACCES for a port that it has set aside.
    if (others.length === 0 || !["EADDRINUSE", "EACCES"].includes(codeOf(fault))) throw fault;
    return listenOnFirst(app, others);
  });
}

function prepare(options: LaunchOptions, state: string, close: () => Promise<void>): { launcher: Launcher; app: App } {
  const opened = new Map<string, string>();
  const launcher: Launcher = {
    state,
    documents: options.documents ?? personalFolder("Documents") ?? homedir(),
    examples: options.examples ?? join(INSTALLATION, "dist", "examples.zip"),
    access: newAccess(),
    run: newSecret(),
    async open(folder) {
      opened.set(idOf(folder), folder);
      // A list that cannot be saved is no reason to keep anyone from a book.
      await remember(state, folder).catch((thrown) => keepRefusal([], thrown));
      return `/books/${idOf(folder)}/`;
    },
    quit: () => void sleep(FAREWELL_MS).then(close).catch(options.onFault),
  };
  const site = { home: options.folder, opened, pages: options.pages ?? PAGES, onFault: options.onFault };
  return { launcher, app: launcherApp(launcher, site) };
}

/**
 * Finds this user's running workbench, or starts one. Of two starts at once, the second waits and finds the first.
 * It fails with the system's own error where no port can be had.
 */
export async function launch(options: LaunchOptions): Promise<Launched> {
  const state = options.state ?? stateFolder();
  const folder = options.folder && resolve(options.folder);
  let server: Workbench | undefined;
  const close = async (): Promise<void> => {
    const closing = server?.close();
    server = undefined;
    if (lastStarted(state)?.run === launcher.run) remove(join(state, RUNNING_FILE));
    await closing;
  };
  const { launcher, app } = prepare({ ...options, folder }, state, close);

  let running: Running | undefined;
  let portFault: unknown;
  await transact(state, async () => {
    chmodSync(state, 0o700);
    running = lastStarted(state);
    if (await askRunning(running, "invite", {})) return new Map();
    server = await listenOnFirst(app, options.ports).catch((fault) => {
      portFault = fault;
      return undefined;
    });
    if (!server) return new Map();
    running = { pid: process.pid, port: Number(new URL(server.url).port), key: launcher.access.key, run: launcher.run };
    return new Map([[RUNNING_FILE, Buffer.from(JSON.stringify(running))]]);
  }).catch(async (thrown) => {
    await close();
    throw thrown;
  });
  if (portFault) throw portFault;

  // Opening a book writes to the state folder, so it comes after the folder is released.
  const path = server ? await invitation(launcher, folder) : (await askRunning(running, "invite", { folder }))?.path;
  if (!path) refuse("not-admitted", startOf(""), "Tariffwright was quitting as it was started", "Start it again.");
  const origin = `http://${LOOPBACK}:${running?.port}`;
  return { url: `${origin}/`, address: origin + path, close: server && close };
}

/** Ends this user's running workbench, and waits until it has let go of its files. Gives whether there was one. */
export async function quitRunning(state: string = stateFolder()): Promise<boolean> {
  const running = lastStarted(state);
  if (!running || !(await askRunning(running, "quit", {}))) return false;
  const lingers = (): boolean =>
    running.pid === process.pid ? existsSync(join(state, RUNNING_FILE)) : isAlive(running.pid);
  for (const start = Date.now(); lingers() && Date.now() - start < QUIT_MS; ) await sleep(50);
  return true;
}
