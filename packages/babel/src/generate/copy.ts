/**
 * The quick way of `parse`, for types of plain data: copy what the type knows, whatever it holds, and then check the copy.
 * A copier throws on all that is unusual, and the runtime's copier, which takes every type, then starts afresh.
 */
import type * as t from "@babel/types";
import {
  acceptsUndefined,
  armsOf,
  childrenOf,
  reachableFrom,
  type ListShape,
  type Member,
  type ObjectShape,
  type Shape,
  type ShapeId,
} from "@typewarden/shape";
import { assign, call, identifier, number, returning, statement, string } from "../ast.js";
import { boolean, constant, property, statements, type Constant } from "./builders.js";
import { discriminantOf } from "./discriminant.js";
import { MAX_NESTING, use, type Generator } from "./generator.js";
import { declare } from "./output.js";

interface Copier {
  generator: Generator;
  root: ShapeId;
  /** The shapes that a value can have in several places, where an object that is shared must stay so. */
  repeated: Set<ShapeId>;
}

/** An expression that copies `value`, with the variables `seen` and `depth`. A type that is not plain data has none. */
export function copyOf(generator: Generator, root: ShapeId): t.Expression | undefined {
  const { shapes } = generator;
  const all = [...reachableFrom(shapes, [root])];
  if (!all.every((id) => isPlainData(shapes, id))) return undefined;
  const references = [root, ...all.flatMap((id) => childrenOf(shapes[id]!))];
  const elements = all.flatMap((id) => (shapes[id]!.kind === "list" ? childrenOf(shapes[id]!) : []));
  const twice = references.filter((id, i) => references.indexOf(id) < i);
  return copying(
    { generator, root, repeated: reachableFrom(shapes, [...elements, ...twice]) },
    root,
    identifier("value"),
  );
}

function isPlainData(shapes: Shape[], id: ShapeId): boolean {
  const shape = shapes[id]!;
  switch (shape.kind) {
    case "object":
      return (
        shape.carrier === "object" && !shape.exact && shape.indexes.length === 0 && shape.members.every(isPlainMember)
      );
    case "list":
      return shape.rest !== undefined && shape.head.length + shape.tail.length === 0;
    case "union": {
      const objects = objectArmsOf(shapes, id);
      const tags = [...(discriminantOf(shapes, objects)?.arms.values() ?? [])];
      const values = tags.flatMap((tag) => tag.values);
      const isSwitch = tags.length === objects.length && new Set([...values, undefined]).size === values.length + 1;
      return objects.length < 2 || isSwitch;
    }
    case "builtin":
      return shape.contents.length === 0;
    default:
      return !/^(function|intersection|not)$/.test(shape.kind);
  }
}

function isPlainMember({ key, fallback = "" }: Member): boolean {
  return typeof key === "string" && !(key in Object.prototype) && !/^[[{]/.test(fallback);
}

function objectArmsOf(shapes: Shape[], id: ShapeId): ShapeId[] {
  const isObject = (shape: Shape): boolean =>
    shape.kind === "refined" ? objectArmsOf(shapes, shape.base).length > 0 : /^(object|list|builtin)$/.test(shape.kind);
  return armsOf(shapes, id).filter((arm) => isObject(shapes[arm]!));
}

function copying(copier: Copier, id: ShapeId, value: t.Expression): t.Expression {
  const { shapes, output } = copier.generator;
  const shape = shapes[id]!;
  if (shape.kind === "refined") return copying(copier, shape.base, value);
  const arms = objectArmsOf(shapes, id);
  if (shape.kind === "union" && arms.length === 1) return copying(copier, arms[0]!, value);
  const isOpaque =
    shape.kind === "list" ? shapes[shape.rest!]!.kind === "any" : shape.kind === "object" && shape.members.length === 0;
  if (arms.length === 0 || shape.kind === "builtin" || isOpaque) return value;
  const body = () => statements`
    if (typeof value !== "object" || value === null) return value;
    ${shape.kind === "union" ? switchOn(copier, arms) : filling(copier, id, shape as ObjectShape | ListShape)}`;
  const parameters = ["value", "seen", "depth"];
  const name = declare(output, {
    key: `${copier.root} ${id}`,
    verb: "copy",
    type: shape.label || shape.kind,
    parameters,
    body,
  });
  return call(name, value, identifier("seen"), identifier("depth"));
}

function switchOn(copier: Copier, ids: ShapeId[]): t.Statement[] {
  const { key, arms } = discriminantOf(copier.generator.shapes, ids)!;
  const cases = [...arms].flatMap(([arm, { values }]) =>
    values.map((tag): t.SwitchCase => ({
      type: "SwitchCase",
      test: constant(tag),
      consequent: [returning(copying(copier, arm, identifier("value")))],
    })),
  );
  return [{ type: "SwitchStatement", discriminant: property("value", key), cases }, ...statements`throw "no arm";`];
}

function filling(copier: Copier, id: ShapeId, shape: ObjectShape | ListShape): t.Statement[] {
  const fill = shape.kind === "list" ? fillList(copier, shape) : fillObject(copier, shape);
  if (!copier.repeated.has(id)) return [...fill, returning(identifier("copy"))];
  // A cycle ends here too, as an object is noted only once it has been copied.
  return statements`
    var copies = ${use(copier.generator, "copiesIn", identifier("seen"), string(`s${id}`))}, known = copies.get(value);
    if (known) return known;
    if (++depth > ${number(MAX_NESTING)}) throw "too deep";
    ${fill}
    copies.set(value, copy);
    return copy;`;
}

function fillList(copier: Copier, { rest }: ListShape): t.Statement[] {
  return statements`
    if (!${use(copier.generator, "isArray", identifier("value"))}) throw "no list";
    for (var copy = ${use(copier.generator, "emptyList", property("value", "length"))}, i = 0; i < copy.length; i++) {
      var part = value[i];
      if (part === void 0) throw "a hole, perhaps";
      copy[i] = ${copying(copier, rest!, identifier("part"))};
    }`;
}

function fillObject(copier: Copier, { members, weak }: ObjectShape): t.Statement[] {
  const { generator } = copier;
  const mayBeAbsent = ({ optional, shape, fallback }: Member) =>
    optional || fallback !== undefined || acceptsUndefined(generator.shapes, shape);
  const firstUncertain = members.findIndex(mayBeAbsent);
  const [leading, later] =
    firstUncertain < 0 ? [members, []] : [members.slice(0, firstUncertain), members.slice(firstUncertain)];
  const properties = leading.map(({ key, shape }): t.ObjectProperty => {
    const value = copying(copier, shape, property("value", key as string));
    return { type: "ObjectProperty", key: string(key as string), value, computed: false, shorthand: false };
  });
  const isOrdinary = use(generator, "isOrdinary", identifier("value"), boolean(weak === true));
  return statements`
    if (!${isOrdinary}) throw "no data";
    var part, copy = ${{ type: "ObjectExpression", properties }};
    ${later.flatMap((member) => fillMember(copier, member))}`;
}

function fillMember(copier: Copier, { key, shape, fallback }: Member): t.Statement[] {
  const name = key as string;
  const write = (value: t.Expression) => statement(assign(property("copy", name) as t.MemberExpression, value));
  const otherwise =
    fallback === undefined
      ? statements`if (${string(name)} in value) throw "undefined, perhaps inherited";`
      : write(constant(JSON.parse(fallback) as Constant));
  return statements`
    if ((part = ${property("value", name)}) !== void 0) { ${write(copying(copier, shape, identifier("part")))} }
    else { ${otherwise} }`;
}
