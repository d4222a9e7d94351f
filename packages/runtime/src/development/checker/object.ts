import type { CarriedObject } from "@typewarden/shape";
import { isOfSomeClass, resembles } from "../../production/values/instance.js";
import { isArray, isObject } from "../../production/values/kind.js";
import { contentOf, describe, getOwnPropertyDescriptor, getPrototypeOf } from "../../production/values/read.js";
import { max } from "../builtins.js";
import { isSpent, pay, type Depth } from "./budget.js";
import { faultOf, hasProxy, readPart, type Run, type Shapes, type Walk } from "./check.js";
import { refusal, withPart, type Fault } from "./fault.js";
import { awaitsField } from "./field.js";
import { withinReach } from "./inside.js";
import { hasIdentifyingMethods, instanceTest, keyIn, membersOf, type MemberSlot } from "./members.js";
import { recordCheck } from "./record.js";

export function objectCheck(shape: CarriedObject, shapes: Shapes): Run {
  const { carrier, instanceOf } = shape;
  if (instanceOf === undefined && carrier === "object" && !shape.protocol) return plainObjectCheck(shape, shapes);
  const isOfClass = instanceOf === undefined ? undefined : instanceTest(instanceOf);
  // Nearly every value of a class is an instance, whose members need not even be decoded.
  let checkContents: Run | undefined;
  return (value, walk, depth) => {
    // A package may declare one interface both for its function and for the objects which that makes.
    if (!carries(carrier, value) && !(carrier === "function" && hasIdentifyingMethods(value, shape, shapes)))
      return refusal(value);
    if (isOfClass && (isOfClass(value) || (shapes.isMinified && isOfSomeClass(value)))) return undefined;
    const fault = (checkContents ??= withinReach(shape, contentsCheck(shape, shapes)))(value, walk, depth);
    // The methods of a promise or iterable are not the user's to write, so the fault is told of the value itself.
    return fault && shape.protocol ? refusal(value) : fault;
  };
}

/** Most objects are of this sort, and each call on the way to their members costs as much as reading one. */
function plainObjectCheck(shape: CarriedObject, shapes: Shapes): Run {
  const contents = contentsCheck(shape, shapes);
  const contentsInReach = withinReach(shape, contents);
  const isLevel = shape.level === true;
  return (value, walk, depth) => {
    if (!isObject(value)) return refusal(value);
    return isLevel || walk.gate || walk.skipsReported
      ? contentsInReach(value, walk, depth)
      : contents(value, walk, depth);
  };
}

function carries(carrier: CarriedObject["carrier"], value: unknown): boolean {
  switch (carrier) {
    case "object":
    case "indexed":
      return isObject(value);
    case "value":
      return value != null;
    case "function":
      return typeof value === "function";
    case "record":
      return typeof value === "object" && value !== null && !isArray(value);
  }
}

function contentsCheck(shape: CarriedObject, shapes: Shapes): Run {
  const members = membersOf(shape, shapes).filter(({ check, isOptional }) => !isOptional || check.shape.kind !== "any");
  const checkRecord = recordCheck(shape, shapes);
  const hasMethods = members.some(({ isMethod }) => isMethod) && !shape.protocol;
  const isLevel = shape.level === true;
  // A level is charged no more than the parts that it is sure to have.
  const cost = max(1, members.filter(({ isOptional }) => !isOptional).length);

  return (value, walk, depth) => {
    let found: Fault | undefined;
    let prototype: unknown;
    const isPassive = walk.reads === "passive";
    walk.work += members.length;
    for (let i = 0; i < members.length; i++) {
      // oxlint-disable-next-line typescript/no-non-null-assertion -- The loop bounds `i`, and this is a guard's hottest line.
      const member = members[i]!;
      const key = keyIn(value, member);
      let content;
      if (isPassive) {
        let descriptor = getOwnPropertyDescriptor(value, key);
        // Most of the cost of an absent member is the way up to `Object.prototype`, which this spares.
        if (!descriptor && ((prototype ??= getPrototypeOf(value)) !== Object.prototype || member.isInherited))
          descriptor = describe(prototype, key);
        content = contentOf(descriptor);
      } else content = readPart(value, key, walk.reads);

      const fault =
        content === undefined
          ? faultOfAbsent(value, key, member, hasMethods, walk, depth)
          : faultOf(member.check, content, walk, depth);
      if (fault) found = withPart(found, value, member, key, fault);
      if ((fault && !walk.gathers) || (isLevel && isSpent(depth, 1))) return found;
    }
    if (checkRecord) found = checkRecord(value as object, found, walk, depth);
    if (isLevel && (!found || walk.gathers) && !depth.isWhole) pay(cost);
    return found;
  };
}

function faultOfAbsent(
  owner: unknown,
  key: string | symbol,
  member: MemberSlot,
  hasMethods: boolean,
  walk: Walk,
  depth: Depth,
): Fault | undefined {
  if (member.isOptional) return undefined;
  const fault = faultOf(member.check, undefined, walk, depth);
  if (!fault && describe(owner, key)) return undefined;
  if (member.peers && resembles(owner, member.peers)) return undefined;
  if (member.isOfItsClass?.(owner)) return undefined;
  if (member.mayBeMadeUp && walk.reads === "passive" && (hasProxy(owner) || (owner as never)[key])) return undefined;
  // A test runner makes the global object a window by copying only some of a window's members to it.
  if (!fault && owner === globalThis) return undefined;
  if (!isOfSomeClass(owner)) return fault ?? refusal(undefined, "required");
  // A compiler may leave out a field that is declared and not yet assigned, so `undefined` is all that it must allow.
  if (walk.isOutside) return fault;
  // An instance that has methods may even be under construction, as when it hands `this` to a part of itself.
  if (hasMethods && !member.isMethod) return undefined;
  return member.check.shape.kind === "function" && awaitsField(owner as object, key) ? undefined : fault;
}
