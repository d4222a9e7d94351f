import type { Checker, Node } from "../checker.js";
import { shapeOfParameter } from "../lower/signature.js";
import { isWritten } from "../sites/argument.js";
import type { Context, Finder, Finding, Search } from "../sites/context.js";
import { overloadsOf } from "../sites/written-signature.js";
import { functionsBehind } from "../syntax/functions.js";
import { enclosing, isKind, spanOf, textOf, withoutTypes } from "../syntax/nodes.js";
import { hasContents } from "./data.js";
import { calleeOf, declarationsBehind, isGeneric, parameterAt, wantedFor } from "./declarations.js";
import { findUnguarded, type Found } from "./unguarded-call.js";
import { isAnyCast, isFresh, mayBeUntyped, untypedPartsOf, wakingFor, type Part } from "./untyped.js";

const loops = ["ForStatement", "ForOfStatement", "ForInStatement", "WhileStatement", "DoStatement"];

/** `save(JSON.parse(text))` and `users.push(raw)`: only the caller knows that nobody has vouched for the argument. */
export const untypedArgumentFinder: Finder = {
  kinds: ["CallExpression", "NewExpression"],
  *find(call, context) {
    const { checker } = context;
    const args = call.arguments ?? [];
    if (!args.some((argument) => mayBeUntyped(checker, argument) || isAnyCast(checker, argument))) return;
    yield wantedFor(checker, call.expression!);
    for (const [index, argument] of args.entries()) {
      if (!takesAnything(checker, call, index)) yield* findArgument(call, index, context);
      if (isKind(checker, argument, "SpreadElement")) return;
    }
  },
};

function* findArgument(call: Node, index: number, context: Context): Search {
  const { checker, report } = context;
  const argument = call.arguments![index]!;
  const parts = yield* untypedPartsOf(checker, argument);
  const found = (parts.length > 0 || isAnyCast(checker, argument)) && (yield* findAt(call, index, context));
  if (!found) return;
  // A variable in a loop would be checked whole each time round.
  const isOnce = ({ node }: Part) =>
    isKind(checker, node, "CallExpression", "AwaitExpression") || !enclosing(checker, call, ...loops);
  const whole = parts.some((part) => isFresh(checker, part) && isOnce(part));
  const finding: Finding = { kind: "argument", node: argument, entry: true, whole, ...found };
  const isWaking = found.place.at === "expression" && found.place.beyondBound;
  if (!isWaking || whole || parts.some(({ path }) => !path)) report(finding);
  else for (const part of parts) report(wakingFor(part, finding, context));
}

/**
 * Whether the declarations of a callee show that nothing more could be held against an argument, which spares the checker
 * working out its type. A guard of a primitive never rests.
 */
function takesAnything(checker: Checker, call: Node, index: number): boolean {
  const declarations = declarationsBehind(checker, call.expression!);
  const isIndifferent = (fn: Node) => {
    const parameter = parameterAt(fn, index);
    if (!parameter) return true;
    if (checker.originOf(fn) !== "project") return !isGeneric(checker, parameter);
    const annotation = checker.annotationOf(parameter);
    return fn.body !== undefined && annotation !== undefined && checker.kindOf(annotation).endsWith("Keyword");
  };
  return (
    declarations.length > 0 &&
    declarations.every(
      (node) => node.parameters && !isKind(checker, node, "GetAccessor", "SetAccessor") && isIndifferent(node),
    )
  );
}

function* findAt(call: Node, index: number, context: Context): Search<Found | undefined> {
  const { checker, exemptionOf } = context;
  const argument = call.arguments![index]!;
  yield { signaturesAt: [call] };
  const callee = calleeOf(checker, call);
  if (!callee?.parameters || isWatched(checker, call.expression!)) return undefined;
  const isOwn = checker.originOf(callee) === "project";
  const fn = isOwn ? [callee, ...functionsBehind(checker, call.expression!)].find(({ body }) => body) : undefined;
  const parameter = fn && parameterAt(fn, index);
  if (parameter && exemptionOf(parameter)) return undefined;
  if (parameter && isWritten(checker, parameter)) {
    yield { typesAt: [parameter] };
    if (!isOpen(checker, parameter)) return wakingOf(parameter, index, argument, context);
  } else if (fn && (fn === callee || (yield* overloadsOf(checker, fn)).length > 0)) {
    // The function itself, or one of its overloads, which its own guard answers for.
    return undefined;
  }
  return yield* findUnguarded(call, index, callee, context);
}

/** A guard stands behind the call. It may be resting, or not look far enough, and the caller makes up for that. */
function wakingOf(
  parameter: Node,
  index: number,
  argument: Node,
  { checker, table, options }: Context,
): Found | undefined {
  if (options.exhaustive || parameter.dotDotDotToken || isKind(checker, argument, "SpreadElement")) return undefined;
  const annotation = checker.annotationOf(parameter);
  const shape = shapeOfParameter(table, checker.typeAt(parameter), annotation);
  if (!hasContents(table, shape)) return undefined;
  return {
    owner: parameter.parent,
    declaration: parameter.name,
    path: parameter.name!.text ?? `arguments[${index}]`,
    expected: annotation && textOf(checker, annotation),
    shape,
    place: { at: "expression", span: spanOf(checker, argument), beyondBound: true },
  };
}

/** A parameter of type `T` or `T[]`, of which the function's own guard knows less than its caller. */
function isOpen(checker: Checker, parameter: Node): boolean {
  const type = checker.typeAt(parameter);
  const element = checker.classify(type).is === "array" ? checker.typeArgumentsOf(type)[0]! : type;
  return checker.classify(element).is === "constrained";
}

/** Whether an expression is a part of what `guard<T>()` returned, which checks all that is written to it. */
function isWatched(checker: Checker, expression: Node, hops = 3): boolean {
  const node = withoutTypes(checker, expression);
  if (isKind(checker, node, "PropertyAccessExpression", "ElementAccessExpression"))
    return isWatched(checker, node.expression!, hops);
  if (isKind(checker, node, "CallExpression")) {
    const symbol = checker.symbolAt(node.expression!);
    const [imported] = symbol ? checker.declarationsOf(symbol) : [];
    const source = imported && enclosing(checker, imported, "ImportDeclaration")?.moduleSpecifier?.text;
    return source === "typewarden" && (imported!.propertyName ?? imported!.name)?.text === "guard";
  }
  const initializer = hops > 0 ? declarationsBehind(checker, node)[0]?.initializer : undefined;
  return initializer !== undefined && isWatched(checker, initializer, hops - 1);
}
