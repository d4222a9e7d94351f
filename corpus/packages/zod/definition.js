import { readFileSync } from "node:fs";
import { join } from "node:path";
import { runVitest } from "../../harness/test-runners.js";

/** Sends each of zod's entry points to its source. */
function aliases(folder) {
  const { exports } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  return Object.entries(exports)
    .filter(([path, targets]) => targets["@zod/source"] && !path.includes("*"))
    .map(([path, targets]) => ({
      find: new RegExp(`^zod${path.slice(1)}$`),
      replacement: join(folder, targets["@zod/source"]),
    }));
}

export default {
  npm: "zod",
  quick: false,
  copy: ["src"],
  sources: /^src\/(?!.*(tests|benchmarks)\/).*\.ts$/,
  entry: "entry.js",
  // redos.test.ts runs a separate analyser over the patterns, and none of zod's functions.
  test(folder) {
    const root = join(folder, "../unguarded");
    return runVitest(root, folder, {
      include: ["src/**/*.test.ts"],
      exclude: ["**/redos.test.ts"],
      alias: aliases(root),
    });
  },
  wrongCall: { call: ({ v4 }) => v4.iso.datetime({ precision: "3" }), subject: "datetime", path: "params.precision" },
};
