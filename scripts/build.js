// Builds dist/: the runtime as ESM and CommonJS, the tools as CommonJS with ESM wrappers, and the declarations.
import { execFileSync } from "node:child_process";
import { chmodSync, cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { isAbsolute, join, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "rolldown";
import { plugins, programs, runtime } from "./entries.js";
import { codeSplitting, lazyParts } from "./lazy-chunks.js";
import { plainExports } from "./plain-exports.js";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));

function sourcesOf(entries) {
  return Object.fromEntries(Object.entries(entries).map(([name, path]) => [name, `packages/${path}.ts`]));
}

async function buildRuntime() {
  // One output file for each source file lets a bundler drop whole modules by `sideEffects`.
  const esm = { dir: "dist/esm", entryFileNames: "[name].mjs", preserveModules: true, preserveModulesRoot: "packages" };
  const cjs = { dir: "dist/cjs", format: "cjs", entryFileNames: "[name].cjs", chunkFileNames: "shared-[name].cjs" };
  // For a host that loads each module apart, where a hundred files would take longer than the program's own.
  const joined = { dir: "dist/joined", entryFileNames: "[name].mjs", chunkFileNames: "shared-[name].mjs" };
  for (const output of [esm, cjs, joined])
    await build({ input: sourcesOf(runtime), platform: "neutral", plugins: [plainExports], output });
  await build({
    input: sourcesOf(runtime).runtime,
    platform: "neutral",
    output: {
      file: "dist/typewarden.global.js",
      format: "iife",
      name: "typewardenRuntime",
      footer: "globalThis.typewardenRuntime = typewardenRuntime;",
    },
  });
  await build({
    input: sourcesOf(runtime).runtime,
    platform: "neutral",
    // Metro refuses an `import()` of a computed name, which only workerd needs.
    plugins: [{ name: "no-import", renderChunk: (code) => code.replace(/\bimport\(/g, "Promise.reject(") }],
    output: { file: "dist/react-native/runtime.cjs", format: "cjs" },
  });
}

async function buildTools() {
  await build({
    input: sourcesOf({ ...plugins, ...programs }),
    platform: "node",
    external: (id) => !id.startsWith(".") && !id.startsWith("@typewarden/") && !isAbsolute(id),
    ...lazyParts,
    plugins: [...lazyParts.plugins, plainExports],
    output: {
      dir: "dist/tools",
      format: "cjs",
      entryFileNames: "[name].cjs",
      chunkFileNames: "shared-[name].cjs",
      codeSplitting,
    },
  });
  for (const [name, path] of Object.entries(plugins)) {
    const types = (format) => `"../types/${format}/${path}.js"`;
    writeFileSync(`dist/tools/${name}.mjs`, wrapperOf(name, "export default"));
    writeFileSync(`dist/tools/${name}.d.mts`, `export { default } from ${types("esm")};\n`);
    writeFileSync(`dist/tools/${name}.d.cts`, `import plugin from ${types("cjs")};\nexport = plugin;\n`);
  }
  writeFileSync("dist/tools/register.mjs", wrapperOf("register", "void"));
  writeFileSync(
    "dist/tools/register-hooks.mjs",
    wrapperOf("register-hooks", "export const { initialize, resolve, load } ="),
  );
  for (const ending of ["d.cts", "d.mts"]) writeFileSync(`dist/tools/register.${ending}`, "export {};\n");
}

/** To `import` CommonJS, Node first compiles a lexer in WebAssembly, which takes longer than loading our code. */
function wrapperOf(name, use) {
  return `import { createRequire } from "node:module";\n${use} createRequire(import.meta.url)("./${name}.cjs");\n`;
}

/** As a dependency, recheck would bring 50 MB of Java and native builds. Its JavaScript build is all that we run. */
function copyRecheck() {
  cpSync("node_modules/recheck/lib/browser.js", "dist/vendor/recheck.cjs");
  cpSync("node_modules/recheck/LICENSE", "dist/vendor/recheck.LICENSE");
}

function markExecutable(file) {
  writeFileSync(file, readFileSync(file, "utf8").replace(/^(#!.*\n)?/, "#!/usr/bin/env node\n"));
  chmodSync(file, 0o755);
}

/** The packages know each other by names that only this repository's tsconfig resolves. */
function linkDeclarations(folder) {
  for (const name of readdirSync(folder, { recursive: true }).filter((path) => path.endsWith(".d.ts"))) {
    const up = "../".repeat(name.split(sep).length - 1);
    const file = join(folder, name);
    const linked = readFileSync(file, "utf8")
      // The plugin's index would lead a user's compiler on to Babel's types, which need not be installed.
      .replace(/(?<=\{ (?:type )?Options \} from )"@typewarden\/babel"/, `"${up}babel/src/api.js"`)
      .replace(/"@typewarden\/(\w+)"/g, `"${up}$1/src/index.js"`);
    writeFileSync(file, linked);
  }
}

function buildDeclarations() {
  const flags = ["--noEmit", "false", "--noCheck", "--declaration", "--emitDeclarationOnly"];
  execFileSync(process.execPath, ["node_modules/typescript/bin/tsc", ...flags, "--outDir", "dist/types/esm"], {
    stdio: "inherit",
  });
  linkDeclarations("dist/types/esm");
  cpSync("dist/types/esm", "dist/types/cjs", { recursive: true });
  writeFileSync("dist/types/cjs/package.json", '{ "type": "commonjs" }\n');
}

rmSync("dist", { recursive: true, force: true });
await buildRuntime();
await buildTools();
copyRecheck();
markExecutable("dist/tools/cli.cjs");
buildDeclarations();
