/** Which shapes `parse` copies, and by which of them where several may apply to one object. */
import {
  armsOf,
  entriesOf,
  isAmong,
  reachableFrom,
  shapeAt,
  type Index,
  type Key,
  type Member,
  type ObjectShape,
  type Shape,
  type ShapeId,
} from "@typewarden/shape";
import type { Constant } from "../builders.js";
import { armsByTag, discriminantOf } from "../discriminant.js";
import type { Generator } from "../generator.js";
import { hasNothingInside } from "../test.js";

export type Intersection = Shape & { kind: "intersection" };

/** What cannot be rebuilt from its members is kept as it is: a date, a function, anything untyped. */
export function isCopied(generator: Generator, id: ShapeId): boolean {
  const shape = shapeAt(generator, id);
  switch (shape.kind) {
    case "object":
      if (shape.carrier === "function" || shape.protocol) return false;
      return shape.members.length + shape.indexes.length > 0 || shape.exact === true;
    case "list":
      return !hasNothingInside(generator, id);
    case "builtin":
      return entriesOf(generator.shapes, shape).length > 0;
    case "refined":
      return isCopied(generator, shape.base);
    case "union":
      return shape.arms.some((arm) => isCopied(generator, arm));
    case "intersection": {
      const parts = describingPartsOf(generator, shape);
      return parts.length > 0 && parts.every((part) => isCopied(generator, part));
    }
    default:
      return false;
  }
}

/** A `Map` or `Set` finds an object by its identity, so each of its keys must have one copy in the whole value. */
export function goesByIdentity(generator: Generator, id: ShapeId): boolean {
  const shape = shapeAt(generator, id);
  return shape.kind === "builtin" && shape.contents.slice(0, 1).some((key) => isCopied(generator, key));
}

/** The parts of an intersection that say what a value holds. */
export function describingPartsOf(generator: Generator, { parts, onlyRefines }: Intersection): ShapeId[] {
  return (onlyRefines ? parts.slice(0, 1) : parts).filter(
    (part) => !isAmong(shapeAt(generator, part).kind, "not", "any"),
  );
}

type Kind = "array" | "other object";

function takes(generator: Generator, id: ShapeId, kind: Kind): boolean {
  const shape = shapeAt(generator, id);
  switch (shape.kind) {
    case "object":
      return shape.carrier !== "function" && (kind !== "array" || shape.carrier !== "record");
    case "list":
      return kind === "array";
    case "builtin":
      return kind !== "array";
    case "refined":
      return takes(generator, shape.base, kind);
    case "union":
      return shape.arms.some((arm) => takes(generator, arm, kind));
    case "intersection":
      return shape.parts.every((part) => takes(generator, part, kind));
    default:
      return shape.kind === "any" || shape.kind === "not";
  }
}

export function objectArmsOf(generator: Generator, id: ShapeId): ShapeId[] {
  return armsOf(generator.shapes, id).filter(
    (arm) => takes(generator, arm, "array") || takes(generator, arm, "other object"),
  );
}

/** The arms of a union that an object may fit, by its kind and its tag. */
export interface Choice {
  /** Only where some arm takes nothing but arrays. */
  forArrays: ShapeId[] | undefined;
  byTag: { key: string; cases: [Constant, ShapeId[]][] } | undefined;
  otherwise: ShapeId[];
}

export function choiceOf(generator: Generator, id: ShapeId): Choice {
  const all = objectArmsOf(generator, id);
  const arms = all.filter((arm) => takes(generator, arm, "other object"));
  const lists = all.filter((arm) => !arms.includes(arm));
  const discriminant = discriminantOf(generator.shapes, arms);
  const otherwise = arms.filter((arm) => !discriminant?.arms.has(arm));
  return {
    forArrays: lists.length > 0 ? all.filter((arm) => takes(generator, arm, "array")) : undefined,
    byTag: discriminant && {
      key: discriminant.key,
      cases: armsByTag(discriminant).map(([tag, tagged]) => [tag, [...tagged, ...otherwise]]),
    },
    otherwise,
  };
}

/** The index signatures that may ask a member to keep more than its own type does. */
export function indexesOver(generator: Generator, { indexes }: ObjectShape, { key, shape }: Member): Index[] {
  if (typeof key !== "string" || !isCopied(generator, shape)) return [];
  const own = objectArmsOf(generator, shape).join();
  return indexes.filter(({ value }) => isCopied(generator, value) && objectArmsOf(generator, value).join() !== own);
}

export function hasDefaults(generator: Generator, ids: ShapeId[]): boolean {
  return [...reachableFrom(generator.shapes, ids)].some((id) => {
    const shape = shapeAt(generator, id);
    return shape.kind === "object" && shape.members.some(({ fallback }) => fallback !== undefined);
  });
}

/** An instance with methods, and an error, would not be what they are as plain objects. Gives the helper that finds one. */
export function keptInstancesOf(generator: Generator, { members }: ObjectShape): "hasClass" | "isError" | undefined {
  if (members.some(({ shape }) => shapeAt(generator, shape).kind === "function")) return "hasClass";
  return members.some(({ key }) => key === "stack") ? "isError" : undefined;
}

/** A member of several arms of a union, with the positions of those arms. */
export interface JointMember {
  member: Member;
  owner: ObjectShape;
  arms: number[];
}

/** The members of all these arms, if they are plain objects that agree on how to copy each. Then one copy can serve all. */
export function jointMembersOf(generator: Generator, arms: ShapeId[]): JointMember[] | undefined {
  if (hasDefaults(generator, arms)) return undefined;
  const planOf = ({ shape }: Member) => (isCopied(generator, shape) ? objectArmsOf(generator, shape).join() : "");
  const joint = new Map<Key, JointMember>();
  for (const [position, arm] of arms.entries()) {
    const owner = shapeAt(generator, arm);
    if (owner.kind !== "object" || owner.indexes.length > 0) return undefined;
    if (!isCopied(generator, arm) || keptInstancesOf(generator, owner)) return undefined;
    for (const member of owner.members) {
      const known = joint.get(member.key) ?? { member, owner, arms: [] };
      if (typeof member.key !== "string" || planOf(known.member) !== planOf(member)) return undefined;
      joint.set(member.key, { ...known, arms: [...known.arms, position] });
    }
  }
  return [...joint.values()];
}

/** Whether the copier of a shape may have to merge several copies of one object. */
export function mayMerge(generator: Generator, id: ShapeId): boolean {
  const shape = shapeAt(generator, id);
  const overlap = (ids: ShapeId[]) => ids.length > 1 && ids.some((each) => isCopied(generator, each));
  if (shape.kind === "intersection") return overlap(describingPartsOf(generator, shape));
  if (shape.kind === "object") {
    const isCovered = (member: Member) => indexesOver(generator, shape, member).length > 0;
    return overlap(shape.indexes.map(({ value }) => value)) || shape.members.some(isCovered);
  }
  if (shape.kind !== "union") return false;
  const { forArrays = [], byTag, otherwise } = choiceOf(generator, id);
  return [forArrays, otherwise, ...(byTag?.cases.map(([, arms]) => arms) ?? [])].some(
    (arms) => overlap(arms) && !jointMembersOf(generator, arms),
  );
}
