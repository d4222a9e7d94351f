// On whose word the parameters of a callback have their types.
import type { Checker } from "../checker.js";
import { isCallTo, visitors } from "../knowledge/language.js";
import { perChecker, perNode } from "../memoize.js";
import { receiverOf } from "../syntax/expressions.js";
import { parameterAt, passingAround } from "../syntax/functions.js";
import type { Node } from "../syntax/node.js";
import { accessKinds, classKinds, isKind } from "../syntax/node.js";
import { isInStandardLibrary, isOwn } from "../syntax/syntax.js";
import { ancestorsOf, hasTypeArguments, nodesIn } from "../syntax/tree.js";
import { isDeclaredCallee, takesOnTrust } from "./call-ground.js";
import { declarationsBehind, implementationCalledBy, signatureCalledBy } from "./declarations.js";
import { isGeneric, isInGenericCode, unsuppliedIn } from "./generics.js";
import type { OriginKind } from "./ground.js";
import { takerOf } from "./holder.js";
import { trace } from "./trace.js";

/** The function is passed to a call, by itself or among options, or is assigned to a field. */
export const groundOfCallback = perChecker((checker, fn: Node): OriginKind => {
  const { call, index = 0 } = passingAround(fn) ?? {};
  if (!call) return slotsFor(checker, fn).some((slot) => isSentOnTrust(checker, slot)) ? "chosen" : "made";
  const signature = signatureCalledBy(checker, call);
  const parameter = signature && !isInStandardLibrary(signature) && parameterAt(signature, index);
  if (!signature || !parameter) return "made";
  const isWritten = hasTypeArguments(call);
  const isUnsupplied = unsuppliedIn(checker, signature, parameter).length > 0;
  if (!isOwn(signature)) return isUnsupplied || (isWritten && isGeneric(checker, parameter)) ? "chosen" : "package";
  const code = implementationCalledBy(checker, call);
  if (!code && isDeclaredCallee(checker, call, signature) && !isGeneric(checker, parameter)) return "declared";
  if (isUnsupplied && (isWritten || !code)) return "chosen";
  // Another argument that supplies the type may be a promise, whose value nobody has seen.
  const own =
    code && (isUnsupplied || (isGeneric(checker, parameter) && settlesPromises(code))) && parameterAt(code, index);
  return own && isSentOnTrust(checker, own) ? "chosen" : "checked";
});

/** The generic field that a function is assigned to, as in `socket.onData = (row) => …`. */
function slotsFor(checker: Checker, fn: Node): Node[] {
  const { target } = takerOf(fn) ?? {};
  const members = isKind(target, accessKinds) ? declarationsBehind(checker, target) : [];
  return members.filter((it) => it.is === "PropertyDeclaration" && isOwn(it) && isGeneric(checker, it));
}

const settlesPromises = perNode((fn: Node) =>
  nodesIn(fn).some((node) => node.is === "AwaitExpression" || isCallTo(node, ["then"])),
);

/** Whether generic code may call a parameter or a field, there or from where it keeps it, with what nobody has vouched for. */
const isSentOnTrust = perChecker((checker, slot: Node): boolean => {
  const code = ancestorsOf(slot).findLast(isInGenericCode) ?? slot.parent;
  const isSlot = (value: Node | undefined) =>
    value !== undefined && trace(checker, value, "same").steps.some(({ node }) => node === slot);
  return nodesIn(isKind(code.parent, classKinds) ? code.parent : code).some((call) => {
    if (call.is !== "CallExpression") return false;
    const source = isCallTo(call, ["then", ...visitors]) && receiverOf(call);
    if (source) return isSlot(call.arguments[0]) && (isCallTo(call, ["then"]) || takesOnTrust(checker, source));
    return call.arguments.some((argument) => takesOnTrust(checker, argument)) && isSlot(call.expression);
  });
});
