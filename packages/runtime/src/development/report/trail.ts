/** From the tree of what is wrong with a value to a list of its faults. */
import { foldedPattern, type DescribedFault, type FaultKey } from "@typewarden/shape";
import { isObject, kindOf } from "../../production/values/kind.js";
import { describe } from "../../production/values/read.js";
import type { BadPart, Fault } from "../checker/fault.js";
import { isOverridden } from "../overrides.js";
import { describeFault, stepOf, type Trail } from "./describe.js";
import type { Secrecy } from "./secrets.js";

/** A longer pattern is folded, so that the faults of a deep value take no more than linear time. */
const LONGEST_PATTERN = 300;

/** What is wrong with a value, and the words for that value. */
export interface Mismatch {
  path: string;
  expected: string;
  fault: Fault;
}

/** One occurrence of a fault. It is put into words only if someone is told of it. */
export interface Finding {
  key: FaultKey;
  /** The bad value, or else the object that holds it under `step`. By these a later site knows the same fault. */
  holder?: object | undefined;
  step?: unknown;
  value?: unknown;
  isAbsent?: boolean;
  describe(secrecy: Secrecy): DescribedFault;
}

/** The innermost faults, in the order of the type. A bad object that is reached twice is entered once. */
export function findingsIn(mismatches: Mismatch[]): Finding[] {
  const findings: Finding[] = [];
  const entered = new Set<Fault>();
  const stack = mismatches.map(({ path, expected, fault }): Trail => ({ root: path, pattern: path, expected, fault }));
  stack.reverse();
  for (let trail; (trail = stack.pop());) {
    const { fault } = trail;
    const isAbsent = isAbsentAt(trail);
    if (entered.has(fault) || (!isAbsent && isOverridden(fault.value))) continue;
    if (fault.also) stack.push({ ...trail, fault: fault.also });
    if (!fault.parts) findings.push(findingAt(trail, isAbsent));
    else {
      entered.add(fault);
      for (const part of [...fault.parts].reverse()) stack.push(follow(trail, part));
    }
  }
  return findings;
}

function follow(from: Trail, part: BadPart): Trail {
  const { slot, key, fault } = part;
  const pattern = from.pattern + (slot.isData ? "[*]" : stepOf(key));
  const isFolded = from.isFolded === true || pattern.length > LONGEST_PATTERN;
  return {
    root: from.root,
    pattern: isFolded ? foldedPattern(pattern) : pattern,
    isFolded,
    expected: slot.expected,
    fault,
    last: { part, from },
  };
}

function isAbsentAt({ fault, last }: Trail): boolean {
  if (!last || fault.value !== undefined || typeof last.part.key === "object") return false;
  return !describe(last.from.fault.value, last.part.key);
}

function findingAt(trail: Trail, isAbsent: boolean): Finding {
  const { pattern, expected, fault, last } = trail;
  const { value, rule } = fault;
  const key = last?.part.key;
  const holder = isObject(value) ? value : last?.from.fault.value;
  const faultKey = { pathPattern: pattern, expected, rule, receivedKind: kindOf(value) };
  return {
    key: faultKey,
    holder: isObject(holder) ? holder : undefined,
    step: holder === value ? undefined : typeof key !== "object" ? key : "under" in key ? key.under : key.position,
    value,
    isAbsent,
    describe: (secrecy) => describeFault(trail, faultKey, isAbsent, secrecy),
  };
}
