import { basename, dirname, extname, resolve } from "node:path";
import type { BuildOptions, OnLoadResult, PluginBuild, ResolveResult } from "esbuild";
import { resolveSettings, type Host, type Options, validateOptions } from "@typewarden/babel";
import { remembered } from "@typewarden/shape";
import { isFile, isSource, readText } from "./files.js";
import { guard } from "./guard.js";
import { lateEdits } from "./hosts/late-edits.js";
import { definesProduction } from "./hosts/mode.js";
import { withOwnRuntime } from "./hosts/runtime-files.js";
import { supplySharedShapes } from "./shared-shapes.js";
import { withInlineMap } from "./source-maps.js";

const CODE_LOADER = /^(?:[jt]sx?|default)$/;

/** Under `typewarden check`, the runtime needs this module to keep a Cloudflare Worker alive until it has reported. */
const WORKERS_MODULE = `if (globalThis.navigator?.userAgent === "Cloudflare-Workers")
  import(["cloudflare", "workers"].join(":")).then((workers) => (globalThis[Symbol.for("typewarden.workers")] = workers));`;

export default function typewarden(given?: Options): { name: string; setup(build: object): void } {
  const options = validateOptions(given);
  return { name: "typewarden", setup: (build: PluginBuild) => setUpEsbuild(build, options) };
}

function setUpEsbuild(build: PluginBuild, options: Options): void {
  const { absWorkingDir, bundle, format, platform, sourcemap, loader: loaders } = build.initialOptions;
  const hasRequire = format ? format === "cjs" : platform === "node";
  const host: Host = {
    cwd: absWorkingDir,
    sharesShapes: bundle ? "by the adapter" : undefined,
    production: isProduction(build.initialOptions),
    moduleFormat: format === "iife" ? undefined : format,
  };

  if (format === "esm" && resolveSettings(options, resolve(absWorkingDir ?? "", "package.json"), host).collectorUrl) {
    const { footer } = build.initialOptions;
    build.initialOptions.footer = { ...footer, js: `${footer?.js ?? ""}\n${WORKERS_MODULE}` };
  }

  const edits = lateEdits((code, file) => guard(code, file, options, host));
  const loaded = new Set<string>();
  /** A build watches what any of its files names, so each path need be sent only once. */
  const watched = new Set<string>();
  /** What the runtime's name leads to from each folder. A hook for that name would cost a round trip for each file. */
  const runtimes = new Map<string, Promise<ResolveResult>>();
  const unwatched = (paths: string[]) => paths.filter((path) => watched.size < watched.add(path).size);
  build.onStart(() => {
    edits.beginBuild();
    for (const known of [loaded, watched, runtimes]) known.clear();
  });
  build.onEnd(() => edits.endBuild(loaded));
  build.onDispose(edits.stop);

  // Only one plugin can load a file, and a validator that we never saw would throw at its first call.
  build.onResolve({ filter: /^typewarden$/, namespace: "file" }, ({ importer }) => {
    if (loaded.has(importer) || !isSource(importer) || !isFile(importer)) return undefined;
    if (!guard(readText(importer), importer, { ...options, production: true }, host).changed) return undefined;
    const text =
      "Another plugin loads this file, so Typewarden cannot compile its validators. Put typewarden() before that plugin, or move the validators to a file that it does not load.";
    return { errors: [{ text }] };
  });

  async function reachesRuntime(code: string, importer: string): Promise<boolean> {
    const request = { kind: "import-statement", importer, resolveDir: dirname(importer) } as const;
    const { errors, external } = await remembered(runtimes, request.resolveDir, () =>
      build.resolve("typewarden/runtime", request),
    );
    // A CommonJS source can leave the runtime outside only a bundle that has `require`.
    return errors.length === 0 && (!external || hasRequire || !code.includes('require("typewarden/runtime'));
  }

  supplySharedShapes(build);

  build.onLoad(
    { filter: /\.([cm]?[jt]s|[jt]sx)$/, namespace: "file" },
    async (module): Promise<OnLoadResult | undefined> => {
      const { path } = module;
      const isCode = !module.with?.type && CODE_LOADER.test(loaders?.[extname(path)] ?? "default");
      if (!isCode || !isSource(path)) return undefined;

      loaded.add(path);
      const guarded = edits.guard(readText(path), path);
      const watch = {
        watchFiles: [guarded.dependencies, guarded.missing].flatMap(unwatched),
        watchDirs: guarded.folders,
      };
      if (guarded.error) return { ...watch, errors: [{ text: guarded.error.message }] };
      const warnings = guarded.warnings.map((text) => ({ text }));
      // With no contents, the next plugin or esbuild itself loads the file.
      if (!guarded.changed) return { ...watch, warnings };
      const code =
        !bundle || (await reachesRuntime(guarded.code, path)) ? guarded.code : withOwnRuntime(guarded.code, path);
      const contents = sourcemap ? withInlineMap({ ...guarded, code }, encodeURI(basename(path))) : code;
      return { ...watch, warnings, loader: "default", contents };
    },
  );
}

/** What esbuild puts in place of `process.env.NODE_ENV`. */
function isProduction(build: BuildOptions): boolean | undefined {
  const minified = build.minify || (build.minifySyntax && build.minifyWhitespace && build.minifyIdentifiers);
  return (
    definesProduction(build.define) ?? (minified && (build.platform ?? "browser") === "browser" ? true : undefined)
  );
}
