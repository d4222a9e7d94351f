import { defineConfig } from "vitest/config";

export default defineConfig({
  resolve: { tsconfigPaths: true },
  test: {
    // The built package is loaded by Node, as users load it.
    server: { deps: { external: [/\/dist\//] } },
    // The tests mostly wait for child processes, so Vitest needs no core for itself.
    maxWorkers: "100%",
    testTimeout: 120_000,
    hookTimeout: 300_000,
    projects: [
      {
        extends: true,
        test: {
          name: "packages",
          include: ["packages/*/test/**/*.test.js", "test/**/*.test.js"],
          exclude: ["**/node_modules/**", "test/hosts/**"],
        },
      },
      {
        extends: true,
        test: { name: "hosts", include: ["test/hosts/*.test.js"], globalSetup: "test/hosts/support/install.js" },
      },
    ],
  },
});
