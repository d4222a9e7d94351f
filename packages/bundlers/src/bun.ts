import { join } from "node:path";
import type { Loader, OnLoadArgs, PluginBuild } from "esbuild";
import { type Host, type Options, validateOptions } from "@typewarden/babel";
import { TypewardenError } from "@typewarden/shape";
import { isInstalled, isSource, readText } from "./files.js";
import { deliver, guard } from "./guard.js";
import { definesProduction } from "./hosts/mode.js";
import { supplySharedShapes } from "./shared-shapes.js";

/** Bun's plugin builder follows esbuild's. */
interface BunBuild extends PluginBuild {
  /** Only `Bun.build` has one. */
  config?: { define?: Record<string, string>; minify?: unknown } | undefined;
}

interface BunApi {
  version: string;
  semver: { satisfies(version: string, range: string): boolean };
  plugin(plugin: { name: string; setup(build: BunBuild): void }): void;
}

const { Bun: bun } = globalThis as { Bun?: BunApi };

/** Those of the modules that Bun itself runs. `Bun.plugin(typewarden(options))` sets them. */
let running: Options = {};

export default function typewarden(given?: Options): { name: string; setup(build: object): void } {
  const options = validateOptions(given);
  return {
    name: "typewarden",
    setup(build: BunBuild) {
      if (build.config) setUpBun(build, () => options);
      else running = options;
    },
  };
}

// Nothing tells a module that it is a preload, so loading this one always guards what is loaded after it.
if (bun) {
  // Before 1.5, CommonJS that comes from a plugin loses its exports.
  if (!bun.semver.satisfies(bun.version, ">=1.5.0-0")) {
    const message = `typewarden/bun needs Bun 1.5 or later, and this is ${bun.version}. Run: bun upgrade`;
    throw new TypewardenError("old-bun", message);
  }
  // Bun ignores NODE_OPTIONS, by which `typewarden check` gets into other processes.
  require(join(__dirname, "collector.cjs"));
  bun.plugin({ name: "typewarden", setup: (build) => setUpBun(build, () => running) });
}

function setUpBun(build: BunBuild, optionsNow: () => Options): void {
  const host: Host = { production: build.config && isProduction(build.config), sharesShapes: "by the adapter" };
  supplySharedShapes(build);

  build.onLoad({ filter: /\.([cm]?[jt]s|[jt]sx)$/, namespace: "file" }, (module: OnLoadArgs & { loader?: Loader }) => {
    const { path, loader = loaderOf(path) } = module;
    if (!/^[jt]sx?$/.test(loader) || !isSource(path)) return undefined;
    // Bun reads no source map from a plugin.
    const guarded = guard(readText(path), path, optionsNow(), { ...host, keepsLines: true });
    if (!build.config) watchTypes(guarded.dependencies);
    return deliver(guarded) ? { contents: guarded.code, loader } : undefined;
  });
}

/** Bun watches only what it has loaded, so files of types are loaded as text. The query keeps that apart from their code. */
function watchTypes(files: string[]): void {
  if (!process.execArgv.some((flag) => flag === "--watch" || flag === "--hot")) return;
  for (const file of files.filter((path) => !isInstalled(path)))
    import(`${file}?typewarden`, { with: { type: "text" } }).catch(() => {});
}

/** Bun takes JSX in any JavaScript. */
function loaderOf(path: string): Loader {
  return /\.[cm]?ts$/.test(path) ? "ts" : path.endsWith(".tsx") ? "tsx" : "jsx";
}

function isProduction({ define, minify }: NonNullable<BunBuild["config"]>): boolean | undefined {
  return definesProduction(define) ?? (minify === true && process.env.NODE_ENV !== "development" ? true : undefined);
}
