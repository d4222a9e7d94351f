// What the language's own functions do with the values that they are given. They are known by their names.
import { calledNameOf, receiverOf } from "../syntax/expressions.js";
import type { Node } from "../syntax/node.js";
import { spellingOf } from "../syntax/tree.js";

/**
 * Where the result of a function comes from. `results` is what the functions among the arguments return, and `mapped`
 * a list of such. A function that is not listed computes its result from its object, or if it has none, from its arguments.
 */
export type Relay = "object" | "arguments" | "results" | "mapped" | "element";

/** The methods that hand out one element of a collection. */
export const pickers = ["at", "pop", "shift", "find", "findLast", "get"];

const relaysByNames: [string, Relay[]][] = [
  ["then", ["results"]],
  ["catch", ["object", "results"]],
  ["finally slice filter sort toSorted reverse toReversed values", ["object"]],
  ["resolve all allSettled race any freeze seal assign", ["arguments"]],
  ["concat", ["object", "arguments"]],
  ["from fromAsync", ["arguments", "mapped"]],
  ["map flatMap", ["mapped"]],
  ["reduce reduceRight", ["arguments", "results"]],
  [pickers.join(" "), ["element"]],
  // An object may have more keys than its type names, so those say nothing about the data.
  ["keys getOwnPropertyNames create", []],
];

export const relays: ReadonlyMap<string, readonly Relay[]> = new Map(
  relaysByNames.flatMap(([names, relay]) => names.split(" ").map((name) => [name, relay] as const)),
);

/** The methods that put their last arguments into a collection. */
export const fillers = ["push", "unshift", "add", "set"];

/** The methods that only ask a collection about their argument. Outside the platform, the last two may mean anything. */
export const questions = ["includes", "indexOf", "lastIndexOf", "has"];
export const platformQuestions = [...questions, "get", "delete"];

/** The functions and methods whose result holds the contents of an argument. */
export const fillingFunctions = [
  "from",
  "of",
  "concat",
  "entries",
  "values",
  "fromEntries",
  "freeze",
  "with",
  "toSpliced",
];

/** Every thenable's methods of these names mean what a promise's do. */
export const chainers = ["then", "catch", "finally"];

/** The methods of a function that hand it their arguments, after one for `this`. */
export const forwarders = ["call", "bind"];

/** The methods of a function that give its result. */
export const callers = ["call", "apply"];

export const reducers = ["reduce", "reduceRight"];

/** The methods that call a function with each element of a list as its first argument. */
export const visitors = ["forEach", "map", "flatMap"];

/** The methods whose results hold the groups of a regular expression, and those that pass them to a function. */
export const matchers = ["exec", "match", "matchAll", "split"];
export const replacers = ["replace", "replaceAll"];

export const timerSetters = ["setTimeout", "setInterval"];
export const timerClearers = ["clearTimeout", "clearInterval"];

/** It is declared to give back the type of its argument, and makes a plain object of an instance. */
export const cloner = "structuredClone";

/** The collections whose type arguments say what they hold. */
export const collections = ["Array", "ReadonlyArray", "Map", "ReadonlyMap", "Set", "ReadonlySet"];

/** Whether a call is to a function or method of one of the names. */
export function isCallTo(call: Node, names: readonly string[]): call is Node<"CallExpression"> {
  return call.is === "CallExpression" && names.includes(calledNameOf(call) ?? "");
}

/** Whether a call is, for example, `Object.assign(…)`. */
export function isStaticCall(call: Node, owner: string, name: string): call is Node<"CallExpression"> {
  return isCallTo(call, [name]) && spellingOf(receiverOf(call)) === owner;
}

export function isCopying(call: Node): call is Node<"CallExpression"> {
  return isStaticCall(call, "Object", "assign");
}
