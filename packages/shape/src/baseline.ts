/** The one rule that matches a fault to the baseline. Guards and `typewarden check` both go by it. */
import { outlineOf } from "./messages.js";
import type { Position, SiteKind } from "./site.js";

/** What tells one fault at a site from another. It holds no values and no positions. */
export interface FaultKey {
  pathPattern: string;
  expected: string;
  rule?: string | undefined;
  receivedKind?: string | undefined;
}

/** How a baseline names a site. It holds no position, so that it outlives edits nearby. */
export interface SiteKey {
  file: string;
  subject: string;
  kind: SiteKind;
}

/** An item of a baseline: one fault, at the site where its value was first seen. */
export interface KnownFault extends SiteKey, FaultKey {
  /** How many sites have this fault, when more than one: without lines, two like casts in a function look the same. */
  sites?: number | undefined;
}

/** Taken now, since a test may replace it. */
const { max } = Math;

const ANY_WAY = "[…]";

/**
 * `tree.left.right.size` → `tree[…].size`. The paths of a recursive type are endless, so where one member is wrong on very
 * many of them, this stands for them all.
 */
export function foldedPattern(pathPattern: string): string {
  const start = pathPattern.search(/[.[]|$/);
  const stepBefore = (end: number) =>
    max(start, pathPattern.lastIndexOf(".", end - 1), pathPattern.lastIndexOf("[", end - 1));
  const last = stepBefore(pathPattern.length);
  const tail = pathPattern.slice(pathPattern.endsWith("[*]") ? stepBefore(last) : last);
  return pathPattern.slice(0, start) + ANY_WAY + tail.replace(ANY_WAY, "");
}

/** Some file systems and editors take accented letters apart. */
export function siteKeyText({ file, subject, kind }: SiteKey): string {
  return [file, subject, kind].join("\0").normalize();
}

export function faultKeyText(site: SiteKey, { pathPattern, expected, rule = "", receivedKind = "" }: FaultKey): string {
  return [siteKeyText(site), pathPattern, outlineOf(expected), rule, receivedKind].join("\0").normalize();
}

/** Gives the item that knows a fault, if one does. An item answers for as many sites as it says, the first that ask. */
export type Matcher<Item> = (site: SiteKey & Position, fault: FaultKey) => Item | undefined;

export function createMatcher<Item extends KnownFault>(items: Item[]): Matcher<Item> {
  const byKey = new Map(items.map((item) => [faultKeyText(item, item), { item, places: new Set<string>() }]));
  return (site, fault) => {
    const place = `${site.line}:${site.column}`;
    for (const pathPattern of [fault.pathPattern, foldedPattern(fault.pathPattern)]) {
      const known = byKey.get(faultKeyText(site, { ...fault, pathPattern }));
      if (known && known.places.size < (known.item.sites ?? 1)) known.places.add(place);
      if (known?.places.has(place)) return known.item;
    }
    return undefined;
  };
}
