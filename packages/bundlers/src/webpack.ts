import type { Compiler } from "webpack";
import { validateOptions } from "@typewarden/babel";
import { showViolations } from "./hosts/webpack-overlay.js";
import { addLoaderRule } from "./hosts/webpack-rule.js";
import { wrapping } from "./with-guards.js";

/** The plugin for webpack and Rspack. */
export default wrapping<{ apply(compiler: object): void }>((given) => {
  const options = validateOptions(given);
  return {
    apply(compiler: Compiler) {
      addLoaderRule(compiler, options);
      showViolations(compiler, options);
    },
  };
});
