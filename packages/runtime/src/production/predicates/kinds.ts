import { attempt, read, tagOf, type Class, type Passed } from "./predicate.js";

export type Primitive = string | number | boolean | bigint | symbol | null | undefined;
type AnyFunction = (...args: never[]) => unknown;

interface Boxes {
  string: typeof String.prototype;
  number: typeof Number.prototype;
  boolean: typeof Boolean.prototype;
  bigint: typeof BigInt.prototype;
  symbol: typeof Symbol.prototype;
}

export function isString(value: unknown): value is string {
  return typeof value === "string";
}

/** `NaN` passes, as it does for the type `number`. */
export function isNumber(value: unknown): value is number {
  return typeof value === "number";
}

export function isBoolean(value: unknown): value is boolean {
  return typeof value === "boolean";
}

export function isBigInt(value: unknown): value is bigint {
  return typeof value === "bigint";
}

export function isSymbol(value: unknown): value is symbol {
  return typeof value === "symbol";
}

export function isUndefined(value: unknown): value is undefined {
  return value === undefined;
}

export function isNull(value: unknown): value is null {
  return value === null;
}

export function isNullish(value: unknown): value is null | undefined {
  return value === null || value === undefined;
}

/** Neither `null` nor `undefined`. */
export function isDefined<T>(value: T): value is NonNullable<T> {
  return !isNullish(value);
}

/** `null`, `undefined` or `NaN`. */
export function isNoValue(value: unknown): value is null | undefined | (number & Passed<"NaN">) {
  return isNullish(value) || Number.isNaN(value);
}

export function isPrimitive(value: unknown): value is Primitive {
  return !isObject(value);
}

/** Whatever is not a primitive, as for the type `object`: arrays and functions too. */
export function isObject(value: unknown): value is object {
  return typeof value === "object" ? value !== null : typeof value === "function";
}

/** A primitive in an object, such as `new String("a")`; with `kind`, of that kind. */
export function isBoxed<Kind extends keyof Boxes = keyof Boxes>(value: unknown, kind?: Kind): value is Boxes[Kind] {
  const unboxes = (box: { prototype: { valueOf(): unknown } }) => {
    const primitive = box.prototype.valueOf.call(value);
    return typeof kind !== "string" || typeof primitive === kind;
  };
  return isObject(value) && [String, Number, Boolean, BigInt, Symbol].some((box) => attempt(() => unboxes(box)));
}

/** Made by `{}`, `JSON.parse` or `Object.create(null)`. */
export function isPlainObject(value: unknown): value is Record<PropertyKey, unknown> & Passed<"plain"> {
  return attempt(() => {
    if (tagOf(value) !== "Object") return false;
    const parent: object | null = Object.getPrototypeOf(value);
    // The `Object.prototype` of any realm is the end of a chain, and has this method.
    return !parent || (!Object.getPrototypeOf(parent) && Object.hasOwn(parent, "isPrototypeOf"));
  });
}

export function isArray(value: unknown): value is unknown[] {
  return attempt(() => Array.isArray(value));
}

/** A string, or an object other than a function whose `length` is a whole number from 0. */
export function isArrayLike(value: unknown): value is ArrayLike<unknown> {
  return attempt(() => {
    const length = read(value, "length") as number;
    return typeof value !== "function" && Number.isSafeInteger(length) && length >= 0;
  });
}

export function isArguments(value: unknown): value is IArguments {
  return hasOwnTag(value, "Arguments");
}

export function isTypedArray(value: unknown): value is ArrayBufferView & ArrayLike<number | bigint> {
  return ArrayBuffer.isView(value) && attempt(() => tagOf(value) !== "DataView");
}

export function isIterable(value: unknown): value is Iterable<unknown> {
  return hasMethods(value, Symbol.iterator);
}

export function isAsyncIterable(value: unknown): value is AsyncIterable<unknown> {
  return hasMethods(value, Symbol.asyncIterator);
}

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return hasMethods(value, "then");
}

export function isPromise(value: unknown): value is Promise<unknown> {
  return hasMethods(value, "then", "catch") && attempt(() => tagOf(value) === "Promise");
}

export function isFunction(value: unknown): value is AnyFunction {
  return typeof value === "function";
}

/** Declared `async`. A plain function that returns a promise cannot be told from any other. */
export function isAsyncFunction(value: unknown): value is ((...args: never[]) => Promise<unknown>) & Passed<"async"> {
  return isFunction(value) && attempt(() => tagOf(value) === "AsyncFunction");
}

// A built-in's own methods throw on anything but the real thing, whichever realm made it.

/** A `Date` other than `Invalid Date`. */
export function isValidDate(value: unknown): value is Date & Passed<"valid"> {
  return isObject(value) && attempt(() => !Number.isNaN(Date.prototype.getTime.call(value)));
}

export function isRegExp(value: unknown): value is RegExp {
  return isObject(value) && attempt(() => Reflect.get(RegExp.prototype, "global", value) !== undefined);
}

export function isMap(value: unknown): value is Map<unknown, unknown> {
  return hasMethods(value, "get") && attempt(() => Reflect.get(Map.prototype, "size", value) >= 0);
}

export function isSet(value: unknown): value is Set<unknown> {
  return hasMethods(value, "add") && attempt(() => Reflect.get(Set.prototype, "size", value) >= 0);
}

export function isError(value: unknown): value is Error {
  return isInstanceOf(value, Error) || hasOwnTag(value, "Error") || isInstanceOf(value, "DOMException");
}

/** Node's `Buffer`, or a browser's stand-in for it. */
export function isBuffer(value: unknown): value is Uint8Array & Passed<"buffer"> {
  return isTypedArray(value) && hasMethods(value, "readUInt8", "writeUInt8");
}

/** A Node stream or a web stream, of any direction. */
export function isStream(value: unknown): value is object & Passed<"stream"> {
  return hasMethods(value, "pipe", "on") || isReadableStream(value) || isWritableStream(value) || isDuplexStream(value);
}

export function isReadableStream(value: unknown): value is object & Passed<"readable"> {
  return hasMethods(value, "pipe", "on", "read") || hasMethods(value, "getReader", "pipeTo");
}

export function isWritableStream(value: unknown): value is object & Passed<"writable"> {
  return hasMethods(value, "on", "write", "end") || hasMethods(value, "getWriter", "abort");
}

/** A Node stream that goes both ways, or a `{ readable, writable }` pair of streams. */
export function isDuplexStream(value: unknown): value is object & Passed<"duplex"> {
  if (isReadableStream(value) && isWritableStream(value)) return true;
  return attempt(() => isReadableStream(read(value, "readable")) && isWritableStream(read(value, "writable")));
}

export function isTransformStream(value: unknown): value is object & Passed<"transform"> {
  return isDuplexStream(value) && (hasMethods(value, "_transform") || isInstanceOf(value, "TransformStream"));
}

/** The DOM's `Element` in a project that has the DOM's types. */
type DomElement = typeof globalThis extends { Element: { prototype: infer E } } ? E : { nodeType: 1; tagName: string };

/** An element of any document, be it a frame's or jsdom's. */
export function isElement(value: unknown): value is DomElement {
  return hasMethods(value, "getAttribute") && attempt(() => read(value, "nodeType") === 1);
}

/** `instanceof`; or, given a name, whether the value's class or one that it extends has that name. */
export function isInstanceOf<T>(value: unknown, type: Class<T>): value is T;
export function isInstanceOf(value: unknown, type: string): value is object & Passed<"class-name">;
export function isInstanceOf(value: unknown, type: Class | string): boolean {
  if (typeof type !== "string") return attempt(() => value instanceof type);
  return attempt(() => {
    // The limit is for a proxy, which can make up an endless chain.
    for (let owner = value, steps = 0; isObject(owner) && steps < 1000; steps++) {
      owner = Object.getPrototypeOf(owner);
      if (classNameOf(owner) === type) return true;
    }
    return false;
  });
}

/** Whether `prototype` is on the value's prototype chain. */
export function inheritsFrom<T extends object>(value: unknown, prototype: T): value is T & Passed<"heir"> {
  return attempt(() => Object.prototype.isPrototypeOf.call(prototype, value as object));
}

/** `"null"`, `"NaN"`, the `typeof` of another primitive or a function, or an object's class: `"Array"`, `"Cart"`. */
export function typeOf(value: unknown): string {
  if (value === null) return "null";
  if (Number.isNaN(value)) return "NaN";
  if (typeof value !== "object") return typeof value;
  try {
    const name = classNameOf(Object.getPrototypeOf(value));
    return name && name !== "Object" ? name : tagOf(value);
  } catch {
    return "Object";
  }
}

function classNameOf(prototype: unknown): string | undefined {
  const type = isObject(prototype) && Object.hasOwn(prototype, "constructor") && prototype.constructor;
  return isFunction(type) && isString(type.name) ? type.name : undefined;
}

function hasMethods(value: unknown, ...names: PropertyKey[]): boolean {
  return !isNullish(value) && attempt(() => names.every((name) => isFunction(read(value, name))));
}

/** Whether the engine gives the value this tag, rather than the value claiming it. */
function hasOwnTag(value: unknown, tag: string): boolean {
  return attempt(() => tagOf(value) === tag && read(value, Symbol.toStringTag) === undefined);
}
