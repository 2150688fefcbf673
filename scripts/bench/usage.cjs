// Loaded into a measured process: writes its peak resident memory and CPU time to descriptor 3.
if (require("node:worker_threads").isMainThread) {
  process.on("exit", () => {
    const { maxRSS, userCPUTime, systemCPUTime } = process.resourceUsage();
    const usage = { peakBytes: maxRSS * 1024, cpuSeconds: (userCPUTime + systemCPUTime) / 1e6 };
    require("node:fs").writeSync(3, JSON.stringify(usage));
  });
}
