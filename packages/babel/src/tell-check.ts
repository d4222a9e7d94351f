import type { Outcome } from "./api.js";

type Holder = Record<symbol, { compiled?(file: string): void } | undefined>;

/** Lets `typewarden check` tell a command that only builds from one whose tool has no plugin. */
export function tellCheckOf({ changed }: Outcome, file: string): void {
  if (changed) (process as unknown as Holder)[Symbol.for("typewarden.observer")]?.compiled?.(file);
}
