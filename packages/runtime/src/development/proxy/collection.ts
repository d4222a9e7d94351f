import { present, type BuiltinShape } from "@typewarden/shape";
import type { Shapes } from "../checker/check.js";
import { elementSlot } from "../checker/list.js";
import { checkedWholeAround, tryOnCopy } from "./trial.js";
import { checkWrite, placeIn, refuseWrite, unwrap, type Method, type Watch } from "./watch.js";

/** The traps of a guarded `Map` or `Set`, whose methods work only on the collection itself. */
export function collectionTraps(watch: Watch, shape: BuiltinShape, shapes: Shapes): ProxyHandler<object> {
  const [keys, values] = shape.contents.map((id) => elementSlot(shapes, id));
  const collection = watch.value as Map<unknown, unknown>;
  const isMap = values !== undefined;
  const run = (on: object, name: PropertyKey, args: unknown[]) =>
    (Reflect.get(collection, name) as Method).apply(on, args);
  const placeOf = (key: unknown) =>
    values ? placeIn(watch, { under: key }, values) : placeIn(watch, collection.size, present(keys));
  const protect = (key: unknown, value: unknown) => watch.protect(placeOf(key), value);
  function* entries(): Generator<[unknown, unknown]> {
    for (const [key, value] of collection.entries())
      yield isMap ? [key, protect(key, value)] : [protect(key, key), protect(key, key)];
  }
  function* contents() {
    for (const [, value] of entries()) yield value;
  }

  const checkChange = (name: string, args: unknown[], frame: object) => {
    const whole = checkedWholeAround(watch);
    const [key, value] = args;
    if (shape.readonly) refuseWrite(watch, collection, "readonly", frame);
    else if (whole) tryOnCopy(watch, whole, (copy) => run(copy, name, args), frame);
    else if (name === "add") checkWrite(placeOf(key), key, frame);
    else if (name === "set" || name === "getOrInsert") {
      if (checkWrite(placeIn(watch, { position: collection.size }, present(keys)), key, frame))
        checkWrite(placeOf(key), value, frame);
    }
  };

  const methodOf = (name: PropertyKey): Method =>
    function method(...given) {
      const args = given.map(unwrap);
      if (name === "entries" || (name === Symbol.iterator && isMap)) return entries();
      if (name === "values" || name === Symbol.iterator || (name === "keys" && !isMap)) return contents();
      if (name === "forEach") {
        for (const [key, value] of entries()) (given[0] as Method).call(given[1], value, key, this);
        return undefined;
      }
      if (typeof name === "string" && /^(set|add|delete|clear|getOrInsert)$/.test(name))
        checkChange(name, args, method);
      const result = run(collection, name, args);
      return result === collection ? this : name === "get" ? protect(args[0], result) : result;
    };

  const methods = new Map<PropertyKey, Method>();
  return {
    get(target, key) {
      const value: unknown = Reflect.get(target, key);
      if (typeof value !== "function" || key === "constructor") return value;
      return methods.get(key) ?? methods.set(key, methodOf(key)).get(key);
    },
  };
}
