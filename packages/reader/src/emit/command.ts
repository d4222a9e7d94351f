import { existsSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";
import { isLib, LIB_FOLDER, loadCompiler, type TS } from "../engines/ts-morph/compiler.js";

/** A compiler with the JavaScript API. */
export interface Emitter {
  ts: typeof TS;
  hostFor(options: TS.CompilerOptions): TS.CompilerHost;
}

/** What a command line asks of `tsc`. */
export interface TscCommand {
  emitter: Emitter;
  flags: TS.CompilerOptions;
  /** The projects whose JavaScript it writes, as their configs stand now. */
  projects(): TS.ParsedCommandLine[];
}

const WRITES_NOTHING = ["help", "all", "version", "init", "showConfig", "listFilesOnly", "clean", "dry"];

/** `typescript` is the folder of the package whose `tsc` gets the arguments. */
export function tscCommandOf(args: string[], typescript: string): TscCommand {
  const emitter = emitterFor(typescript);
  const { ts } = emitter;
  const builds = /^--?(b|build)$/i.test(args[0] ?? "");
  const { flags, names } = parseArguments(ts, args, builds);

  function configured(paths: string[], found = new Map<string, TS.ParsedCommandLine | undefined>()) {
    for (const path of paths.filter((it) => existsSync(it))) {
      const file = resolve(statSync(path).isDirectory() ? join(path, "tsconfig.json") : path);
      if (found.has(file)) continue;
      const project = ts.getParsedCommandLineOfConfigFile(file, flags, {
        ...ts.sys,
        onUnRecoverableConfigFileDiagnostic() {},
      });
      found.set(file, project);
      if (builds) configured(project?.projectReferences?.map((it) => it.path) ?? [], found);
    }
    return [...found.values()].filter((project) => project !== undefined);
  }

  function projects(): TS.ParsedCommandLine[] {
    if (WRITES_NOTHING.some((name) => flags[name])) return [];
    if (builds) return configured(names.length > 0 ? names : ["."]);
    if (names.length > 0) return [{ options: flags, fileNames: names, errors: [] }];
    return configured([flags.project ?? ts.findConfigFile(process.cwd(), ts.sys.fileExists) ?? "."]);
  }

  return {
    emitter,
    flags,
    projects: () => projects().filter(({ options }) => !options.noEmit && !options.emitDeclarationOnly),
  };
}

function parseArguments(
  ts: typeof TS,
  args: string[],
  builds: boolean,
): { flags: TS.CompilerOptions; names: string[] } {
  // The value of an option that this compiler does not know is taken for a name.
  const existing = (names: string[]) => names.map((name) => resolve(name)).filter((path) => existsSync(path));
  if (builds) {
    const { buildOptions, projects } = ts.parseBuildCommand(args.slice(1));
    return { flags: { ...buildOptions, tscBuild: true }, names: existing(projects) };
  }
  const { options, fileNames } = ts.parseCommandLine(args);
  const paths = ["outDir", "rootDir", "baseUrl", "tsBuildInfoFile"].filter((name) => options[name]);
  for (const name of paths) options[name] = resolve(options[name] as string);
  return { flags: options, names: existing(fileNames) };
}

/** TypeScript 7 has no such API. It is a port of version 6, which ts-morph carries. */
function emitterFor(typescript: string): Emitter {
  const require = createRequire(join(typescript, "package.json"));
  if (Number.parseInt((require("./package.json") as { version: string }).version) < 7) {
    const own = require(typescript) as typeof TS;
    return { ts: own, hostFor: own.createCompilerHost };
  }
  const { ts, libs } = loadCompiler();
  return {
    ts,
    hostFor: (options) => ({
      ...ts.createCompilerHost(options),
      getDefaultLibLocation: () => LIB_FOLDER,
      getDefaultLibFileName: () => `${LIB_FOLDER}/${ts.getDefaultLibFileName(options)}`,
      readFile: (file) => (isLib(file) ? libs.get(file) : ts.sys.readFile(file)),
    }),
  };
}
