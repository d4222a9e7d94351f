import { extname } from "node:path";
import type { Host, Options } from "@typewarden/babel";
import { isInstalled, isSource, readText } from "../files.js";
import { deliver, guard } from "../guard.js";
import { type ModuleSupplier, supplySharedShapes } from "../shared-shapes.js";
import { definesProduction } from "./mode.js";

/** The part of Bun's plugin builder that we use. */
export interface BunBuild extends Pick<ModuleSupplier, "onResolve"> {
  /** Only `Bun.build` has one. */
  config?: { define?: Record<string, string>; minify?: unknown } | undefined;
  onLoad(
    constraints: { filter: RegExp; namespace: string },
    load: (module: { path: string; loader?: string }) => { contents: string; loader: string } | undefined,
  ): unknown;
}

export function setUpBun(build: BunBuild, optionsNow: () => Options): void {
  const host: Host = { production: build.config && isProduction(build.config), sharesShapes: "by the adapter" };
  supplySharedShapes(build);

  build.onLoad({ filter: /\.([cm]?[jt]s|[jt]sx)$/, namespace: "file" }, ({ path, loader = loaderOf(path) }) => {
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
function loaderOf(path: string): string {
  return extname(path)
    .replace(/^\.[cm]?/, "")
    .replace(/^js$/, "jsx");
}

function isProduction({ define, minify }: NonNullable<BunBuild["config"]>): boolean | undefined {
  return definesProduction(define) ?? (minify === true && process.env.NODE_ENV !== "development" ? true : undefined);
}
