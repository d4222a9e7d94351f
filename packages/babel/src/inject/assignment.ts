import type * as t from "@babel/types";
import type { Site } from "@typewarden/shape";
import {
  arrow,
  assign,
  call,
  conditional,
  identifier,
  isFunctionValue,
  located,
  member,
  parseExpression,
  sequence,
  undefinedValue,
  withoutTypes,
} from "../ast.js";
import { helper } from "../generate/output.js";
import { guarded, startOf } from "./guard-call.js";
import { hiddenExpression } from "./hidden.js";
import { isInModule } from "./portable.js";
import type { Unit } from "./unit.js";

type Target = t.Identifier | t.MemberExpression;

/** Declares a variable in the enclosing function. */
export type Temporary = () => string;

/** Every form computes the new value and checks it before it writes, so that a refused write leaves the old one. */
export function guardAssignment(
  unit: Unit,
  site: Site,
  node: t.AssignmentExpression,
  temporary: Temporary,
): t.Expression {
  const check = (value: t.Expression) => located(guarded(unit, site, value), startOf(site));
  const operator = node.operator.slice(0, -1);
  const target = withoutTypes(node.left) as Target;
  if (/^(|&&|\|\||\?\?)$/.test(operator)) {
    const wouldLoseName = target.type === "Identifier" && isFunctionValue(node.right);
    if (!wouldLoseName) node.right = check(node.right);
    return node;
  }
  // a().b += c  →  (owner = a()).b = guard(owner.b + c)
  const [first, again] = reuse(target, temporary);
  const value = { type: "BinaryExpression", operator, left: again(), right: node.right } as t.BinaryExpression;
  return assign(first, check(value));
}

/** x++  →  (value = x, old = value++, x = guard(value), old) */
export function guardUpdate(unit: Unit, site: Site, node: t.UpdateExpression, temporary: Temporary): t.Expression {
  const [first, again] = reuse(withoutTypes(node.argument) as Target, temporary);
  const [value, result] = [temporary(), temporary()];
  return sequence([
    assign(value, first),
    assign(result, { ...node, argument: identifier(value) }),
    assign(again(), guarded(unit, site, identifier(value))),
    identifier(result),
  ]);
}

/** A target that evaluates its operands, and copies of it that do not evaluate them again. */
function reuse(target: Target, temporary: Temporary): [first: Target, again: () => Target] {
  if (target.type === "Identifier") return [target, () => identifier(target.name)];
  const once = <Operand extends t.Node>(operand: Operand, isStable: boolean): [Operand, () => Operand] => {
    if (isStable) return [operand, () => copyOf(operand)];
    const name = temporary();
    return [assign(name, operand as t.Expression) as Operand, () => identifier(name) as Operand];
  };
  const [object, objectAgain] = once(target.object, /^(ThisExpression|Super)$/.test(target.object.type));
  const [property, propertyAgain] = once(target.property, !target.computed);
  return [{ ...target, object, property }, () => ({ ...target, object: objectAgain(), property: propertyAgain() })];
}

/** Copies `this`, `super`, a name or a private name. */
function copyOf<Leaf extends t.Node>(node: Leaf): Leaf {
  return node.type === "PrivateName" ? { ...node, id: { ...node.id } } : { ...node };
}

/** Stands for the runtime's `sink` where the function runs outside its module. */
const PLAIN_SINK = '(write, ...rest) => Object.defineProperty({}, "value", { set: (value) => write(value, ...rest) })';

/** [a.b] = list  →  [sink((value, owner) => owner.b = guard(value), a).value] = list */
export function guardPatternTarget(unit: Unit, site: Site, target: Target): Target {
  const { prefix } = unit.output;
  const [value, owner, key] = [`${prefix}value`, `${prefix}owner`, `${prefix}key`];
  const operands: t.Expression[] = [];
  let written = target;
  if (target.type === "MemberExpression") {
    const isSuper = target.object.type === "Super";
    operands.push(
      isSuper ? undefinedValue() : (target.object as t.Expression),
      ...(target.computed ? [target.property as t.Expression] : []),
    );
    written = {
      ...target,
      object: isSuper ? target.object : identifier(owner),
      property: target.computed ? identifier(key) : target.property,
    };
  }
  const write = arrow(
    [value, owner, key].slice(0, operands.length + 1),
    assign(written, guarded(unit, site, identifier(value))),
  );
  const sink = conditional(
    isInModule(unit),
    identifier(helper(unit.output, "sink")),
    parseExpression(PLAIN_SINK, unit.keys),
  );
  return member(call(hiddenExpression(sink), hiddenExpression(write), ...operands), identifier("value"), false);
}
