// The compilers of Vue and Svelte know their macros by where they stand, so no guard may go round one.
import { componentBehind } from "../components/names.js";
import type { SourceFile } from "../syntax/node.js";

export type Framework = "vue" | "svelte";

/** The framework whose compiler will see a file's code. */
export function frameworkOf({ fileName }: SourceFile): Framework | undefined {
  if (componentBehind(fileName)?.endsWith(".vue")) return "vue";
  return /\.svelte\.[^/]+$/.test(fileName) ? "svelte" : undefined;
}

export const macroNames: Record<Framework, RegExp> = {
  svelte: /^\$(?:state|derived|effect|props|bindable|inspect|host)(?:\.\w+)?$/,
  vue: /^(?:withDefaults|define[A-Z]\w*(?<!Component|Element))$/,
};

/** These give the value of their argument. */
export const holdingMacros = ["$state", "$state.raw", "$derived", "$bindable"];

/** These give a component its props, which have sites of their own. */
export const propsMacros = ["$props", "defineProps", "defineModel", "withDefaults"];
