import type { Checker } from "../../checker.js";
import { absolute, child, isJavaScript, parentOf } from "../../disk/paths.js";
import type { View } from "../../disk/view.js";
import type { Project } from "../../project/project.js";
import { sealedBodiesOf } from "../sealed-bodies.js";
import type { SourceFile } from "../../syntax/node.js";
import type { Engine, Import, Program, ProgramFile } from "../engine.js";
import { authorOfFile } from "../author.js";
import { adapt } from "./adapter.js";
import { compilerVersion, isLib, loadCompiler, type TS } from "./compiler.js";
import { emitInProgram } from "./emit.js";
import { createHost } from "./host.js";

type EachResolution<T> = (visit: (resolution: T, name: string) => void, file: TS.SourceFile) => void;

type ResolvingProgram = TS.Program & {
  forEachResolvedModule: EachResolution<TS.ResolvedModuleWithFailedLookupLocations>;
  forEachResolvedTypeReferenceDirective: EachResolution<TS.ResolvedTypeReferenceDirectiveWithFailedLookupLocations>;
};

type ParsedFile = TS.SourceFile & { moduleAugmentations: readonly TS.Node[]; commonJsModuleIndicator?: TS.Node } & Pick<
    ProgramFile,
    "sealedBodies"
  >;

export function tsMorphEngine(): Engine {
  return { name: "ts-morph", version: compilerVersion(), open };
}

function open(project: Project, view: View): Program {
  const { ts } = loadCompiler();
  const options = compilerOptionsOf(project);
  const build = (oldProgram?: TS.Program) =>
    ts.createProgram({
      rootNames: project.roots,
      options,
      projectReferences: project.references.map((path) => ({ path })),
      // A program rewires its host to see the outputs of referenced projects, so each gets its own.
      host: createHost(view, project.folder, options),
      oldProgram,
    }) as ResolvingProgram;

  let program = build();
  let checker: Checker | undefined;
  return {
    update() {
      program = build(program);
      checker = undefined;
    },
    files: () => program.getSourceFiles().map((source) => describe(program, source as ParsedFile)),
    checkerFor: (file) => ({
      checker: (checker ??= adapt(ts, program)),
      source: program.getSourceFile(file) as unknown as SourceFile,
    }),
    emit: (job) => emitInProgram(program, job),
    close() {},
  };
}

function compilerOptionsOf({ options: json, folder }: Project): TS.CompilerOptions {
  const { ts } = loadCompiler();
  // Options and values that this compiler does not know come back as errors, and are left out.
  const { options } = ts.convertCompilerOptionsFromJson(json, folder, child(folder, "tsconfig.typewarden.json"));
  const names = (json.lib ?? []) as string[];
  const lacksEdition = names.some((name) => /^es\d+$/i.test(name) && !ts.libMap.has(name.toLowerCase()));
  if (lacksEdition) options.lib = [...(options.lib ?? []), "lib.esnext.d.ts"];
  if (json.target !== undefined) options.target ??= ts.ScriptTarget.ESNext;
  // Without stable ordering, the order of a union's members depends on which files were read before.
  return { ...options, pathsBasePath: folder, stableTypeOrdering: true };
}

function describe(program: ResolvingProgram, source: ParsedFile): ProgramFile {
  const { ts } = loadCompiler();
  const file = source.fileName;
  const imports = source.referencedFiles.map(({ fileName }): Import => [fileName, absolute(parentOf(file), fileName)]);
  program.forEachResolvedModule((it, name) => imports.push([name, it.resolvedModule?.resolvedFileName]), source);
  program.forEachResolvedTypeReferenceDirective(
    (it, name) => imports.push([name, it.resolvedTypeReferenceDirective?.resolvedFileName]),
    source,
  );
  const isModule = ts.isExternalModule(source) || file.endsWith(".json") || isCommonJs(source, program);
  // In JavaScript, `globalThis.name = …` declares a global.
  const global =
    !isModule ||
    source.moduleAugmentations.length + source.libReferenceDirectives.length > 0 ||
    Reflect.get(source, "jsGlobalAugmentations") !== undefined;
  return { file, author: authorOfFile(file, isLib), imports, global, sealedBodies: sealedBodiesIn(source) };
}

function sealedBodiesIn(source: ParsedFile): ProgramFile["sealedBodies"] {
  if (source.isDeclarationFile) return undefined;
  return (source.sealedBodies ??= sealedBodiesOf(
    source,
    source.text,
    isJavaScript(source.fileName),
    loadCompiler().ts.SyntaxKind,
  ));
}

/** Only the binder recognises CommonJS. */
function isCommonJs(source: ParsedFile, program: TS.Program): boolean {
  const { ts } = loadCompiler();
  if (source.flags & ts.NodeFlags.JavaScriptFile) ts.bindSourceFile(source, program.getCompilerOptions());
  return source.commonJsModuleIndicator !== undefined;
}
