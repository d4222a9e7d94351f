// What is known to bring data from outside the program.
import { argumentsOf, calledNameOf, isAsserted, keyOf, withoutTypes } from "../syntax/expressions.js";
import { accessKinds, isKind, type Call, type Node } from "../syntax/node.js";
import { fileOf, isOwn } from "../syntax/syntax.js";
import { ancestorsOf, nameTextOf, spellingOf } from "../syntax/tree.js";

/** `JSON.parse` or Node's `parseArgs`, under whatever name it is called, or the `json()` of anyone's request or reply. */
export function isParser(call: Call, signature: Node | undefined): boolean {
  if (signature && nameTextOf(signature) === "parseArgs") return !isOwn(signature);
  if (calledNameOf(call) === "json") return argumentsOf(call).length === 0 && !(signature && isOwn(signature));
  return isJsonParse(signature);
}

export function isJsonParse(declaration: Node | undefined): boolean {
  return nameTextOf(declaration) === "parse" && nameTextOf(declaration?.parent) === "JSON";
}

/** `(window as unknown as { state: State })`, which declares a global on the spot and hides no value of the program's. */
export function isCastGlobal(object: Node): boolean {
  const inner = withoutTypes(object);
  return inner !== object && inner.is === "Identifier" && globalObjects.includes(inner.text) && isAsserted(object);
}

const globalObjects = ["globalThis", "window", "global"];

/** `process.env` or `import.meta.env`, or the object that a member `env` is about to be taken from. */
export function isEnvironment(node: Node, wanted: unknown): boolean {
  const isOwner = (owner: Node) => owner.is === "MetaProperty" || ["process", "Bun"].includes(spellingOf(owner) ?? "");
  return isKind(node, accessKinds)
    ? keyOf(node) === "env" && isOwner(withoutTypes(node.expression))
    : wanted === "env" && isOwner(node);
}

/** The platform's classes that hold nothing but what came from outside. */
export const outsideClasses = ["URLSearchParams", "FormData", "Headers", "Storage"];
export const outsideReaders = ["get", "getAll", "getItem", "entries", "values"];

/** A generator writes the program's schema into a hidden folder among the packages, as Prisma does into `.prisma`. */
export function isGenerated(declaration: Node): boolean {
  return /\/node_modules\/\.(?:(?!\/node_modules\/).)*$/.test(fileOf(declaration).fileName);
}

/** `declare module "*.svg"` describes what one bundler makes of a file. A test runner puts something else in its place. */
export function describesAssets(declaration: Node): boolean {
  return ancestorsOf(declaration).some((node) => node.is === "ModuleDeclaration" && nameTextOf(node)?.includes("*"));
}
