// A compiler finds the module of `Card.vue` as `Card.vue.ts`, which is also where it looks for an import of the component.
import { existsSync } from "node:fs";
import { extensionOf, scriptsOf } from "./scripts.js";

const MODULE_NAME = /^(.*\.(?:vue|svelte))(?:\.script)?\.[jt]sx?$/;

/** A real file of such a name, such as Svelte's `counter.svelte.js`, keeps its imports. */
export function moduleNameOf(component: string, text: string): string {
  const isTaken = ["ts", "tsx", "d.ts", "js", "jsx"].some((extension) => existsSync(`${component}.${extension}`));
  return `${component}${isTaken ? ".script" : ""}.${extensionOf(scriptsOf(component, text))}`;
}

/** The component whose module a path would be. */
export function componentBehind(path: string): string | undefined {
  const component = MODULE_NAME.exec(path)?.[1];
  return component !== undefined && !existsSync(path) ? component : undefined;
}

/** The file that the user knows a module by. */
export function writtenFileOf(path: string): string {
  return componentBehind(path) ?? path;
}
