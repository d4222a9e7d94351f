import type { LoaderContext } from "webpack";
import { environmentKey } from "../guard.js";

const KEY = "typewarden/environment";
const followed = new WeakSet<object>();

/**
 * Keeps a disk cache from giving this module to a build with another `TYPEWARDEN`, where no plugin of ours can key it.
 * Until the loader has run, a build lacks the value, and so takes no such module from its cache.
 */
export function dependOnEnvironment(context: LoaderContext<unknown>): void {
  const { _module: module, _compilation: compilation, _compiler: compiler } = context;
  // Turbopack has none of these, and Rspack has no `valueCacheVersions`.
  if (!compiler?.options) return;
  if (!compilation?.valueCacheVersions || !module?.buildInfo) {
    const caches = [compiler.options, compiler.options.experiments] as ({ cache?: { type?: string } } | undefined)[];
    if (caches.some((it) => it?.cache?.type === "persistent")) context.cacheable(false);
    return;
  }
  const value = environmentKey({});
  (module.buildInfo.valueDependencies ??= new Map()).set(KEY, value);
  compilation.valueCacheVersions.set(KEY, value);
  if (!followed.has(compiler))
    compiler.hooks.compilation.tap("typewarden", (it) => it.valueCacheVersions.set(KEY, value));
  followed.add(compiler);
}
