import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";

/** Chromium's own services stay off, so that it talks to the workbench alone. */
const QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"];

export const LAPTOP = { width: 1366, height: 768 };

export function launchChromium() {
  const onPath = (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, "chromium"));
  const executablePath = process.env.CHROMIUM_PATH || onPath.find(existsSync);
  if (!executablePath) throw new Error("Put chromium on the path, or name it in CHROMIUM_PATH.");
  return chromium.launch({ executablePath, args: QUIET });
}
