import type { ShapeId } from "@typewarden/shape";
import type { Checker, Node, Type, TypeSymbol } from "../checker.js";
import { labelOf } from "../lower/label.js";
import { plainObject } from "../lower/object.js";
import { add, anything, orUndefined, type Table } from "../lower/table.js";
import { originOfMember } from "../lower/visibility.js";
import { mapArms } from "../lower/widen.js";
import type { Context, Finder } from "../sites/context.js";
import { isAssignedTo } from "../syntax/assignment.js";
import { isKind, spanOf, textOf, withoutTypes, withWrappers } from "../syntax/nodes.js";
import { isInOptionalChain, nameOfAccess, outermostAccessOf } from "./access.js";
import { choiceBehind } from "./choice.js";
import { carries, claimOf, mayCarry, withoutInstances } from "./claim.js";
import { isPlainData } from "./data.js";
import { authorOf, declarationsBehind } from "./declarations.js";
import { trustIn } from "./promise.js";
import { allowingForSeed, allowingForUse, unlessDiscarded } from "./use.js";

/** `query.data`: the guard goes around the program's own read, so no getter runs once more. */
export const readFinder: Finder = {
  kinds: ["PropertyAccessExpression", "ElementAccessExpression"],
  *find(node, context) {
    const { checker, table, report } = context;
    const key = node.name ?? node.argumentExpression!;
    if (!(node.name || isKind(checker, key, "StringLiteral"))) return;
    if (!mayCarry(checker, key.text) || !isRead(checker, node)) return;
    yield { symbolsAt: [key] };
    const symbol = checker.symbolAt(key);
    if (!symbol || !carries(checker, symbol)) return;
    yield { typesOf: [symbol] };
    table.cursor.node = node;
    const path = nameOfAccess(checker, node);
    // What the compiler has narrowed the member to may have been overwritten since.
    const type = checker.typeOfSymbol(symbol);
    const claim = carriedClaimOf(context, { source: node.expression!, member: symbol, type, path });
    if (claim === undefined) return;
    report({
      kind: "read",
      node: key,
      path,
      expected: labelOf(checker, type),
      shape: allowingForUse(table, node, isInOptionalChain(checker, node) ? orUndefined(table, claim) : claim),
      whole: isPlainData(table, claim),
      handedOver: node,
      ...unlessDiscarded(checker, node, { at: "expression", span: spanOf(checker, node) }),
    });
  },
};

interface Carried {
  /** The expression or declaration of the object that carries the value. */
  source: Node;
  member?: TypeSymbol | undefined;
  type: Type;
  /** How the program refers to the value. */
  path: string;
}

/** What is held against a value that the program takes out of another's object. */
export function carriedClaimOf(context: Context, { source, member, type, path }: Carried): ShapeId | undefined {
  const { checker, table } = context;
  const choice = choiceBehind(checker, source);
  // The language's own objects hold what the program put in, but for the outcome of a promise.
  if (member && authorOf(checker, checker.declarationsOf(member)[0]!) === "language" && !choice.isAwaited)
    return undefined;
  const claim = claimOf(table, type, withoutInstances(checker, choice));
  if (claim === undefined) return undefined;
  const isTimer = ["clearTimeout", "clearInterval"].some((clear) => table.file.text.includes(`${clear}(${path}`));
  if (isTimer) return anything(table, { cause: "timer" });
  if (member && wasCheckedOnArrival(source, member, context)) return presenceOf(table, claim);
  return allowingForSeed(table, claim, type, choice);
}

/** The `await` that gave an object has checked what it carries, but for being there, and but for what a getter hides. */
function wasCheckedOnArrival(source: Node, member: TypeSymbol, context: Context): boolean {
  const { checker } = context;
  if (checker.hasTrait(member, "accessor") || originOfMember(checker, member) !== "package") return false;
  const value = withoutTypes(checker, source);
  const [variable = source] = isKind(checker, value, "Identifier") ? declarationsBehind(checker, value) : [];
  const isConstant =
    isKind(checker, variable, "VariableDeclaration") && /^const\b/.test(textOf(checker, variable.parent));
  const origin = isConstant && variable.initializer ? withoutTypes(checker, variable.initializer) : value;
  const trust = isKind(checker, origin, "AwaitExpression") ? trustIn(origin.expression!, context) : undefined;
  return trust !== undefined && trust !== "written" && checker.classify(checker.typeAt(origin)).is === "object";
}

function presenceOf(table: Table, shape: ShapeId): ShapeId {
  const present = add(table, plainObject("value", table.shapes[shape]!.label));
  return mapArms(table, shape, (arm, id) => (arm.kind === "primitive" ? id : present));
}

/** A call needs its `this`, and what is assigned to, or into, may be incomplete until then. */
function isRead(checker: Checker, node: Node): boolean {
  const { parent } = withWrappers(checker, node);
  const isCallee = parent.arguments !== undefined && withoutTypes(checker, parent.expression!) === node;
  if (isCallee || isKind(checker, parent, "TaggedTemplateExpression")) return false;
  const outer = outermostAccessOf(checker, node);
  const isNoValue = /^(Jsx\w+Element|DeleteExpression|ExpressionWithTypeArguments)$/.test(checker.kindOf(outer.parent));
  return !isNoValue && !isAssignedTo(checker, outer);
}
