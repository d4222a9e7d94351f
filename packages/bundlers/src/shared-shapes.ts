// The modules of shapes that guarded files import. A specifier is a digest of its text, so none is ever out of date.

import type { PluginBuild } from "esbuild";

export const SHARED_SHAPES = /^\.\/typewarden-shapes-[\da-f]+\.js$/;

const texts = new Map<string, string>();

export function noteSharedShapes(modules: Record<string, string> = {}): void {
  for (const [name, text] of Object.entries(modules)) texts.set(`./${name}`, text);
}

/** Bun's plugin builder follows esbuild's. */
export function supplySharedShapes(build: PluginBuild): void {
  const namespace = "typewarden";
  // Coverage reports leave out what lies in such a folder.
  const folder = "/node_modules/";
  build.onResolve({ filter: SHARED_SHAPES }, ({ path }) => ({ path: folder + path, namespace, sideEffects: false }));
  build.onLoad({ filter: /./, namespace }, ({ path }) => {
    const contents = texts.get(path.slice(folder.length));
    return contents === undefined ? undefined : { contents, loader: "js" };
  });
}

/** How Rollup and its kin mark a module that has no file. */
const VIRTUAL = "\0";

export function resolveSharedShapes(specifier: string): string | undefined {
  return SHARED_SHAPES.test(specifier) ? VIRTUAL + specifier.slice("./".length) : undefined;
}

export function loadSharedShapes(id: string): string | undefined {
  return id.startsWith(VIRTUAL) ? texts.get(`./${id.slice(VIRTUAL.length)}`) : undefined;
}
