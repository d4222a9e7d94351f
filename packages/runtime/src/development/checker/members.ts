import { itemAt, remembered, type CarriedMember, type CarriedObject } from "@typewarden/shape";
import { isInstance, resembles } from "../../production/values/instance.js";
import { registered, symbolKey, wellKnown } from "../../production/values/symbol.js";
import { keysOf } from "../builtins.js";
import type { Check, Shapes } from "./check.js";
import type { Slot } from "./fault.js";

/** A member of an object type, ready to be looked for. */
export interface MemberSlot extends Slot {
  check: Check;
  /** A name, or the way to find a symbol on a value. */
  key: string | ((owner: unknown) => symbol);
  isOptional: boolean;
  isMethod: boolean;
  /** The other methods by which a package's object is known, where this is one and they are enough without it. */
  peers: string[] | undefined;
  /** Tells an instance of the package's class that declares it, which need not have it. */
  isOfItsClass: ((owner: unknown) => boolean) | undefined;
  /** Whether a plain object may inherit it. */
  isInherited: boolean;
  /** State that a proxy keeps under a symbol is not among its descriptors, so an ordinary read has the last word. */
  mayBeMadeUp: boolean;
}

const ENOUGH_METHODS = 3;

const names = /* @__PURE__ */ new Map<string, string>();

const known = /* @__PURE__ */ new WeakMap<CarriedObject, MemberSlot[]>();

/** A long list of members is stored in runs, which may lie in different modules. */
export function membersOf(shape: CarriedObject, shapes: Shapes): MemberSlot[] {
  return remembered(known, shape, () => {
    const runs = (shape.runs?.map(shapes.checkOf) ?? [{ shape, shapes }]) as { shape: CarriedObject; shapes: Shapes }[];
    const siblings = runs.flatMap((run) => run.shape.members);
    return runs.flatMap((run) => run.shape.members.map((member) => slotOf(member, siblings, run.shapes)));
  });
}

export function keyIn(owner: unknown, { key }: MemberSlot): string | symbol {
  return typeof key === "string" ? key : key(owner);
}

/** Whether a value has all the methods by which a package's object is known, and they are enough to know it by. */
export function hasIdentifyingMethods(value: unknown, shape: CarriedObject, shapes: Shapes): boolean {
  const methods = membersOf(shape, shapes).flatMap(({ key, peers }) => (peers && typeof key === "string" ? key : []));
  return methods.length > 0 && resembles(value, methods);
}

function slotOf(member: CarriedMember, siblings: CarriedMember[], shapes: Shapes): MemberSlot {
  const { key, label, optional } = member;
  const check = shapes.checkOf(member.shape);
  const isNamed = typeof key === "string";
  return {
    expected: label ?? check.label,
    isData: false,
    check,
    key: keyOf(member, shapes),
    isOptional: optional === true,
    isMethod: isNamed && !optional && check.shape.kind === "function" && label === undefined,
    peers: member.identifying && peersOf(member, siblings),
    isOfItsClass: member.inheritedFrom === undefined ? undefined : instanceTest(member.inheritedFrom),
    isInherited: isNamed && key in Object.prototype,
    mayBeMadeUp: !isNamed && !key.symbol.startsWith("Symbol."),
    member,
    siblings,
  };
}

function peersOf(member: CarriedMember, siblings: CarriedMember[]): string[] | undefined {
  const peers = siblings.flatMap(({ key, identifying }) =>
    identifying && key !== member.key && typeof key === "string" ? key : [],
  );
  return peers.length >= ENOUGH_METHODS ? peers : undefined;
}

export function instanceTest(name: string): (owner: unknown) => boolean {
  const standIn = function () {};
  return (owner) => isInstance(owner, name, standIn);
}

function keyOf({ key, constant }: CarriedMember, shapes: Shapes): MemberSlot["key"] {
  // The engine looks a string up in its table of names at every read, unless it was taken from there.
  if (typeof key === "string") return remembered(names, key, () => itemAt(keysOf({ [key]: true }), 0));
  if (constant !== undefined) return shapes.linked(constant) as () => symbol;
  const [, name] = /^Symbol\.(\w+)$/.exec(key.symbol) ?? [];
  const symbol = key.registered ? registered(key.symbol) : name === undefined ? undefined : wellKnown(name);
  return (owner) => symbol ?? symbolKey(owner, key.symbol);
}
