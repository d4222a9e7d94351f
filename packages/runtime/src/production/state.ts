import { shared } from "./shared.js";
import type { TypeViolation } from "./violation.js";

export type ViolationHandler = "throw" | "warn" | ((violation: TypeViolation) => void);

interface State {
  onViolation?: ViolationHandler | undefined;
  rules?: Map<string, (value: never) => unknown>;
  /** The identities of the violations that have been shown. */
  shown?: Set<string>;
  /** The number of each bad member of an object, and the last number given. */
  faults?: { byOwner: WeakMap<object, Map<unknown, number>>; count: number };
  /** Whether a contract is being evaluated. */
  inContract?: boolean;
  invariants?: WeakMap<object, unknown>;
}

export const state: State = shared;
