// An argument of type `any` fits the first overload that the compiler tries, though its value may be meant for another.
import type { Checker } from "../checker.js";
import { armsOfType } from "../lower/arms.js";
import { argumentsOf, calleeOf } from "../syntax/expressions.js";
import { parameterAt, parametersOf } from "../syntax/functions.js";
import { isKind, signatureKinds, type Call, type Node } from "../syntax/node.js";
import { authorOf } from "../syntax/syntax.js";
import { membersOf } from "../syntax/tree.js";
import { signatureCalledBy } from "./declarations.js";
import { isUntyped } from "./untyped.js";

/** Whether another overload takes as many arguments. */
export function hasRivals(checker: Checker, call: Call): boolean {
  const args = argumentsOf(call);
  const count = args.filter(({ is }) => is !== "SpreadElement").length;
  // The compiler counts a spread list as one argument at least. A tuple may be empty.
  const isSpreadList = (it: Node) =>
    it.is === "SpreadElement" && checker.classify(checker.typeAt(it.expression)).is !== "tuple";
  const least = count + args.filter(isSpreadList).length;
  const chosen = signatureCalledBy(checker, call);
  return overloadsAt(checker, call).some((other) => {
    if (other === chosen || !isKind(other, signatureKinds) || other.body) return false;
    const required = parametersOf(other).filter(
      ({ questionToken, dotDotDotToken }) => !questionToken && !dotDotDotToken,
    );
    return (required.length <= count || count < args.length) && parameterAt(other, least - 1) !== undefined;
  });
}

/** Whether the type of a call's result is only the compiler's pick. */
export function isUndecided(checker: Checker, call: Call): boolean {
  const signature = signatureCalledBy(checker, call);
  if (!signature || signature.body || authorOf(signature) === "language") return false;
  return argumentsOf(call).some((argument) => isUntyped(checker, argument)) && hasRivals(checker, call);
}

function overloadsAt(checker: Checker, call: Call): readonly Node[] {
  const chosen = signatureCalledBy(checker, call);
  if (call.is === "NewExpression") return chosen ? membersOf(chosen.parent).filter(({ is }) => is === chosen.is) : [];
  return armsOfType(checker, checker.typeAt(calleeOf(call)))
    .flatMap((arm) => checker.callSignaturesOf(arm))
    .flatMap((signature) => checker.declarationOfSignature(signature) ?? []);
}
