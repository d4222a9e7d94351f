export type { AST } from "svelte/compiler";
