import { configDefaults, defineConfig } from "vitest/config";

const tests = (suffix: string) => [`packages/*/src/**/*${suffix}`, `scripts/**/*${suffix}`];

const LOADER = new URL("scripts/load-typescript.mjs", import.meta.url).href;
// The engine makes many short-lived values, and no core is free for the collector's own threads.
const FEWER_COLLECTIONS = [
  "--min-semi-space-size=64",
  "--max-semi-space-size=64",
  "--single-threaded-gc",
];

// Live tests need more than Node: Java, Neovim, Chromium, code-server or the package registry.
export default defineConfig(({ mode }) => ({
  test: {
    include: tests(mode === "live" ? ".live.test.ts" : ".test.ts"),
    exclude: [...configDefaults.exclude, ...(mode === "live" ? [] : tests(".live.test.ts"))],
    globalSetup: "scripts/test-scratch.mjs",
    // Node imports the source itself, which runs the engine faster than Vite's module runner does.
    experimental: { viteModuleRunner: false, nodeLoader: false },
    execArgv: [...FEWER_COLLECTIONS, "--import", LOADER],
    // Node reads these certificates at every start, and only live tests use the network.
    env: mode === "live" ? {} : { NODE_EXTRA_CA_CERTS: "" },
    maxWorkers: 2,
    // Loading the engine again for each file would take longer than the tests do.
    isolate: false,
    // These only catch hangs, so they leave room for a slow or busy machine.
    testTimeout: mode === "live" ? 600_000 : 120_000,
    hookTimeout: mode === "live" ? 600_000 : 120_000,
  },
}));
