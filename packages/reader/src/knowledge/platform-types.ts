import type { GapCause, Key, Primitive } from "@typewarden/shape";

const iterator: Key = { symbol: "Symbol.iterator" };
const asyncIterator: Key = { symbol: "Symbol.asyncIterator" };

/** Types that are known by the methods which the language itself would call. */
export const protocols: Record<string, [gap: GapCause, ...methods: Key[]]> = {
  Promise: ["promise", "then"],
  PromiseLike: ["promise", "then"],
  Iterable: ["iterable", iterator],
  Iterator: ["iterable", "next"],
  AsyncIterable: ["iterable", asyncIterator],
  AsyncIterator: ["iterable", "next"],
};
for (const name of ["Generator", "IterableIterator", "IteratorObject"]) {
  protocols[name] = ["iterable", iterator, "next"];
  protocols[`Async${name}`] = ["iterable", asyncIterator, "next"];
}
for (const name of ["Array", "Map", "Set", "String", "RegExpString"])
  protocols[`${name}Iterator`] = ["iterable", iterator, "next"];

/** The classes whose instances wrap a primitive. */
export const boxed: Record<string, Primitive> = {
  String: "string",
  Number: "number",
  Boolean: "boolean",
  BigInt: "bigint",
  Symbol: "symbol",
};
