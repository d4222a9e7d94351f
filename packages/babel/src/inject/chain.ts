import type * as t from "@babel/types";
import { array, assign, conditional, identifier, number, undefinedValue } from "../ast.js";
import { binary, constant } from "../generate/builders.js";
import type { Temporary } from "./assignment.js";

type Link = t.OptionalMemberExpression | t.OptionalCallExpression;

function isLink(node: t.Node): node is Link {
  return node.type === "OptionalMemberExpression" || node.type === "OptionalCallExpression";
}

function withoutAssertions(node: t.Node): t.Node {
  return node.type === "TSNonNullExpression" ? withoutAssertions(node.expression) : node;
}

function baseOf(link: Link): t.Node {
  return withoutAssertions(link.type === "OptionalMemberExpression" ? link.object : link.callee);
}

/** Whether the rest of an optional chain is skipped together with a node, which a call around the node would end. */
export function isWithinChain(node: t.Node, parent: t.Node): boolean {
  if (!isLink(withoutAssertions(node))) return false;
  return (
    parent.type === "TSNonNullExpression" ||
    (isLink(parent) && !parent.optional && baseOf(parent) === withoutAssertions(node))
  );
}

/**
 * `a?.b` in `a?.b.c`  →  `((temp = a) == null ? undefined : [guard(temp.b)])?.[0]`, from which the chain goes on.
 * Gives nothing for `a.b?.()`, whose `this` would be lost.
 */
export function guardWithinChain(
  node: t.Node,
  guard: (value: t.Expression) => t.Expression,
  temporary: Temporary,
): t.Expression | undefined {
  let first = withoutAssertions(node) as Link;
  const links = [first];
  while (!first.optional) links.unshift((first = baseOf(first) as Link));
  const base = baseOf(first) as t.Expression;
  if (first.type === "OptionalCallExpression" && base.type !== "Identifier") return undefined;
  const name = temporary();
  const value = links.reduce<t.Expression>(
    (inner, link) =>
      link.type === "OptionalMemberExpression"
        ? { ...link, type: "MemberExpression", object: inner, optional: false }
        : { ...link, type: "CallExpression", callee: inner, optional: false },
    identifier(name),
  );
  const isAbsent = binary(assign(name, base), "==", constant(null));
  const box = conditional(isAbsent, undefinedValue(), array([guard(value)]));
  return { type: "OptionalMemberExpression", object: box, property: number(0), computed: true, optional: true };
}
