import type * as t from "@babel/types";
import { block, call, identifier } from "../ast.js";

/** The functions that are added to one module, and the helpers that they import. */
export interface Output {
  /** Starts the names of helpers and variables, and occurs nowhere in the source. */
  prefix: string;
  /** Ends the names of functions, where they share their scope with other files. */
  suffix: string;
  /** The words of the source that a function's name might be. */
  taken: Set<string>;
  helpers: Set<string>;
  /** The name of each function, by its key. */
  names: Map<string, string>;
  /** Each function is written last, so that functions can refer to each other without recursing here. */
  pending: (() => t.FunctionDeclaration)[];
  counts: Map<string, number>;
}

export function createOutput(source: string, prefix: string, suffix: string): Output {
  const taken = new Set(source.match(/\b[a-z]+[A-Z]\w*/g));
  return { prefix, suffix, taken, helpers: new Set(), names: new Map(), pending: [], counts: new Map() };
}

/** The local name of an export of `typewarden/runtime`. */
export function helper(output: Output, name: string): string {
  output.helpers.add(name);
  return output.prefix + name;
}

export function callHelper(output: Output, name: string, ...args: t.CallExpression["arguments"]): t.CallExpression {
  return call(helper(output, name), ...args);
}

function count(output: Output, stem: string): number {
  const next = (output.counts.get(stem) ?? 0) + 1;
  output.counts.set(stem, next);
  return next;
}

export function uniqueName(output: Output, stem: string): string {
  return `${output.prefix}${stem}${count(output, stem)}`;
}

/** `check` and `User[] | null` → `checkUserListOrNull` */
function functionName(output: Output, verb: string, type: string): string {
  const words = type
    .replaceAll("[]", " list ")
    .replaceAll("|", " or ")
    .match(/[a-z][a-z\d]{0,30}/gi) ?? ["value"];
  const shown = words.slice(0, words[3] === "or" ? 3 : 4);
  const stem = verb + shown.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join("");
  for (;;) {
    const number = count(output, stem);
    const name = `${stem}${number > 1 ? `_${number}` : ""}${output.suffix}`;
    if (!output.taken.has(name)) return name;
  }
}

export interface Declaration {
  /** Equal for functions that would be the same. */
  key: string;
  /** The name is made of these two, for whoever meets the function in a debugger. */
  verb: string;
  type: string;
  parameters: string[];
  body: (name: string) => t.Statement[];
}

/**
 * Adds a function once for each key, and returns its name. It is a declaration, and uses no variable of the module, so
 * it works when a circular import calls a hoisted function before the module has run.
 */
export function declare(output: Output, { key, verb, type, parameters, body }: Declaration): string {
  const known = output.names.get(`${verb} ${key}`);
  if (known !== undefined) return known;
  const name = functionName(output, verb, type);
  output.names.set(`${verb} ${key}`, name);
  output.pending.push(() => functionOf(name, parameters, body(name)));
  return name;
}

export function functionOf(name: string, parameters: string[], body: t.Statement[]): t.FunctionDeclaration {
  const params = parameters.map(identifier);
  return {
    type: "FunctionDeclaration",
    id: identifier(name),
    params,
    body: block(body),
    generator: false,
    async: false,
  };
}

export function drain(output: Output): t.FunctionDeclaration[] {
  const functions: t.FunctionDeclaration[] = [];
  for (const write of output.pending) functions.push(write());
  output.pending = [];
  return functions;
}
