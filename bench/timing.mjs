import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

const PEAK_MEMORY = fileURLToPath(new URL("peak-memory.cjs", import.meta.url));

/** A whole Node process, with its peak memory. */
export const node = (...args) => [process.execPath, "--require", PEAK_MEMORY, ...args];

export function runOnce([command, ...args]) {
  const start = performance.now();
  const { status, error, output } = spawnSync(command, args, { stdio: ["ignore", "ignore", "pipe", "pipe"] });
  if (status !== 0) throw new Error(`${command} ${args.join(" ")} failed: ${error ?? output[2]}`);
  const [kibibytes = 0, microseconds = 0] = output[3].toString().split(" ").map(Number);
  return { seconds: (performance.now() - start) / 1000, cpuSeconds: microseconds / 1e6, mebibytes: kibibytes / 1024 };
}

const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

/** The medians of several runs after one to warm up. The calls take turns, so that a busy moment falls on all alike. */
export function race(calls, runs) {
  const rounds = Array.from({ length: runs + 1 }, () => Object.values(calls).map(runOnce)).slice(1);
  return Object.fromEntries(
    Object.keys(calls).map((name, at) => [
      name,
      {
        seconds: median(rounds.map((round) => round[at].seconds)),
        cpuSeconds: median(rounds.map((round) => round[at].cpuSeconds)),
        mebibytes: median(rounds.map((round) => round[at].mebibytes)),
      },
    ]),
  );
}
