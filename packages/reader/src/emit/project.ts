import { dirname } from "node:path";
import { isDeclaration, isSource } from "../disk/paths.js";
import type { TS } from "../engines/ts-morph/compiler.js";
import type { Emitter } from "./command.js";
import { JAVASCRIPT_ONLY } from "./options.js";

export type TscProject = TS.ParsedCommandLine;

/** A file as `tsc` would write it. */
export interface Output {
  file: string;
  text: string;
}

export interface Compilation {
  /** The JavaScript of a source, and its map if that is a file of its own. */
  emit(source: string): Output[];
  /** Where `tsc` notes what it need not compile again. */
  buildInfo: string | undefined;
}

/** Syntax trees are kept for the next round of a watch. */
const parsed = new Map<string, TS.SourceFile>();

/** A project as `tsc` would compile it, if each source had the text that `rewrite` gives. */
export function compilationOf(
  { ts, hostFor }: Emitter,
  project: TscProject,
  rewrite: (file: string, text: string) => string,
): Compilation {
  const { composite, configFilePath } = project.options;
  const rootDir = composite ? dirname(configFilePath as string) : undefined;
  const options = { rootDir, ...project.options, ...JAVASCRIPT_ONLY };
  const settings = JSON.stringify(options);
  const host = hostFor(options);
  const isCode = (file: string) => isSource(file) && !isDeclaration(file);

  host.getSourceFile = (file, language) => {
    const written = host.readFile(file);
    if (written === undefined) return undefined;
    const text = isCode(file) ? rewrite(file, written) : written;
    const key = JSON.stringify([file, language, isCode(file) && settings], ["languageVersion", "impliedNodeFormat"]);
    if (parsed.get(key)?.text !== text) parsed.set(key, ts.createSourceFile(file, text, language));
    return parsed.get(key);
  };
  const { fileNames: rootNames, projectReferences } = project;
  const program = ts.createProgram({ rootNames, projectReferences, options, host });

  return {
    buildInfo: ts.getTsBuildInfoEmitOutputFilePath(project.options),
    emit(source) {
      const outputs: Output[] = [];
      program.emit(program.getSourceFile(source), (file, text, marked) => {
        outputs.push({ file, text: marked ? `\uFEFF${text}` : text });
      });
      return outputs;
    },
  };
}
