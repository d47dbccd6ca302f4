import { spawn } from "node:child_process";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";

/** An opener that has not failed by then is taken to be the browser itself. */
const FAILS_WITHIN_MS = 1500;

function opener(): string[] {
  if (process.env.BROWSER) return [process.env.BROWSER];
  // An office may bar PowerShell and Command Prompt, and this needs neither.
  if (process.platform === "win32")
    return [join(process.env.SystemRoot ?? "C:\\Windows", "System32", "rundll32.exe"), "url.dll,FileProtocolHandler"];
  return [process.platform === "darwin" ? "open" : "xdg-open"];
}

/** Opens the user's usual browser, which outlives us. Gives whether that seems to have worked. */
export function openBrowser(address: string): Promise<boolean> {
  const [program = "", ...args] = opener();
  const ended = new Promise<boolean>((resolve) => {
    const child = spawn(program, [...args, address], { detached: true, stdio: "ignore" });
    child.on("error", () => resolve(false)).on("exit", (status) => resolve(status === 0));
    child.unref();
  }).catch(() => false);
  return Promise.race([ended, sleep(FAILS_WITHIN_MS, true)]);
}
