import type { TypeViolation } from "./violation.js";

export type ViolationHandler = "throw" | "warn" | ((violation: TypeViolation) => void);

interface State {
  onViolation?: ViolationHandler | undefined;
  rules?: Map<string, (value: never) => unknown>;
  /** For each bad object, the sites at which its faults were first seen. */
  seen?: WeakMap<object, unknown>;
  /** What tests have forced past the compiler: objects, and the primitives of each call that is under way. */
  overrides?: { objects: WeakSet<object>; calls: Set<unknown>[] };
  /** Turns the stack of an error into one of the source, where a host runs compiled code without doing so. */
  mapStack?: (error: Error) => void;
  /** Whether a contract is being evaluated. */
  inContract?: boolean;
  invariants?: WeakMap<object, unknown>;
}

/** Kept on the global object, so that the ESM and CommonJS builds, and several installed copies, are one runtime. */
export const state: State = ((globalThis as Record<symbol, State | undefined>)[Symbol.for("typewarden")] ??= {});
