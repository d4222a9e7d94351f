// An argument of type `any` fits the first overload that the compiler tries, though its value may be meant for another.
import type { Checker, Node } from "../checker.js";
import { armsOfType } from "../lower/arms.js";
import { isUntyped } from "../sites/cast.js";
import { isKind } from "../syntax/nodes.js";
import { parameterAt } from "./declarations.js";

/** Whether another overload takes as many arguments. */
export function hasRivals(checker: Checker, call: Node, callee: Node): boolean {
  const args = call.arguments ?? [];
  const count = args.filter((argument) => !isKind(checker, argument, "SpreadElement")).length;
  return overloadsAt(checker, call, callee).some((other) => {
    if (other === callee || other.body || !other.parameters) return false;
    const required = other.parameters.filter(
      ({ name, questionToken, dotDotDotToken }) => !questionToken && !dotDotDotToken && name?.text !== "this",
    );
    return (required.length <= count || count < args.length) && parameterAt(other, count - 1) !== undefined;
  });
}

/** Whether the type of a call's result is only the compiler's pick. */
export function isUndecided(checker: Checker, call: Node, callee: Node): boolean {
  if (callee.body || call.arguments!.length === 0) return false;
  return hasRivals(checker, call, callee) && call.arguments!.some((argument) => isUntyped(checker, argument));
}

function overloadsAt(checker: Checker, call: Node, callee: Node): readonly Node[] {
  if (isKind(checker, call, "NewExpression"))
    return (callee.parent.members ?? []).filter(({ kind }) => kind === callee.kind);
  return armsOfType(checker, checker.typeAt(call.expression!))
    .flatMap((arm) => checker.callSignaturesOf(arm))
    .flatMap((signature) => checker.declarationOfSignature(signature) ?? []);
}
