// The one walk back from a value to all that it may have come from.
import type { Checker } from "../checker.js";
import { isImplementation } from "../syntax/functions.js";
import type { Node, SourceFile } from "../syntax/node.js";
import { fileOf } from "../syntax/syntax.js";
import { ancestorsOf } from "../syntax/tree.js";
import type { Calling } from "./mentions.js";
import { isSealed, sourcesOf } from "./sources.js";

/**
 * How the value at a step bears on the one that the walk started from, closest first. It is the `same` value, an
 * `element` of it, what the language `derived` it from, a `member` of an object that the program wrote out, or something
 * that a host or package was `given` before it handed the value out.
 */
export const links = ["same", "element", "derived", "member", "given"] as const;
export type Link = (typeof links)[number];

/** A member by its key, or the result of calling a function. */
export type Selector = string | Calling;

export interface Step {
  /** An expression or a declaration. */
  node: Node;
  /** Which part of the node's value is meant. */
  path: readonly Selector[];
  /** The functions whose results the walk has gone into, each with the call that led there. */
  frames: readonly (Calling & { fn: Node })[];
  /** The loosest link on the way. */
  link: Link;
}

/** A step, by what differs from the one before. */
export type Source = Pick<Step, "node"> & Partial<Step>;

export interface Trace {
  /** Nearest first. */
  steps: Step[];
  /** The steps that lead nowhere further. */
  ends: Step[];
  /** There was more to follow than a walk may cost. */
  isCut: boolean;
}

const MAX_STEPS = 400;

/** `node = node.next` leads back to the same code with an ever longer path. */
const MAX_VISITS = 4;

export function isWithin(link: Link, reach: Link): boolean {
  return link === "same" || links.indexOf(link) <= links.indexOf(reach);
}

interface Bounds {
  /** The walk goes no further at such a step. */
  isEnd?: (step: Step) => boolean;
  /** The file in which the walk also looks behind written types. Default: that of its start. */
  home?: SourceFile | undefined;
}

/** Follows links as loose as `reach`. */
export function trace(checker: Checker, start: Node, reach: Link, bounds: Bounds = {}): Trace {
  const { isEnd, home } = { home: fileOf(start), ...bounds };
  const steps: Step[] = [{ node: start, path: [], frames: [], link: "same" }];
  const ends: Step[] = [];
  const visits = new Map<Node, Step[]>();
  for (const step of steps) {
    if (steps.length > MAX_STEPS) return { steps, ends, isCut: true };
    const isLast = isEnd?.(step) || (isSealed(checker, step.node) && fileOf(step.node) !== home);
    let leadsOn = false;
    for (const { node, path = step.path, frames = step.frames, link = "same" } of isLast
      ? []
      : sourcesOf(checker, step)) {
      if (!isWithin(link, reach) || (node.parent !== step.node && isHiddenFrom(checker, home, node))) continue;
      leadsOn = true;
      const found = { node, path, frames, link: isWithin(link, step.link) ? step.link : link };
      const known = visits.get(node);
      if (known && (known.length >= MAX_VISITS || known.some(isSameVisitAs(found)))) continue;
      visits.set(node, known ? [...known, found] : [found]);
      steps.push(found);
    }
    if (!leadsOn) ends.push(step);
  }
  return { steps, ends, isCut: false };
}

/** Whether a node stands in another file, and there within a function whose written type seals it. */
function isHiddenFrom(checker: Checker, home: SourceFile | undefined, node: Node): boolean {
  if (fileOf(node) === home) return false;
  return ancestorsOf(node).some((outer) => isImplementation(outer) && isSealed(checker, outer));
}

const keyOf = (selector: Selector | undefined) => (typeof selector === "object" ? selector.call : selector);

function isSameVisitAs(b: Step): (a: Step) => boolean {
  return (a) =>
    a.link === b.link &&
    a.frames.at(-1)?.call === b.frames.at(-1)?.call &&
    a.path.length === b.path.length &&
    a.path.every((selector, index) => keyOf(selector) === keyOf(b.path[index]));
}
