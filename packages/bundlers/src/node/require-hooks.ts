import fs from "node:fs";
import Module from "node:module";
import { dirname, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { isFile } from "../files.js";
import { mappedThrough } from "../source-maps.js";
import type { Source } from "./compile.js";
import { hasCompiler } from "./compiler.js";
import { isOutputFor, keepOutOfBabelsCache } from "./foreign-output.js";
import { NODE_FORMATS } from "./format.js";
import type { Loader } from "./loader.js";
import { isCompiled } from "./project.js";
import { OWN_SPECIFIER, preferredFile, RELATIVE, sourceAt } from "./resolve.js";
import { noteLoading } from "./ts-node.js";

interface CommonjsModule {
  id: string;
  filename: string | null;
  load(file: string): unknown;
  _compile(code: string, file: string, format?: string): unknown;
}

/** The parts of the CommonJS loader that Node keeps open to patching. */
const internals = Module as unknown as {
  prototype: CommonjsModule;
  _resolveFilename(
    request: string,
    parent: CommonjsModule | null | undefined,
    isMain?: boolean,
    options?: { paths?: string[] },
  ): string;
};

/** Guards go in where a file is read. If it then reaches Node as it was, no tool has compiled it, and so we do. */
export function hookRequire(loader: Pick<Loader, "source" | "forRequire">): void {
  const { load, _compile: run } = internals.prototype;
  const loading = new WeakMap<CommonjsModule, { source: Source; stopServing(): void }>();

  internals.prototype.load = function (file) {
    if (!isCompiled(file) || !isFile(file)) return load.call(this, file);
    const source = loader.source(file);
    const stopServing = serveOnce(file, source.code);
    noteLoading(source);
    loading.set(this, { source, stopServing });
    try {
      return load.call(this, file);
    } finally {
      stopServing();
    }
  };

  internals.prototype._compile = function (code, file, ...rest) {
    const { source, stopServing } = loading.get(this) ?? {};
    if (!source) return run.call(this, code, file, ...rest);
    loading.delete(this);
    stopServing?.();
    if (isOutputFor(source, code)) {
      keepOutOfBabelsCache();
      return run.call(this, mappedThrough(source, code, pathToFileURL(file).href), file, ...rest);
    }
    const own = loader.forRequire(source, this.id === ".");
    return run.call(this, own.code, file, NODE_FORMATS[own.format]);
  };

  const resolveFilename = internals._resolveFilename;
  internals._resolveFilename = function (request, parent, isMain, options) {
    const importer = options?.paths ? undefined : parent?.filename;
    const preferred = importer && !hasCompiler() ? preferredFile(request, importer) : undefined;
    try {
      return resolveFilename.call(this, preferred ?? request, parent, isMain, options);
    } catch (error) {
      const file = importer ? secondRequest(error, request, importer) : undefined;
      if (!file) throw error;
      return resolveFilename.call(this, file, parent, isMain, options);
    }
  };
}

/**
 * Has the next `readFileSync` of a file give `text`, since every handler of `require` reads its file by itself.
 * Returns a function that calls this off.
 */
function serveOnce(file: string, text: string): () => void {
  const { readFileSync } = fs;
  const serve = (...args: Parameters<typeof readFileSync>) => {
    if (args[0] !== file || args[1] === undefined) return readFileSync(...args);
    stop();
    return text;
  };
  const stop = () => void (fs.readFileSync === serve && (fs.readFileSync = readFileSync));
  fs.readFileSync = serve as typeof readFileSync;
  return stop;
}

function secondRequest(error: unknown, request: string, importer: string): string | undefined {
  const { code, message } = error as NodeJS.ErrnoException;
  if (code !== "MODULE_NOT_FOUND") return undefined;
  if (OWN_SPECIFIER.test(request)) return importer === __filename ? undefined : require.resolve(request);
  if (RELATIVE.test(request)) return sourceAt(resolve(dirname(importer), request), request);
  // Only the message says which file a package's `imports` or `exports` led to.
  const [, target] = /^Cannot find module '((?:\/|\w:\\).*)'/.exec(message) ?? [];
  return target ? sourceAt(target) : preferredFile(request, importer);
}
