// Node for Windows. conda-forge's package holds the Node project's own signed node.exe, with its licence.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

const VERSION = "20.20.0";
const BUILD = "h80290e7_0";
const NODE_EXE_SHA256 = "fda2b2a8857735f7958ba9771a2b24734ff36434e85ae606bcf7744d41d7adc0";

function fromCondaForge(prefix) {
  const call = ["create", "--yes", "--quiet", "--prefix", prefix, "--platform", "win-64", "--no-deps"];
  const source = ["--override-channels", "--channel", "conda-forge", `nodejs=${VERSION}=${BUILD}`];
  const { error, status, stderr } = spawnSync("micromamba", [...call, ...source], { encoding: "utf8" });
  if (error || status !== 0) {
    const cause = error ? "micromamba is not on the path" : `micromamba failed:\n${stderr}`;
    throw new Error(`${cause}. Install it, or unpack node-v${VERSION}-win-x64.zip and name its folder with --node.`);
  }
  const record = readdirSync(join(prefix, "conda-meta")).find((name) => name.startsWith("nodejs-"));
  const unpacked = JSON.parse(readFileSync(join(prefix, "conda-meta", record), "utf8")).extracted_package_dir;
  return { program: join(prefix, "node.exe"), licence: join(unpacked, "info", "licenses", "LICENSE") };
}

/** The paths of node.exe and its licence: in `given`, or else fetched into `scratch`. Either way the checksum must hold. */
export function windowsNode(given, scratch) {
  const node = given ? { program: join(given, "node.exe"), licence: join(given, "LICENSE") } : fromCondaForge(scratch);
  for (const path of Object.values(node)) if (!existsSync(path)) throw new Error(`There is no ${path}.`);
  const digest = createHash("sha256").update(readFileSync(node.program)).digest("hex");
  if (digest !== NODE_EXE_SHA256)
    throw new Error(`${node.program} is not Node ${VERSION} for 64-bit Windows: its SHA-256 is ${digest}.`);
  return node;
}
