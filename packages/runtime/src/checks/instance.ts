import { describe, getPrototypeOf, isObject, read } from "./read.js";

const names = new WeakMap<object, unknown[]>();

/** A generated check, which remembers its class as its own `prototype` so that `instanceof` is its fast path. */
interface Memory {
  prototype: unknown;
  known?: unknown;
}

export function constructorName(value: unknown): string {
  const name = read(read(value, "constructor"), "name");
  return typeof name === "string" ? name : "";
}

/**
 * Whether a value is an instance of a class with this name, from any realm. The class itself cannot be used: it may be
 * imported as a type only, or not be defined yet.
 */
export function instance(value: unknown, name: string, memory?: Memory): boolean {
  for (let owner = isObject(value) && value; owner && (owner = getPrototypeOf(owner) as object);) {
    let known = names.get(owner);
    if (!known) {
      // Bundlers turn `Cart` into `_Cart`, `Cart2` or `Cart$1`.
      names.set(owner, (known = [constructorName(owner), constructorName(owner).replace(/^_|\$?\d+$/g, "")]));
    }
    if (known.includes(name)) {
      if (memory) memory.known ??= memory.prototype = owner;
      return true;
    }
  }
  return false;
}

/** Whether a value has these members, as another implementation of a built-in's interface would. */
export function resembles(value: unknown, members: string[]): boolean {
  return isObject(value) && members.every((member) => describe(value, member));
}
