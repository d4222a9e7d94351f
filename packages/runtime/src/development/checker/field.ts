import { describe, getPrototypeOf, peek } from "../../production/values/read.js";

const { toString } = Function.prototype;

/** `name =`, or `this, "name"` as a compiler writes a field for its helper. */
const FIELD = /([\w$]+)\s*=(?![=>])|this\d*\)?,\s*["']([\w$]+)["']/g;

const known = /* @__PURE__ */ new WeakMap<object, Set<string>>();

/**
 * Whether an instance lacks a field that one of its classes assigns, as it does while it is under construction. Only
 * the class's text tells of a field that is not there yet.
 */
export function awaitsField(instance: object, key: string | symbol): boolean {
  if (typeof key !== "string" || describe(instance, key)) return false;
  for (let owner = getPrototypeOf(instance) as object | null; owner; owner = getPrototypeOf(owner) as object | null) {
    if (fieldsOf(owner).has(key)) return true;
  }
  return false;
}

function fieldsOf(prototype: object): Set<string> {
  let fields = known.get(prototype);
  if (!fields) {
    const constructor = peek(prototype, "constructor");
    const text = typeof constructor === "function" ? toString.call(constructor) : "";
    fields = new Set([...text.matchAll(FIELD)].flatMap(([, assigned, defined]) => assigned ?? defined ?? []));
    known.set(prototype, fields);
  }
  return fields;
}
