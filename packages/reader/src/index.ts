import { dirname } from "node:path";
import type { SourceFile } from "./checker.js";
import { adapt } from "./engines/ts-morph/adapter.js";
import { LIB_FOLDER, loadCompiler, type TS } from "./engines/ts-morph/compiler.js";
import { readSites } from "./read-sites.js";
import type { Reading, ReadRequest } from "./request.js";

export type * from "./request.js";

const parsed = new Map<string, TS.SourceFile>();
const programs = new Map<string, TS.Program>();

export function read(request: ReadRequest): Reading {
  const { ts, libs } = loadCompiler();
  const file = request.file.replaceAll("\\", "/");
  const configFile =
    request.tsconfig ??
    ts.findConfigFile(dirname(file), ts.sys.fileExists) ??
    ts.findConfigFile(dirname(file), ts.sys.fileExists, "jsconfig.json");
  const config = configFile
    ? ts.getParsedCommandLineOfConfigFile(configFile, {}, { ...ts.sys, onUnRecoverableConfigFileDiagnostic() {} })
    : undefined;
  const options: TS.CompilerOptions = {
    ...(config?.options ?? { target: ts.ScriptTarget.ESNext, module: ts.ModuleKind.Preserve, types: ["*"] }),
    allowJs: true,
    noEmit: true,
    stableTypeOrdering: true,
  };
  const host = ts.createCompilerHost(options);
  host.getDefaultLibLocation = () => LIB_FOLDER;
  host.getDefaultLibFileName = () => `${LIB_FOLDER}/${ts.getDefaultLibFileName(options)}`;
  host.getSourceFile = (name, language) => {
    const text = name === file ? request.text : (libs.get(name) ?? ts.sys.readFile(name));
    if (text === undefined) return undefined;
    const key = `${configFile}:${name}`;
    if (parsed.get(key)?.text !== text) parsed.set(key, ts.createSourceFile(name, text, language, true));
    return parsed.get(key);
  };
  const roots = [...new Set([...(config?.fileNames ?? []), file])];
  const program = ts.createProgram(roots, options, host, programs.get(configFile ?? ""));
  programs.set(configFile ?? "", program);
  const originOf = (name: string) =>
    libs.has(name) ? "platform" : name.includes("/node_modules/") ? "package" : "project";
  const source = program.getSourceFile(file) as unknown as SourceFile;
  const names = program.getSourceFiles().map((it) => it.fileName);
  const dependencies = names.filter((name) => name !== file && originOf(name) === "project");
  if (configFile) dependencies.push(configFile);
  return { ...readSites(adapt(ts, program, originOf), source, request.sites), dependencies };
}
