import type { TypeViolation } from "../production/violation.js";

/** How `typewarden check` hears of violations. */
export interface Observer {
  loaded(): void;
  report(violation: TypeViolation): void;
  redact?: boolean;
  /** For code that was built beforehand, with no mode set. */
  mode?: "adaptive" | "bounded";
}

const OBSERVER = /* @__PURE__ */ Symbol.for("typewarden.observer");

type Holder = Record<symbol, Observer | undefined>;

/** In Node, `globalThis.process` is a getter, and slow. */
const host = /* @__PURE__ */ (() => globalThis.process as unknown as Holder | undefined)();

/** In Node it stands on `process`, which test runners hand to their sandboxes where they hand over no other global. */
export function observer(): Observer | undefined {
  return host?.[OBSERVER] ?? (globalThis as unknown as Holder)[OBSERVER];
}
