import { environmentKey } from "../guard.js";

/** What a loader can see of webpack's caches. Rspack has no `valueCacheVersions`, and Turbopack has none of it. */
export interface Caches {
  _module?: { buildInfo?: { valueDependencies?: Map<string, unknown> } } | undefined;
  _compilation?: Compilation | undefined;
  _compiler?:
    | {
        options?: { cache?: Cache; experiments?: { cache?: Cache } };
        hooks?: { compilation?: { tap(name: string, run: (compilation: Compilation) => void): void } };
      }
    | undefined;
  cacheable(flag: boolean): void;
}

interface Compilation {
  valueCacheVersions?: Map<string, unknown>;
}

type Cache = boolean | { type?: string };

const KEY = "typewarden/environment";
const followed = new WeakSet<object>();

/**
 * Keeps a disk cache from giving this module to a build with another `TYPEWARDEN`, where no plugin of ours can key it.
 * Until the loader has run, a build lacks the value, and so takes no such module from its cache.
 */
export function dependOnEnvironment(context: Caches): void {
  const { _module: module, _compilation: compilation, _compiler: compiler } = context;
  if (!compiler?.options) return;
  if (!compilation?.valueCacheVersions || !module?.buildInfo) {
    const caches = [compiler.options.cache, compiler.options.experiments?.cache];
    if (caches.some((cache) => typeof cache === "object" && cache.type === "persistent")) context.cacheable(false);
    return;
  }
  const value = environmentKey({});
  (module.buildInfo.valueDependencies ??= new Map()).set(KEY, value);
  compilation.valueCacheVersions.set(KEY, value);
  if (!followed.has(compiler))
    compiler.hooks?.compilation?.tap("typewarden", (it) => it.valueCacheVersions?.set(KEY, value));
  followed.add(compiler);
}
