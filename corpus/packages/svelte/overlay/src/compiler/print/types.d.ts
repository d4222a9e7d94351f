import type { print } from "svelte/compiler";

export type Options = NonNullable<Parameters<typeof print>[1]>;
