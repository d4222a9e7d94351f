import type { BuiltinShape, Container } from "@typewarden/shape";
import { resembles } from "../../production/values/instance.js";
import { isObject } from "../../production/values/kind.js";
import { getPrototypeOf } from "../../production/values/read.js";
import { faultOf, type Run, type Shapes } from "./check.js";
import { refusal, withPart, type Fault } from "./fault.js";
import { withinReach } from "./inside.js";
import { elementSlot, type ElementSlot } from "./list.js";
import { instanceTest } from "./members.js";
import { someSampledEntry } from "./sample.js";

export function builtinCheck(shape: BuiltinShape & Container, shapes: Shapes): Run {
  const { name, members, contents } = shape;
  const isOfClass = instanceTest(name);
  // A test runner makes the global object a window by copying only some of a window's members to it.
  const isWindow = name === "Window";
  const hasContents = contents.some((id) => shapes.checkOf(id).shape.kind !== "any");
  const checkEntries = hasContents ? withinReach(shape, entriesCheck(shape, shapes)) : undefined;
  return (value, walk, depth) => {
    const isOfKind =
      isOfClass(value) || (members.length > 0 && resembles(value, members)) || (isWindow && value === globalThis);
    if (isOfKind) return checkEntries?.(value, walk, depth);
    // This throws for a revoked proxy, of which nothing can be decided.
    if (isObject(value)) getPrototypeOf(value);
    return refusal(value);
  };
}

/** Checks the entries of a `Map` or `Set`. */
function entriesCheck({ contents }: BuiltinShape, shapes: Shapes): Run {
  const [keys, values] = contents.map((id) => elementSlot(shapes, id)) as [ElementSlot, ElementSlot?];
  return (collection, walk, depth) => {
    let found: Fault | undefined;
    const isEnough = (key: unknown, value: unknown, position: number) => {
      walk.work++;
      const badKey = faultOf(keys.check, key, walk, depth.entry);
      if (badKey) found = withPart(found, collection, keys, values ? { position } : position, badKey);
      if (found && !walk.gathers) return true;
      const badValue = values && faultOf(values.check, value, walk, depth.entry);
      if (badValue) found = withPart(found, collection, values, { under: key }, badValue);
      return found !== undefined && !walk.gathers;
    };
    someSampledEntry(collection as object, values !== undefined, depth, isEnough);
    return found;
  };
}
