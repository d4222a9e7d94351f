// What a declaration says about who decides a type: the language, a host or package, or whoever uses it.
import type { Checker, Node, Wanted } from "../checker.js";
import type { Search } from "../sites/context.js";
import { referenceAt } from "../lower/references.js";
import { perChecker } from "../memoize.js";
import { isKind } from "../syntax/nodes.js";

/**
 * The language computes on the program's own values. A host, such as the DOM, and a package bring values from elsewhere.
 */
export type Author = "project" | "package" | "host" | "language";

export function authorOf(checker: Checker, declaration: Node): Author {
  const origin = checker.originOf(declaration);
  if (origin !== "platform") return origin;
  return /\/lib[.-]es[^/]*(\/|$)/.test(checker.fileOf(declaration).fileName) ? "language" : "host";
}

export function isExternal(checker: Checker, declaration: Node): boolean {
  const author = authorOf(checker, declaration);
  return author === "package" || author === "host";
}

/** The declarations of what a name, or the member in `a.b`, stands for. */
export function declarationsBehind(checker: Checker, expression: Node): readonly Node[] {
  const isName = isKind(checker, expression, "Identifier", "PropertyAccessExpression");
  const symbol = isName ? checker.symbolAt(expression.name ?? expression) : undefined;
  return symbol ? checker.declarationsOf(checker.resolveAlias(symbol)) : [];
}

/** The declaration of the signature that a call resolves to. */
export function calleeOf(checker: Checker, call: Node): Node | undefined {
  const signature = checker.resolvedSignatureOf(call);
  return signature && checker.declarationOfSignature(signature);
}

/** The declarations of the type parameters that an annotation mentions. */
export const typeParametersIn = perChecker((checker, annotation: Node | undefined): readonly Node[] => {
  const references: Node[] = [];
  const visit = (node: Node) => {
    if (isKind(checker, node, "TypeReference") && !node.typeArguments) references.push(node);
    checker.forEachChild(node, visit);
  };
  if (annotation) visit(annotation);
  checker.prefetch?.({ symbolsAt: references.map(({ typeName }) => typeName!) });
  return references
    .flatMap((node) => referenceAt(checker, node)!.declaration ?? [])
    .filter((declaration) => isKind(checker, declaration, "TypeParameter"));
});

/** Whether a member or parameter leaves its type, or a part of it, to a type argument. */
export function isGeneric(checker: Checker, declaration: Node): boolean {
  return typeParametersIn(checker, checker.annotationOf(declaration)).length > 0;
}

export function hasGenericResult(checker: Checker, fn: Node): boolean {
  return typeParametersIn(checker, checker.returnAnnotationOf(fn)).length > 0;
}

/**
 * The type parameters of a function's result, or of one of its parameters, that no other argument gives a value of. With
 * `first<T>(list: T[]): T` a value only passes through, and with `load<T>(): T` it is taken on trust.
 */
export function unsuppliedIn(checker: Checker, fn: Node, parameter?: Node): Node[] {
  const supplied = fn.parameters!.flatMap((other) =>
    other === parameter ? [] : typeParametersIn(checker, checker.annotationOf(other)),
  );
  return typeParametersIn(checker, parameter ? checker.annotationOf(parameter) : checker.returnAnnotationOf(fn)).filter(
    (declaration) => !belongsTo(checker, declaration, fn) || !supplied.includes(declaration),
  );
}

/** Whether a type parameter is a function's own, and not that of a class or interface around it. */
export function belongsTo(checker: Checker, typeParameter: Node, fn: Node): boolean {
  // A `@template` may stand before the statement that holds its function.
  const { pos } = isKind(checker, fn.parent, "VariableDeclaration") ? fn.parent.parent : fn;
  return (
    checker.fileOf(typeParameter) === checker.fileOf(fn) && typeParameter.pos >= pos && typeParameter.end <= fn.end
  );
}

/** `load<T>(): T` returns whatever type its caller would like, even when that is only said by a cast around the call. */
export function returnsAnyChoice(checker: Checker, fn: Node): boolean {
  return unsuppliedIn(checker, fn).some((typeParameter) => belongsTo(checker, typeParameter, fn));
}

/** The parameter that takes the argument at a position. */
export function parameterAt(fn: Node, index: number): Node | undefined {
  const parameters = fn.parameters!.filter(({ name }) => name?.text !== "this");
  return parameters[index] ?? parameters.find(({ dotDotDotToken }) => dotDotDotToken);
}

/** What `calleeOf` or `declarationsBehind` will ask about an expression. */
export function wantedFor(checker: Checker, expression: Node): Wanted {
  if (isKind(checker, expression, "CallExpression", "NewExpression")) return { signaturesAt: [expression] };
  return isKind(checker, expression, "Identifier", "PropertyAccessExpression")
    ? { symbolsAt: [expression.name ?? expression] }
    : {};
}

/** Whether a call may be to a generic function or method of a package, which is cheaper to learn than its signature. */
export function* callsPackage(checker: Checker, call: Node): Search<boolean> {
  const member = call.expression!.name?.text;
  if (member !== undefined && checker.foreignNames?.().callees.has(member) === false) return false;
  yield wantedFor(checker, call.expression!);
  return declarationsBehind(checker, call.expression!).some((node) => authorOf(checker, node) === "package");
}
