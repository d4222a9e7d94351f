import { armsOf, type ShapeId } from "@typewarden/shape";
import type { Checker, Node } from "../checker.js";
import { armsOfType } from "../lower/arms.js";
import { listOf } from "../lower/list.js";
import { plainObject } from "../lower/object.js";
import { shapeOfParameter } from "../lower/signature.js";
import { add, primitive, union, type Table } from "../lower/table.js";
import { isWritten } from "../sites/argument.js";
import { nowhere, type Context, type Finder, type Finding, type Search } from "../sites/context.js";
import { functionsBehind } from "../syntax/functions.js";
import { enclosing, isKind, spanOf, textOf, withoutTypes } from "../syntax/nodes.js";
import { nameOfAccess } from "./access.js";
import { choiceBehind } from "./choice.js";
import { claimOf } from "./claim.js";
import { calleeOf, declarationsBehind, isGeneric, parameterAt, wantedFor } from "./declarations.js";
import { isFresh, mayBeUntyped, untypedPartsOf } from "./untyped.js";
import { allowingForOverride } from "./use.js";

const loops = ["ForStatement", "ForOfStatement", "ForInStatement", "WhileStatement", "DoStatement"];

/** `save(JSON.parse(text))` and `users.push(raw)`: only the caller knows that nobody has vouched for the argument. */
export const untypedArgumentFinder: Finder = {
  kinds: ["CallExpression", "NewExpression"],
  *find(call, context) {
    const { checker, report } = context;
    const args = call.arguments ?? [];
    if (!args.some((argument) => mayBeUntyped(checker, argument))) return;
    yield wantedFor(checker, call.expression!);
    for (const [index, argument] of args.entries()) {
      const parts = takesAnything(checker, call, index) ? [] : yield* untypedPartsOf(checker, argument);
      const found = parts.length > 0 ? yield* findAt(call, index, context) : undefined;
      if (found) {
        const isWhole = (part: Node) =>
          isFresh(checker, part) &&
          // A variable in a loop would be checked whole each time round.
          (isKind(checker, withoutTypes(checker, part), "CallExpression", "AwaitExpression") ||
            !enclosing(checker, call, ...loops));
        report({ kind: "argument", node: argument, entry: true, whole: parts.some(isWhole), ...found });
      }
      if (isKind(checker, argument, "SpreadElement")) return;
    }
  },
};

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

type Found = Omit<Finding, "kind" | "node">;

function* findAt(call: Node, index: number, context: Context): Search<Found | undefined> {
  const { checker, table, exemptionOf } = context;
  const argument = call.arguments![index]!;
  yield { signaturesAt: [call] };
  const callee = calleeOf(checker, call);
  const declared = callee?.parameters && parameterAt(callee, index);
  if (!declared) return undefined;
  const isOwn = checker.originOf(callee) === "project";
  const fn = isOwn ? [callee, ...functionsBehind(checker, call.expression!)].find(({ body }) => body) : undefined;
  const parameter = fn && parameterAt(fn, index);
  if (parameter && exemptionOf(parameter)) return undefined;
  if (parameter && isWritten(checker, parameter)) {
    yield { typesAt: [parameter] };
    if (!isOpen(checker, parameter)) return wakingOf(parameter, index, argument, context);
  } else if (fn === callee) return undefined;
  const isChosen = isGeneric(checker, declared);
  if (!isOwn && (!isChosen || isQuestion(call))) return undefined;

  yield { contextualTypesAt: [argument] };
  const type = checker.contextualTypeAt(argument);
  if (!type) return undefined;
  table.cursor.node = argument;
  const claim = isChosen ? claimOf(table, type, choiceBehind(checker, call)) : shapeOfParameter(table, type);
  const isSpread = isKind(checker, argument, "SpreadElement");
  if (claim === undefined || table.shapes[claim]!.kind === "any" || (isSpread && !declared.dotDotDotToken))
    return undefined;
  const isUndecided = hasRivals(checker, call, callee);
  return {
    subject: nameOfAccess(checker, call.expression!),
    path:
      declared.name?.text && !declared.dotDotDotToken
        ? declared.name.text
        : isSpread
          ? "arguments"
          : `arguments[${index}]`,
    expected: isSpread ? `${table.shapes[claim]!.label}[]` : table.shapes[claim]!.label,
    shape: isSpread ? iterableOf(table, claim) : allowingForOverride(table, argument, claim),
    place: isUndecided
      ? nowhere
      : { at: "expression", span: spanOf(checker, isSpread ? argument.expression! : argument) },
    gaps: isUndecided ? [{ cause: "overloaded" }] : [],
  };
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

/** Whether there is more to a shape than the kind of its value, which is all that a resting guard looks at. */
export function hasContents({ shapes }: Table, id: ShapeId): boolean {
  return armsOf(shapes, id).some((arm) => /^(object|list|builtin|intersection|refined)$/.test(shapes[arm]!.kind));
}

/** A parameter of type `T` or `T[]`, of which the function's own guard knows less than its caller. */
function isOpen(checker: Checker, parameter: Node): boolean {
  const type = checker.typeAt(parameter);
  const element = checker.classify(type).is === "array" ? checker.typeArgumentsOf(type)[0]! : type;
  return checker.classify(element).is === "constrained";
}

/** `ids.includes(raw)` asks whether it is one of them, and keeps nothing. */
function isQuestion(call: Node): boolean {
  return /^(includes|has|get|delete|(lastI|i)ndexOf)$/.test(call.expression!.name?.text ?? "");
}

/** Whether another overload takes as many arguments. `any` fits the first, and the value may be meant for the other. */
function hasRivals(checker: Checker, call: Node, callee: Node): boolean {
  const count = call.arguments!.length;
  const siblings = isKind(checker, call, "NewExpression")
    ? (callee.parent.members ?? []).filter(({ kind }) => kind === callee.kind)
    : armsOfType(checker, checker.typeAt(call.expression!))
        .flatMap((arm) => checker.callSignaturesOf(arm))
        .flatMap((signature) => checker.declarationOfSignature(signature) ?? []);
  return siblings.some((other) => {
    if (other === callee || other.body || !other.parameters) return false;
    const required = other.parameters.filter(
      (node) => !node.questionToken && !node.dotDotDotToken && node.name?.text !== "this",
    );
    return required.length <= count && parameterAt(other, count - 1) !== undefined;
  });
}

/** Of what is spread, only an array can be looked into without using it up. */
function iterableOf(table: Table, element: ShapeId): ShapeId {
  const label = `${table.shapes[element]!.label}[]`;
  return union(
    table,
    [add(table, listOf(element, label)), add(table, plainObject("record", label)), primitive(table, "string")],
    label,
  );
}
