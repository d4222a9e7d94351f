// An iterator cannot be looked into without using it up, so its elements are checked where the program takes them.
import type { Checker } from "../checker.js";
import { declaredMembersOf } from "../lower/arms.js";
import { argumentsOf, isAsserted, withoutTypes } from "../syntax/expressions.js";
import { isImplementation } from "../syntax/functions.js";
import { callKinds, isKind, literalKinds, type Call, type Node } from "../syntax/node.js";
import { takesOnTrust } from "./call-ground.js";
import { groundOfContents } from "./contents-ground.js";
import { implementationCalledBy } from "./declarations.js";
import { isInGenericCode } from "./generics.js";
import { isTrusted, type Ground } from "./ground.js";
import { trace } from "./trace.js";
import { hidesValues, isExternalClass, isIterator, isList, isPending } from "./types.js";
import { piecesOf } from "./untyped.js";

export function groundInLoop(checker: Checker, loop: Node): Ground {
  const isUnseen = loop.is === "ForOfStatement" && (loop.awaitModifier || hidesElements(checker, loop.expression));
  return isUnseen ? groundOfContents(checker, loop.expression) : { kind: "made" };
}

/** The elements of an array or a set were there for its own guard to see. Those of a cursor or a generator were not. */
function hidesElements(checker: Checker, iterable: Node): boolean {
  const type = checker.typeAt(iterable);
  if (isExternalClass(checker, type) || isIterator(checker, type)) return true;
  if (!hidesValues(checker, type)) return false;
  if (isAsserted(iterable) || withoutTypes(iterable).is === "CallExpression") return true;
  return declaredMembersOf(checker, type)
    .filter(({ name }) => name.startsWith("__@iterator"))
    .flatMap((member) => checker.declarationsOf(member))
    .some((code) => isImplementation(code) && isInGenericCode(code) && takesOnTrust(checker, code));
}

/** Whether a value is an iterator or a cursor whose elements will have their type on someone's word. */
export function givesUnseen(checker: Checker, value: Node | undefined): boolean {
  if (!value || (piecesOf(value).length !== 1 && !isAsserted(value)) || isKind(value, literalKinds)) return false;
  const type = checker.typeAt(value);
  if (isList(checker, type) || isPending(checker, type) || !hidesValues(checker, type)) return false;
  if (!hidesElements(checker, value) || !isTrusted(groundOfContents(checker, value).kind)) return false;
  const { ends } = trace(checker, value, "same", { isEnd: ({ node }) => isKind(node, callKinds) });
  return !ends.every(({ node }) => isKind(node, callKinds) && handsOnSeen(checker, node));
}

/** Whether a call runs code that can only give out what the program has put in. */
function handsOnSeen(checker: Checker, call: Call): boolean {
  const code = call.is === "CallExpression" && implementationCalledBy(checker, call);
  if (!code || takesOnTrust(checker, code)) return false;
  return !argumentsOf(call).some((it) => piecesOf(it).length > 0 && hidesElements(checker, it));
}

/** `[...rows<User>()]`. Beside other elements, the program's own would be taken for the iterator's. */
export function isGathered(checker: Checker, { elements }: Node<"ArrayLiteralExpression">): boolean {
  return (
    elements.length > 0 && elements.every((it) => it.is === "SpreadElement" && givesUnseen(checker, it.expression))
  );
}
