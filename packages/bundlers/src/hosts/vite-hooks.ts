import { validateOptions, type Host, type Options } from "@typewarden/babel";
import { join, sep } from "node:path";
import type { Plugin, ResolvedConfig, ViteDevServer } from "vite";
import { isFile, isInstalled, readText } from "../files.js";
import { deliver, digestOf, environmentKey, guard } from "../guard.js";
import { loadSharedShapes, resolveSharedShapes, SHARED_SHAPES } from "../shared-shapes.js";
import { guardedModules } from "./guarded-modules.js";
import { sourceFileOf } from "./module-id.js";
import { bundleGuards, resolveRuntime, transformHook } from "./rollup-hooks.js";
import { joinedRuntime, RUNTIME_SPECIFIER } from "./runtime-files.js";
import { followEdits } from "./vite-edits.js";
import { PAGE_RUNTIME, pageModules, relayToCheck, SENDER, showViolations } from "./vite-overlay.js";
import { mapServerStacks } from "./vite-stacks.js";

/** Vite has printed its address by this time after it begins to listen. */
const ANNOUNCEMENT_MILLISECONDS = 50;

type DefineKey = (keyOf: (module: { id: string; sourceCode: string }) => string | undefined) => void;

/** Vitest 4 has the second of these, and Vitest 3 neither. */
interface VitestContext {
  defineCacheKeyGenerator?: DefineKey;
  experimental_defineCacheKeyGenerator?: DefineKey;
}

export function vitePlugin(given: Options = {}): Plugin & { configureVitest(context: VitestContext): void } {
  const options = validateOptions(given);
  let host: Host = {};
  let server: ViteDevServer | undefined;
  let watch: ((paths: string[]) => void) | undefined;

  const modules = guardedModules((code, file) => {
    const guarded = guard(code, file, options, host);
    watch?.([...guarded.dependencies, ...guarded.missing]);
    return guarded;
  });

  const { guardAndWatch, hooks } = bundleGuards(options, () => host);

  return {
    name: "typewarden",
    enforce: "pre",
    ...hooks,
    config: () => ({
      // The optimiser cannot see the injected import as it scans, and would reload the page when it met it.
      optimizeDeps: { exclude: ["typewarden"] },
      // A worker is a build of its own, with none of the page's plugins.
      worker: { plugins: () => [vitePlugin(options)] },
    }),
    configResolved(config) {
      host = {
        moduleFormat: "esm",
        sharesShapes: "by the adapter",
        cwd: config.root,
        production: isProduction(config),
      };
    },
    configureServer(devServer) {
      server = devServer;
      watch = followEdits(server, modules);
      showViolations(server, modules.locate);
      relayToCheck(server);
      server.httpServer?.once("listening", () => setTimeout(warmUp, ANNOUNCEMENT_MILLISECONDS, devServer).unref());
      mapServerStacks(server);
    },
    configureVitest(context) {
      const defineKey = context.defineCacheKeyGenerator ?? context.experimental_defineCacheKeyGenerator;
      defineKey?.(({ id, sourceCode }) => {
        const file = sourceFileOf(id);
        return file && environmentKey(options) + digestOf(modules.guard(sourceCode, file));
      });
    },
    resolveId: {
      // Vite's own resolver would otherwise answer first.
      order: "pre",
      filter: { id: [/^typewarden\b/, SHARED_SHAPES] },
      async handler(specifier, importer, { ssr }) {
        if (`\0${specifier}` === SENDER) return SENDER;
        if (!RUNTIME_SPECIFIER.test(specifier)) return resolveSharedShapes(specifier);
        const resolved = await resolveRuntime(this, specifier, importer);
        const isPage = server && !ssr && !process.env.VITEST && importer !== PAGE_RUNTIME;
        if (isPage && specifier === "typewarden/runtime") {
          // A published package may have been built with another release, and depend on that.
          const isShared =
            !isInstalled(importer ?? "") || resolved.id === (await resolveRuntime(this, specifier, PAGE_RUNTIME)).id;
          if (isShared) return PAGE_RUNTIME;
        }
        return server
          ? { ...resolved, id: joinedRuntime(specifier, resolved.id, (path) => path.replaceAll(sep, "/")) }
          : resolved;
      },
    },
    load: {
      filter: { id: /typewarden[:-]/ },
      handler: (id) => (Object.hasOwn(pageModules, id) ? pageModules[id] : loadSharedShapes(id)),
    },
    transform: transformHook((context, code, file) => {
      // Installed packages are bundled into this folder, wherever it is.
      if (server && file.replaceAll(sep, "/").startsWith(`${server.config.cacheDir}/deps`)) return null;
      // A server that bundles has Rolldown's watcher, and not its own graph of modules.
      const isServed = server && !context.environment?.config.isBundled;
      const guarded = isServed ? modules.guard(code, file) : guardAndWatch(context, code, file);
      return deliver(guarded, (it) => context.warn(it));
    }),
  };
}

/** Has Vite compile the scripts of index.html, so that the project's types load while a browser starts. */
function warmUp(server: ViteDevServer): void {
  const page = join(server.config.root, "index.html");
  // A fault is told when a browser asks.
  if (!process.env.VITEST && isFile(page)) server.transformIndexHtml("/index.html", readText(page)).catch(() => {});
}

/** Vite's own `isProduction` is false for any other `NODE_ENV`, such as `staging`, and that build is shipped too. */
function isProduction({ command, mode, isProduction }: ResolvedConfig): boolean {
  if (mode === "development" || mode === "test" || process.env.NODE_ENV === "development") return false;
  return isProduction || command === "build";
}
