// Builds dist/: the runtime as ESM and CommonJS, the tools as CommonJS with ESM wrappers, and the declarations.
import { execFileSync } from "node:child_process";
import { cpSync, existsSync, rmSync, writeFileSync } from "node:fs";
import { isAbsolute } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "rolldown";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));

const runtime = {
  index: "packages/runtime/src/index.ts",
  predicates: "packages/runtime/src/predicates/index.ts",
  runtime: "packages/runtime/src/helpers.ts",
};

/** Entry points whose default export is a plugin. */
const plugins = {
  babel: "babel/src/plugin",
};

/** Entry points that are run, or loaded for their named exports. */
const programs = {
  transform: "babel/src/index",
  reader: "reader/src/index",
};

async function buildRuntime() {
  // One output file for each source file lets a bundler drop whole modules by `sideEffects`.
  const esm = { dir: "dist/esm", entryFileNames: "[name].mjs", preserveModules: true, preserveModulesRoot: "packages" };
  const cjs = { dir: "dist/cjs", format: "cjs", entryFileNames: "[name].cjs", chunkFileNames: "shared-[name].cjs" };
  for (const output of [esm, cjs]) await build({ input: runtime, platform: "neutral", output });
}

async function buildTools() {
  const entries = Object.entries({ ...plugins, ...programs }).map(([name, path]) => [name, `packages/${path}.ts`]);
  await build({
    input: Object.fromEntries(entries.filter(([, path]) => existsSync(path))),
    platform: "node",
    external: (id) => !id.startsWith(".") && !isAbsolute(id),
    output: { dir: "dist/tools", format: "cjs", entryFileNames: "[name].cjs", chunkFileNames: "shared-[name].cjs" },
  });
  for (const [name, path] of Object.entries(plugins)) {
    const types = (format) => `"../types/${format}/${path}.js"`;
    writeFileSync(`dist/tools/${name}.mjs`, `export { default } from "./${name}.cjs";\n`);
    writeFileSync(`dist/tools/${name}.d.mts`, `export { default } from ${types("esm")};\n`);
    writeFileSync(`dist/tools/${name}.d.cts`, `import plugin from ${types("cjs")};\nexport = plugin;\n`);
  }
}

function buildDeclarations() {
  const flags = ["--noEmit", "false", "--noCheck", "--declaration", "--emitDeclarationOnly"];
  execFileSync(process.execPath, ["node_modules/typescript/bin/tsc", ...flags, "--outDir", "dist/types/esm"], {
    stdio: "inherit",
  });
  cpSync("dist/types/esm", "dist/types/cjs", { recursive: true });
  writeFileSync("dist/types/cjs/package.json", '{ "type": "commonjs" }\n');
}

rmSync("dist", { recursive: true, force: true });
await buildRuntime();
await buildTools();
buildDeclarations();
