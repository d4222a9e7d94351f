import type { Place } from "@typewarden/shape";
import type { Checker, Node } from "../checker.js";
import { shapeOfType } from "../lower/type.js";
import { bindingsOf } from "../sites/bindings.js";
import type { Context, Finding, Search } from "../sites/context.js";
import { isKind, withoutTypes } from "../syntax/nodes.js";
import { givesTuple } from "./call.js";
import { choiceBehind } from "./choice.js";
import { carries, mayCarry } from "./claim.js";
import { isPlainData } from "./data.js";
import { testOfName } from "./later-test.js";
import { carriedClaimOf } from "./read.js";
import { orAbsent } from "./use.js";

/** Where the guard of a name that a declaration binds goes. */
export type Placer = (name: string) => Place;

/** Reports each name that a declaration binds, with its part of the value's shape. */
export function reportBound(
  declaration: Node,
  { kind, path, shape, whole }: Pick<Finding, "kind" | "path" | "shape" | "whole">,
  placeOf: Placer,
  { table, report }: Context,
): void {
  const source = { path, shape, hasDefault: false };
  for (const { node, hasDefault, ...bound } of bindingsOf(table, declaration.name!, source)) {
    // A default value has a type of its own.
    const shape = hasDefault ? shapeOfType(table, table.checker.typeAt(node)) : bound.shape;
    report({ ...bound, kind, node, shape, whole, place: placeOf(node.text!) });
  }
}

/** `const { data } = useQuery(…)` and `const [user] = useState(…)`. */
export function* findCarried(declaration: Node, placeOf: Placer, context: Context): Search {
  const { checker, table } = context;
  const pattern = declaration.name!;
  if (!pattern.elements || !mayTakeCarried(checker, declaration)) return;
  const isList = isKind(checker, pattern, "ArrayBindingPattern");
  const isTuple = isList && (yield* takesTuple(declaration, context));
  if (!isList) {
    yield { kindsAt: [pattern] };
    if (!/^(object|intersection|union)$/.test(checker.classifySimple(checker.typeAt(pattern))?.is ?? "object")) return;
    yield { membersOf: [checker.typeAt(pattern)] };
  }
  const members = isList ? [] : checker.propertiesOf(checker.typeAt(pattern));
  for (const element of pattern.elements.filter(({ name, dotDotDotToken }) => name && !dotDotDotToken)) {
    const key = (element.propertyName ?? element.name)!.text;
    const member = members.find(({ name }) => name === key);
    const path = element.name!.text ?? key ?? "value";
    table.cursor.node = element;
    const claim =
      isTuple || (member && carries(checker, member))
        ? carriedClaimOf(context, { source: declaration, member, type: checker.typeAt(element.name!), path })
        : undefined;
    if (claim === undefined) yield* findCarried(element, placeOf, context);
    else {
      const shape = testOfName(checker, element, element.name!) ? orAbsent(table, claim) : claim;
      reportBound(element, { kind: "read", path, shape, whole: isPlainData(table, shape) }, placeOf, context);
    }
  }
}

function mayTakeCarried(checker: Checker, { name: pattern, initializer }: Node): boolean {
  const isList = isKind(checker, pattern, "ArrayBindingPattern");
  if (isList && initializer) return true;
  return (pattern?.elements ?? []).some(
    (element) =>
      (!isList && mayCarry(checker, (element.propertyName ?? element.name)!.text)) || mayTakeCarried(checker, element),
  );
}

function* takesTuple({ initializer }: Node, { checker }: Context): Search<boolean> {
  const call = initializer && withoutTypes(checker, initializer);
  if (!call || !isKind(checker, call, "CallExpression")) return false;
  yield { typesAt: [call] };
  const type = checker.typeAt(call);
  if (checker.classify(type).is !== "tuple") return false;
  // A function of the project may hand the tuple on.
  const calls = choiceBehind(checker, call).steps.filter((step) => isKind(checker, step, "CallExpression"));
  return calls.some((step) => checker.typeAt(step) === type && givesTuple(checker, step));
}
