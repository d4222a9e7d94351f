import Module, {
  type LoadFnOutput,
  type LoadHookContext,
  type ResolveFnOutput,
  type ResolveHookContext,
} from "node:module";
import { beginLoading, finishResolving, firstRequest, secondRequest } from "./import-hooks.js";
import { createLoader, type Loader } from "./loader.js";
import { hookRequire } from "./require-hooks.js";
import { reportToWatcher } from "./watch.js";

type Hook<Context, Output> = (
  name: string,
  context: Context,
  next: (name: string, context: Context) => Output,
) => Output;

const { registerHooks } = Module as unknown as {
  registerHooks(hooks: {
    resolve: Hook<ResolveHookContext, ResolveFnOutput>;
    load: Hook<LoadHookContext, LoadFnOutput>;
  }): void;
};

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
    resolve(specifier, context, next) {
      if (isRequire(context)) return next(specifier, context);
      const original = { ...context };
      try {
        return finishResolving(next(firstRequest(specifier, context), context), specifier, original.parentURL);
      } catch (error) {
        return finishResolving(next(...secondRequest(error, specifier, original)), specifier, original.parentURL);
      }
    },
    load(url, context, next) {
      const original = { source: undefined, ...context };
      const loading = isRequire(context) ? undefined : beginLoading(url, context, loader);
      return loading?.finish(next(url, loading.context)) ?? next(url, original);
    },
  });
}

function isRequire({ conditions }: { conditions: Iterable<string> }): boolean {
  return [...conditions].includes("require");
}

/** Babel changes how stacks are captured, and Node would read the source map of each of Babel's files. */
function keepingStackSettings<Args extends unknown[], Result>(load: (...args: Args) => Result): typeof load {
  return (...args) => {
    const { stackTraceLimit, prepareStackTrace } = Error;
    const { sourceMapsEnabled } = process;
    process.setSourceMapsEnabled(false);
    try {
      return load(...args);
    } finally {
      process.setSourceMapsEnabled(sourceMapsEnabled);
      Object.assign(Error, { stackTraceLimit, prepareStackTrace });
    }
  };
}
