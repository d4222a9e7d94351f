import { isAmong, present } from "@typewarden/shape";
import type { Check } from "../checker/check.js";
import { armsOf } from "../checker/union.js";
import { hasClass } from "../../production/explicit/copy-parts.js";
import { isArray } from "../../production/values/kind.js";
import { checkWrite, type Watch } from "./watch.js";

/**
 * The outermost object, this one included, whose type is about several of its parts at once: a union of objects, or a
 * refinement. A write beneath it cannot be judged alone.
 */
export function checkedWholeAround(watch: Watch): Watch | undefined {
  let whole: Watch | undefined;
  for (let at: Watch | undefined = watch; at; at = at.within?.parent) if (relatesParts(at.slot.check)) whole = at;
  return whole;
}

function relatesParts(check: Check): boolean {
  const arms = armsOf(check);
  return isAmong(check.shape.kind, "refined", "intersection") || arms.length > 1 || arms.some(relatesParts);
}

/** Checks a change by making it on copies, from the object up to `whole`, so that a refused one has touched nothing. */
export function tryOnCopy(watch: Watch, whole: Watch, change: (copy: object) => void, frame: object): void {
  let copy = copyOf(watch.value);
  change(copy);
  for (let at = watch; at !== whole && at.within; at = at.within.parent)
    copy = copyOf(at.within.parent.value, at.value, copy);
  checkWrite(whole, copy, frame);
}

/** The copy of an instance is no instance, so that its members are looked at. */
function copyOf(source: object, replaced?: unknown, replacement?: unknown): object {
  const swap = (value: unknown) => (replaced !== undefined && value === replaced ? replacement : value);
  if (isArray(source)) return Array.prototype.map.call(source, swap);
  if (source instanceof Map) return new Map(Array.from(source, ([key, value]) => [swap(key), swap(value)]));
  if (source instanceof Set) return new Set(Array.from(source, swap));
  const copy = {};
  for (let owner = source; owner; owner = hasClass(owner) && Object.getPrototypeOf(owner)) {
    for (const key of Reflect.ownKeys(owner)) {
      if (Object.hasOwn(copy, key) || (owner !== source && key === "constructor")) continue;
      const { get, value, enumerable = false } = present(Reflect.getOwnPropertyDescriptor(owner, key));
      const content = get ? { get: () => Reflect.get(source, key) } : { value: swap(value), writable: true };
      Reflect.defineProperty(copy, key, { ...content, enumerable: owner === source && enumerable, configurable: true });
    }
  }
  return copy;
}
