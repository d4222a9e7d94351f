import { itemAt, type CarriedUnion } from "@typewarden/shape";
import { isOfSomeClass } from "../../production/values/instance.js";
import { isObject } from "../../production/values/kind.js";
import { BEHIND_GETTER } from "../../production/values/read.js";
import { closenessOf, closestOf, constantsOf, type Miss } from "./blame.js";
import { paidSoFar, pay, type Depth } from "./budget.js";
import { faultOf, readPart, type Check, type Run, type Shapes, type Walk } from "./check.js";
import { refusal, withPart, type Fault, type Slot } from "./fault.js";

/** How many tags a message lists. */
const TAGS_SHOWN = 12;

/**
 * Arms are tried only as far as their first fault. Where all faults are wanted, they are then gathered in the one arm that is
 * blamed: to gather them in every arm would take time that grows by a factor with each level of a tree.
 */
export function unionCheck({ arms, literals: values, discriminant }: CarriedUnion, shapes: Shapes): Run {
  const literals = new Set<unknown>(values);
  const untagged = arms.map(shapes.checkOf).filter(({ shape }) => shape.kind !== "primitive");
  const tagged = discriminant && switchOf(discriminant, untagged, shapes);

  return (value, walk, depth) => {
    if (literals.size > 0 && literals.has(value)) return undefined;
    const paid = paidSoFar();
    if (!tagged || !isObject(value)) {
      const misses = missesAmong(untagged, value, walk, depth);
      return misses && allFaultsOf(closestOf(misses, walk.reads), value, walk, depth, paid);
    }
    walk.work++;
    const tag = readPart(value, tagged.key, walk.reads);
    const chosen = tagged.armsByTag.get(tag);
    const misses = missesAmong(chosen ?? untagged, value, walk, depth);
    const others = misses && missesAmong(otherArmsFor(value, tag, tagged, chosen), value, walk, depth);
    if (!misses || !others) return undefined;
    const closest = closestOf(tag === BEHIND_GETTER ? [...others, ...misses] : misses, walk.reads);
    const isExplained =
      chosen || tag === BEHIND_GETTER || (closest && (tag === undefined || closenessOf(closest, walk.reads) > 0));
    if (isExplained) return allFaultsOf(closest, value, walk, depth, paid);
    return withPart(undefined, value, tagged, tagged.key, refusal(tag));
  };
}

/** Gives nothing as soon as one arm passes. A sole arm is sure to be blamed, so its faults are gathered at once. */
function missesAmong(arms: Check[], value: unknown, walk: Walk, depth: Depth): Miss[] | undefined {
  const { gathers } = walk;
  walk.gathers &&= arms.length === 1;
  let misses: Miss[] | undefined;
  let passes = false;
  for (const arm of arms) {
    const fault = faultOf(arm, value, walk, depth);
    passes = !fault;
    if (!fault) break;
    (misses ??= []).push({ arm, fault, isGathered: walk.gathers });
  }
  walk.gathers = gathers;
  return passes ? undefined : (misses ?? []);
}

/** The blamed arm gets the budget that there was before the arms were tried, when `paid` parts had been paid for. */
function allFaultsOf(blamed: Miss | undefined, value: unknown, walk: Walk, depth: Depth, paid: number): Fault {
  if (!blamed) return refusal(value);
  if (!walk.gathers || blamed.isGathered) return blamed.fault;
  pay(paid - paidSoFar());
  return faultOf(blamed.arm, value, walk, depth) ?? blamed.fault;
}

/** An instance passes for its class whatever its tag, and may not have a tag yet. */
function otherArmsFor(value: object, tag: unknown, { arms, classArms }: Switch, tried: Check[] = []): Check[] {
  if (tag === BEHIND_GETTER) return arms;
  if (!isOfSomeClass(value)) return [];
  return (tag === undefined ? arms : classArms).filter((arm) => !tried.includes(arm));
}

interface Switch extends Slot {
  key: string;
  /** The arms that have a tag, and those of them that may be a class. */
  arms: Check[];
  classArms: Check[];
  /** The arms to try for each tag: those that have it, and then those that have none. */
  armsByTag: Map<unknown, Check[]>;
}

function switchOf(discriminant: NonNullable<CarriedUnion["discriminant"]>, untagged: Check[], shapes: Shapes): Switch {
  const [arms, tags] = [discriminant.arms.map(shapes.checkOf), discriminant.tags.map(shapes.checkOf)];
  const armsByTag = new Map<unknown, Check[]>();
  for (const [i, arm] of [...arms.entries()].reverse()) {
    for (const tag of constantsOf(itemAt(tags, i))) armsByTag.set(tag, [arm, ...(armsByTag.get(tag) ?? untagged)]);
  }
  const classArms = arms.filter(({ shape }) => shape.kind !== "object" || shape.instanceOf !== undefined);
  const names = [...new Set(tags.map(({ label }) => label))];
  const expected = names.slice(0, TAGS_SHOWN).join(" | ") + (names.length > TAGS_SHOWN ? " | …" : "");
  return { expected, isData: false, key: discriminant.key, arms, classArms, armsByTag };
}

/** The arms of a union that an object may fit. Any other shape has none. */
export function armsOf({ shape: union, shapes }: Check): Check[] {
  const all = union.kind === "union" ? [...(union.discriminant?.arms ?? []), ...union.arms].map(shapes.checkOf) : [];
  return all.filter(({ shape }) => !/^(primitive|literal|bigint|symbol|flags|template)$/.test(shape.kind));
}
