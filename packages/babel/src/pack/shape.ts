import {
  describeRefinement,
  mapChildren,
  type CarriedMember,
  type CarriedShape,
  type Key,
  type Link,
  type Member,
  type ShapeId,
} from "@typewarden/shape";
import { identifier } from "../ast.js";
import { relativeTo } from "../config/settings.js";
import { holdsLevels } from "../generate/analysis.js";
import { discriminantOf } from "../generate/discriminant.js";
import { cheapFirst } from "../generate/object.js";
import { testRefinement } from "../generate/refinement.js";
import { testHole } from "../generate/test.js";
import { linkTo, type Table } from "./table.js";

/** Has the module carry a shape, and returns its id there. */
export function carryShape(table: Table, id: ShapeId): ShapeId {
  const shape = table.generator.shapes[id]!;
  // Such an intersection is there for its gap, which is of no use at run time.
  if (shape.kind === "intersection" && shape.parts.length === 1) return carryShape(table, shape.parts[0]!);
  if (!table.ids.has(id)) table.ids.set(id, table.shapes.push((root) => carried(table, id, root)) - 1);
  return table.ids.get(id)!;
}

export function carryAnything(table: Table): ShapeId {
  return table.shapes.push(() => ({ kind: "any" })) - 1;
}

function carried(table: Table, id: ShapeId, root: string | undefined): CarriedShape {
  const { generator } = table;
  const { shapes, analysis, strict } = generator;
  const carry = (child: ShapeId) => carryShape(table, child);
  const original = shapes[id]!;
  const label = original.label || undefined;
  const level = analysis.counted.has(id) || undefined;

  if (original.kind === "union") {
    const { key, arms: tagged } = discriminantOf(shapes, original.arms) ?? {};
    const discriminant = tagged && {
      key: key!,
      arms: [...tagged.keys()].map(carry),
      tags: [...tagged.values()].map(({ tag }) => carry(tag)),
    };
    return { kind: "union", label, arms: original.arms.filter((arm) => !tagged?.has(arm)).map(carry), discriminant };
  }
  if (original.kind === "refined") {
    const rules = original.refinements.map((refinement) => {
      const name = describeRefinement(refinement);
      const test = () => testRefinement(generator, original.base, refinement, "value", !strict);
      return {
        label: name,
        message: refinement.message,
        test: linkTo(table, `${original.base} ${name}`, ["value"], test),
      };
    });
    return { kind: "refined", label, base: carry(original.base), rules, message: original.message };
  }

  // A recursive type's own members come before its descent, which may use up the budget.
  const ordered =
    original.kind === "object" && level && !strict
      ? { ...original, members: cheapFirst(generator, original.members) }
      : original;
  const { gap: _, ...shape } = mapChildren(ordered, carry) as typeof original;
  switch (shape.kind) {
    case "object": {
      const members = shape.members.map((member) => withConstant(table, withPlace(member, root)));
      return { ...shape, label, level, members, instanceOf: strict ? undefined : shape.instanceOf, nominal: undefined };
    }
    case "list":
    case "builtin":
      return { ...shape, label, level, holdsLevels: holdsLevels(shapes, analysis, id) || undefined };
    case "template": {
      const { rules, ...plain } = shape;
      const tests = rules?.map((hole, i) =>
        linkTo(table, `${id} hole ${i}`, ["value"], () => testHole(generator, id, hole)),
      );
      return { ...plain, tests };
    }
    case "symbol":
      // A module that is loaded twice has two such constants, which only a validator holds against a value.
      return strict ? withConstant(table, shape) : shape;
    case "any":
    case "primitive":
      return { ...shape, label: undefined };
    case "literal":
      return { ...shape, label: label === JSON.stringify(shape.value) ? undefined : label };
    case "function":
      return { ...shape, label: shape.signatures && label };
    default:
      return shape;
  }
}

/** Without a `root`, the module is to hold no paths of the project. */
function withPlace({ declared, ...member }: Member, root: string | undefined): CarriedMember {
  if (!declared || root === undefined) return member;
  const { file, line, column } = declared.at;
  return { ...member, declaredIn: { owner: declared.owner, file: relativeTo(root, file) }, line, column };
}

function withConstant<Keyed extends { key: Key }>(table: Table, keyed: Keyed): Keyed & { constant?: Link } {
  const name = typeof keyed.key === "string" ? undefined : keyed.key.constant;
  return name === undefined ? keyed : { ...keyed, constant: linkTo(table, name, [], () => identifier(name)) };
}
