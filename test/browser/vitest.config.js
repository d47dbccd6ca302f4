import { defineConfig } from "vitest/config";

export default defineConfig({
  // The timeouts only catch a hang. Speed is measured in bench/.
  test: {
    include: ["test/browser/**/*.test.js"],
    testTimeout: 600_000,
    hookTimeout: 180_000,
    fileParallelism: false,
    expect: { poll: { timeout: 60_000 } },
  },
});
