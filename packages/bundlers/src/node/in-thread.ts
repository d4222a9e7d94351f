import Module, { type LoadHook, type ResolveHook } from "node:module";
import { load, resolve } from "./import-hooks.js";
import { createLoader, type Loader } from "./loader.js";
import { hookRequire } from "./require-hooks.js";
import { reportToWatcher } from "./watch.js";

const { registerHooks } = Module as unknown as { registerHooks(hooks: { resolve: ResolveHook; load: LoadHook }): void };

/** Hooks `import` and `require` in the program's own thread. */
export function registerInThread(): void {
  const { source, forImport, forRequire } = createLoader({ hooksRequiredModules: true, watch: reportToWatcher });
  const loader: Loader = {
    source: keepingStackSettings(source),
    forImport: keepingStackSettings(forImport),
    forRequire: keepingStackSettings(forRequire),
  };
  hookRequire(loader);
  registerHooks({
    resolve: (specifier, context, next) =>
      isRequire(context) ? next(specifier, context) : resolve(specifier, context, next),
    load: (url, context, next) => (isRequire(context) ? next(url, context) : load(loader, url, context, next)),
  });
}

function isRequire({ conditions }: { conditions: Iterable<string> }): boolean {
  return [...conditions].includes("require");
}

/** Babel changes how stacks are captured, and Node would read the source map of each of Babel's files. */
function keepingStackSettings<Args extends unknown[], Result>(act: (...args: Args) => Result): typeof act {
  return (...args) => {
    const { stackTraceLimit, prepareStackTrace } = Error;
    const { sourceMapsEnabled } = process;
    process.setSourceMapsEnabled(false);
    try {
      return act(...args);
    } finally {
      process.setSourceMapsEnabled(sourceMapsEnabled);
      Object.assign(Error, { stackTraceLimit, prepareStackTrace });
    }
  };
}
