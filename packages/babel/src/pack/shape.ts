import { memoize } from "@typewarden/reader";
import {
  describeRefinement,
  itemAt,
  mapChildren,
  remembered,
  shapeAt,
  type CarriedMember,
  type CarriedShape,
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
  const shape = shapeAt(table.generator, id);
  // Such an intersection is there for its gap, which is of no use at run time.
  if (shape.kind === "intersection" && shape.parts.length === 1) return carryShape(table, itemAt(shape.parts, 0));
  return remembered(table.ids, id, () => table.shapes.push((root) => carried(table, id, root)) - 1);
}

export function carryAnything(table: Table): ShapeId {
  return table.shapes.push(() => ({ kind: "any" })) - 1;
}

function carried(table: Table, id: ShapeId, root: string): CarriedShape {
  const { generator } = table;
  const { shapes, analysis } = generator;
  const carry = (child: ShapeId) => carryShape(table, child);
  const original = itemAt(shapes, id);
  const label = original.label || undefined;
  const level = analysis.counted.has(id) || undefined;

  if (original.kind === "union") {
    const { key = "", arms: tagged } = discriminantOf(shapes, original.arms) ?? {};
    const discriminant = tagged && {
      key,
      arms: [...tagged.keys()].map(carry),
      tags: [...tagged.values()].map(({ tag }) => carry(tag)),
    };
    const untagged = original.arms.filter((arm) => !tagged?.has(arm));
    const literals = untagged.map((arm) => itemAt(shapes, arm)).filter((shape) => shape.kind === "literal");
    return {
      kind: "union",
      label,
      arms: untagged.filter((arm) => itemAt(shapes, arm).kind !== "literal").map(carry),
      literals: literals.length > 0 ? literals.map(({ value }) => value) : undefined,
      discriminant,
    };
  }
  if (original.kind === "refined") {
    const rules = original.refinements.map((refinement) => {
      const name = describeRefinement(refinement);
      const test = () => testRefinement(generator, original.base, refinement, "value", true);
      return {
        label: name,
        message: refinement.message,
        test: linkTo(table, `${original.base} ${name}`, ["value"], test),
      };
    });
    return { kind: "refined", label, base: carry(original.base), rules, message: original.message };
  }

  const isObject = original.kind === "object";
  // A recursive type's own members come before its descent, which may use up the budget.
  const written = !isObject ? [] : level ? cheapFirst(generator, original.members) : original.members;
  const members = written.map((member) => carriedMember(table, member, root));
  const { gap: _, ...shape } = mapChildren(
    isObject ? { ...original, members: [] } : original,
    carry,
  ) as typeof original;
  switch (shape.kind) {
    case "object":
      return { ...shape, label, level, members, nominal: undefined };
    case "list":
    case "builtin":
      return { ...shape, label, level, holdsLevels: holdsLevels(shapes, analysis, id) || undefined };
    case "template": {
      const { rules, ...plain } = shape;
      const tests = rules?.map((hole, i) =>
        linkTo(table, `${id} hole ${i}`, ["value"], () => testHole(generator, id, hole)),
      );
      return { ...plain, label, tests };
    }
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

const relativePaths = memoize((root: string) => memoize((file: string) => relativeTo(root, file)));

/** A large type has thousands of members, so each is made in one step. What is undefined is not stored. */
function carriedMember(table: Table, member: Member, root: string): CarriedMember {
  const { key, declared } = member;
  const name = typeof key === "string" ? undefined : key.constant;
  return {
    key,
    shape: carryShape(table, member.shape),
    optional: member.optional,
    label: member.label,
    identifying: member.identifying,
    inheritedFrom: member.inheritedFrom,
    neverUndefined: member.neverUndefined,
    readonly: member.readonly,
    startsRun: table.shared && member.startsRun,
    declaredIn: declared && { owner: declared.owner, file: relativePaths(root)(declared.at.file) },
    line: declared?.at.line,
    column: declared?.at.column,
    constant: name === undefined ? undefined : linkTo(table, name, [], () => identifier(name)),
  };
}
