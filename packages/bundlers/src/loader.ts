import { createRequire } from "node:module";
import type { Host, Options } from "@typewarden/babel";
import { attempt } from "@typewarden/shape";
import { isFile, isSource, isWithin, TYPESCRIPT_FILE } from "./files.js";
import { guard } from "./guard.js";
import { withOwnRuntime } from "./hosts/runtime-files.js";
import { type Caches, dependOnEnvironment } from "./hosts/webpack-cache.js";
import { isWantedAsData, type Request } from "./hosts/webpack-request.js";
import { hostOfMode } from "./hosts/webpack-rule.js";
import { chain, type SourceMap, withFirstLine } from "./source-maps.js";
import { handToTsLoader } from "./typescript/ts-loader.js";

/** The part of webpack's loader context that we use. Turbopack leaves out what is optional here. */
interface LoaderContext extends Request, Caches {
  resourcePath: string;
  rootContext?: string;
  mode?: string;
  loaderIndex?: number;
  _module?: ({ type?: string; rawRequest?: string } & Caches["_module"]) | undefined;
  _compiler?: ({ outputPath?: string } & Caches["_compiler"]) | undefined;
  getOptions(): Options;
  addDependency(file: string): void;
  addMissingDependency?(file: string): void;
  addContextDependency(folder: string): void;
  emitWarning(warning: Error): void;
  callback(error: Error | null, code?: string, map?: unknown): void;
}

/** Adds guards, and leaves types and JSX to the loaders that run after it. */
export default function typewarden(this: LoaderContext, code: string, inputMap?: unknown): void {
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
  this.callback(null, result.code, chain({ code, map: earlier }, result).map);
}

/** A new file may declare an unresolved type. Watching a folder that the build writes to would never end. */
function awaitDeclaration(context: LoaderContext, folders: string[]): void {
  const written = [context.rootContext, context._compiler?.outputPath];
  for (const folder of folders) {
    if (written.some((path) => path && isWithin(folder, path))) context.cacheable(false);
    else context.addContextDependency(folder);
  }
}
