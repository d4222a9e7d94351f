/** Turns faults into the words and paths of a violation. */
import type { FaultKey, ModuleSettings } from "@typewarden/shape";
import type { BadPart, Fault, Key } from "../checker/fault.js";
import { observer } from "../observer.js";
import { kindOf } from "../../production/values/kind.js";
import { isName, preview } from "./preview.js";

/** The longest path in a message. */
const PATH_SHOWN = 200;

export interface Finding extends FaultKey {
  path: string;
  received: string;
}

/** The way to a fault from the value that was checked. */
export interface Trail {
  fault: Fault;
  expected: string;
  path: string;
  pathPattern: string;
  /** The end of the path. Cutting the whole of a long one would copy it, once for each fault. */
  shownPath: string;
  /** The last step, and the way to the object in which it was taken. */
  last?: { key: Key; from: Trail };
}

export function isRedacted({ redact }: ModuleSettings): boolean {
  return redact ?? observer()?.redact ?? false;
}

/** The innermost faults, in the order of the type, and last their rivals. A bad object that is reached twice is entered once. */
export function trailsTo(
  root: Fault,
  { path, expected }: { path: string; expected: string },
  settings: ModuleSettings,
  limit = 1,
): Trail[] {
  const redacts = isRedacted(settings);
  const trails: Trail[] = [];
  const entered = limit > 1 ? new Set<Fault>() : undefined;
  const stack: Trail[] = [{ fault: root, expected, path, pathPattern: path, shownPath: path }];
  for (let trail; trails.length < limit && (trail = stack.pop());) {
    const { parts, rivals = [] } = trail.fault;
    for (const fault of rivals) if (stack.length < limit) stack.unshift({ ...trail, fault });
    if (!parts) trails.push(trail);
    if (!parts || entered?.has(trail.fault)) continue;
    entered?.add(trail.fault);
    for (let i = Math.min(parts.length, limit) - 1; i >= 0; i--) stack.push(follow(trail, parts[i]!, redacts));
  }
  return trails;
}

function follow(from: Trail, { slot, key, fault }: BadPart, redacts: boolean): Trail {
  const step = slot.isData && redacts && typeof key !== "number" ? "[*]" : stepOf(key);
  const shownPath = from.shownPath + step;
  return {
    fault,
    expected: slot.expected,
    path: from.path + step,
    pathPattern: from.pathPattern + (slot.isData ? "[*]" : step),
    shownPath: shownPath.length > 2 * PATH_SHOWN ? shownPath.slice(-PATH_SHOWN - 1) : shownPath,
    last: { key, from },
  };
}

function stepOf(key: Key): string {
  if (typeof key !== "object") return isName(key) ? `.${key}` : `[${preview(key)}]`;
  return "under" in key ? `.get(${preview(key.under, true)})` : `.keys()[${key.position}]`;
}

export function faultKeyOf({ fault, expected, pathPattern }: Trail): FaultKey {
  return { pathPattern, expected, rule: fault.rule, receivedKind: kindOf(fault.value) };
}

export function findingOf({ fault, expected, path, pathPattern }: Trail, settings: ModuleSettings): Finding {
  const receivedKind = kindOf(fault.value);
  const received = isRedacted(settings) ? receivedKind : preview(fault.value);
  return { path, pathPattern, expected, received, receivedKind, rule: fault.rule };
}

/** `expected string, got 1`, or the user's own words. */
export function complaintOf({ fault }: Trail, { expected, rule, received }: Finding): string {
  return fault.message ?? `expected ${expected}${rule ? ` (${rule})` : ""}, got ${received}`;
}

export function shownPathOf({ shownPath }: Trail): string {
  return shownPath.length > PATH_SHOWN ? `…${shownPath.slice(-PATH_SHOWN)}` : shownPath;
}
