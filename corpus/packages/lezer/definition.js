import { copyFileSync, mkdirSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { bundle } from "../../harness/bundle.js";
import { runMocha } from "../../harness/test-runners.js";

/** The tests are TypeScript, and import the package from dist/index.js. */
async function test(folder) {
  mkdirSync(join(folder, "dist"), { recursive: true });
  copyFileSync(join(folder, "bundle.mjs"), join(folder, "dist/index.js"));
  for (const file of readdirSync(join(folder, "test")).filter((name) => name.endsWith(".ts"))) {
    await bundle(join(folder, "test", file), { bundle: false, plugins: [], outdir: join(folder, "test") });
  }
  return runMocha(join(folder, "test"));
}

export default {
  npm: "@lezer/markdown",
  quick: true,
  copy: ["src", "test", "tsconfig.json"],
  sources: /^src\/.*\.ts$/,
  entry: "src/index.ts",
  test,
  wrongCall: {
    call: ({ parser }) => parser.configure({ remove: ["Emphasis", 7] }),
    subject: "MarkdownParser.configure",
    path: "spec.remove[1]",
  },
};
