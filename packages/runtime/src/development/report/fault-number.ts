import type { Fault } from "../checker/fault.js";
import { state } from "../../production/state.js";
import { isObject } from "../../production/values/kind.js";

/** A number that is the same wherever the same bad member of the same object is the first fault found. */
export function faultNumberOf(root: Fault | undefined): number {
  const faults = (state.faults ??= { byOwner: new WeakMap(), count: 0 });
  let owner = root;
  while (owner?.parts?.[0]!.fault.parts) owner = owner.parts[0]!.fault;
  if (!owner || !isObject(owner.value)) return ++faults.count;
  const step = owner.parts?.[0]!.key;
  const key = typeof step !== "object" ? step : "under" in step ? step.under : step.position;
  const byKey = faults.byOwner.get(owner.value) ?? faults.byOwner.set(owner.value, new Map()).get(owner.value)!;
  if (!byKey.has(key)) byKey.set(key, ++faults.count);
  return byKey.get(key)!;
}
