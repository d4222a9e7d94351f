import { remembered } from "@typewarden/shape";
import { hasClass } from "../../production/explicit/copy-parts.js";
import { isArray, isObject } from "../../production/values/kind.js";
import { describe } from "../../production/values/read.js";
import { arrayMethodOf, rulesOfList } from "./array.js";
import { propertyOf } from "./property.js";
import { checkedWholeAround, tryOnCopy } from "./trial.js";
import { checkWrite, placeIn, refuseWrite, registerProxy, unwrap, type Method, type Watch } from "./watch.js";

/** The traps of a guarded object or array. */
export function propertyTraps(watch: Watch): ProxyHandler<object> {
  const checkAssignment = (key: string | symbol, value: unknown, frame: object) => {
    // Writing back what is there, as `Object.assign(state, { ...state })` does, changes nothing.
    const own = Reflect.getOwnPropertyDescriptor(watch.value, key);
    if (own && "value" in own && Object.is(own.value, value)) return;
    const property = propertyOf(watch, key);
    const change = (copy: object) =>
      isArray(copy)
        ? Reflect.set(copy, key, value)
        : Reflect.defineProperty(copy, key, { value, enumerable: true, configurable: true });
    const { isReadonly, whole } = key === "length" ? rulesOfList(watch) : { whole: checkedWholeAround(watch) };
    if (isReadonly) {
      const length = placeIn(watch, key, { ...watch.slot, expected: "number", isData: false });
      refuseWrite(length, value, "readonly", frame);
    } else if (property?.closedBy === "readonly") refuseWrite(property, value, "readonly", frame);
    else if (whole) tryOnCopy(watch, whole, change, frame);
    else if (property?.closedBy) refuseWrite(property, value, property.closedBy, frame);
    else if (property) checkWrite(property, value, frame);
  };

  const traps: Required<Pick<ProxyHandler<object>, "get" | "set" | "defineProperty" | "deleteProperty">> = {
    get(target, key, receiver) {
      const value: unknown = Reflect.get(target, key, receiverFor(target, receiver));
      const own = isObject(value) ? Reflect.getOwnPropertyDescriptor(target, key) : undefined;
      // A proxy may not stand in for the value of a frozen property.
      if (!isObject(value) || key === "constructor" || (own && own.writable === false && !own.configurable))
        return value;
      const method = isArray(target) && !own ? arrayMethodOf(watch, key) : undefined;
      if (method) return method;
      const property = propertyOf(watch, key);
      const content = typeof value === "function" && !own && isInstance(target) ? onTarget(value as Method) : value;
      return property && (!property.closedBy || property.closedBy === "readonly")
        ? watch.protect(property, content)
        : content;
    },
    set(target, key, written, receiver) {
      // The guarded object is only the prototype of the one that is written to.
      if (unwrap(receiver) !== target) return Reflect.set(target, key, written, receiver);
      const value: unknown = unwrap(written);
      checkAssignment(key, value, traps.set);
      return Reflect.set(target, key, value, describe(target, key)?.set ? receiverFor(target, receiver) : target);
    },
    defineProperty(target, key, descriptor) {
      const isNew = !Object.hasOwn(target, key);
      const property = descriptor.get || descriptor.set ? propertyOf(watch, key) : undefined;
      if (property?.closedBy === "readonly") refuseWrite(property, undefined, "readonly", traps.defineProperty);
      else if (property) checkAssignment(key, unwrap(descriptor.get?.call(target)), traps.defineProperty);
      else if ("value" in descriptor || (isNew && !descriptor.get))
        checkAssignment(key, unwrap(descriptor.value), traps.defineProperty);
      return Reflect.defineProperty(target, key, descriptor);
    },
    deleteProperty(target, key) {
      const property = Object.hasOwn(target, key) ? propertyOf(watch, key) : undefined;
      const whole = property && checkedWholeAround(watch);
      if (property?.closedBy === "readonly") refuseWrite(property, undefined, "readonly", traps.deleteProperty);
      else if (whole) tryOnCopy(watch, whole, (copy) => Reflect.deleteProperty(copy, key), traps.deleteProperty);
      else if (property && !property.isOptional) refuseWrite(property, undefined, "required", traps.deleteProperty);
      return Reflect.deleteProperty(target, key);
    },
  };
  return traps;
}

function isInstance(target: object): boolean {
  return !isArray(target) && hasClass(target);
}

/** A class's own code runs on the instance itself, as `#private` fields and internal slots are not on a proxy. */
function receiverFor(target: object, receiver: unknown): unknown {
  return isInstance(target) ? unwrap(receiver) : receiver;
}

const methods = new WeakMap<Method, Method>();

/** Passing `this` on is how compiled private fields work. */
const NEEDS_TARGET = /#|\[native code]|\bsuper\b|\bthis\b(?![.[])/;

/** Has a method run on the instance itself if it must. Others run on the proxy, so that their writes are checked. */
function onTarget(method: Method): Method {
  const apply = (_: Method, self: unknown, args: unknown[]) => {
    const result: unknown = Reflect.apply(method, unwrap(self), args);
    return result === unwrap(self) ? self : result;
  };
  return remembered(methods, method, () =>
    NEEDS_TARGET.test(Function.prototype.toString.call(method))
      ? registerProxy(new Proxy(method, { apply }), method)
      : method,
  );
}
