import { transformSync } from "@babel/core";
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { afterAll } from "vitest";
import { linkPackage, plugin, root } from "./fixtures.js";

const require = createRequire(import.meta.url);
const tsconfig = { compilerOptions: { strict: true, lib: ["es2023"], module: "preserve", types: [] } };

/** A project in a temporary folder, whose code is compiled from strings and run as CommonJS. */
export function createProject(files = {}) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "typewarden-")));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  const write = (name, content) => {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), typeof content === "string" ? content : JSON.stringify(content));
  };
  for (const entry of Object.entries({ "package.json": { name: "app" }, "tsconfig.json": tsconfig, ...files }))
    write(...entry);
  linkPackage(folder);

  const compile = (code, options = {}, { file = "src/main.ts", ...babel } = {}) =>
    transformSync(code, {
      filename: file ? join(folder, file) : undefined,
      cwd: folder,
      configFile: false,
      plugins: [[plugin, { cache: false, log: false, ...options }]],
      presets: [[require.resolve("@babel/preset-typescript", { paths: [root] }), file ? {} : { allExtensions: true }]],
      ...babel,
    });

  /** Compiles once, and returns a function that runs the code anew with the given `require`. */
  const loader = (code, options, babel) => {
    const commonjs = require("@babel/plugin-transform-modules-commonjs");
    const output = transformSync(compile(code, options, babel).code, {
      configFile: false,
      compact: true,
      plugins: [commonjs],
    });
    return (load) => {
      const module = { exports: {} };
      new Function("module", "exports", "require", output.code)(module, module.exports, load);
      return module.exports;
    };
  };
  const run = (code, options, { load = require, ...babel } = {}) => loader(code, options, babel)(load);
  return { folder, write, compile, loader, run };
}

/** What a function throws. */
export function caught(run) {
  try {
    run();
  } catch (error) {
    return error;
  }
  throw new Error("Nothing was thrown.");
}
