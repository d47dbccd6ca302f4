import { spawn } from "node:child_process";
import { once } from "node:events";
import { closeSync, mkdirSync, openSync, readFileSync, writeFileSync } from "node:fs";
import { userInfo } from "node:os";
import { join } from "node:path";

/** A Windows of its own in `folder`, with no display. Nothing outside that folder is changed. */
export async function startWine(folder) {
  const home = join(folder, "home");
  mkdirSync(home);
  const env = {
    PATH: process.env.PATH,
    HOME: home,
    LC_ALL: "C.UTF-8",
    WINEPREFIX: join(folder, "prefix"),
    WINEARCH: "win64",
    WINEDEBUG: "-all",
    WINEDLLOVERRIDES: "mscoree,mshtml,winemenubuilder.exe=",
  };
  /** Where a path on drive C really is. */
  const local = (path) => join(env.WINEPREFIX, "drive_c", ...path.slice(3).split("\\"));
  let count = 0;

  // Node under Wine cannot write to a pipe.
  async function call(program, args) {
    const log = join(folder, `${++count}.log`);
    const output = openSync(log, "w");
    const [status] = await once(spawn(program, args, { env, cwd: folder, stdio: ["ignore", output, output] }), "exit");
    closeSync(output);
    return { status, said: readFileSync(log, "utf8") };
  }
  async function succeed(...args) {
    const { status, said } = await call("wine", args);
    if (status !== 0) throw new Error(`wine ${args.join(" ")} ended with ${status}: ${said}`);
    return said;
  }

  await succeed("wineboot", "--init");
  await succeed("reg", "add", "HKCU\\Software\\Wine", "/v", "Version", "/d", "win10", "/f");
  return {
    local,
    succeed,
    profile: `C:\\users\\${userInfo().username}`,
    run: (...args) => call("wine", args),
    /** Runs lines as Command Prompt would, up to the first that fails. */
    prompt(...lines) {
      const checked = lines.flatMap((line) => [line, "if errorlevel 1 exit /b 1"]);
      writeFileSync(local("C:\\typed.cmd"), ["@echo off", ...checked, ""].join("\r\n"));
      return call("wine", ["cmd", "/c", "C:\\typed.cmd"]);
    },
    stop: () => call("wineserver", ["--kill"]).then(() => call("wineserver", ["--wait"])),
  };
}
