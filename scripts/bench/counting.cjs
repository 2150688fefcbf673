// Runs gra, and writes counts that hardly vary between runs to descriptor 3:
//   node counting.cjs BUILD/command-line.js ARGUMENTS…
// V8 counts how often each block is entered. Saved bytecode has no counters, so no launcher is used.
const { readFileSync, writeSync } = require("node:fs");
const { Session } = require("node:inspector");
const { createRequire } = require("node:module");
const { pathToFileURL } = require("node:url");
const { GCProfiler, getHeapStatistics } = require("node:v8");
const { runInThisContext } = require("node:vm");

const [filename] = process.argv.splice(2, 1);
const code = readFileSync(filename, "latin1");

const session = new Session();
session.connect();
session.post("Profiler.enable");
session.post("Profiler.startPreciseCoverage", { callCount: true, detailed: true });
const collections = new GCProfiler();
collections.start();

/** What is on the heap now, and all that the collector has taken off it. */
function allocatedBytes() {
  const used = ({ heapStatistics }) => heapStatistics.usedHeapSize;
  const { statistics } = collections.stop();
  const freed = statistics.reduce((sum, one) => sum + used(one.beforeGC) - used(one.afterGC), 0);
  return freed + getHeapStatistics().used_heap_size;
}

/** A statement has run as often as the smallest block around it. */
function throwsIn(functions) {
  const blocks = functions.flatMap(({ ranges }) => ranges);
  const sizeOf = (block) => block.endOffset - block.startOffset;
  let count = 0;
  for (const { index } of code.matchAll(/\bthrow /g)) {
    const around = blocks.filter((one) => one.startOffset <= index && index < one.endOffset);
    count += around.sort((a, b) => sizeOf(a) - sizeOf(b))[0]?.count ?? 0;
  }
  return count;
}

process.on("exit", () => {
  const bytes = allocatedBytes();
  session.post("Profiler.takePreciseCoverage", (_, { result }) => {
    const { functions } = result.find((script) => script.url.endsWith("command-line.js"));
    const callsOf = (some) => some.reduce((sum, { ranges }) => sum + ranges[0].count, 0);
    const named = (name) => callsOf(functions.filter(({ functionName }) => functionName === name));
    const counts = {
      calls: callsOf(functions),
      runs: named("TracedRun"),
      charges: named("spend"),
      throws: throwsIn(functions),
      bytes,
    };
    writeSync(3, JSON.stringify(counts));
  });
});

runInThisContext(code, { filename })(createRequire(filename), pathToFileURL(filename).href);
