import { readFileSync } from "node:fs";
import { request } from "node:http";
import { join } from "node:path";
import { json } from "node:stream/consumers";
import { LOOPBACK } from "../server.ts";
import { KEY_HEADER } from "./access.ts";

/** What a running launcher leaves in the state folder, which only its user can read. */
export interface Running {
  pid: number;
  port: number;
  key: string;
  run: string;
}

export const RUNNING_FILE = "running.json";

/** Less than a second start waits for the state folder. */
const ANSWER_MS = 15_000;

export function isAlive(pid: number): boolean {
  try {
    return pid > 0 && process.kill(pid, 0);
  } catch {
    return false;
  }
}

export function lastStarted(state: string): Running | undefined {
  try {
    return JSON.parse(readFileSync(join(state, RUNNING_FILE), "utf8")) as Running;
  } catch {
    return undefined;
  }
}

/** Its answer, or nothing if it has ended. After a crash the file stays, and another program may have the port. */
export async function askRunning(
  running: Running | undefined,
  route: "invite" | "quit",
  input: object,
): Promise<{ path?: string } | undefined> {
  if (!running || !isAlive(running.pid)) return undefined;
  const answer = await new Promise<unknown>((resolve, reject) => {
    const headers = { "content-type": "application/json", connection: "close", [KEY_HEADER]: running.key };
    const target = { host: LOOPBACK, port: running.port, path: `/start/api/${route}`, method: "POST", headers };
    request({ ...target, signal: AbortSignal.timeout(ANSWER_MS) }, (response) => resolve(json(response)))
      .on("error", reject)
      .end(JSON.stringify(input));
  }).catch(() => undefined);
  const { run, path } = (answer ?? {}) as { run?: string; path?: string };
  return run !== undefined && run === running.run ? { path } : undefined;
}
