import type { ShapeId } from "@typewarden/shape";
import type { Checker, Node, Type } from "../checker.js";
import { armsOfType } from "../lower/arms.js";
import { isHidden } from "../lower/visibility.js";
import { isWritten, parametersOf } from "../sites/argument.js";
import type { Context, Finder, Search } from "../sites/context.js";
import { functionKinds, isKind, spanOf, withoutTypes } from "../syntax/nodes.js";
import { choiceBehind } from "./choice.js";
import { claimOf, isList, withoutInstances } from "./claim.js";
import { authorOf, calleeOf, callsPackage, isGeneric, parameterAt, unsuppliedIn, wantedFor } from "./declarations.js";
import { findCarried, reportBound, type Placer } from "./pattern.js";
import { promiseFor, shapeOnArrival, trustIn } from "./promise.js";
import { allowingForSeed, orAbsent } from "./use.js";

/** The parameters with no written type of a `then` callback or a listener, and patterns that take a package's object. */
export const parameterFinder: Finder = {
  kinds: functionKinds,
  *find(fn, context) {
    const { checker, options } = context;
    const parameters = fn.body ? parametersOf(fn) : [];
    if (parameters.length === 0) return;
    const placeOf: Placer = (source) => ({ at: "parameter", body: spanOf(checker, fn.body!), source });
    const promised = promiseFor(checker, fn);
    const isBare = (parameter: Node) => !options.inferred && !checker.annotationOf(parameter);
    const sender = promised || !parameters.some(isBare) ? undefined : yield* senderOf(checker, fn);
    for (const [index, parameter] of parameters.entries()) {
      let shape: ShapeId | undefined;
      if ((promised || sender) && isBare(parameter) && !isWritten(checker, parameter))
        shape = yield* promised
          ? claimOfSettled(promised, parameter, context)
          : claimOfSent(sender!, parameter, index, context);
      const path = parameter.name!.text ?? `arguments[${index}]`;
      if (shape === undefined) yield* findCarried(parameter, placeOf, context);
      else
        reportBound(
          parameter,
          { kind: promised ? "await" : "read", path, shape, whole: Boolean(promised) || isList(context.table, shape) },
          placeOf,
          context,
        );
    }
  },
};

function* claimOfSettled(promised: Node, parameter: Node, context: Context): Search<ShapeId | undefined> {
  const { checker, table } = context;
  yield wantedFor(checker, withoutTypes(checker, promised));
  const trust = trustIn(promised, context);
  if (!trust) return undefined;
  yield { typesAt: [parameter] };
  table.cursor.node = parameter;
  return shapeOnArrival(promised, trust, checker.typeAt(parameter), context, claimOf);
}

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

function* claimOfSent(
  sender: Node,
  parameter: Node,
  index: number,
  { checker, table }: Context,
): Search<ShapeId | undefined> {
  const fn = parameter.parent;
  yield { typesAt: [parameter] };
  table.cursor.node = parameter;
  // An object with methods or internals that the project hands to its own callback is no data, and may be still in the making.
  if (checker.originOf(calleeOf(checker, sender)!) === "project" && hasBehaviour(checker, checker.typeAt(parameter)))
    return undefined;
  const choice = withoutInstances(checker, choiceBehind(checker, sender));
  const declared = declaredParameterOf(checker, fn, index);
  if (declared && checker.originOf(declared) !== "project" && !isGeneric(checker, declared)) return undefined;
  const claim = claimOf(table, checker.typeAt(parameter), {
    ...choice,
    ownsPrimitives: choice.ownsPrimitives && Boolean(declared),
  });
  if (claim === undefined) return undefined;
  const shape = allowingForSeed(table, claim, checker.typeAt(parameter), choice);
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
