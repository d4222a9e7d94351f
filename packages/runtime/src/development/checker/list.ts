import { itemAt, present, type Container, type ListShape, type ShapeId } from "@typewarden/shape";
import { isArray } from "../../production/values/kind.js";
import { describe, peek } from "../../production/values/read.js";
import { positionsFrom } from "../../production/values/sparse.js";
import { isSpent, nextPosition, pay, sampleSize, WHOLE_LENGTH, type Depth } from "./budget.js";
import { faultOf, readPart, type Check, type Reads, type Run, type Shapes, type Walk } from "./check.js";
import { hasNoTraps, peekElement } from "./element.js";
import { refusal, withPart, type Fault, type Slot } from "./fault.js";
import { withinReach } from "./inside.js";

export interface ElementSlot extends Slot {
  check: Check;
}

export function elementSlot({ checkOf }: Shapes, id: ShapeId, isData = true): ElementSlot {
  return { expected: checkOf(id).label, isData, check: checkOf(id) };
}

export function listCheck(shape: ListShape & Container, shapes: Shapes): Run {
  const { minLength } = shape;
  const holdsLevels = shape.holdsLevels === true;
  const head = shape.head.map((id) => elementSlot(shapes, id, false));
  const tail = shape.tail.map((id) => elementSlot(shapes, id));
  const rest = shape.rest === undefined ? undefined : elementSlot(shapes, shape.rest);
  const checksRest = rest !== undefined && rest.check.shape.kind !== "any";
  const maxLength = rest ? Infinity : head.length;

  const checkElements = withinReach(shape, (list, walk, depth) => {
    const isBare = walk.reads === "passive" && hasNoTraps(list);
    const read = isBare ? peekElement : readPart;
    const length = isBare ? (list as unknown[]).length : (readPart(list, "length", walk.reads) as number);
    if (length < minLength || length > maxLength) return refusal(list);
    let found: Fault | undefined;
    for (let i = 0; i < head.length && i < length; i++) {
      found = checkElement(found, list, i, read, itemAt(head, i), walk, depth);
      if (found && !walk.gathers) return found;
    }
    const restLength = checksRest ? length - head.length - tail.length : 0;
    const count = sampleSize(restLength, depth);
    for (let i = 0; i < restLength && !(holdsLevels && isSpent(depth)); i = nextPosition(i, count, restLength)) {
      if (count > WHOLE_LENGTH && i % WHOLE_LENGTH === 0 && !describe(list, head.length + i)) {
        // From a hole on, a long list is gone through by its keys.
        for (const position of positionsFrom(list as unknown[], head.length + i, head.length + restLength))
          found = checkElement(found, list, position, read, present(rest), walk, depth.entry);
        break;
      }
      found = checkElement(found, list, head.length + i, read, present(rest), walk, depth.entry);
      if (found && !walk.gathers) return found;
    }
    for (let i = 0; i < tail.length; i++) {
      found = checkElement(found, list, length - tail.length + i, read, itemAt(tail, i), walk, depth.entry);
      if (found && !walk.gathers) return found;
    }
    if ((!found || walk.gathers) && count > 0 && !depth.isWhole) pay(count);
    return found;
  });
  return (value, walk, depth) => (isArray(value) ? checkElements(value, walk, depth) : refusal(value));
}

function checkElement(
  found: Fault | undefined,
  list: unknown,
  position: number,
  read: (list: unknown, position: number, reads: Reads) => unknown,
  slot: ElementSlot,
  walk: Walk,
  depth: Depth,
): Fault | undefined {
  walk.work++;
  const element = read(list, position, walk.reads);
  const fault = faultOf(slot.check, element, walk, depth);
  if (!fault || (element === undefined && mayBeAbsent(list, position))) return found;
  return withPart(found, list, slot, position, fault);
}

/** A hole passes. The compiler also takes a regular expression's match for a `string[]`, though a group may be undefined. */
function mayBeAbsent(list: unknown, position: number): boolean {
  return (
    !describe(list, position) || (typeof peek(list, "input") === "string" && typeof peek(list, "index") === "number")
  );
}
