import {
  ALL,
  LITERALS,
  OBJECT,
  OPTIONAL,
  type PackedShape,
  type PackedUnion,
  type Ref,
} from "../../../shape/src/packed.js";
import { isArray, isObject } from "../checks/read.js";
import type { Narrower } from "./faults.js";
import type { Module } from "./module.js";
import { get } from "./scan.js";

/** The arms of a union by the value of its discriminant. */
interface Switch {
  cases: Map<unknown, Ref[]>;
  /** Every arm, those without the discriminant first. */
  otherwise: Ref[];
}

/** The switch is worked out once, and kept on the shape. */
export const narrow: Narrower = (module, { shape, value }) => {
  const union = shape as PackedUnion & { switch?: Switch };
  const isTagged = union[0] === ALL;

  const { cases, otherwise } = (union.switch ??= switchOf(module, armsOf(module, union), union[4]!));
  try {
    // Where every object has the discriminant, a wrong one is best explained by the union's own test of it.
    return (isObject(value) && cases.get(get(module, value, union[4]!))) || (isTagged ? undefined : otherwise);
  } catch {
    return undefined;
  }
};

/** The arms of a union with a discriminant, in either of the forms that it is packed in. */
export function armsOf({ shapes }: Module, [kind, , parts]: PackedUnion): Ref[] {
  return kind === ALL ? (shapes[parts[1]!] as PackedUnion)[2] : parts;
}

export function switchOf({ shapes }: Module, arms: Ref[], discriminant: string): Switch {
  const tags = new Map(arms.map((arm) => [arm, tagsOf(shapes, arm, discriminant)]));
  const untagged = arms.filter((arm) => tags.get(arm)!.length === 0);
  const cases = new Map<unknown, Ref[]>();
  for (const arm of [...arms].reverse())
    for (const tag of tags.get(arm)!) cases.set(tag, [arm, ...(cases.get(tag) ?? untagged)]);
  return { cases, otherwise: [...new Set([...untagged, ...arms])] };
}

function tagsOf(shapes: PackedShape[], arm: Ref, key: string): unknown[] {
  const shape = shapes[arm]!;
  const member = isArray(shape) && shape[0] === OBJECT && shape[3].find((it) => isArray(it) && it[0] === key);
  if (!isArray(member)) return [];
  const content = shapes[member[1]]!;
  const isTag = isArray(content) && content[0] === LITERALS && !content[3] && !((member[2] ?? 0) & OPTIONAL);
  return isTag ? content[2] : [];
}
