// One value need not be checked twice for one type.
import type { ShapeId } from "@typewarden/shape";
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

/** In `const user: User = load<User>()` one guard is enough. It is that of the written type, which becomes the entry. */
export function withoutHandedOver(findings: Finding[], { checker, tables }: Context): Finding[] {
  const rankOf = ({ role, values: [value] }: Finding) => {
    if (role === "settled") return value && originOf(checker, value).isRelayed ? 0 : undefined;
    return { arrival: 0, assertion: 1, cast: value && isAsserted(value) ? 2 : 1, stored: 2, exit: 2 }[role as string];
  };
  const receivers = new Map<Node, Finding>();
  for (const finding of findings) {
    if (finding.placement.at === "nowhere" || tables.guard.shapes[finding.shape]?.kind === "any" || !rankOf(finding))
      continue;
    if (
      finding.placement.at === "assignment" &&
      !finding.values.some((value) => takerOf(value)?.target === finding.node)
    )
      continue;
    for (const value of finding.values) {
      const known = receivers.get(withoutTypes(value));
      if (!known || (rankOf(known) ?? 0) <= (rankOf(finding) ?? 0)) receivers.set(withoutTypes(value), finding);
    }
  }
  return findings.filter((finding) => {
    const [value] = finding.values;
    const receiver = value && finding.placement.at === "expression" && receivers.get(withoutTypes(value));
    if (!receiver || (rankOf(finding) ?? 2) >= (rankOf(receiver) ?? 0)) return true;
    for (const flag of ["isEntry", "isWhole", "isOutside", "isEnvironment"] as const)
      receiver[flag] ||= finding[flag] ?? false;
    receiver.request ??= finding.request;
    return false;
  });
}

/** The `await` that gave an object has checked what it carries, but for being there, and but for what a getter hides. */
export function checkedOnArrival(shape: ShapeId, { table, value }: Case): ShapeId {
  const { checker } = table;
  const member = isKind(value, [...accessKinds, "BindingElement"]) ? symbolBehind(checker, value) : undefined;
  if (!member || checker.hasTrait(member, "accessor") || authorOfMember(checker, member) !== "package") return shape;
  // Each step is a name or its declaration, so nothing else was stored there.
  const steps = originOf(checker, value).steps("same").slice(1);
  const arrival = steps.find(
    ({ node }) => !isKind(node, ["Identifier", "VariableDeclaration", "ParenthesizedExpression"]),
  );
  const isOnly =
    arrival?.node.is === "AwaitExpression" &&
    arrival.path.length === 1 &&
    steps.every(
      ({ node }) =>
        node.is !== "VariableDeclaration" || node.pos > arrival.node.pos || writesTo(checker, node).length === 0,
    );
  if (
    !isOnly ||
    groundOf(checker, arrival.node).kind !== "chosen" ||
    !armsOfType(checker, checker.typeAt(arrival.node)).every((arm) => checker.classify(arm).is !== "intersection")
  )
    return shape;
  const present = add(table, plainObject("value", open(table, shape).label));
  return mapArms(table, shape, (arm, id) => (arm.kind === "primitive" ? id : present));
}
