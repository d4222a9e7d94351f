import type { CarriedUnion, ShapeId } from "@typewarden/shape";
import { isOfSomeClass } from "../../production/values/instance.js";
import { isObject } from "../../production/values/kind.js";
import { BEHIND_GETTER } from "../../production/values/read.js";
import { closenessOf, closestOf, isNear, type Miss } from "./blame.js";
import type { Depth } from "./budget.js";
import { faultOf, readPart, type Check, type Run, type Shapes, type Walk } from "./check.js";
import { refusal, withPart, type Fault, type Slot } from "./fault.js";

/** How many tags a message lists. */
const TAGS_SHOWN = 12;

export function unionCheck({ arms, discriminant }: CarriedUnion, shapes: Shapes): Run {
  const literals = new Set<unknown>();
  const untagged: ShapeId[] = [];
  for (const arm of arms) {
    const { shape } = shapes.checkOf(arm);
    if (shape.kind === "literal") literals.add(shape.value);
    else if (shape.kind !== "primitive") untagged.push(arm);
  }
  if (literals.size > 0 && untagged.length === 0 && !discriminant)
    return (value) => (literals.has(value) ? undefined : refusal(value));
  if (literals.size === 0 && untagged.length === 1 && !discriminant) return soleArmCheck(shapes.checkOf(untagged[0]!));
  const tagged = discriminant && switchOf(discriminant, untagged, shapes);

  return (value, walk, depth) => {
    if (literals.size > 0 && literals.has(value)) return undefined;
    if (!tagged || !isObject(value)) {
      const misses = missesAmong(untagged, shapes, value, walk, depth);
      return misses && withRivals(closestOf(misses, shapes, walk)?.fault ?? refusal(value), misses, walk);
    }
    walk.work++;
    const tag = readPart(value, tagged.key, walk);
    const chosen = tagged.armsByTag.get(tag);
    const misses = missesAmong(chosen ?? untagged, shapes, value, walk, depth);
    if (!misses) return undefined;
    // An instance passes for its class whatever its tag, and may not have one yet.
    const mayBeAnyArm =
      tag === BEHIND_GETTER || (walk.isStrict ? walk.fillsDefaults && tag === undefined : isOfSomeClass(value));
    const all = mayBeAnyArm ? missesAmong(discriminant.arms, shapes, value, walk, depth) : misses;
    if (!all) return undefined;
    const closest = closestOf(tag === BEHIND_GETTER ? [...all, ...misses] : misses, shapes, walk);
    const isExplained =
      chosen || tag === BEHIND_GETTER || (closest && (tag === undefined || closenessOf(closest, shapes, walk) > 0));
    const fault = isExplained
      ? (closest?.fault ?? refusal(value))
      : withPart(undefined, value, tagged, tagged.key, refusal(tag));
    return withRivals(fault, misses, walk);
  };
}

/** `User | null`, the commonest union, has one arm to try and no other to blame. */
function soleArmCheck(arm: Check): Run {
  return (value, walk, depth) => {
    const fault = faultOf(arm, value, walk, depth);
    return fault && !isNear(fault) ? refusal(value) : fault;
  };
}

function withRivals(blamed: Fault, misses: Miss[], { wanted, isStrict }: Walk): Fault {
  if (wanted === 1 || isStrict) return blamed;
  const rivals = misses.map(({ fault }) => fault).filter((fault) => fault !== blamed && (fault.parts ?? fault.rule));
  return rivals.length > 0 ? { ...blamed, rivals } : blamed;
}

/** Gives nothing as soon as one arm passes. */
function missesAmong(arms: ShapeId[], shapes: Shapes, value: unknown, walk: Walk, depth: Depth): Miss[] | undefined {
  let misses: Miss[] | undefined;
  for (let i = 0; i < arms.length; i++) {
    const arm = shapes.checkOf(arms[i]!);
    const fault = faultOf(arm, value, walk, depth);
    if (!fault) return undefined;
    (misses ??= []).push({ arm, fault });
  }
  return misses ?? [];
}

interface Switch extends Slot {
  key: string;
  /** The arms to try for each tag: those that have it, and then those that have none. */
  armsByTag: Map<unknown, ShapeId[]>;
}

function switchOf(
  { key, arms, tags }: NonNullable<CarriedUnion["discriminant"]>,
  untagged: ShapeId[],
  shapes: Shapes,
): Switch {
  const armsByTag = new Map<unknown, ShapeId[]>();
  for (let i = arms.length - 1; i >= 0; i--) {
    for (const tag of constantsOf(shapes.checkOf(tags[i]!), shapes))
      armsByTag.set(tag, [arms[i]!, ...(armsByTag.get(tag) ?? untagged)]);
  }
  const names = [...new Set(tags.map((tag) => shapes.checkOf(tag).label))];
  const expected = names.slice(0, TAGS_SHOWN).join(" | ") + (names.length > TAGS_SHOWN ? " | …" : "");
  return { expected, isData: false, key, armsByTag };
}

/** The values of a shape that is made of literals, `null` and `undefined`. */
function constantsOf({ shape }: Check, shapes: Shapes): unknown[] {
  if (shape.kind === "union") return shape.arms.flatMap((arm) => constantsOf(shapes.checkOf(arm), shapes));
  return [
    shape.kind === "literal" ? shape.value : shape.kind === "primitive" && shape.type === "null" ? null : undefined,
  ];
}

/** The arms of a union that an object may fit; with `tag`, one that has that discriminant. */
export function armsOf({ arms, discriminant }: CarriedUnion, shapes: Shapes, tag?: unknown): Check[] {
  const hasTag = (_: ShapeId, i: number) =>
    tag === undefined || constantsOf(shapes.checkOf(discriminant!.tags[i]!), shapes).includes(tag);
  const all = [...(discriminant?.arms.filter(hasTag) ?? []), ...arms].map((arm) => shapes.checkOf(arm));
  return all.filter(({ shape }) => !/^(primitive|literal|bigint|symbol|flags|template)$/.test(shape.kind));
}
