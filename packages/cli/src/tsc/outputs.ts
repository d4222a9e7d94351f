import { existsSync, readFileSync, statSync } from "node:fs";
import { resolve } from "node:path";
import { memoize, type Options, resolveSettings } from "@typewarden/babel";
import { type Guarded, invalidateBuildInfo, guard, guardedModules, mappedBack } from "@typewarden/bundlers";
import { compilationOf, type Output, type TscCommand, type TscProject } from "@typewarden/reader";
import { isUserError } from "../errors.js";
import { writeText } from "../files.js";
import { tell } from "../text.js";

/**
 * Returns a function to call after each round of `tsc`, with whether that found no errors. It writes the JavaScript of the
 * guarded sources anew, leaves the rest as `tsc` wrote it, and tells whether it met no error of its own.
 */
export function outputGuard(command: TscCommand, options: Options): (isClean: boolean) => boolean {
  const modulesOf = memoize((tsconfig: string | undefined) =>
    guardedModules((text, file) => {
      const given = { ...options, tsconfig };
      const guarded = guard(text, file, given, {
        moduleFormat: resolveSettings(given, file).packageType === "module" ? "esm" : undefined,
      });
      guarded.warnings.forEach((warning) => tell(warning));
      return guarded;
    }),
  );
  /** What was last written for a source, and from which text. */
  const written = new Map<string, { code: string; outputs: Output[] }>();

  function guardProject(project: TscProject, isClean: boolean, errors: Set<string>): void {
    const { configFilePath, noEmitOnError, outFile } = project.options;
    const tsconfig = configFilePath as string | undefined;
    const modules = modulesOf(tsconfig);
    modules.refresh();
    const results = new Map<string, Guarded>();
    const compilation = compilationOf(command.emitter, project, (file, text) => {
      const guarded = modules.guard(text, resolve(file));
      if (!guarded.error) results.set(file, guarded);
      else if (!isUserError(guarded.error)) throw guarded.error;
      // `tsc` has told of a syntax error already.
      else if (isClean || guarded.error.code !== "syntax-error") errors.add(guarded.error.message);
      return guarded.code;
    });

    for (const [source, { changed, code, map }] of results) {
      const key = `${tsconfig} ${source}`;
      const earlier = written.get(key);
      if (!changed && !earlier) continue;
      if (outFile) return void errors.add("Guards cannot be put into an outFile. Use outDir, or a bundler.");
      if (earlier?.code === code && earlier.outputs.every(isOnDisk)) continue;

      const outputs = compilation.emit(source).map(({ file, text }) => ({ file, text: mappedBack(file, text, map) }));
      // What `tsc` has held back is not ours to write.
      const since = !isClean && noEmitOnError ? (modifiedAt(source) ?? 0) : 0;
      if (outputs.some(({ file }) => (modifiedAt(file) ?? -1) < since)) continue;
      for (const { file, text } of outputs) writeText(file, text);
      written.set(key, { code, outputs });
    }
    if (compilation.buildInfo && [...results.values()].some(({ changed }) => changed))
      invalidateBuildInfo(compilation.buildInfo);
  }

  return (isClean) => {
    const errors = new Set<string>();
    for (const project of command.projects()) guardProject(project, isClean, errors);
    errors.forEach((message) => tell(message));
    return errors.size === 0;
  };
}

function isOnDisk({ file, text }: Output): boolean {
  return existsSync(file) && readFileSync(file, "utf8") === text;
}

function modifiedAt(file: string): number | undefined {
  return statSync(file, { throwIfNoEntry: false })?.mtimeMs;
}
