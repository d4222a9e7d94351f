/** Reading an array passively. An element's descriptor takes three times as long as asking whether it has a getter. */
import { BEHIND_GETTER, getPrototypeOf } from "../../production/values/read.js";
import { isProxy } from "../builtins.js";

const getterOf = /* @__PURE__ */ (() =>
  (Object.prototype as { __lookupGetter__?(key: number): unknown }).__lookupGetter__)();

/** Whether an array is known to have no traps, of its own or inherited. */
export function hasNoTraps(list: unknown): boolean {
  return getterOf !== undefined && isProxy?.(list) === false && getPrototypeOf(list) === Array.prototype;
}

/** `peek`, for such an array. */
export function peekElement(list: unknown, position: number): unknown {
  return getterOf?.call(list, position) ? BEHIND_GETTER : (list as unknown[])[position];
}
