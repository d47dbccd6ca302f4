import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { join, resolve } from "node:path";

/** Where the launcher keeps the list of recent books and the address of the running workbench. It holds no book. */
export function stateFolder(): string {
  const { TARIFFWRIGHT_STATE, LOCALAPPDATA, XDG_STATE_HOME } = process.env;
  if (TARIFFWRIGHT_STATE) return resolve(TARIFFWRIGHT_STATE);
  if (process.platform === "win32") return join(LOCALAPPDATA || join(homedir(), "AppData", "Local"), "Tariffwright");
  return join(XDG_STATE_HOME || join(homedir(), ".local", "state"), "tariffwright");
}

/** Such as Documents, which OneDrive may have moved into its own folder. */
export function personalFolder(name: string): string | undefined {
  return [process.env.OneDrive, homedir()].flatMap((base) => (base ? join(base, name) : [])).find(existsSync);
}
