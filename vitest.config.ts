import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    // The product has no global state, and loading it again for each file would take longer than the tests.
    isolate: false,
    // javac must never answer for us, and a test that wants a compile server asks for one of its own.
    env: { CORTADO_HANDOVER: "never", CORTADO_SERVER: "0" },
    experimental: { fsModuleCache: true, fsModuleCachePath: ".cache/vitest" },
    testTimeout: 120_000,
    hookTimeout: 180_000,
  },
});
