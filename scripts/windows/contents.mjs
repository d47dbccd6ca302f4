// What the installer and the zip both hold.
import { execFileSync } from "node:child_process";
import { copyFileSync, existsSync, mkdirSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";

const NEVER_LOADED = /\.(map|[cm]?ts|tsx|flow|png|md|markdown)$|(^|\/)\.[^/]+(\/|$)/i;
const LICENCE = /^(licen[cs]e|copying|notice|ofl)/i;

function filesUnder(folder) {
  return readdirSync(folder, { recursive: true })
    .filter((path) => statSync(join(folder, path)).isFile())
    .map((path) => path.replaceAll("\\", "/"))
    .sort();
}

const forNotepad = (text) => Buffer.from(text.replace(/\r?\n/g, "\r\n"));

/** Exactly the libraries that the lock names, and none that is only for development. */
function installLibraries(scratch) {
  mkdirSync(scratch, { recursive: true });
  for (const name of ["package.json", "package-lock.json"]) copyFileSync(name, join(scratch, name));
  const call = ["ci", "--omit=dev", "--ignore-scripts", "--prefer-offline", "--no-audit", "--no-fund", "--silent"];
  execFileSync("npm", call, { cwd: scratch, stdio: "inherit" });
  return join(scratch, "node_modules");
}

/** Of every package in the lock, since the workbench's script holds some that are listed for development. */
function licences(nodeLicence) {
  const packages = Object.entries(JSON.parse(readFileSync("package-lock.json", "utf8")).packages);
  const texts = packages
    .filter(([path]) => path !== "" && existsSync(path))
    .map(([path, { version, license = "" }]) => {
      const names = readdirSync(path).filter((name) => LICENCE.test(name) && statSync(join(path, name)).isFile());
      const heading = `${path.split("node_modules/").at(-1)} ${version} ${license}`;
      return [heading, ...names.map((name) => readFileSync(join(path, name), "utf8"))].join("\n\n");
    });
  const node = `Node.js\n\n${readFileSync(nodeLicence, "utf8")}`;
  return ["Tariffwright holds, or was made with, the software below.", node, ...texts].join(`\n\n${"=".repeat(79)}\n`);
}

/** Bytes by path. Only the top folder goes on the user's PATH, so node.exe lies below it. */
export function packageContents(node, scratch) {
  const files = new Map();
  function add(from, to, wanted = () => true) {
    for (const path of filesUnder(from).filter(wanted))
      files.set(`program/${to}/${path}`, readFileSync(join(from, path)));
  }
  // Compiled code is for the system that compiled it.
  add("dist", "dist", (path) => !/^library\/|\.cache$/.test(path));
  add("templates", "templates");
  add("docs", "docs");
  add(installLibraries(scratch), "node_modules", (path) => !NEVER_LOADED.test(path));
  for (const name of ["tariffwright.cmd", "Start Tariffwright.cmd", "Read me.txt"])
    files.set(name, forNotepad(readFileSync(join("scripts/windows", name), "utf8")));
  for (const name of ["start.cjs", "icon.ico"])
    files.set(`program/${name}`, readFileSync(join("scripts/windows", name)));
  return files
    .set("program/package.json", readFileSync("package.json"))
    .set("program/node.exe", readFileSync(node.program))
    .set("program/Licences.txt", forNotepad(licences(node.licence)));
}
