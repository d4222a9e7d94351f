import { defineProperty } from "../builtins.js";
import { typewardenRelay } from "../report/relay.js";

/** Stands as a target in a destructuring assignment, so that a value can be checked before it is written. */
export function sink(
  write: (value: unknown, owner: unknown, key: unknown) => void,
  owner?: unknown,
  key?: unknown,
): object {
  const set = (value: unknown): void => typewardenRelay(set, write, [value, owner, key]);
  return defineProperty({}, "value", { set });
}
