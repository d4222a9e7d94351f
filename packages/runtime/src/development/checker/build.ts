import type { CarriedShape } from "@typewarden/shape";
import { template } from "../../production/values/template.js";
import { stringify, valuesOf } from "../builtins.js";
import { faultOf, typeBits, type Check, type Run, type Shapes } from "./check.js";
import { isNear } from "./blame.js";
import { builtinCheck } from "./builtin.js";
import { refusal, together, type Fault } from "./fault.js";
import { objectKindsOf } from "./shallow.js";
import { listCheck } from "./list.js";
import { objectCheck } from "./object.js";
import { passesWhole } from "./search.js";
import { unionCheck } from "./union.js";

/** A check is put together when it first runs, so that a large type costs only for the parts that values have. */
export function createCheck(shape: CarriedShape, shapes: Shapes): Check {
  const passing = passingTypesOf(shape, shapes);
  const check: Check = {
    shape,
    shapes,
    label: labelOf(shape),
    passing,
    passingShallowly: passing | objectKindsOf(shape, shapes),
    run: (value, walk, depth) => (check.run = runOf(check))(value, walk, depth),
  };
  return check;
}

function labelOf(shape: CarriedShape): string {
  if (shape.label !== undefined) return shape.label;
  if (shape.kind === "literal") return stringify(shape.value);
  return shape.kind === "primitive" ? shape.type : shape.kind === "any" ? "unknown" : shape.kind;
}

function passingTypesOf(shape: CarriedShape, { checkOf }: Shapes): number {
  switch (shape.kind) {
    case "any":
      return valuesOf(typeBits).reduce((all, bit) => all | bit);
    case "primitive":
      return typeBits[shape.type];
    case "function":
      return typeBits.function;
    case "union":
      return shape.arms.reduce((all, arm) => all | checkOf(arm).passing, 0);
    default:
      return 0;
  }
}

function runOf({ shape, shapes, label }: Check): Run {
  switch (shape.kind) {
    // All that these accept is in `passing`.
    case "any":
    case "never":
    case "primitive":
    case "function":
      return (value) => refusal(value);
    case "literal": {
      const only = shape.value;
      return (value) => (value === only ? undefined : refusal(value));
    }
    case "bigint":
      return accepting((value) => typeof value === "bigint" && String(value) === shape.digits);
    case "flags":
      return accepting((value) => typeof value === "number" && isCombination(value, shape.mask));
    case "template": {
      const tests = shape.tests?.map(shapes.linked);
      return accepting((value) => template(value, shape.texts, shape.holes, tests));
    }
    case "symbol": {
      const { key } = shape;
      const nameOf = key.registered ? Symbol.keyFor : (symbol: symbol) => symbol.description ?? key.constant;
      return accepting((value) => typeof value === "symbol" && nameOf(value) === key.symbol);
    }
    case "object":
      return objectCheck(shape, shapes);
    case "list":
      return listCheck(shape, shapes);
    case "builtin":
      return builtinCheck(shape, shapes);
    case "union":
      return unionCheck(shape, shapes);
    case "intersection":
      return allOf(shape.parts.map(shapes.checkOf));
    case "refined":
      return refinedCheck(shape, shapes);
    case "not": {
      // A check of only a part would pass a value that then fails here, so this one is of the whole.
      const excluded = shapes.checkOf(shape.excluded);
      return (value, walk) => (passesWhole(excluded, value, walk.reads) ? refusal(value, label) : undefined);
    }
  }
}

function accepting(test: (value: unknown) => boolean): Run {
  return (value) => (test(value) ? undefined : refusal(value));
}

/** A guard also takes a mask such as `~Access.Write`. */
function isCombination(value: number, mask: number): boolean {
  return (value & mask) === value || (value < -1 && (value | 0) === value && (value | mask) === -1);
}

function allOf(parts: Check[]): Run {
  return (value, walk, depth) => {
    let found: Fault | undefined;
    for (const part of parts) {
      const fault = faultOf(part, value, walk, depth);
      if (fault) found = together(found, fault);
      // A value that is not even of the right kind fails every part in the same way.
      if (fault && (!walk.gathers || !isNear(fault))) break;
    }
    return found;
  };
}

function refinedCheck(shape: CarriedShape & { kind: "refined" }, { checkOf, linked }: Shapes): Run {
  const base = checkOf(shape.base);
  const rules = shape.rules.map(({ label, test, message = shape.message }) => ({
    label,
    message,
    holds: linked(test),
  }));
  return (value, walk, depth) => {
    // A refinement's test relies on the type that it refines.
    const fault = faultOf(base, value, walk, depth);
    if (fault)
      return fault.parts || shape.message === undefined
        ? fault
        : refusal(value, fault.rule, fault.message ?? shape.message);
    let found: Fault | undefined;
    for (const { label, message, holds } of rules) {
      if (!holds(value)) found = together(found, refusal(value, label, message));
      if (found && !walk.gathers) break;
    }
    return found;
  };
}
