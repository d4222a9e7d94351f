/** Finds the faults of a refused value, and puts them into words. */
import { remembered } from "@typewarden/shape";
import { rethrowSetupError } from "../setup-error.js";
import { isArray, kindOf } from "../values/kind.js";
import type { FaultDetails } from "../violation.js";
import { MAX_FAULTS, member, type Explain, type Explanation, type Objection, type Part } from "./parts.js";
import { startRun } from "./run.js";

/** What generated code says of one call of a validator. */
export interface Site {
  subject: string;
  expected: string;
  /** Absent where the project's paths are kept out of errors. */
  file?: string;
  line: number;
  column: number;
  explain?: Explain;
  /** Previews a value or a key, unless that is to be hidden. Without it, all are. */
  show?: (value: unknown, keys: unknown[]) => string | undefined;
}

/** The way to a part from the value that was checked. */
export interface Trail extends Objection {
  part: Part;
  /** The last piece of the path. */
  step: string;
  path: string;
  pathPattern: string;
  from?: Trail;
}

export const HIDDEN = "[*]";

/** The innermost faults, in the order of the type. A bad object that is reached twice is entered once. */
export function trailsTo(site: Site, refused: unknown): [Trail, ...Trail[]] {
  const part = member("", site.expected, refused, false, site.explain);
  const root: Trail = { part, step: "value", path: "value", pathPattern: "value" };
  const trails: Trail[] = [];
  const entered = new Map<unknown, Set<unknown>>();
  let run = startRun();
  for (let stack = [root], trail; trails.length < MAX_FAULTS && (trail = stack.pop());) {
    const { value, explain } = trail.part;
    if (entered.get(explain)?.has(value)) continue;
    let explanation: Explanation;
    try {
      explanation = explain?.(value, run);
    } catch (error) {
      rethrowSetupError(error);
      explanation = { rule: run.excess };
      run = startRun();
    }
    const bad = isArray(explanation) ? explanation.filter(({ fits }) => !fits) : [];
    if (bad.length > 0) remembered(entered, explain, () => new Set()).add(value);
    else trails.push(isArray(explanation) ? trail : Object.assign(trail, explanation));
    for (const inner of bad.reverse()) stack.push(follow(site, trail, inner));
  }
  // A getter may answer differently now, and the value stays refused.
  const [first = root, ...others] = trails;
  return [first, ...others];
}

function follow(site: Site, from: Trail, part: Part): Trail {
  const step = stepOf(site, part);
  return { part, step, path: from.path + step, pathPattern: from.pathPattern + (part.isData ? HIDDEN : step), from };
}

function stepOf({ show }: Site, { key, isData }: Part): string {
  if (typeof key === "number") return `[${key}]`;
  if (typeof key === "object" && "position" in key) return `.keys()[${key.position}]`;
  const shown = isData
    ? show?.(typeof key === "object" ? key.under : key, [])
    : (JSON.stringify(key) ?? key.toString());
  if (shown === undefined) return HIDDEN;
  if (typeof key === "object") return `.get(${shown})`;
  return typeof key === "string" && /^[\p{L}_$][\p{L}\d_$]{0,80}$/u.test(key) ? `.${key}` : `[${shown}]`;
}

/** The end of a trail, outermost first and without its root. Going through all of a long one for each fault would be slow. */
export function lastSteps(trail: Trail, count: number): Trail[] {
  const steps: Trail[] = [];
  for (let at = trail; at.from && steps.length < count; at = at.from) steps.push(at);
  return steps.reverse();
}

/** The name of a member, the key of a record or `Map`, or a position. */
export function keyOf({ part: { key } }: Trail): unknown {
  return typeof key === "object" ? ("under" in key ? key.under : undefined) : key;
}

export function detailsOf({ show }: Site, trail: Trail): FaultDetails {
  const { path, pathPattern, part, rule } = trail;
  const receivedKind = kindOf(part.value);
  const received = show?.(part.value, lastSteps(trail, 100).map(keyOf)) ?? receivedKind;
  return { path, pathPattern, expected: part.expected, received, receivedKind, rule };
}

/** `expected string, got 1`, or the user's own words. */
export function complaintOf({ message }: Trail, { expected, rule, received }: FaultDetails): string {
  return message ?? `expected ${expected}${rule ? ` (${rule})` : ""}, got ${received}`;
}
