import Module from "node:module";
import { dirname, resolve } from "node:path";
import { isFile, TYPESCRIPT_FILE } from "../files.js";
import type { Loader } from "./loader.js";
import { isCompiled } from "./project.js";
import { OWN_SPECIFIER, preferredFile, RELATIVE, sourceAt } from "./resolve.js";

interface CommonjsModule {
  id: string;
  filename: string | null;
  _compile(code: string, file: string, format?: "module" | "commonjs"): unknown;
}

/** The parts of the CommonJS loader that Node keeps open to patching. */
const internals = Module as unknown as {
  prototype: CommonjsModule;
  _extensions: Record<string, (module: CommonjsModule, file: string) => unknown>;
  _resolveFilename(
    request: string,
    parent: CommonjsModule | null | undefined,
    isMain?: boolean,
    options?: { paths?: string[] },
  ): string;
};

export function hookRequire(forRequire: Loader["forRequire"]): void {
  const loaded = new WeakSet<CommonjsModule>();
  function load(module: CommonjsModule, file: string): unknown {
    const { format, code } = forRequire(file, module.id === ".");
    loaded.add(module);
    return module._compile(code, file, format === "esm" ? "module" : "commonjs");
  }

  const loadJavaScript = internals._extensions[".js"]!;
  // Node gives any extension that it does not know, .cjs and .mjs among them, to the handler of .js.
  for (const extension of [".js", ".ts", ".tsx", ".jsx", ".cts", ".mts"]) {
    internals._extensions[extension] = (module, file) => (isCompiled(file) ? load : loadJavaScript)(module, file);
  }

  // A loader that comes after us, such as tsx, may read a file by itself and never ask our handler.
  const { _compile: run } = internals.prototype;
  internals.prototype._compile = function (code, file, format) {
    const wasTaken = !loaded.has(this) && this.filename === file && TYPESCRIPT_FILE.test(file) && isFile(file);
    return wasTaken ? load(this, file) : run.call(this, code, file, format);
  };

  const resolveFilename = internals._resolveFilename;
  internals._resolveFilename = function (request, parent, isMain, options) {
    const importer = options?.paths ? undefined : parent?.filename;
    const preferred = importer ? preferredFile(request, importer) : undefined;
    try {
      return resolveFilename.call(this, preferred ?? request, parent, isMain, options);
    } catch (error) {
      const file = importer ? secondRequest(error, request, importer) : undefined;
      if (!file) throw error;
      return resolveFilename.call(this, file, parent, isMain, options);
    }
  };
}

function secondRequest(error: unknown, request: string, importer: string): string | undefined {
  const { code, message } = error as NodeJS.ErrnoException;
  if (code !== "MODULE_NOT_FOUND") return undefined;
  if (OWN_SPECIFIER.test(request)) return importer === __filename ? undefined : require.resolve(request);
  if (RELATIVE.test(request)) return sourceAt(resolve(dirname(importer), request), request);
  // Only the message says which file a package's `imports` or `exports` led to.
  const [, target] = /^Cannot find module '((?:\/|\w:\\).*)'/.exec(message) ?? [];
  return target && sourceAt(target);
}
