// Turns TypeScript source into a loaded module, through Typewarden, through typia's transformer, or through neither.
// The source and its output stay in bench/.scratch, to be read or profiled.
import { cpSync, mkdirSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { installRuntime, loadTransform } from "../../corpus/harness/build.js";

const require = createRequire(import.meta.url);
const ts = require("typescript");
const scratch = fileURLToPath(new URL("../.scratch", import.meta.url));
const compilerOptions = {
  strict: true,
  target: "es2022",
  module: "esnext",
  moduleResolution: "bundler",
  lib: ["es2022"],
  types: [],
  skipLibCheck: true,
};
const { options } = ts.convertCompilerOptionsFromJson(compilerOptions, scratch);

mkdirSync(scratch, { recursive: true });
installRuntime(scratch);
cpSync(fileURLToPath(new URL("types.ts", import.meta.url)), join(scratch, "types.ts"));
writeFileSync(join(scratch, "tsconfig.json"), JSON.stringify({ compilerOptions }));

function save(name, code) {
  const file = join(scratch, name);
  writeFileSync(file, code);
  return file;
}

export function withoutGuards(name, source) {
  const { outputText } = ts.transpileModule(source, { compilerOptions: options });
  return import(pathToFileURL(save(`${name}.mjs`, outputText)));
}

export function withTypewarden(name, source, pluginOptions) {
  const settings = { production: false, cache: false, engine: "ts-morph", ...pluginOptions };
  return withoutGuards(name, loadTransform()(source, save(`${name}.ts`, source), settings).code);
}

export function withTypia(name, source) {
  const file = save(`${name}.ts`, source);
  const program = ts.createProgram([file], options);
  const addDiagnostic = ({ messageText }) => {
    throw new Error(`typia: ${messageText}`);
  };
  const transformer = require("typia/lib/transform").default(program, {}, { addDiagnostic });
  let output;
  program.emit(program.getSourceFile(file), (_, text) => (output = text), undefined, false, { before: [transformer] });
  return import(pathToFileURL(save(`${name}.mjs`, output)));
}
