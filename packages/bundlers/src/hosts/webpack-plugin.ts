import { type Options, validateOptions } from "@typewarden/babel";
import { type ServedCompiler, showViolations } from "./webpack-overlay.js";
import { addLoaderRule, type Compiler } from "./webpack-rule.js";

/** The plugin for webpack and Rspack. */
export function webpackPlugin(given: Options = {}): { apply(compiler: Compiler & ServedCompiler): void } {
  const options = validateOptions(given);
  return {
    apply(compiler) {
      addLoaderRule(compiler, options);
      showViolations(compiler, options);
    },
  };
}
