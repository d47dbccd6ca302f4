import { defineConfig } from "vitest/config";

export default defineConfig({
  // The timeouts only catch a hang.
  test: {
    include: ["test/windows/*.test.js"],
    maxWorkers: 2,
    testTimeout: 900_000,
    hookTimeout: 900_000,
    expect: { poll: { timeout: 120_000, interval: 250 } },
  },
});
