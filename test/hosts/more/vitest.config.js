// Hosts that are too heavy for `npm test`. Some install their own from the registry. Run: npm run test:more-hosts
import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/hosts/more/*.test.js"],
    globalSetup: "test/hosts/support/install.js",
    testTimeout: 600_000,
    hookTimeout: 600_000,
  },
});
