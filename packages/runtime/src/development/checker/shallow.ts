/** A shallow check looks at primitives and the kind of an object, and goes inside nothing. It draws on no budget. */
import type { CarriedShape } from "@typewarden/shape";
import { isList } from "../../production/values/kind.js";
import { TOP } from "./budget.js";
import { faultOf, typeBitOf, typeBits, type Check, type Reads, type Shapes, type Walk } from "./check.js";
import { membersOf } from "./members.js";
import { startWalk } from "./search.js";

/** The bit of an array, beside `typeBits`. */
const ARRAY = 512;

const staysOutside = () => undefined;

export function startShallowWalk(reads: Reads): Walk {
  return { ...startWalk(reads), gate: staysOutside };
}

export function kindBitOf(value: unknown): number {
  if (typeof value !== "object" || value === null) return typeBitOf(value);
  return isList(value) ? ARRAY : typeBits.object;
}

/** The kinds of object that a shallow check passes without more ado. */
export function objectKindsOf(shape: CarriedShape, { checkOf }: Shapes): number {
  switch (shape.kind) {
    case "object":
      if (shape.carrier === "function") return typeBits.function;
      return shape.carrier === "record" ? typeBits.object : typeBits.object | typeBits.function | ARRAY;
    case "any":
    case "list":
      return ARRAY;
    case "union":
      return shape.arms.reduce(
        (all, arm) => all | checkOf(arm).passingShallowly,
        shape.discriminant ? typeBits.object : 0,
      );
    default:
      return 0;
  }
}

export function passesShallowly(check: Check, value: unknown, shallowWalk: Walk): boolean {
  return (check.passingShallowly & kindBitOf(value)) !== 0 || !faultOf(check, value, shallowWalk, TOP);
}

/** Whether a shallow check gives the same verdict for all values of one kind. */
export function goesByKind({ shape, shapes }: Check): boolean {
  if (shape.kind === "union")
    return !shape.discriminant && !shape.literals && shape.arms.every((arm) => goesByKind(shapes.checkOf(arm)));
  // An object may stand in for a package's function, if it has the methods.
  if (shape.kind === "object")
    return shape.carrier !== "function" || !membersOf(shape, shapes).some(({ peers }) => peers);
  return /^(any|never|primitive|function|list)$/.test(shape.kind);
}
