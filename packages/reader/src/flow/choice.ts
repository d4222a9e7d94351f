// What the program had to say in the type of a value that others hand out.
import type { Checker } from "../checker.js";
import { perReading } from "../memoize.js";
import { argumentsOf, castsOf } from "../syntax/expressions.js";
import { accessKinds, callKinds, functionKinds, isKind, signatureKinds, type Node } from "../syntax/node.js";
import { annotationOf, castOf, isOwn, returnAnnotationOf } from "../syntax/syntax.js";
import { childrenOf, isJavaScript, typeArgumentNodesOf, typeParametersOf } from "../syntax/tree.js";
import { declarationsBehind, signatureCalledBy } from "./declarations.js";
import { trace, type Step } from "./trace.js";

export interface Choice {
  /** The type arguments that it wrote on the way. */
  written: readonly Node[];
  /** Whether a primitive type among the type arguments is of its choosing. In JavaScript, an inferred one is a guess. */
  ownsPrimitives: boolean;
  /** Whether the type of an object literal counts as its own, and not as the compiler's guess. */
  ownsLiterals?: boolean;
  /** The expressions and declarations on the way, what it gave to packages among them. */
  nodes: readonly Node[];
}

export const choiceIn = perReading((checker, value: Node): Choice => {
  const isSettled = (step: Step) => isSettledAt(step) && (step.node !== value || castsOf(value).length > 0);
  const nodes = [...new Set(trace(checker, value, "given", { isEnd: isSettled }).steps.map(({ node }) => node))];
  const written = nodes.flatMap((node) => typeArgumentsAt(checker, node));
  return {
    written,
    nodes,
    ownsPrimitives: written.length > 0 || nodes.some((node) => infersFromProgram(checker, node)),
  };
});

const typeArgumentsAt = perReading((checker, node: Node): Node[] => {
  const members = isKind(node, accessKinds) ? declarationsBehind(checker, node).filter(isOwn) : [];
  const annotations = [node, ...members].flatMap((it) => annotationAt(it) ?? []);
  return [
    ...annotations.flatMap((it) => typeArgumentsIn(it)),
    ...typeArgumentNodesOf(node).flatMap((it) => [it, ...typeArgumentsIn(it, true)]),
  ];
});

/** Whether a written type stands at a step, so that what lies behind it has no say in the value's type. */
export function isSettledAt({ node, path }: Step): boolean {
  const isCalled = typeof path[0] === "object";
  if (isCalled || node.is === "Parameter" || isKind(node, functionKinds)) return annotationAt(node) !== undefined;
  return castsOf(node).length > 0;
}

function annotationAt(node: Node): Node | undefined {
  if (isKind(node, functionKinds)) return returnAnnotationOf(node) ?? annotationOf(node);
  const isDeclaration = isKind(node, ["VariableDeclaration", "PropertyDeclaration", "PropertySignature", "Parameter"]);
  return isDeclaration ? annotationOf(node) : castOf(node)?.annotation;
}

const nameKinds = ["Identifier", "QualifiedName", "StringLiteral", "NumericLiteral", "PropertySignature"] as const;

/** The types within a written type, at any depth: `User` and `null` in `Promise<User | null>`, and `User` in `User[]`. */
function typeArgumentsIn(annotation: Node, isWithin = false): Node[] {
  const holds = isWithin || isKind(annotation, ["ArrayType", "TupleType"]);
  return childrenOf(annotation).flatMap((child) => {
    if (isKind(child, nameKinds) || isKind(annotation, signatureKinds) || annotation.is === "LiteralType") return [];
    const isArgument = holds || typeArgumentNodesOf(annotation).includes(child);
    return [...(isArgument && isTypeNode(child) ? [child] : []), ...typeArgumentsIn(child, isArgument)];
  });
}

function isTypeNode({ is }: Node): boolean {
  return is.endsWith("Type") || is.endsWith("Keyword") || ["TypeReference", "TypeLiteral", "TypeQuery"].includes(is);
}

/** Whether a call's type arguments come from what it is passed, which in JavaScript must have a written type. */
function infersFromProgram(checker: Checker, call: Node): boolean {
  if (!isKind(call, callKinds) || argumentsOf(call).length === 0) return false;
  if (isJavaScript(call) && !argumentsOf(call).some(castOf)) return false;
  const signature = signatureCalledBy(checker, call);
  return (
    signature !== undefined &&
    typeParametersOf(signature.is === "Constructor" ? signature.parent : signature).length > 0
  );
}
