import { createUnplugin } from "unplugin";
import { type Options, validateOptions } from "@typewarden/babel";
import { setUpEsbuild } from "./esbuild-setup.js";
import { rollupHooks } from "./rollup-hooks.js";
import { viteHooks } from "./vite-hooks.js";
import { showViolations, type ServedCompiler } from "./webpack-overlay.js";
import { addLoaderRule, type Compiler } from "./webpack-rule.js";

export const unplugin = createUnplugin<Options | undefined, false>((given = {}, { framework }) => {
  const options = validateOptions(given);
  const name = "typewarden";
  switch (framework) {
    case "vite":
      return { name, enforce: "pre", vite: viteHooks(options) };
    case "webpack":
    case "rspack":
      return {
        name,
        [framework](compiler: Compiler & ServedCompiler) {
          addLoaderRule(compiler, options);
          showViolations(compiler, options);
        },
      };
    case "esbuild":
      return { name, esbuild: { setup: (build) => setUpEsbuild(build, options) } };
    default:
      return { name, ...(rollupHooks(options) as object) };
  }
});
