// Loaded into a timed process, to tell its peak memory in KiB on file descriptor 3.
process.on("exit", () => require("node:fs").writeSync(3, String(process.resourceUsage().maxRSS)));
