import type { ShapeId } from "@typewarden/shape";
import type { Checker, Node, SourceFile, Type } from "../checker.js";
import { shapeOfDeclaration } from "../lower/annotation.js";
import { armsOfType } from "../lower/arms.js";
import { perChecker } from "../memoize.js";
import { unlessEvident } from "../sites/cast.js";
import type { Context } from "../sites/context.js";
import { assertionOf } from "../syntax/casts.js";
import { returnedValuesOf } from "../syntax/flow.js";
import { functionKinds, hasModifier, isKind, withoutTypes } from "../syntax/nodes.js";
import { choiceBehind } from "./choice.js";
import type { claimOf } from "./claim.js";
import {
  authorOf,
  belongsTo,
  calleeOf,
  declarationsBehind,
  hasGenericResult,
  isGeneric,
  typeParametersIn,
} from "./declarations.js";
import { isUndecided } from "./overloads.js";

/**
 * On whose word a promise or an iterable holds its type, where no guard has seen what it holds.
 * - `written`: the program wrote the whole type.
 * - `chosen`: the type has arguments, which may be the program's.
 * - `relayed`: the same, through a wrapper with no written type or a combinator such as `then`.
 */
export type Trust = "written" | "chosen" | "relayed";

export function trustIn(promised: Node, context: Context, seen = new Set<Node>()): Trust | undefined {
  const { checker } = context;
  if (seen.has(promised)) return undefined;
  seen.add(promised);
  const relay = (sources: readonly Node[]) =>
    sources.some((source) => trustIn(source, context, seen)) ? "relayed" : undefined;
  const assertion = assertionOf(checker, promised);
  const node = withoutTypes(checker, promised);
  if (assertion)
    return assertionOf(checker, assertion.operand) || unlessEvident(checker, node).length === 0 ? undefined : "written";
  if (isKind(checker, node, ...functionKinds)) return trustInResult(node, undefined, context, seen) && "relayed";
  switch (checker.kindOf(node)) {
    case "NewExpression":
      return node.typeArguments && "written";
    case "TaggedTemplateExpression":
      return node.typeArguments && "chosen";
    case "CallExpression": {
      const fn = calleeOf(checker, node);
      if (!fn?.parameters) return undefined;
      const author = authorOf(checker, fn);
      if (author !== "language" && isUndecided(checker, node, fn)) return undefined;
      if (author === "project") return trustInResult(fn, node, context, seen);
      if (author !== "language") return hasGenericResult(checker, fn) ? "chosen" : undefined;
      if (node.typeArguments) return "written";
      const combined = node.arguments![0]?.elements;
      if (combined && !isChained(node)) return relay(combined) && "chosen";
      const passesOn = isChained(node) && node.expression!.name!.text !== "then";
      return relay(passesOn ? [node.expression!.expression!] : node.arguments!);
    }
    case "ConditionalExpression":
      return relay([node.whenTrue!, node.whenFalse!]);
    case "BinaryExpression":
      return relay([node.left!, node.right!]);
    default: {
      const declarations = declarationsBehind(checker, node);
      const annotated = declarations.find((declaration) => checker.annotationOf(declaration));
      if (annotated && authorOf(checker, annotated) === "project") return "written";
      if (annotated) return isGeneric(checker, annotated) ? "chosen" : undefined;
      const initializer = declarations[0]?.initializer;
      return initializer ? trustIn(initializer, context, seen) : relay(declarations.filter(({ body }) => body));
    }
  }
}

function isChained(call: Node): boolean {
  return /^(then|catch|finally)$/.test(call.expression!.name?.text ?? "");
}

function trustInResult(fn: Node, call: Node | undefined, context: Context, seen: Set<Node>): Trust | undefined {
  const { checker, options, exemptionOf } = context;
  const annotation = checker.returnAnnotationOf(fn);
  // The guard of an async function waits for its value, and that of a generator sees what it yields.
  const isGuarded = fn.body && (fn.asteriskToken || hasModifier(checker, fn, "AsyncKeyword")) && !exemptionOf(fn);
  if (!annotation && !options.inferred) {
    const relays = (result: Node) => isPending(checker, checker.typeAt(result)) && trustIn(result, context, seen);
    return call?.typeArguments || returnedValuesOf(checker, fn).some(relays) ? "relayed" : undefined;
  }
  const typeParameters = typeParametersIn(checker, annotation);
  if (typeParameters.length === 0) return isGuarded ? undefined : "written";
  const isInferred = !call?.typeArguments && typeParameters.some((node) => belongsTo(checker, node, fn));
  return isInferred ? "chosen" : "written";
}

/** Whether a type may be a promise or an async iterable, whose values are still to come. */
export function isPending(checker: Checker, type: Type): boolean {
  const objects = armsOfType(checker, type).filter((arm) => !checker.classifySimple(arm));
  const properties = objects.flatMap((arm) => checker.propertiesOf(arm));
  return properties.some(({ name }) => name === "then" || name.startsWith("__@asyncIterator"));
}

/** What is held against the value of a promise. */
export function shapeOnArrival(
  promised: Node,
  trust: Trust,
  type: Type,
  { checker, table }: Context,
  claim: typeof claimOf,
): ShapeId | undefined {
  return trust === "written" ? shapeOfDeclaration(table, type) : claim(table, type, choiceBehind(checker, promised));
}

/** Whether an expression is what a promise gave, a member of it, or a variable set to it. */
export function cameByPromise(checker: Checker, expression: Node, hops = 3): boolean {
  if (!mentionsPromises(checker, checker.fileOf(expression))) return false;
  const node = withoutTypes(checker, expression);
  if (isKind(checker, node, "AwaitExpression")) return true;
  if (isKind(checker, node, "PropertyAccessExpression")) return cameByPromise(checker, node.expression!, hops);
  let [declaration] = hops > 0 && isKind(checker, node, "Identifier") ? declarationsBehind(checker, node) : [];
  while (isKind(checker, declaration, "BindingElement")) declaration = declaration!.parent.parent;
  if (isKind(checker, declaration, "Parameter")) return promiseFor(checker, declaration!.parent) !== undefined;
  return declaration?.initializer !== undefined && cameByPromise(checker, declaration.initializer, hops - 1);
}

const mentionsPromises = perChecker((_, file: SourceFile) => /\bawait\b|\.\s*then\b/.test(file.text));

/** The promise whose value a function is given, if the function is the first argument of its `then`. */
export function promiseFor(checker: Checker, fn: Node): Node | undefined {
  const { parent } = fn;
  const isThen = isKind(checker, parent, "CallExpression") && parent.expression!.name?.text === "then";
  return isThen && parent.arguments![0] === fn ? parent.expression!.expression : undefined;
}
