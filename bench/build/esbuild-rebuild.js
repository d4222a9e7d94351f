// Builds the project in the working folder, and again for each message. It answers with the time that the build took.
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { context } from "esbuild";

const plugins = process.argv[2] === "with" ? [createRequire(resolve("package.json"))("typewarden/esbuild")()] : [];
const build = await context({ entryPoints: ["src/main.ts"], bundle: true, format: "esm", outfile: "out.js", plugins });

async function rebuild() {
  const start = performance.now();
  await build.rebuild();
  process.send(performance.now() - start);
}

process.on("message", rebuild).on("disconnect", () => process.exit());
await rebuild();
