import type { Handle } from "./report.js";
import type { TypeViolation } from "./violation.js";

export type ViolationHandler = "throw" | "warn" | ((violation: TypeViolation) => void);

interface State {
  onViolation?: ViolationHandler | undefined;
  /** Set together with `onViolation`, which it carries out. */
  handle?: Handle | undefined;
  rules?: Map<string, (value: never) => unknown>;
  /** The violations that the program has gone on after. */
  known?: Map<string, TypeViolation>;
  TypeViolation?: unknown;
  /** Whether a contract is being evaluated. */
  inContract?: boolean;
  invariants?: WeakMap<object, unknown>;
}

/** Kept on the global object, so that the ESM and CommonJS builds, and several installed copies, are one runtime. */
export const state = ((globalThis as Record<symbol, State | undefined>)[Symbol.for("typewarden")] ??= {});
