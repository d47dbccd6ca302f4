import { defineConfig } from "vitest/config";

export default defineConfig({
  // The timeout only catches a hang. Speed is measured in bench/.
  test: {
    include: ["test/**/*.test.js"],
    exclude: ["test/browser/**", "test/windows/**"],
    testTimeout: 180_000,
    isolate: false,
    maxWorkers: "100%",
  },
});
