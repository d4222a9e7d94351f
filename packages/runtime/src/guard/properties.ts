import { LIST, OPTIONAL, READONLY } from "../../../shape/src/packed.js";
import { describe, isArray, isObject } from "../checks/read.js";
import { labelOf } from "../explain/scan.js";
import { arrayMethodOf } from "./array.js";
import { refusal, slotOf, type Slot } from "./slot.js";
import { anchorOf, tryOnCopy } from "./trial.js";
import { checkWrite, remember, shapesOf, unwrap, type Method, type Watch } from "./watch.js";

/** The traps of a guarded object or array. */
export function propertyTraps(watch: Watch): ProxyHandler<object> {
  const refuse = (slot: Slot, rule: string, value: unknown, frame: object) =>
    checkWrite(
      watch,
      { ...slot, shape: refusal(rule), label: slot.label ?? labelOf(slot.shape), value, depth: -1, parent: watch },
      frame,
    );

  const checkAssignment = (key: string | symbol, value: unknown, frame: object) => {
    // Writing back what is there, as `Object.assign(state, { ...state })` does, changes nothing.
    const own = Reflect.getOwnPropertyDescriptor(watch.value, key);
    if (own && "value" in own && Object.is(own.value, value)) return;
    const slot = slotOf(watch, key);
    const change = (copy: object) =>
      isArray(copy)
        ? Reflect.set(copy, key, value)
        : Reflect.defineProperty(copy, key, { value, enumerable: true, configurable: true });
    const list = key === "length" ? shapesOf(watch.module, watch).find((shape) => shape[0] === LIST) : undefined;
    const anchor = anchorOf(watch) ?? (list?.[5] && watch);
    if (list && list[2] & READONLY) refuse({ shape: "number", key, flags: 0 }, "readonly", value, frame);
    else if (slot && slot.flags & READONLY) refuse(slot, "readonly", value, frame);
    else if (anchor) tryOnCopy(watch, anchor, change, frame);
    else if (slot) checkWrite(watch, { ...slot, value, depth: -1, parent: watch }, frame);
  };

  const traps: ProxyHandler<object> = {
    get(target, key, receiver) {
      const value: unknown = Reflect.get(target, key, receiverFor(target, receiver));
      const own = isObject(value) ? Reflect.getOwnPropertyDescriptor(target, key) : undefined;
      // A proxy may not stand in for the value of a frozen property.
      if (!isObject(value) || key === "constructor" || (own && own.writable === false && !own.configurable))
        return value;
      const method = isArray(target) && !own ? arrayMethodOf(watch, key) : undefined;
      if (method) return method;
      const slot = slotOf(watch, key);
      const content =
        typeof value === "function" && !own && isInstance(target) && needsTarget(value as Method)
          ? onTarget(value as Method)
          : value;
      return slot ? watch.protect({ ...slot, value: content, parent: watch }) : content;
    },
    set(target, key, written, receiver) {
      // The guarded object is only the prototype of the one that is written to.
      if (unwrap(receiver) !== target) return Reflect.set(target, key, written, receiver);
      const value: unknown = unwrap(written);
      checkAssignment(key, value, traps.set!);
      return Reflect.set(target, key, value, describe(target, key)?.set ? receiverFor(target, receiver) : target);
    },
    defineProperty(target, key, descriptor) {
      const isNew = !Object.hasOwn(target, key);
      const slot = descriptor.get || descriptor.set ? slotOf(watch, key) : undefined;
      if (slot && slot.flags & READONLY) refuse(slot, "readonly", undefined, traps.defineProperty!);
      else if (slot) checkAssignment(key, unwrap(descriptor.get?.call(target)), traps.defineProperty!);
      else if ("value" in descriptor || (isNew && !descriptor.get))
        checkAssignment(key, unwrap(descriptor.value), traps.defineProperty!);
      return Reflect.defineProperty(target, key, descriptor);
    },
    deleteProperty(target, key) {
      const slot = Object.hasOwn(target, key) ? slotOf(watch, key) : undefined;
      const anchor = slot && anchorOf(watch);
      if (slot && slot.flags & READONLY) refuse(slot, "readonly", undefined, traps.deleteProperty!);
      else if (anchor) tryOnCopy(watch, anchor, (copy) => Reflect.deleteProperty(copy, key), traps.deleteProperty!);
      else if (slot && !(slot.flags & OPTIONAL)) refuse(slot, "required", undefined, traps.deleteProperty!);
      return Reflect.deleteProperty(target, key);
    },
  };
  return traps;
}

function isInstance(target: object): boolean {
  const prototype: unknown = Object.getPrototypeOf(target);
  return !isArray(target) && prototype !== null && Object.getPrototypeOf(prototype) !== null;
}

/** A class's own code runs on the instance itself, as `#private` fields and internal slots are not on a proxy. */
function receiverFor(target: object, receiver: unknown): unknown {
  return isInstance(target) ? unwrap(receiver) : receiver;
}

const methods = new WeakMap<Method, Method>();

const needs = new WeakMap<Method, boolean>();

/** Other methods run on the proxy, so that their writes are checked. Passing `this` on is how compiled private fields work. */
function needsTarget(method: Method): boolean {
  if (!needs.has(method))
    needs.set(method, /#|\[native code]|\bsuper\b|\bthis\b(?![.[])/.test(Function.prototype.toString.call(method)));
  return needs.get(method)!;
}

function onTarget(method: Method): Method {
  const apply = (_: Method, self: unknown, args: unknown[]) => {
    const result: unknown = Reflect.apply(method, unwrap(self), args);
    return result === unwrap(self) ? self : result;
  };
  return methods.get(method) ?? methods.set(method, remember(new Proxy(method, { apply }), method)).get(method)!;
}
