import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

const PEAK_MEMORY = fileURLToPath(new URL("peak-memory.cjs", import.meta.url));

/** A size, and what stands in for it in a quick run. */
export const scaled = (full, quick) => (process.env.BENCH_QUICK ? quick : full);

/** A whole Node process, with its peak memory. */
export const node = (...args) => [process.execPath, "--require", PEAK_MEMORY, ...args];

export function runOnce([command, ...args]) {
  const start = performance.now();
  const { status, error, output } = spawnSync(command, args, { stdio: ["ignore", "ignore", "pipe", "pipe"] });
  if (status !== 0) throw new Error(`${command} ${args.join(" ")} failed: ${error ?? output[2]}`);
  const [kibibytes = 0, microseconds = 0] = output[3].toString().split(" ").map(Number);
  return { seconds: (performance.now() - start) / 1000, cpuSeconds: microseconds / 1e6, mebibytes: kibibytes / 1024 };
}

export const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

/** The medians of several runs after one to warm up. The calls take turns, so that a busy moment falls on all alike.
 * A call may be a function, which prepares for it untimed. */
export function race(calls, runs) {
  const rounds = Array.from({ length: scaled(runs + 1, 1) }, () =>
    Object.values(calls).map((call) => runOnce(typeof call === "function" ? call() : call)),
  ).slice(scaled(1, 0));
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
