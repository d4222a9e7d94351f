import {
  FUNCTION_CARRIER,
  MADE_UP,
  OPTIONAL,
  PARTS_SHIFT,
  PRIMITIVE_CARRIER,
  READS_GETTERS,
  RECORD_CARRIER,
  RECURSIVE,
  type PackedMember,
  type PackedObject,
  type Ref,
} from "../../../shape/src/packed.js";
import { enter, isSpent, spend } from "../checks/budget.js";
import { instance } from "../checks/instance.js";
import { describe, getOwnPropertyDescriptor, getPrototypeOf, isArray, isObject } from "../checks/read.js";
import type { Linked } from "../explain/module.js";
import { bitOf, passingBitsOf, type Builder, type Check } from "./builder.js";
import { entriesPass } from "./entries.js";

interface Member {
  name: string;
  findKey: Linked | undefined;
  ref: Ref;
  marks: number;
  passing: number;
  /** Whether a plain object may inherit it. */
  isInherited: boolean;
}

export function buildObject(builder: Builder, shape: PackedObject): Check {
  const { module, checks } = builder;
  const [, , flags, packed, className, , expander] = shape;
  const isPassive = !(module.flags & READS_GETTERS);
  const members = packed
    .map((member) => memberOf(builder, member))
    .filter(({ ref, marks }) => ref || !(marks & OPTIONAL));
  const isLevel = Boolean(flags & RECURSIVE);

  const check: Check = function (value, outer) {
    if (flags & PRIMITIVE_CARRIER ? value == null : !isObject(value)) return false;
    if (flags & FUNCTION_CARRIER && typeof value !== "function") return false;
    if (flags & RECORD_CARRIER && (isArray(value) || typeof value === "function")) return false;
    if (isLevel && isSpent(outer)) return true;
    if (className && (value instanceof check || instance(value, className, check))) return true;
    if (isLevel && !enter(outer)) return true;
    const depth = isLevel ? outer + 2 : outer;
    let prototype: unknown;
    for (let i = 0; i < members.length; i++) {
      const { name, findKey, ref, marks, passing, isInherited } = members[i]!;
      const key = findKey ? (findKey(value) as symbol) : name;
      let content;
      if (isPassive) {
        let found = getOwnPropertyDescriptor(value, key);
        if (!found && ((prototype ??= getPrototypeOf(value)) !== Object.prototype || isInherited))
          found = describe(prototype, key);
        content = found?.value;
        if (content === undefined && found && (found.get || passing & bitOf(content))) continue;
      } else content = (value as never)[key];

      if (content === undefined) {
        if (marks & OPTIONAL || (marks & MADE_UP && (value as never)[key])) continue;
        if (!checks[ref]!(content, depth) || !describe(value, key)) return false;
      } else if (!(passing & bitOf(content))) {
        if (!checks[ref]!(content, depth)) return false;
        if (isLevel && isSpent(outer)) return true;
      }
    }
    return (
      (expander === undefined || entriesPass(builder, shape, expander, value, depth)) &&
      spend(flags >> PARTS_SHIFT, depth)
    );
  };
  return check;
}

function memberOf({ module }: Builder, member: PackedMember): Member {
  const [key, ref, marks = 0] = isArray(member) ? member : [member, 1];
  const isNamed = typeof key === "string";
  return {
    name: isNamed ? key : "",
    findKey: isNamed ? undefined : module.links[key],
    ref,
    marks,
    passing: passingBitsOf(module.shapes, ref),
    isInherited: isNamed && key in Object.prototype,
  };
}
