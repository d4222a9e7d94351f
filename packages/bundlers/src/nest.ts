// A plugin of the Nest CLI. `nest start` gets guards, and any other command builds for production.
import { spawnSync } from "node:child_process";
import { createRequire } from "node:module";
import { relative, resolve } from "node:path";
import { type Options, type TS, validateOptions } from "@typewarden/babel";
import { TypewardenError } from "@typewarden/shape";
import { isInstalled, isSource } from "./files.js";
import { deliver, guard } from "./guard.js";
import { type GuardedModules, guardedModules } from "./hosts/guarded-modules.js";
import type { Mapped } from "./source-maps.js";
import { invalidateBuildInfo, isReusable } from "./typescript/build-info.js";
import { mappedBack } from "./typescript/output-maps.js";
import { guardingTransformer } from "./typescript/transformer.js";

type Program = TS.Program & { writeFile: TS.WriteFileCallback; emitBuildInfo(...args: unknown[]): unknown };

/** Tells a build of our own which command it serves. */
const COMMAND = "TYPEWARDEN_NEST_COMMAND";

/** The guarded modules of each tsconfig, which last through the rounds of a watch. */
const projects = new Map<string | undefined, GuardedModules>();
const adapted = new WeakSet<object>();
/** The guarded text from which each file was last emitted. */
const emitted = new Map<string, string | undefined>();

function before(given: Options, program: object): () => <Node>(node: Node) => Node {
  if (Object.keys(require.cache).some((file) => /[\\/]ts-loader[\\/]/.test(file))) {
    throw new TypewardenError(
      "bad-option",
      "With Nest's webpack builder, use typewarden/webpack in webpack.config.js in place of typewarden/nest.",
    );
  }
  if (!adapted.has(program)) adapt(program as Program, validateOptions(given));
  adapted.add(program);
  // Nest puts a transformer of its own first, so ours goes in as the program emits.
  return () => (node) => node;
}

function adapt(program: Program, options: Options): void {
  const ts = projectTypeScript();
  const guarded = guardAll(program, options);
  const buildInfo = ts.getTsBuildInfoEmitOutputFilePath(program.getCompilerOptions());
  if (buildInfo && guarded.size > 0 && isReusable(buildInfo)) buildAfresh(program, buildInfo);

  const { emit, emitBuildInfo } = program;
  const ours = guardingTransformer(
    ts,
    () => program,
    ({ fileName }) => guarded.get(fileName)?.code,
  );
  const isStale = ({ fileName }: TS.SourceFile) => emitted.get(fileName) !== guarded.get(fileName)?.code;

  program.emit = (target, write = program.writeFile, token, onlyDeclarations, theirs, ...rest) => {
    if (onlyDeclarations) return emit(target, write, token, onlyDeclarations, theirs, ...rest);
    const transformers = { ...theirs, before: [ours, ...(theirs?.before ?? [])] };
    const writeMapped: TS.WriteFileCallback = (name, text, hasMark, onError, sources, data) => {
      const source = sources?.[0]?.fileName ?? "";
      emitted.set(source, guarded.get(source)?.code);
      write(name, mappedBack(name, text, guarded.get(source)?.map ?? null), hasMark, onError, sources, data);
    };
    const result = emit(target, writeMapped, token, false, transformers, ...rest);
    // A watcher emits only the files that an edit changes for TypeScript, and guards look further into types.
    for (const file of program.getSourceFiles()) {
      if (emitted.has(file.fileName) && isStale(file)) emit(file, writeMapped, token, false, transformers);
    }
    return result;
  };
  program.emitBuildInfo = (...args) => {
    const result = emitBuildInfo(...args);
    if (buildInfo && guarded.size > 0) invalidateBuildInfo(buildInfo);
    return result;
  };
}

function guardAll(program: Program, options: Options): Map<string, Mapped> {
  const isStart = (process.env[COMMAND] ?? process.argv[2]) === "start";
  const host = { production: isStart ? undefined : true, runsInNode: true };
  const tsconfig = program.getCompilerOptions().configFilePath as string | undefined;
  const modules =
    projects.get(tsconfig) ?? guardedModules((code, file) => guard(code, file, { tsconfig, ...options }, host));
  projects.set(tsconfig, modules);
  modules.refresh();
  const results = new Map<string, Mapped>();
  for (const source of program.getSourceFiles()) {
    const { fileName, text } = source;
    if (!isSource(fileName) || isInstalled(fileName)) continue;
    // Nest itself tells of a syntax error.
    if (program.getSyntacticDiagnostics(source).length > 0) continue;
    const result = modules.guard(text, resolve(fileName));
    if (result.error) fail(result.error);
    else if (deliver(result)) results.set(fileName, result);
  }
  return results;
}

/** Nest ends with the message of what is thrown, which a watcher should outlive. */
function fail(error: Error): void {
  if (!process.argv.some((word) => word === "--watch" || word === "-w")) throw error;
  console.error(error.message);
}

/** Nest has read the record of an earlier build before it loads a plugin, and will leave that build's files as they are. */
function buildAfresh(program: Program, buildInfo: string): void {
  invalidateBuildInfo(buildInfo);
  const [cli = "", command = "", ...words] = process.argv.slice(1);
  const own = words.slice(0, words.includes("--") ? words.indexOf("--") : undefined);
  const app = own.slice(0, 1).filter((word) => !word.startsWith("-"));
  const config = own.filter((word, i) => /^(?:-c|--config)\b/.test(word) || /^(?:-c|--config)$/.test(own[i - 1] ?? ""));
  const project = ["--path", relative(".", String(program.getCompilerOptions().configFilePath))];
  const args = [cli, "build", ...app, ...config, ...project];
  // Its errors are the ones that this build is about to show.
  spawnSync(process.execPath, args, { env: { ...process.env, [COMMAND]: command }, stdio: "ignore" });
}

/** The TypeScript that Nest compiles with: the project's, or else Nest's own. */
function projectTypeScript(): typeof TS {
  const load = createRequire(require.main?.filename ?? __filename);
  return load(load.resolve("typescript", { paths: [process.cwd(), ...(require.main?.paths ?? [])] }));
}

export default { before };
