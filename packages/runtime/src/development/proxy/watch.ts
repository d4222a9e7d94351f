import type { CarriedSite } from "@typewarden/shape";
import { WHOLE } from "../checker/budget.js";
import type { Check } from "../checker/check.js";
import { refusal, withPart, type Fault, type Key, type Slot } from "../checker/fault.js";
import { gather, passesWhole, search, startWalk } from "../checker/search.js";
import { armsOf } from "../checker/union.js";
import type { Module } from "../module.js";
import { report } from "../report/report.js";
import { findingsIn, type Finding } from "../report/trail.js";
import { isObject } from "../../production/values/kind.js";

/** A place in a value under `guard<T>()`: the value itself, or a key of an object within it. */
export interface Place {
  module: Module;
  site: CarriedSite;
  slot: Slot & { check: Check };
  within?: { parent: Watch; key: Key } | undefined;
}

/** An object under `guard<T>()`, with the way by which it was last reached. */
export interface Watch extends Place {
  value: object;
  /** Returns a part of the value in a form whose writes are checked too. */
  protect: (place: Place, value: unknown) => unknown;
}

export type Method = (this: unknown, ...args: unknown[]) => unknown;

const targets = new WeakMap<object, object>();

export function registerProxy<Stand extends object>(proxy: Stand, target: object): Stand {
  targets.set(proxy, target);
  return proxy;
}

/** The object behind one of our proxies. Only such objects are stored, so the data itself never holds a proxy. */
export function unwrap<Value>(value: Value): Value {
  return ((isObject(value) && targets.get(value)) || value) as Value;
}

export function placeIn(parent: Watch, key: Key, slot: Place["slot"]): Place {
  return { module: parent.module, site: parent.site, slot, within: { parent, key } };
}

/** The checks that describe an object's contents: of a union, the first arm that it fits. */
export function checksOf({ module, slot, value }: Watch): Check[] {
  const within = (check: Check): Check[] => {
    const { shape, shapes } = check;
    if (shape.kind === "refined") return within(shapes.checkOf(shape.base));
    if (shape.kind === "intersection") return shape.parts.map(shapes.checkOf).flatMap(within);
    if (shape.kind !== "union") return [check];
    const arms = armsOf(check);
    const chosen = arms.length > 1 ? arms.find((arm) => passesWhole(arm, value, module.reads)) : arms[0];
    return chosen ? within(chosen) : [];
  };
  return within(slot.check);
}

/** A fault at a place, as one of the value that was given to `guard`. */
export function findingsAt(place: Place, fault: Fault): Finding[] {
  let outer = fault;
  for (let at = place; at.within; at = at.within.parent)
    outer = withPart(undefined, at.within.parent.value, at.slot, at.within.key, outer);
  return findingsIn([{ ...place.site, fault: outer }]);
}

const WRITE = "guards an object, and refused a write to it";

/** Returns whether the value may stand at the place. `frame` is the trap or method that the program called. */
export function checkWrite(place: Place, value: unknown, frame: object, action = WRITE): boolean {
  const { module, site, slot } = place;
  const walk = startWalk(module.reads);
  const fault = search(slot.check, value, walk, WHOLE) && gather(slot.check, value, walk, WHOLE);
  if (fault) report({ module, site, action, frame }, findingsAt(place, fault));
  return !fault;
}

/** Reports a change that breaks a rule whatever its value, such as one to a `readonly` member. */
export function refuseWrite(place: Place, value: unknown, rule: string, frame: object): void {
  const { module, site } = place;
  report({ module, site, action: WRITE, frame }, findingsAt(place, refusal(value, rule)));
}
