// What the Start menu runs. It starts the workbench with no window, waits until the browser has its address, and ends.
// Nobody sees a terminal, so a failure is shown in Notepad.
const { spawn } = require("node:child_process");
const { appendFileSync, openSync, readFileSync, rmSync, writeFileSync } = require("node:fs");
const { tmpdir } = require("node:os");
const { join } = require("node:path");

const log = join(tmpdir(), `Tariffwright-${Date.now()}-${process.pid}.log`);
const output = openSync(log, "a");
const call = [join(__dirname, "dist", "cli.js"), "serve", "--open", "--json"];
const workbench = spawn(process.execPath, call, { cwd: tmpdir(), detached: true, stdio: ["ignore", output, output] });
const watch = setInterval(judge, 100);
let ended = false;

function show(text) {
  writeFileSync(`${log}.txt`, `${text}\n`);
  spawn("notepad.exe", [`${log}.txt`], { detached: true, stdio: "ignore" }).unref();
}

function judge() {
  const said = readFileSync(log, "utf8");
  const { address, opened, started, findings } = JSON.parse(/^\{$.*?^\}$/ms.exec(said)?.[0] ?? "{}");
  if (!address && !ended) return;
  clearInterval(watch);
  workbench.unref();
  const cause = findings?.map(({ message, hint }) => `${message}. ${hint}`).join("\n") ?? said;
  if (!address) show(`Tariffwright could not start.\n\n${cause}`);
  else if (!opened) show(`Your browser could not be opened. Paste this address into it:\n\n${address}`);
  // A workbench that stays running goes on writing its own faults there.
  if (!started) rmSync(log, { force: true });
}

workbench.on("exit", () => {
  ended = true;
});
workbench.on("error", (fault) => {
  appendFileSync(log, fault.message);
  ended = true;
});
