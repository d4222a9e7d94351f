import type { ShapeId } from "@typewarden/shape";
import type { Checker, Node, Type } from "../checker.js";
import { armsOfType } from "../lower/arms.js";
import { isHidden } from "../lower/visibility.js";
import { parametersOf } from "../sites/argument.js";
import type { Context, Search } from "../sites/context.js";
import { isKind } from "../syntax/nodes.js";
import { choiceBehind } from "./choice.js";
import { claimOf, withoutInstances } from "./claim.js";
import { authorOf, calleeOf, callsPackage, isGeneric, parameterAt, unsuppliedIn } from "./declarations.js";
import { allowingForSeed, orAbsent } from "./use.js";

/**
 * The call that is given a function, by itself or among options, and will call it with values of a type that the program
 * chose and does not pass to that same call.
 */
export function* senderOf(checker: Checker, fn: Node): Search<Node | undefined> {
  let argument = fn;
  while (isKind(checker, argument.parent, "ParenthesizedExpression", "PropertyAssignment", "ObjectLiteralExpression"))
    argument = argument.parent;
  const call = argument.parent;
  const index = call.arguments?.indexOf(argument) ?? -1;
  if (index < 0 || !(call.typeArguments || (yield* callsPackage(checker, call)))) return undefined;
  yield { signaturesAt: [call] };
  const callee = calleeOf(checker, call);
  const parameter = callee?.parameters && checker.originOf(callee) !== "platform" && parameterAt(callee, index);
  if (!parameter) return undefined;
  const isChosen = call.typeArguments && authorOf(checker, callee) === "package" && isGeneric(checker, parameter);
  return isChosen || unsuppliedIn(checker, callee, parameter).length > 0 ? call : undefined;
}

export function* claimOfSent(sender: Node, parameter: Node, { checker, table }: Context): Search<ShapeId | undefined> {
  const fn = parameter.parent;
  const index = parametersOf(fn).indexOf(parameter);
  yield { typesAt: [parameter] };
  table.cursor.node = parameter;
  const type = checker.typeAt(parameter);
  // An object with behaviour that the project hands to its own callback is no data, and may be still in the making.
  if (checker.originOf(calleeOf(checker, sender)!) === "project" && hasBehaviour(checker, type)) return undefined;
  const choice = withoutInstances(checker, choiceBehind(checker, sender));
  const declared = declaredParameterOf(checker, fn, index);
  if (declared && checker.originOf(declared) !== "project" && !isGeneric(checker, declared)) return undefined;
  const claim = claimOf(table, type, {
    ...choice,
    ownsPrimitives: choice.ownsPrimitives && Boolean(declared),
  });
  if (claim === undefined) return undefined;
  const shape = allowingForSeed(table, claim, type, choice);
  return index > 0 && mayBeError(checker, parametersOf(fn)[0]!) ? orAbsent(table, shape) : shape;
}

function hasBehaviour(checker: Checker, type: Type): boolean {
  if (!/^(object|intersection)$/.test(checker.classify(type).is)) return false;
  return checker
    .propertiesOf(type)
    .some(
      (symbol) =>
        checker.hasTrait(symbol, "method") ||
        (isHidden(symbol) && !checker.classifySimple(checker.typeOfSymbol(symbol))),
    );
}

/** The parameter of the type that a function is expected to have. */
function declaredParameterOf(checker: Checker, fn: Node, index: number): Node | undefined {
  const expected = isKind(checker, fn, "ArrowFunction", "FunctionExpression")
    ? checker.contextualTypeAt(fn)
    : undefined;
  const [signature] = expected ? armsOfType(checker, expected).flatMap((arm) => checker.callSignaturesOf(arm)) : [];
  const declaration = signature && checker.declarationOfSignature(signature);
  return declaration?.parameters && parameterAt(declaration, index);
}

/** `(error, row) => …` is declared to have a row, and has none after an error. */
function mayBeError(checker: Checker, parameter: Node): boolean {
  const arms = armsOfType(checker, checker.typeAt(parameter));
  return arms.some(
    (arm) =>
      /^(any|unknown|null|undefined)$/.test(checker.classify(arm).is) ||
      /(Error|Exception)$/.test(checker.symbolOfType(arm)?.name ?? ""),
  );
}
