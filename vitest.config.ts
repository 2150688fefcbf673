import { configDefaults, defineConfig } from "vitest/config";

const tests = (suffix: string) => [`packages/*/src/**/*${suffix}`, `scripts/**/*${suffix}`];

// Live tests need more than Node: Java, Neovim, Chromium or the package registry.
export default defineConfig(({ mode }) => ({
  test: {
    include: tests(mode === "live" ? ".live.test.ts" : ".test.ts"),
    exclude: [...configDefaults.exclude, ...(mode === "live" ? [] : tests(".live.test.ts"))],
    globalSetup: "packages/cli/src/testing/scratch.ts",
    maxWorkers: 2,
    // Loading the engine again for each file would take longer than the tests do.
    isolate: false,
    // These only catch hangs, so they leave room for a slow or busy machine.
    testTimeout: mode === "live" ? 600_000 : 120_000,
    hookTimeout: mode === "live" ? 600_000 : 120_000,
  },
}));
