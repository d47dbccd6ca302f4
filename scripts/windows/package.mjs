// Makes the Windows installer and the portable zip: npm run package:windows -- --out DIR
import { execFileSync, spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, posix, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { zipSync } from "fflate";
import { packageContents } from "./contents.mjs";
import { windowsNode } from "./node.mjs";

/** Explorer unpacks no path of over 259 characters, and this leaves the user's own folders 120 of them. */
const LONGEST_PATH = 139;

/** The uninstaller deletes these files by name, and a folder only once it is empty. So it can never take a book. */
function removals(paths) {
  const folders = new Set();
  for (const path of paths) for (let up = posix.dirname(path); up !== "."; up = posix.dirname(up)) folders.add(up);
  const quoted = (path) => `"$INSTDIR\\${path.split("$").join("$$").replaceAll("/", "\\")}"`;
  const deepestFirst = [...folders].sort().reverse();
  return [
    ...paths.map((path) => `Delete ${quoted(path)}`),
    ...deepestFirst.map((path) => `RMDir ${quoted(path)}`),
  ].join("\n");
}

function writeInstaller(files, version, scratch, target) {
  for (const [path, bytes] of files) {
    mkdirSync(dirname(join(scratch, "files", path)), { recursive: true });
    writeFileSync(join(scratch, "files", path), bytes);
  }
  writeFileSync(join(scratch, "removals.nsh"), `\uFEFF${removals([...files.keys()])}\n`);
  const kilobytes = Math.ceil([...files.values()].reduce((sum, bytes) => sum + bytes.length, 0) / 1024);
  const defines = Object.entries({ VERSION: version, STAGE: scratch, TARGET: target, KILOBYTES: kilobytes });
  const call = ["-V2", "-WX", ...defines.map(([name, value]) => `-D${name}=${value}`), "scripts/windows/installer.nsi"];
  execFileSync("makensis", call, { stdio: "inherit", env: { ...process.env, LC_ALL: "C.UTF-8" } });
}

function writeZip(files, target) {
  const entries = [...files].map(([path, bytes]) => [`Tariffwright/${path}`, bytes]);
  writeFileSync(target, zipSync(Object.fromEntries(entries), { level: 4 }));
}

function packageForWindows(scratch) {
  const { values } = parseArgs({ options: { out: { type: "string" }, node: { type: "string" } } });
  if (!values.out) throw new Error("Name a folder, as in: npm run package:windows -- --out release");
  const [out, givenNode] = [values.out, values.node].map((path) => path && resolve(process.env.INIT_CWD ?? ".", path));
  if (spawnSync("makensis", ["-VERSION"]).error) throw new Error("makensis is not on the path. Debian has it as nsis.");
  process.chdir(fileURLToPath(new URL("../..", import.meta.url)));

  const node = windowsNode(givenNode, join(scratch, "node"));
  execFileSync(process.execPath, ["scripts/bundle.mjs"], { stdio: "inherit" });
  const files = packageContents(node, join(scratch, "libraries"));
  const tooLong = [...files.keys()].find((path) => path.length > LONGEST_PATH);
  if (tooLong) throw new Error(`${tooLong} is too long a path for Explorer to unpack.`);

  const { version } = JSON.parse(readFileSync("package.json", "utf8"));
  const [installer, zip] = [`Tariffwright-${version}-setup.exe`, `Tariffwright-${version}-portable.zip`];
  mkdirSync(out, { recursive: true });
  writeInstaller(files, version, scratch, join(out, installer));
  writeZip(files, join(out, zip));
  const sumOf = (name) =>
    `${createHash("sha256")
      .update(readFileSync(join(out, name)))
      .digest("hex")}  ${name}\n`;
  writeFileSync(join(out, "SHA256SUMS.txt"), [installer, zip].map(sumOf).join(""));
  console.log(`Wrote ${installer}, ${zip} and SHA256SUMS.txt to ${out}. The installer is not signed.`);
}

const scratch = mkdtempSync(join(tmpdir(), "tariffwright-"));
try {
  packageForWindows(scratch);
} catch (fault) {
  console.error(`error: ${fault.message}`);
  process.exitCode = 1;
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
