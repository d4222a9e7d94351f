// What a declaration leaves to its type arguments, and so to whoever uses it.
import type { Checker, TypeSymbol } from "../checker.js";
import { referenceAt } from "../lower/references.js";
import { perChecker } from "../memoize.js";
import { argumentsOf } from "../syntax/expressions.js";
import { parametersOf } from "../syntax/functions.js";
import { classKinds, functionKinds, isKind, type Call, type Node, type SignatureNode } from "../syntax/node.js";
import { annotationOf, isOwn, returnAnnotationOf } from "../syntax/syntax.js";
import { tagsOfFunction } from "../syntax/tags.js";
import {
  ancestorsOf,
  childrenOf,
  contains,
  isJavaScript,
  nodesIn,
  spellingOf,
  statementOf,
  typeParametersOf,
} from "../syntax/tree.js";

/** The declarations of the type parameters that an annotation mentions. */
export const typeParametersIn = perChecker((checker, annotation: Node | undefined): readonly Node[] => {
  if (!annotation) return [];
  const names = nodesIn(annotation).filter((node) => node.is === "TypeReference" && !node.typeArguments);
  if (isJavaScript(annotation))
    return names
      .flatMap((node) => referenceAt(checker, node)?.declaration ?? [])
      .filter(({ is }) => is === "TypeParameter");
  const inScope = names.length > 0 ? ancestorsOf(annotation).flatMap(typeParametersOf) : [];
  const textOfName = (node: Node) => node.is === "TypeReference" && spellingOf(node.typeName);
  return names.flatMap((node) => inScope.find(({ name }) => name.text === textOfName(node)) ?? []);
});

/** Whether a member or parameter leaves its type, or a part of it, to a type argument. */
export function isGeneric(checker: Checker, declaration: Node): boolean {
  const annotation = declaration.is === "GetAccessor" ? returnAnnotationOf(declaration) : annotationOf(declaration);
  return typeParametersIn(checker, annotation).length > 0;
}

export function hasGenericResult(checker: Checker, fn: Node): boolean {
  return typeParametersIn(checker, returnAnnotationOf(fn)).length > 0;
}

/** Whether the type of a function's result may rest on a type argument. */
export function isOpenEnded(checker: Checker, fn: SignatureNode): boolean {
  return returnAnnotationOf(fn) ? hasGenericResult(checker, fn) : isInGenericCode(fn);
}

/** Whether a function has type parameters in scope: its own, or those of a function or class around it. */
export function isInGenericCode(fn: Node): boolean {
  const declaresOne = (node: Node) =>
    typeParametersOf(node).length > 0 ||
    (isJavaScript(node) && tagsOfFunction(node).some(({ name }) => name === "template"));
  return [fn, ...ancestorsOf(fn)].some((node) => isKind(node, [...functionKinds, ...classKinds]) && declaresOne(node));
}

/**
 * The type parameters of a function's result, or of one of its parameters, that no other argument gives a value of. With
 * `first<T>(list: T[]): T` a value only passes through, and with `load<T>(): T` it is taken on trust.
 */
export function unsuppliedIn(checker: Checker, fn: SignatureNode, parameter?: Node): Node[] {
  const supplied = parametersOf(fn).flatMap((other) =>
    other === parameter ? [] : typeParametersIn(checker, annotationOf(other)),
  );
  const wanted = typeParametersIn(checker, parameter ? annotationOf(parameter) : returnAnnotationOf(fn));
  return wanted.filter((typeParameter) => !belongsTo(typeParameter, fn) || !supplied.includes(typeParameter));
}

/** Whether a type parameter is a function's own, and not that of a class or interface around it. */
export function belongsTo(typeParameter: Node, fn: Node): boolean {
  // A `@template` may stand before the statement that holds its function.
  return contains(fn.parent.is === "VariableDeclaration" ? statementOf(fn.parent) : fn, typeParameter);
}

/** Whether a call is given a name to look something up by, as `useStored("theme", initial)` is. */
export function isGivenKey(call: Call): boolean {
  return isKind(argumentsOf(call)[0], ["StringLiteral", "NoSubstitutionTemplateLiteral", "TemplateExpression"]);
}

/** Whether a function takes a value of the very type that it hands out, as `ref<T>(initial: T): Ref<T>` does. */
export function takesWhatItGives(checker: Checker, fn: SignatureNode): boolean {
  // One that is constrained to a named type stands for options, from which the result's type is only computed.
  const given = typeParametersIn(checker, returnAnnotationOf(fn)).filter(
    (it) => belongsTo(it, fn) && it.is === "TypeParameter" && it.constraint?.is !== "TypeReference",
  );
  const isOne = (node: Node): boolean =>
    isKind(node, ["UnionType", "ArrayType", "TypeOperator"])
      ? childrenOf(node).some(isOne)
      : node.is === "TypeReference" &&
        !node.typeArguments &&
        typeParametersIn(checker, node).some((it) => given.includes(it));
  return parametersOf(fn).some((parameter) => [annotationOf(parameter) ?? []].flat().some(isOne));
}

/** Whether a member that the program did not declare holds a type that was given to its object as an argument. */
export function carries(checker: Checker, symbol: TypeSymbol): boolean {
  if (checker.hasTrait(symbol, "method") || symbol.name.startsWith("__@")) return false;
  const declarations = checker.declarationsOf(symbol);
  return !declarations.some(isOwn) && declarations.some((node) => isGeneric(checker, node));
}
