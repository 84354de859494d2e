import { defineConfig } from "vitest/config";

const SLOW_MACHINE_TIMEOUT_MS = 120_000;

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    exclude: ["test/fixtures/**"],
    setupFiles: ["test/support/setup.ts"],
    testTimeout: SLOW_MACHINE_TIMEOUT_MS,
    hookTimeout: SLOW_MACHINE_TIMEOUT_MS,
    // Test files share no state, and loading the engine once a worker is most of a small test's cost.
    isolate: false,
  },
});
