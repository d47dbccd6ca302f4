// Loaded into a timed process, to tell its peak memory in KiB and its CPU time in microseconds on file descriptor 3.
process.on("exit", () => {
  const { maxRSS, userCPUTime, systemCPUTime } = process.resourceUsage();
  require("node:fs").writeSync(3, `${maxRSS} ${userCPUTime + systemCPUTime}`);
});
