import type * as t from "@babel/types";
import {
  isAmong,
  itemAt,
  reachableFrom,
  shapeAt,
  type Refinement,
  type Shape,
  type ShapeId,
  type SymbolKey,
  type TemplateHole,
  type TemplateShape,
} from "@typewarden/shape";
import { array, arrow, identifier, returning, string } from "../ast.js";
import {
  all,
  any,
  binary,
  boolean,
  constant,
  equals,
  expression,
  not,
  property,
  record,
  requiring,
  typeIs,
  type Constant,
} from "./builders.js";
import { checkBuiltin } from "./builtin.js";
import {
  callCheck,
  countingEntries,
  declareCheck,
  entering,
  takesDepth,
  use,
  type Generator,
  type Position,
} from "./generator.js";
import { checkList } from "./list.js";
import { checkObject, keyOf, testCarrier } from "./object.js";
import { inTestOrder, testRefinement } from "./refinement.js";
import { checkUnion, isInline } from "./union.js";

/** An expression that is true if the variable `name` holds a value of the shape. */
export function test(generator: Generator, id: ShapeId, name: string, position: Position = "member"): t.Expression {
  const shape = shapeAt(generator, id);
  const value = () => identifier(name);
  const inner = (child: ShapeId) => test(generator, child, name, position);
  switch (shape.kind) {
    case "any":
      return boolean(true);
    case "never":
      return boolean(false);
    case "bigint":
      return all([typeIs(value(), "bigint"), equals(binary(string(""), "+", value()), shape.digits)]);
    case "flags":
      return all([typeIs(value(), "number"), testFlags(name, shape.mask, generator.strict)]);
    case "template":
      if (shape.holes[0] === "numeric key")
        return all([typeIs(value(), "string"), binary(expression`"" + +${value()}`, "===", value())]);
      return use(
        generator,
        "template",
        value(),
        array(shape.texts.map(string)),
        array(shape.holes.map(holeOf)),
        ...holeTestsOf(generator, id, shape),
      );
    case "symbol":
      return testSymbol(generator, shape.key, name);
    case "intersection":
      return all(shape.parts.map(inner));
    case "refined":
      if (!ownCheckOf(generator, id)) return all([inner(shape.base), testRefinements(generator, shape, name)]);
      break;
    case "not":
      // A guard's check of an object is not exact, so its opposite proves nothing.
      if (!generator.strict && hasContents(generator, shape.excluded)) return boolean(false);
      return not(testApart(generator, shape.excluded, name));
    case "union":
      if (!isInline(generator, shape.arms)) break;
      return any(
        [true, false].flatMap((first) => shape.arms.filter((arm) => isSimple(generator, arm) === first)).map(inner),
      );
    case "object":
      if (hasNothingInside(generator, id)) return testCarrier(generator, shape, name);
  }
  const once = testOnce(generator, id, value(), position);
  if (!once) throw new Error(`No test is written for a shape of kind ${shape.kind}.`);
  return once;
}

/** The test of a shape that looks at its value once, and so needs no variable. Other shapes have none. */
export function testOnce(
  generator: Generator,
  id: ShapeId,
  value: t.Expression,
  position: Position,
): t.Expression | undefined {
  const shape = shapeAt(generator, id);
  const check = ownCheckOf(generator, id);
  if (check) return callCheck(generator, id, check, value, position);
  switch (shape.kind) {
    case "primitive":
      return isConstant(shape) ? equals(value, constantOf(shape)) : typeIs(value, shape.type);
    case "literal":
      return equals(value, shape.value);
    case "function":
      return typeIs(value, "function");
    case "list":
      return use(generator, "isArray", value);
    default:
      return undefined;
  }
}

/** The function that checks a shape, for one that is not tested in place. */
function ownCheckOf(generator: Generator, id: ShapeId): string | undefined {
  const shape = shapeAt(generator, id);
  if (hasNothingInside(generator, id)) return undefined;
  switch (shape.kind) {
    case "object":
      return checkObject(generator, id, shape);
    case "list":
      return checkList(generator, id, shape);
    case "builtin":
      return checkBuiltin(generator, id, shape);
    case "union":
      return isInline(generator, shape.arms) ? undefined : checkUnion(generator, id, shape.arms);
    case "refined":
      // `UniqueItems` goes through its list, which may be shared by many places.
      if (!generator.whole || !generator.analysis.nested.has(id)) return undefined;
      return declareCheck(generator, id, (name) => [
        ...entering(generator, id, name),
        ...requiring(test(generator, shape.base, "value")),
        ...countingEntries(generator, id, name, () => property("value", "length")),
        returning(testRefinements(generator, shape, "value")),
      ]);
    default:
      return undefined;
  }
}

/** `test`, with a verdict that is final. A check that is under way lets an object pass for now if it lies within itself. */
export function testApart(generator: Generator, id: ShapeId, name: string): t.Expression {
  if (!generator.whole || !takesDepth(generator, id)) return test(generator, id, name);
  return use(generator, "holdsApart", ...["run", checkOf(generator, id), name].map(identifier));
}

function testRefinements(
  generator: Generator,
  { base, refinements }: Shape & { kind: "refined" },
  name: string,
): t.Expression {
  return all(inTestOrder(refinements).map((rule) => testRefinement(generator, base, rule, name)));
}

function holeOf(hole: TemplateHole): t.Expression {
  return typeof hole === "string"
    ? string(hole)
    : record({ of: string(hole.of), casings: array(hole.casings.map(string)) });
}

function holeTestsOf(generator: Generator, id: ShapeId, { rules }: TemplateShape): t.Expression[] {
  return rules ? [array(rules.map((refinements) => arrow(["value"], testHole(generator, id, refinements))))] : [];
}

/** The refinements of a template's hole, on `value`. */
export function testHole(generator: Generator, id: ShapeId, refinements: Refinement[]): t.Expression {
  return all(refinements.map((refinement) => testRefinement(generator, id, refinement, "value")));
}

/** A symbol that cannot be got hold of is known by its description. */
function testSymbol(generator: Generator, key: SymbolKey, name: string): t.Expression {
  if (key.constant || key.registered || key.symbol.startsWith("Symbol."))
    return binary(identifier(name), "===", keyOf(generator, key));
  return all([typeIs(identifier(name), "symbol"), equals(property(name, "description"), key.symbol)]);
}

/** A guard also takes a mask such as `~Access.Write`. */
function testFlags(name: string, mask: number, strict: boolean): t.Expression {
  const combined = (operator: "&" | "|", bits: number) => binary(identifier(name), operator, constant(bits));
  const isValue = (other: t.Expression) => binary(other, "===", identifier(name));
  if (strict) return isValue(combined("&", mask));
  const isBelow = binary(identifier(name), "<", constant(-1));
  return any([
    isValue(combined("&", mask)),
    all([isBelow, isValue(combined("|", 0)), equals(combined("|", mask), -1)]),
  ]);
}

/** Whether a shape accepts one value alone. */
export function isConstant(shape: Shape): boolean {
  return (
    shape.kind === "literal" || (shape.kind === "primitive" && (shape.type === "null" || shape.type === "undefined"))
  );
}

export function constantOf(shape: Shape): Constant {
  return shape.kind === "literal"
    ? shape.value
    : shape.kind === "primitive" && shape.type === "null"
      ? null
      : undefined;
}

/** Whether an object or list is checked by its kind alone. */
export function hasNothingInside({ shapes, analysis }: Generator, id: ShapeId): boolean {
  const shape = itemAt(shapes, id);
  if (shape.kind === "object") return shape.members.length === 0 && !analysis.budgeted.has(id);
  if (shape.kind !== "list" || shape.rest === undefined) return false;
  return shape.head.length + shape.tail.length === 0 && itemAt(shapes, shape.rest).kind === "any";
}

function hasContents({ shapes }: Generator, id: ShapeId): boolean {
  return [...reachableFrom(shapes, [id])].some((inner) =>
    isAmong(itemAt(shapes, inner).kind, "object", "list", "builtin"),
  );
}

/** The name of a function that checks the shape, for a helper to call. */
export function checkOf(generator: Generator, id: ShapeId): string {
  return ownCheckOf(generator, id) ?? declareCheck(generator, id, () => [returning(test(generator, id, "value"))]);
}

/** Whether a shape's test is a few comparisons that cannot throw. */
export function isSimple(generator: Generator, id: ShapeId): boolean {
  const shape = shapeAt(generator, id);
  if (shape.kind === "union") return shape.arms.every((arm) => isSimple(generator, arm));
  if (shape.kind === "object") return hasNothingInside(generator, id) && !isAmong(shape.carrier, "record", "indexed");
  return isAmong(shape.kind, "any", "never", "primitive", "literal", "function", "bigint", "flags");
}
