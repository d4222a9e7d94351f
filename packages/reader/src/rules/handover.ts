// One value need not be checked twice for one type.
import type { ShapeId } from "@typewarden/shape";
import type { Checker } from "../checker.js";
import { symbolBehind } from "../flow/declarations.js";
import { groundOf } from "../flow/ground.js";
import { takerOf } from "../flow/holder.js";
import { writesTo } from "../flow/mentions.js";
import { originOf } from "../flow/origin.js";
import { armsOfType } from "../lower/arms.js";
import { plainObject } from "../lower/object.js";
import { add, open } from "../lower/table.js";
import { authorOfMember } from "../lower/visibility.js";
import { mapArms } from "../lower/widen.js";
import type { Context, Finding } from "../places/place.js";
import { isAsserted, withoutTypes } from "../syntax/expressions.js";
import { accessKinds, isKind, type Node } from "../syntax/node.js";
import type { Case } from "./excuses/index.js";

/** Of two findings about one value, the one of higher rank takes the value over. One without a rank does neither. */
function rankOf(checker: Checker, { role, values: [value], placement, node }: Finding): number | undefined {
  if (!value || placement.at === "nowhere") return undefined;
  switch (role) {
    case "arrival":
      return 0;
    case "settled":
      return originOf(checker, value).isRelayed ? 0 : undefined;
    case "assertion":
      return 1;
    // A `satisfies` says less than a cast does.
    case "cast":
      return isAsserted(value) ? 2 : 1;
    // The target of a pattern or of `+=` gets something other than the value.
    case "stored":
      return placement.at !== "assignment" || takerOf(value)?.target === node ? 2 : undefined;
    case "exit":
      return 2;
    default:
      return undefined;
  }
}

/** In `const user: User = load<User>()` one guard is enough. It is that of the written type, which becomes the entry. */
export function withoutHandedOver(findings: Finding[], { checker, tables }: Context): Finding[] {
  const receivers = new Map<Node, { receiver: Finding; rank: number }>();
  for (const receiver of findings) {
    const rank = rankOf(checker, receiver);
    if (rank === undefined || tables.guard.shapes[receiver.shape]?.kind === "any") continue;
    for (const value of receiver.values.map(withoutTypes))
      if (rank >= (receivers.get(value)?.rank ?? 0)) receivers.set(value, { receiver, rank });
  }
  return findings.filter((finding) => {
    const [value] = finding.placement.at === "expression" ? finding.values : [];
    const { receiver, rank = 0 } = (value && receivers.get(withoutTypes(value))) ?? {};
    if (!receiver || rank <= (rankOf(checker, finding) ?? rank)) return true;
    for (const flag of ["isEntry", "isWhole", "isOutside", "isEnvironment"] as const)
      receiver[flag] ||= finding[flag] ?? false;
    receiver.request ??= finding.request;
    return false;
  });
}

/** Whether a member is read from what an `await` gave, there or through variables that hold nothing else. */
function isReadFromAwaited(checker: Checker, read: Node): boolean {
  const steps = originOf(checker, read).steps("same").slice(1);
  const index = steps.findIndex(
    ({ node }) => !isKind(node, ["Identifier", "VariableDeclaration", "ParenthesizedExpression"]),
  );
  const { node, path } = steps[index] ?? {};
  if (node?.is !== "AwaitExpression" || path?.length !== 1 || groundOf(checker, node).kind !== "chosen") return false;
  const isOverwritten = steps
    .slice(0, index)
    .some((step) => step.node.is === "VariableDeclaration" && writesTo(checker, step.node).length > 0);
  return (
    !isOverwritten &&
    armsOfType(checker, checker.typeAt(node)).every((arm) => checker.classify(arm).is !== "intersection")
  );
}

/** The `await` that gave an object has checked what it carries, but for being there, and but for what a getter hides. */
export function checkedOnArrival(shape: ShapeId, { table, value }: Case): ShapeId {
  const { checker } = table;
  const member = isKind(value, [...accessKinds, "BindingElement"]) ? symbolBehind(checker, value) : undefined;
  const isField = member && !checker.hasTrait(member, "accessor") && authorOfMember(checker, member) === "package";
  if (!isField || !isReadFromAwaited(checker, value)) return shape;
  const present = add(table, plainObject("value", open(table, shape).label));
  return mapArms(table, shape, (arm, id) => (arm.kind === "primitive" ? id : present));
}
