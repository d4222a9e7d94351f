// A value needs no guard if it is right by construction, or if a guard has just seen it.
import { armsOf, type ListShape, type ObjectShape, type Primitive, type Shape, type ShapeId } from "@typewarden/shape";
import {
  argumentsOf,
  branchesOf,
  hasOperator,
  logicalOperators,
  partsOf,
  withoutTypes,
} from "../syntax/expressions.js";
import { isKind, type Literal, type Node } from "../syntax/node.js";
import { literalValueOf, primitiveOf } from "../syntax/primitives.js";

export interface Evidence {
  shapes: readonly Shape[];
  /** The shape that a guard has held an expression to, if the value cannot have changed since. */
  checkedAs: (expression: Node) => ShapeId | undefined;
  /** The name of the class that a `new` is sure to make an instance of. */
  classOf: (creation: Node<"NewExpression">) => string | undefined;
}

export function primitiveIn(evidence: Evidence, expression: Node): Primitive | undefined {
  return primitiveOf(expression, (operand) => {
    const shape = evidence.shapes[evidence.checkedAs(operand) ?? -1];
    return shape?.kind === "primitive" ? shape.type : undefined;
  });
}

export function isEvident(evidence: Evidence, expression: Node, id: ShapeId): boolean {
  const { shapes } = evidence;
  const node = withoutTypes(expression);
  const arms = armsOf(shapes, id);
  const earlier = evidence.checkedAs(node);
  if (earlier !== undefined && armsOf(shapes, earlier).every((arm) => arms.includes(arm))) return true;
  if (node.is === "ConditionalExpression" || hasOperator(node, logicalOperators))
    return branchesOf(node).every((branch) => isEvident(evidence, branch, id));
  const type = primitiveIn(evidence, node);
  return arms.some((arm) => {
    const shape = shapes[arm];
    switch (shape?.kind) {
      case "any":
        return true;
      case "primitive":
        return shape.type === type;
      case "literal":
        return shape.value === literalValueOf(node);
      case "function":
        return isKind(node, ["ArrowFunction", "FunctionExpression", "ClassExpression"]);
      case "list":
        return node.is === "ArrayLiteralExpression" && isEvidentList(evidence, node, shape);
      case "object":
        if (node.is === "NewExpression")
          return shape.instanceOf !== undefined && evidence.classOf(node) === shape.instanceOf;
        return node.is === "ObjectLiteralExpression" && isEvidentObject(evidence, node, shape);
      case "builtin":
        if (node.is !== "NewExpression" || evidence.classOf(node) !== shape.name) return false;
        return argumentsOf(node).length === 0 || shape.contents.every((part) => shapes[part]?.kind === "any");
      default:
        return false;
    }
  });
}

function isEvidentList(evidence: Evidence, { elements }: Node<"ArrayLiteralExpression">, shape: ListShape): boolean {
  if (elements.length < shape.minLength || shape.tail.length > 0) return false;
  return elements.every((element, index) => {
    const expected = shape.head[index] ?? shape.rest;
    return (
      !isKind(element, ["SpreadElement", "OmittedExpression"]) &&
      expected !== undefined &&
      isEvident(evidence, element, expected)
    );
  });
}

function isEvidentObject(evidence: Evidence, node: Literal, shape: ObjectShape): boolean {
  const parts = partsOf(node);
  if (shape.carrier === "function" || ((shape.exact || shape.indexes.length > 0) && parts.length > 0)) return false;
  if (
    parts.some(
      ({ key, value }) =>
        key === undefined || key === "__proto__" || isKind(value, ["GetAccessor", "SetAccessor", "MethodDeclaration"]),
    )
  )
    return false;
  return shape.members.every(({ key, shape: expected, optional }) => {
    const value = parts.findLast((part) => part.key === key)?.value;
    return value ? isEvident(evidence, value, expected) : optional;
  });
}
