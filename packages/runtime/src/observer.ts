import type { TypeViolation } from "./violation.js";

/** How `typewarden check` hears of violations. */
export interface Observer {
  loaded(): void;
  report(violation: TypeViolation): void;
  redact?: boolean;
}

/** It stands on `process`, which test runners hand to their sandboxes where they hand over no other global. */
export function observer(): Observer | undefined {
  return ((globalThis.process ?? globalThis) as unknown as Record<symbol, Observer | undefined>)[
    Symbol.for("typewarden.observer")
  ];
}
