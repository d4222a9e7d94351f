/** What `parse` keeps of a value, worked out once for each combination of shapes. */
import type { ListShape } from "@typewarden/shape";
import type { Check, Shapes } from "../../development/checker/check.js";
import { keyIn, membersOf, type MemberSlot } from "../../development/checker/members.js";
import { indexesOf, type IndexSlot } from "../../development/checker/record.js";
import { armsOf } from "../../development/checker/union.js";
import type { Fits } from "./fit.js";

/** A shape that applies to a value. One that is only among several arms that fit adds no default. */
export interface View {
  check: Check;
  fills: boolean;
}

/** All that applies to the values at one place. */
export interface Target {
  views: View[];
  /** The layout of every object there, unless a union leaves a choice. */
  layout: Layout | undefined;
}

export interface Layout {
  /** What cannot be rebuilt from its members is kept as it is: a date, a function, anything untyped. */
  kind: "kept" | "object" | "list" | "Map" | "Set";
  hasMethods: boolean;
  members: { slot: MemberSlot; target: Target; fallback: string | undefined }[];
  indexes: (View & { slot: IndexSlot })[];
  lists: (ListShape & { fills: boolean })[];
  /** The keys and values of a collection, or the elements of a plain list. */
  contents: Target[];
}

export interface Layouts {
  targetOf: (views: View[]) => Target;
  layoutOf: (target: Target, value: object, fits: Fits) => Layout;
}

export function createLayouts(shapes: Shapes): Layouts {
  const numbers = new Map<Check, number>();
  const identityOf = ({ check, fills }: View) =>
    `${numbers.get(check) ?? numbers.set(check, numbers.size).get(check)} ${fills}`;
  const remembering = <Made>(make: (views: View[]) => Made) => {
    const known = new Map<string, Made>();
    return (views: View[]) => {
      // Two arms that lead to one shape would otherwise double the views at each level.
      const distinct = new Map(views.map((view) => [identityOf(view), view]));
      const identity = [...distinct.keys()].join();
      return known.get(identity) ?? known.set(identity, make([...distinct.values()])).get(identity)!;
    };
  };
  const targetOf = remembering((views): Target => ({ views, layout: undefined }));
  const layoutFor = remembering((leaves) => layoutFrom(leaves, shapes, targetOf));

  const layoutOf = (target: Target, value: object, fits: Fits) => {
    if (target.layout) return target.layout;
    let hasChoice = false;
    const leavesOf = ({ check, fills }: View): View[] => {
      const { shape } = check;
      const within = (id: number) => leavesOf({ check: shapes.checkOf(id), fills });
      if (shape.kind === "refined") return within(shape.base);
      if (shape.kind === "intersection") return shape.parts.flatMap(within);
      if (shape.kind !== "union") return shape.kind === "not" ? [] : [{ check, fills }];
      const arms = armsOf(shape, shapes, shape.discriminant && (value as never)[shape.discriminant.key]);
      hasChoice ||= arms.length > 1 || shape.discriminant !== undefined;
      const fitting = arms.length > 1 ? arms.filter((arm) => fits(arm, value)) : arms;
      const used = fitting.length > 1 ? usedArmOf(fitting, value, shapes, fits) : fitting[0];
      return fitting.flatMap((arm) => leavesOf({ check: arm, fills: fills && arm === used }));
    };
    const layout = layoutFor(target.views.flatMap(leavesOf));
    if (!hasChoice) target.layout = layout;
    return layout;
  };
  return { targetOf, layoutOf };
}

/** Of the arms that fit, the one that has more of the value's keys than any other; or the first, if all need a default. */
function usedArmOf(arms: Check[], value: object, shapes: Shapes, fits: Fits): Check | undefined {
  const keysIn = ({ shape }: Check): number => {
    if (shape.kind === "refined") return keysIn(shapes.checkOf(shape.base));
    if (shape.kind === "intersection") return shape.parts.reduce((sum, part) => sum + keysIn(shapes.checkOf(part)), 0);
    const members = shape.kind === "object" ? membersOf(shape, shapes) : [];
    return members.filter((member) => (value as never)[keyIn(value, member)] !== undefined).length;
  };
  const counts = arms.map(keysIn);
  const best = arms.filter((_, i) => counts[i] === Math.max(...counts));
  const isWhole = () => arms.some((arm) => fits(arm, value, false));
  return best.length === 1 || !isWhole() ? best[0] : undefined;
}

function layoutFrom(leaves: View[], shapes: Shapes, targetOf: Layouts["targetOf"]): Layout {
  const layout: Layout = { kind: "object", hasMethods: false, members: [], indexes: [], lists: [], contents: [] };
  if (leaves.length === 0 || leaves.some(({ check }) => isOpaque(check, shapes))) return { ...layout, kind: "kept" };
  const byKey = new Map<unknown, { slot: MemberSlot; views: View[]; fallback: string | undefined }>();
  const contents: View[][] = [];
  for (const { check, fills } of leaves) {
    const { shape } = check;
    if (shape.kind === "object") {
      layout.indexes.push(...indexesOf(shape, shapes).map((slot) => ({ slot, check: slot.check, fills })));
      for (const slot of membersOf(shape, shapes)) {
        const member =
          byKey.get(slot.key) ?? byKey.set(slot.key, { slot, views: [], fallback: undefined }).get(slot.key)!;
        member.views.push({ check: slot.check, fills });
        if (fills) member.fallback ??= slot.fallback;
        layout.hasMethods ||= slot.check.shape.kind === "function";
      }
    } else if (shape.kind === "list" || shape.kind === "builtin") {
      layout.kind = shape.kind === "list" ? "list" : (shape.name as "Map" | "Set");
      if (shape.kind === "list") layout.lists.push({ ...shape, fills });
      const ids = shape.kind === "builtin" ? shape.contents : shape.rest === undefined ? [] : [shape.rest];
      ids.forEach((id, i) => (contents[i] ??= []).push({ check: shapes.checkOf(id), fills }));
    }
  }
  layout.members = [...byKey.values()].map(({ slot, views, fallback }) => ({
    slot,
    target: targetOf(views),
    fallback,
  }));
  layout.contents = contents.map(targetOf);
  return layout;
}

function isOpaque({ shape }: Check, { checkOf }: Shapes): boolean {
  const isAny = (id: number) => checkOf(id).shape.kind === "any";
  if (shape.kind === "list")
    return shape.head.length + shape.tail.length === 0 && shape.rest !== undefined && isAny(shape.rest);
  if (shape.kind === "builtin") return shape.contents.every(isAny);
  if (shape.kind !== "object") return true;
  const { carrier, protocol, members, indexes, exact } = shape;
  return carrier === "function" || protocol === true || (members.length + indexes.length === 0 && !exact);
}
