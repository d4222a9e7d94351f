export type { CompileOptions } from "svelte/compiler";
