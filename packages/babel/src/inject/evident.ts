import type * as t from "@babel/types";
import { armsOf, type ObjectShape, type ShapeId, type Site } from "@typewarden/shape";
import { isFunctionValue, withoutTypes } from "../ast.js";
import { entriesOf } from "../generate/analysis.js";
import { excuseFor, isExcusedExit } from "./excuse.js";
import type { Unit } from "./unit.js";

/** Whether an expression needs no guard: it is right by construction, has just been checked, or is excused. */
export function needsNoGuard(unit: Unit, expression: t.Node, site: Site, whole = Boolean(site.whole)): boolean {
  if (isExcusedExit(expression, site, unit.keys)) return true;
  const excuse = excuseFor(withoutTypes(expression));
  if (excuse) unit.excuses.set(site, excuse);
  return excuse !== undefined || isEvident(unit, expression, site.shape, whole);
}

function isEvident(unit: Unit, expression: t.Node, id: ShapeId, whole: boolean): boolean {
  const node = withoutTypes(expression);
  const earlier = unit.checked.get(node) ?? unit.vouched.get(node);
  if (earlier && (earlier.whole || !whole) && isWithin(unit, earlier.shape, id)) return true;
  const both = (a: t.Node, b: t.Node) => isEvident(unit, a, id, whole) && isEvident(unit, b, id, whole);
  if (node.type === "ConditionalExpression") return both(node.consequent, node.alternate);
  if (node.type === "LogicalExpression") return both(node.left, node.right);
  const type = typeOf(node, (operand) => {
    const known = unit.checked.get(operand) ?? unit.vouched.get(operand);
    const shape = known && unit.shapes[known.shape];
    return shape?.kind === "primitive" ? shape.type : undefined;
  });
  return armsOf(unit.shapes, id).some((arm) => {
    const shape = unit.shapes[arm]!;
    switch (shape.kind) {
      case "any":
        return true;
      case "primitive":
        return shape.type === type;
      case "literal":
        return /^(String|Numeric|Boolean)Literal$/.test(node.type) && (node as t.StringLiteral).value === shape.value;
      case "function":
        return isFunctionValue(node);
      case "list": {
        const { head, tail, rest } = shape;
        if (node.type !== "ArrayExpression" || node.elements.length < shape.minLength || tail.length > 0) return false;
        return node.elements.every((element, i) => {
          const expected = head[i] ?? rest;
          return (
            element &&
            element.type !== "SpreadElement" &&
            expected !== undefined &&
            isEvident(unit, element, expected, whole)
          );
        });
      }
      case "object":
        return node.type === "ObjectExpression"
          ? isEvidentObject(unit, node, shape, whole)
          : isNew(unit, node, shape.instanceOf);
      case "builtin":
        return (
          isNew(unit, node, shape.name) && (node.arguments.length === 0 || entriesOf(unit.shapes, shape).length === 0)
        );
      default:
        return false;
    }
  });
}

/** A variable may hold any constructor, whatever it is called. */
function isNew(unit: Unit, node: t.Node, className: string | undefined): node is t.NewExpression {
  if (node.type !== "NewExpression" || node.callee.type !== "Identifier") return false;
  return node.callee.name === className && !unit.isVariable(className);
}

function isEvidentObject(unit: Unit, node: t.ObjectExpression, shape: ObjectShape, whole: boolean): boolean {
  if (shape.carrier === "function" || ((shape.exact || shape.indexes.length > 0) && node.properties.length > 0))
    return false;
  const values = new Map<string, t.Node>();
  for (const property of node.properties) {
    if (property.type !== "ObjectProperty" || property.computed) return false;
    const key =
      property.key.type === "Identifier" ? property.key.name : String((property.key as t.StringLiteral).value);
    if (key === "__proto__") return false;
    values.set(key, property.value);
  }
  return shape.members.every(({ key, shape: expected, optional }) => {
    const value = typeof key === "string" ? values.get(key) : undefined;
    return value ? isEvident(unit, value, expected, whole) : optional;
  });
}

function isWithin({ shapes }: Unit, narrow: ShapeId, wide: ShapeId): boolean {
  const arms = armsOf(shapes, wide);
  return armsOf(shapes, narrow).every((arm) => arms.includes(arm));
}

/** The primitive type that the language guarantees for an expression, whatever its operands hold. */
export function typeOf(expression: t.Node, otherwise?: (node: t.Node) => string | undefined): string | undefined {
  const node = withoutTypes(expression);
  switch (node.type) {
    case "StringLiteral":
    case "TemplateLiteral":
      return "string";
    case "NumericLiteral":
      return "number";
    case "BooleanLiteral":
      return "boolean";
    case "BigIntLiteral":
      return "bigint";
    case "NullLiteral":
      return "null";
    case "UnaryExpression":
      if (node.operator === "-" || node.operator === "~")
        return typeOf(node.argument, otherwise) === "number" ? "number" : undefined;
      return {
        "!": "boolean",
        delete: "boolean",
        typeof: "string",
        void: "undefined",
        "+": "number",
        throw: undefined,
      }[node.operator];
    case "BinaryExpression": {
      if (/^([=!]==?|[<>]=?|in|instanceof)$/.test(node.operator)) return "boolean";
      const operands = [typeOf(node.left, otherwise), typeOf(node.right, otherwise)];
      if (node.operator === "+")
        return operands.includes("string")
          ? "string"
          : operands.every((type) => type === "number")
            ? "number"
            : undefined;
      // Mixing a number with a bigint throws.
      return operands.includes("number") && node.operator !== "|>" ? "number" : undefined;
    }
    default:
      return otherwise?.(node);
  }
}
