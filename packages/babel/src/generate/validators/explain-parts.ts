/** The explainers of objects, lists, maps and sets. */
import type * as t from "@babel/types";
import {
  armsOf,
  shapeAt,
  type BuiltinShape,
  type ListShape,
  type Member,
  type ObjectShape,
  type ShapeId,
} from "@typewarden/shape";
import { array, arrow, assign, conditional, identifier, member, number, string, undefinedValue } from "../../ast.js";
import { all, any, boolean, equals, expression, isSettled, not, record, statements } from "../builders.js";
import { use } from "../generator.js";
import { beforeEnd, testLength } from "../list.js";
import { contentOf, keyOf, testCarrier, testPresence, testWeakType } from "../object.js";
import { checkedIndexesOf, ownKeysOf, testCovers, testKnown } from "../record.js";
import { isConstant } from "../test.js";
import { typeText, type Validators } from "./context.js";
import { explainerOf, labelOf, verdictOf } from "./explain.js";

/** The arguments by which the runtime's `member` and `entry` are told of a part, after its key. */
function partOf(generator: Validators, id: ShapeId, content: t.Expression, exempt = boolean(false)): t.Expression[] {
  const fits = any([exempt, verdictOf(generator, id, "part")]);
  return [
    typeText(generator, labelOf(shapeAt(generator, id))),
    assign("part", content),
    fits,
    ...explainerOf(generator, id),
  ];
}

/** Joins lists of parts. Spread syntax might be compiled to a helper that uses globals. */
function joined(first: t.Expression[], ...others: t.Expression[]): t.Expression {
  const [head = array([]), ...rest] = first.length > 0 ? [array(first), ...others] : others;
  return rest.reduce((all, more) => expression`${all}.concat(${more})`, head);
}

export function explainObject(generator: Validators, shape: ObjectShape): t.Statement[] {
  const carrier = testCarrier(generator, { carrier: shape.carrier, members: [] }, "value");
  const members = shape.members.map((each) => explainMember(generator, each));
  return statements`
    var part;
    if (${all([carrier, testWeakType(generator, shape)])}) return ${joined(members, ...explainKeys(generator, shape))};`;
}

function explainMember(generator: Validators, declaration: Member): t.Expression {
  const { key, shape, label = labelOf(shapeAt(generator, shape)), neverUndefined } = declaration;
  const presence = testPresence(generator, declaration);
  const [explainer = undefinedValue()] = explainerOf(generator, shape);
  const role = roleOf(generator, declaration);
  return use(
    generator,
    "member",
    keyOf(generator, key),
    typeText(generator, label),
    assign("part", contentOf(generator, key)),
    all([presence, verdictOf(generator, shape, "part")]),
    isSettled(presence, true) || neverUndefined
      ? explainer
      : conditional(equals(identifier("part"), undefined), use(generator, "breaking", string("required")), explainer),
    ...(role ? [string(role)] : []),
  );
}

/** What a member says about which arm of a union a value was meant to be. */
function roleOf(generator: Validators, { shape, optional }: Member): "tag" | "unwanted" | undefined {
  const arms = armsOf(generator.shapes, shape).map((arm) => shapeAt(generator, arm));
  if (!arms.every(isConstant)) return undefined;
  return optional && arms.every(({ kind }) => kind === "primitive") ? "unwanted" : "tag";
}

function explainKeys(generator: Validators, shape: ObjectShape): t.Expression[] {
  const entry = (...args: t.Expression[]) => use(generator, "entry", identifier("key"), ...args);
  const content = () => member(identifier("value"), identifier("key"), true);
  const parts = checkedIndexesOf(generator, shape).flatMap((index) => {
    const exempt = () => not(testCovers(generator, shape, index));
    const ofValue = entry(...partOf(generator, index.value, content(), exempt()));
    if (index.demands === undefined) return ofValue;
    const [, ...ofKey] = partOf(generator, index.demands, identifier("key"), exempt());
    return [entry(typeText(generator, `a key of ${labelOf(shapeAt(generator, index.demands))}`), ...ofKey), ofValue];
  });
  if (shape.exact)
    parts.push(
      entry(string("no such key"), content(), testKnown(generator, shape), use(generator, "breaking", string("Exact"))),
    );
  return parts.length > 0
    ? [use(generator, "badAmong", ownKeysOf(generator, shape), arrow(["key"], array(parts)))]
    : [];
}

export function explainList(generator: Validators, shape: ListShape): t.Statement[] {
  const { head, rest, tail } = shape;
  const slot = (helper: string, id: ShapeId, position: () => t.Expression) =>
    use(generator, helper, position(), ...partOf(generator, id, member(identifier("value"), position(), true)));
  const elements = (id: ShapeId) =>
    use(
      generator,
      "badElements",
      identifier("value"),
      number(head.length),
      beforeEnd(tail.length),
      typeText(generator, labelOf(shapeAt(generator, id))),
      arrow(["part"], verdictOf(generator, id, "part")),
      ...explainerOf(generator, id),
    );
  const parts = joined(
    head.map((id, i) => slot("member", id, () => number(i))),
    ...(rest === undefined || shapeAt(generator, rest).kind === "any" ? [] : [elements(rest)]),
    ...tail.map((id, i) => slot("entry", id, () => beforeEnd(tail.length - i))),
  );
  return statements`
    if (!${use(generator, "isArray", identifier("value"))}) return;
    var part, length = value.length;
    ${isSettled(testLength(shape), true) ? [] : statements`if (!${testLength(shape)}) return;`}
    return ${parts};`;
}

export function explainEntries(generator: Validators, { name, contents }: BuiltinShape): t.Statement[] {
  const side = (i: number) => member(identifier("item"), number(i), true);
  const parts = contents.map((id, i) => {
    if (contents.length === 1) return [identifier("position"), ...partOf(generator, id, identifier("item"))];
    const key = record(i === 0 ? { position: identifier("position") } : { under: side(0) });
    return [key, ...partOf(generator, id, side(i))];
  });
  const partsOf = arrow(["item", "position"], array(parts.map((args) => use(generator, "entry", ...args))));
  return statements`
    var part;
    if (${use(generator, "builtin", identifier("value"), string(name))})
      return ${use(generator, "badAmong", identifier("value"), partsOf)};`;
}
