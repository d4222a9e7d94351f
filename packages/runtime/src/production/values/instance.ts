import { isObject } from "./kind.js";
import { describe, getPrototypeOf, peek } from "./read.js";

const { isPrototypeOf } = Object.prototype;

const names = /* @__PURE__ */ new WeakMap<object, string[]>();

/** A function that stands for a class once an instance has been seen, so that `instanceof` can find the next. */
export interface StandIn {
  (...args: never[]): unknown;
  prototype: unknown;
  hasClass?: true;
}

export function constructorName(value: unknown): string {
  const name = peek(peek(value, "constructor"), "name");
  return typeof name === "string" ? name : "";
}

/** Whether an object was made by a class other than `Object` and `Array`. */
export function isOfSomeClass(value: unknown): boolean {
  if (!isObject(value) || getPrototypeOf(value) === Object.prototype) return false;
  const name = constructorName(value);
  return name !== "Object" && name !== "Array";
}

/**
 * Whether a value is an instance of a class with this name, from any realm. The class itself cannot be used: it may be
 * imported as a type only, or not be defined yet.
 */
export function isInstance(value: unknown, name: string, standIn: StandIn): boolean {
  try {
    return isPrototypeOf.call(standIn.prototype, value as object) || findClass(value, name, standIn);
  } catch {
    return false;
  }
}

function findClass(value: unknown, name: string, standIn: StandIn): boolean {
  if (!isObject(value)) return false;
  for (let owner = getPrototypeOf(value) as object | null; owner; owner = getPrototypeOf(owner) as object | null) {
    if (!namesOf(owner).includes(name)) continue;
    if (!standIn.hasClass) Object.assign(standIn, { prototype: owner, hasClass: true });
    return true;
  }
  return false;
}

function namesOf(prototype: object): string[] {
  let known = names.get(prototype);
  if (!known) {
    const name = constructorName(prototype);
    // Bundlers turn `Cart` into `_Cart`, `Cart2` or `Cart$1`.
    names.set(prototype, (known = [name, name.replace(/^_|\$?\d+$/g, "")]));
  }
  return known;
}

/** Whether a value has these members, as another implementation of a built-in's interface would. */
export function resembles(value: unknown, members: string[]): boolean {
  return isObject(value) && members.every((member) => describe(value, member));
}
