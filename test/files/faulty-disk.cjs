// Loaded before a child process of these tests. FAULT is KILL or an error code, and `faultAtStep(7)` makes the seventh
// change to the disk end that way. With "ENOSPC lasting" so does every later one that needs room, and with
// "EBUSY lasting" every later one on the same path. A file that is being written is left half written.
const fs = require("node:fs");
const { syncBuiltinESMExports } = require("node:module");

const [kind, lasting] = process.env.FAULT.split(" ");
const NEED_ROOM = ["mkdirSync", "writeFileSync", "copyFileSync"];
const write = fs.writeFileSync;
let nth = Number(process.env.FAULT_STEP ?? 0);
let count = 0;
let held;

for (const name of [...NEED_ROOM, "renameSync", "chmodSync", "unlinkSync", "rmdirSync"]) {
  const real = fs[name];
  fs[name] = (...args) => {
    const [path, content] = args;
    if (++count === nth) held = String(path);
    const still = lasting && held && (kind === "ENOSPC" ? NEED_ROOM.includes(name) : held === String(path));
    if (count !== nth && !still) return real(...args);
    if (name === "writeFileSync" && content.length > 1) write(path, content.slice(0, content.length / 2));
    if (kind === "KILL") process.kill(process.pid, "SIGKILL");
    throw Object.assign(new Error(kind), { code: kind, syscall: name });
  };
}
/** Starts the count again, so that one process can try every step. */
globalThis.faultAtStep = (step) => {
  [nth, count, held] = [step, 0, undefined];
};
// The pauses between tries at a held file would only slow the tests.
Atomics.wait = () => "timed-out";
syncBuiltinESMExports();
process.on("exit", () => fs.writeSync(2, `\nchanges: ${count}\n`));
