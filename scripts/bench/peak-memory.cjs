// Loaded into a measured process: writes its peak resident memory, in bytes, to descriptor 3.
if (require("node:worker_threads").isMainThread) {
  const peak = () => String(process.resourceUsage().maxRSS * 1024);
  process.on("exit", () => require("node:fs").writeSync(3, peak()));
}
