// What a type says about the way in which its values come and go.
import type { Checker, Type, TypeSymbol } from "../checker.js";
import { collections } from "../knowledge/language.js";
import { protocols } from "../knowledge/platform-types.js";
import { armsOfType, declaredMembersOf } from "../lower/arms.js";
import { classNameOf } from "../lower/object.js";
import { platformNameOf } from "../lower/platform.js";
import { isMethod, isOwnClass } from "../lower/visibility.js";
import { perChecker } from "../memoize.js";
import { isKind } from "../syntax/node.js";
import { authorOf, isExternal } from "../syntax/syntax.js";

/** Arrays of arrays may be nested without end, and what matters here shows early. */
const MAX_DEPTH = 4;

export function isOpen(checker: Checker, type: Type): boolean {
  const is = checker.classifySimple(type)?.is;
  return is === "any" || is === "unknown" || is === "unresolved";
}

/** A type parameter, or what is still to be computed from one. */
export function isGenericType(checker: Checker, type: Type): boolean {
  const is = checker.classifySimple(type)?.is;
  return is === "constrained" || is === "deferred";
}

/** Whether a type is `any` or `unknown`, or has an `any` within a collection, a promise or an unnamed object. */
export const holdsAny = perChecker(
  (checker, type: Type): boolean => isOpen(checker, type) || hasAnyWithin(checker, type, 0),
);

/** The same for what a promise will give. Node's own types make a `Promise<unknown>` of `response.json()`. */
export function promisesAny(checker: Checker, promise: Type): boolean {
  const isOpenPromise = (arm: Type) =>
    !checker.classifySimple(arm) &&
    checker.symbolOfType(arm)?.name === "Promise" &&
    checker.typeArgumentsOf(arm).some((contents) => isOpen(checker, contents));
  return holdsAny(checker, promise) || armsOfType(checker, promise).some(isOpenPromise);
}

function hasAnyWithin(checker: Checker, type: Type, depth: number): boolean {
  const simple = checker.classifySimple(type)?.is;
  if (simple && simple !== "union") return simple === "any" || simple === "unresolved";
  return depth < MAX_DEPTH && unnamedContentsOf(checker, type).some((part) => hasAnyWithin(checker, part, depth + 1));
}

const unnamedContentsOf = perChecker((checker, type: Type): readonly Type[] => {
  if (checker.classifySimple(type)) return checker.constituentsOf(type);
  const symbol = checker.symbolOfType(type);
  if (!symbol || [...collections, "Promise"].includes(symbol.name)) return checker.typeArgumentsOf(type);
  if (!symbol.name.startsWith("__")) return [];
  const [declaration] = checker.declarationsOf(symbol);
  if (declaration?.is === "ObjectLiteralExpression")
    return checker
      .propertiesOf(type)
      .flatMap((member) => (isMethod(checker, member) ? [] : checker.typeOfSymbol(member)));
  return isKind(declaration, ["TypeLiteral", "MappedType"]) ? checker.indexesOf(type).map(({ value }) => value) : [];
});

function hasMember(checker: Checker, type: Type, test: (name: string) => boolean): boolean {
  const objects = armsOfType(checker, type).filter((arm) => !checker.classifySimple(arm) && !isList(checker, arm));
  return objects.some((arm) => declaredMembersOf(checker, arm).some(({ name }) => test(name)));
}

export function isList(checker: Checker, type: Type): boolean {
  const { is } = checker.classify(type);
  return is === "array" || is === "tuple";
}

/** Whether a type may be a promise or an async iterable, whose values are still to come. */
export const isPending = perChecker((checker, type: Type): boolean =>
  hasMember(checker, type, (name) => name === "then" || name.startsWith("__@asyncIterator")),
);

/** The same, or an iterator or a cursor, or a collection of promises: a guard of it does not see what it will give. */
export const hidesValues = perChecker((checker, type: Type): boolean => {
  if (isList(checker, type) || collections.includes(checker.symbolOfType(type)?.name ?? ""))
    return checker.typeArgumentsOf(type).some((element) => element !== type && isPending(checker, element));
  return isPending(checker, type) || hasMember(checker, type, (name) => name.startsWith("__@iterator"));
});

/** Whether a type is one of the language's own for what gives its values one by one, such as `Generator` or `Iterable`. */
export function isIterator(checker: Checker, type: Type): boolean {
  return protocols[platformNameOf(checker, type) ?? ""]?.[0] === "iterable";
}

/** A class or interface of a host or a package. */
export function isExternalClass(checker: Checker, type: Type): boolean {
  const symbol = checker.classify(type).is === "object" ? checker.symbolOfType(type) : undefined;
  const isNamed = symbol && (checker.hasTrait(symbol, "interface") || checker.hasTrait(symbol, "class"));
  return Boolean(isNamed && checker.declarationsOf(symbol).slice(0, 1).some(isExternal));
}

/** A host's or package's own table of named values, such as a parsed query string. */
export function isDictionary(checker: Checker, type: Type): boolean {
  const symbol = checker.classifySimple(type) ? undefined : checker.symbolOfType(type);
  if (!symbol || !checker.declarationsOf(symbol).some(isExternal)) return false;
  return checker.indexesOf(type).some(({ key }) => checker.classify(key).is === "string");
}

/**
 * What the values of a type are, if they could have come from outside, which holds no functions: records of a `fixed`
 * size, a `list`, or records with collections `nested` in them.
 */
export type Data = "fixed" | "list" | "nested";

/** A recursive type with more parts than this, such as a syntax tree's, describes a structure that the program walks. */
const MAX_PARTS = 200;

export const dataOf = perChecker((checker, root: Type): Data | undefined => {
  const seen = new Set<Type>();
  let [isRecursive, grows] = [false, false];
  const isData = (type: Type, around: Type[]): boolean => {
    const { is } = checker.classify(type);
    if (is === "union" || is === "intersection")
      return checker.constituentsOf(type).every((part) => isData(part, around));
    if (checker.classifySimple(type)) return true;
    isRecursive ||= around.includes(type);
    if (seen.has(type) || seen.size >= MAX_PARTS) return true;
    seen.add(type);
    const within = (part: Type) => part === type || isData(part, [...around, type]);
    const isCollection = isList(checker, type) || collections.includes(platformNameOf(checker, type) ?? "");
    grows ||= isCollection;
    if (isCollection) return checker.typeArgumentsOf(type).every(within);
    // A row may hold a date, a buffer or a decimal.
    if (classNameOf(checker, type) && !isOwnClass(checker, type)) return around.length > 0;
    const contents = checker.indexesOf(type).map(({ value }) => value);
    // An interface may extend `Array`, as one for JSON's lists does.
    const isAdded = (member: TypeSymbol) =>
      contents.length === 0 || !checker.declarationsOf(member).some((it) => authorOf(it) === "language");
    const isBehaviour = (it: TypeSymbol) => isMethod(checker, it) && !checker.hasTrait(it, "optional") && isAdded(it);
    if (declaredMembersOf(checker, type).some(isBehaviour)) return false;
    if (checker.callSignaturesOf(type).length > 0 || checker.isConstructible(type)) return false;
    grows ||= contents.length > 0;
    const members = checker.propertiesOf(type).filter((member) => !isMethod(checker, member) && isAdded(member));
    return [...contents, ...members.map((member) => checker.typeOfSymbol(member))].every(within);
  };
  if (!isData(root, []) || (isRecursive && seen.size >= MAX_PARTS)) return undefined;
  if (armsOfType(checker, root).some((arm) => isList(checker, arm))) return "list";
  return grows || isRecursive ? "nested" : "fixed";
});
