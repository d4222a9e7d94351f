import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import type { InputOptions, Plugin, PluginContext as Context } from "rolldown";
import { type Host, type Options, resolveSettings, validateOptions } from "@typewarden/babel";
import { foldersAbove, isInstalled, isWithin, TYPESCRIPT_FILE } from "../files.js";
import { deliver, digestOf, guard, type Guarded } from "../guard.js";
import { loadSharedShapes, resolveSharedShapes, SHARED_SHAPES } from "../shared-shapes.js";
import { emitLikeTsc } from "../typescript/emit.js";
import { lateEdits } from "./late-edits.js";
import { definesProduction } from "./mode.js";
import { sourceFileOf } from "./module-id.js";
import { RUNTIME_SPECIFIER, runtimeFileOf } from "./runtime-files.js";

const SOURCE_ID = /\.(?:[cm]?[jt]s|[jt]sx|vue|svelte)(?:[?#]|$)/;

/** `order` puts a hook ahead of the one that strips types, wherever the plugin stands in the list. */
export function transformHook<Result>(handler: (context: Context, code: string, file: string) => Result) {
  return {
    order: "pre" as const,
    filter: { id: SOURCE_ID },
    handler(this: Context, code: string, id: string) {
      const file = sourceFileOf(id);
      return file === undefined ? null : handler(this, code, file);
    },
  };
}

export async function resolveRuntime(context: Context, specifier: string, importer?: string): Promise<{ id: string }> {
  return (await context.resolve(specifier, importer, { skipSelf: true })) ?? { id: runtimeFileOf(specifier) };
}

function watchDependencies(context: Context, guarded: Guarded, { cwd = process.cwd() }: Host): void {
  // Rollup can wait for a path in a folder that exists, and Rolldown can only watch that folder.
  const awaited = guarded.missing.map((path) => foldersAbove(path).findLast((it) => !existsSync(it)) ?? path);
  const folders = guarded.folders.length > 0 ? awaited.map((path) => dirname(path)) : [];
  // The project's own folder holds the output, and watching it would never end.
  const watched = context.meta.rolldownVersion ? folders.filter((folder) => !isWithin(folder, cwd)) : awaited;
  for (const path of new Set([...guarded.dependencies, ...watched])) {
    if (!isInstalled(join(path, "/"))) context.addWatchFile(path);
  }
}

/** Guards the files of a bundle, and keeps them true in watch mode. The caller's plugin must have the `hooks`. */
export function bundleGuards(options: Options, hostNow: () => Host) {
  const guardFile = (code: string, file: string) => guard(code, file, options, hostNow());
  const edits = lateEdits(guardFile);
  return {
    guardAndWatch(context: Context, code: string, file: string): Guarded {
      const guarded = context.meta.watchMode ? edits.guard(code, file) : guardFile(code, file);
      watchDependencies(context, guarded, hostNow());
      return guarded;
    },
    hooks: {
      buildStart: edits.beginBuild,
      watchChange: edits.refresh,
      buildEnd(this: Context) {
        if (this.meta.watchMode) edits.endBuild(new Set([...this.getModuleIds()].map(sourceFileOf)));
      },
      closeWatcher: edits.stop,
    },
  };
}

/** The plugin for Rollup and Rolldown. Older versions ignore a hook's `filter`, so each handler tests for itself. */
export function rollupPlugin(settings: Options = {}): Plugin & { shouldTransformCachedModule: unknown } {
  const options = validateOptions(settings);
  let host: Host = {};
  /** `@rollup/plugin-typescript` compiles from disk in its `load` hook, so no `transform` sees the types. */
  let stripsOnLoad = false;
  let given: InputOptions = {};
  const { guardAndWatch, hooks } = bundleGuards(options, () => host);

  return {
    name: "typewarden",
    ...hooks,
    options(input) {
      given = input;
      host = {
        moduleFormat: "esm",
        sharesShapes: "by the adapter",
        cwd: input.cwd,
        production: definesProduction(input.transform?.define),
      };
    },
    /** Rolldown calls it before it builds, and sets `NODE_ENV` to "production" in a minified build for a browser. */
    outputOptions({ minify, format }) {
      const platform = given.platform ?? (format === "cjs" || format === "commonjs" ? "node" : "browser");
      const isShipped = this.meta.rolldownVersion && minify && minify !== "dce-only" && platform === "browser";
      host.production = definesProduction(given.transform?.define) ?? (isShipped ? true : undefined);
    },
    buildStart({ plugins }) {
      hooks.buildStart();
      stripsOnLoad = plugins?.some((plugin) => "name" in plugin && plugin.name === "typescript") ?? false;
    },
    resolveId: {
      filter: { id: [RUNTIME_SPECIFIER, SHARED_SHAPES] },
      handler(specifier, importer) {
        return RUNTIME_SPECIFIER.test(specifier)
          ? resolveRuntime(this, specifier, importer)
          : resolveSharedShapes(specifier);
      },
    },
    load: {
      order: "pre",
      filter: { id: [TYPESCRIPT_FILE, /typewarden-shapes-/] },
      handler(id) {
        const file = stripsOnLoad && TYPESCRIPT_FILE.test(id) ? sourceFileOf(id) : undefined;
        const result = file && deliver(guardAndWatch(this, readFileSync(file, "utf8"), file), (it) => this.warn(it));
        if (!file || !result) return loadSharedShapes(id);
        const { code, map } = emitLikeTsc(result, file, "bundle", resolveSettings(options, file, host));
        return { code, map };
      },
    },
    transform: transformHook((context, code, file) => {
      if (stripsOnLoad && TYPESCRIPT_FILE.test(file)) return null;
      const guarded = guardAndWatch(context, code, file);
      return { ...deliver(guarded, (it) => context.warn(it)), meta: { typewarden: digestOf(guarded) } };
    }),
    /** Outside watch mode, Rollup reuses any module whose own text is the same. */
    shouldTransformCachedModule(this: Context, { id, meta }: { id: string; meta: { typewarden?: string } }) {
      const file = !this.meta.watchMode && meta.typewarden && sourceFileOf(id);
      if (!file) return null;
      return digestOf(guard(readFileSync(file, "utf8"), file, options, host)) === meta.typewarden ? null : true;
    },
  };
}
