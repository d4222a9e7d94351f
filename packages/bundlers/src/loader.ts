import { createRequire } from "node:module";
import type { LoaderContext, LoaderDefinitionFunction } from "webpack";
import type { Host, Options, SourceMap } from "@typewarden/babel";
import { attempt } from "@typewarden/shape";
import { isFile, isSource, isWithin, TYPESCRIPT_FILE } from "./files.js";
import { guard } from "./guard.js";
import { withOwnRuntime } from "./hosts/runtime-files.js";
import { dependOnEnvironment } from "./hosts/webpack-cache.js";
import { hostOfMode } from "./hosts/webpack-rule.js";
import { chain, withFirstLine } from "./source-maps.js";
import { handToTsLoader } from "./typescript/ts-loader.js";

/** Loaders that hand on a file's text, or a copy of it, where guards would be seen or could not load. */
const TEXT_LOADER = /[\\/](?:raw|text|file|url)-loader[\\/]/;

/** Adds guards, and leaves types and JSX to the loaders that run after it. Turbopack gives it only part of webpack's context. */
const typewarden: LoaderDefinitionFunction<Options> = function (code, inputMap) {
  const file = this.resourcePath;
  const type = this._module?.type ?? "javascript/auto";
  const isCode = type.startsWith("javascript/") && !isWantedAsData(this);
  if (!isCode || !isSource(file) || !isFile(file)) return this.callback(null, code, inputMap);

  const { loaders = [], loaderIndex = 0 } = this;
  const hasPlugin = loaders[loaderIndex]?.ident?.startsWith("typewarden-");
  if (!hasPlugin) dependOnEnvironment(this);

  const moduleFormat = type === "javascript/esm" ? "esm" : undefined;
  // Turbopack, which gives a loader no compiler, does not find a file that is written after it has listed its folder.
  const sharesShapes = this._compiler?.options ? "as files" : undefined;
  const host: Host = { ...hostOfMode(this.mode, this.rootContext), moduleFormat, sharesShapes };
  const guarded = guard(code, file, this.getOptions(), host);
  for (const dependency of guarded.dependencies) this.addDependency(dependency);
  for (const path of guarded.missing) this.addMissingDependency?.(path);
  if (guarded.error) return this.callback(guarded.error);

  if (guarded.folders.length > 0) awaitDeclaration(this, guarded.folders);
  for (const warning of guarded.warnings) this.emitWarning(Object.assign(new Error(warning), { stack: "" }));
  if (!guarded.changed) return this.callback(null, code, inputMap);
  const seesRuntime = hasPlugin || attempt(() => createRequire(file).resolve("typewarden/runtime"));
  const output = seesRuntime ? guarded.code : withOwnRuntime(guarded.code, file);
  const own = { code: output, map: guarded.map && { ...guarded.map, sources: [file] } };
  const next = loaders[loaderIndex - 1];
  if (next && TYPESCRIPT_FILE.test(file) && handToTsLoader(next, file, own)) return this.callback(null, code, inputMap);

  const earlier = (typeof inputMap === "string" ? JSON.parse(inputMap) : (inputMap ?? null)) as SourceMap | null;
  // Guards are plain JavaScript, which a later loader that checks types would refuse.
  const result = TYPESCRIPT_FILE.test(file) ? withFirstLine(own, "// @ts-nocheck") : own;
  this.callback(null, result.code, chain({ code, map: earlier }, result).map as typeof inputMap);
};

// The published types must check where webpack is not installed.
export default typewarden as (code: string, inputMap?: never) => void;

/** Whether a source file is wanted as something other than code. An import that names its own loaders may want anything. */
function isWantedAsData({ resourceQuery = "", loaders = [], _module }: LoaderContext<Options>): boolean {
  const named = _module?.rawRequest?.split("!").slice(0, -1).filter(Boolean) ?? [];
  if (named.length > 0) return !named.some((loader) => /typewarden[\\/]loader|[\\/]tools[\\/]loader\.cjs/.test(loader));
  return /[?&]raw(?:[&=]|$)/.test(resourceQuery) || loaders.some(({ path = "" }) => TEXT_LOADER.test(path));
}

/** A new file may declare an unresolved type. Watching a folder that the build writes to would never end. */
function awaitDeclaration(context: LoaderContext<Options>, folders: string[]): void {
  const written = [context.rootContext, context._compiler?.outputPath];
  for (const folder of folders) {
    if (written.some((path) => path && isWithin(folder, path))) context.cacheable(false);
    else context.addContextDependency(folder);
  }
}
