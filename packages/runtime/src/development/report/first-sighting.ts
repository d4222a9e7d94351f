/** At which site each fault of an object was first seen. */
import { present, remembered } from "@typewarden/shape";
import { state } from "../../production/state.js";
import { isObject } from "../../production/values/kind.js";
import { peek } from "../../production/values/read.js";
import { isProxy, keysOf } from "../builtins.js";
import { mayTrackKeys, untrack, untracked } from "../checker/tracking.js";
import type { SiteFault } from "./history.js";
import type { Finding } from "./trail.js";

/** The faults of one object, by the key that they lie under. */
type Sightings = Map<unknown, SiteFault[]>;

/**
 * Vue and Svelte hand the program a proxy of each object that it stores, and nothing leads from there to the object. So a bad
 * object is also remembered by what it holds, and one that may be such a proxy shares the sightings of its like.
 */
const byContents = /* @__PURE__ */ new Map<string, Sightings>();

const MOST_REMEMBERED = 5000;

/** So many of an object's keys, and so much of each value's text, tell it from others. */
const COMPARED = { keys: 20, characters: 40 };

/** Where this very fault of this very object was first seen. If that was at no other site, it is `here`. */
export function firstSightingOf({ holder, step }: Finding, here: SiteFault, isOutside: boolean): SiteFault {
  if (!holder) return here;
  const seen = (state.seen ??= new WeakMap()) as WeakMap<object, Sightings>;
  const sightings = remembered(seen, holder, () => sightingsOfNew(holder, isOutside));
  const earlier = sightings.get(step) ?? [];
  const first = earlier.find(({ mismatch }) => mismatch === here.mismatch);
  if (!first) sightings.set(step, [...earlier, here]);
  return first ?? here;
}

/** Outside data is new, whatever it is like. It may also come before the first component has loaded. */
function sightingsOfNew(holder: object, isOutside: boolean): Sightings {
  const contents = isOutside || untrack ? untracked(() => contentsOf(holder)) : "";
  const mayStandIn = !isOutside && isProxy?.(holder) !== false;
  const sightings = (mayStandIn && byContents.get(contents)) || new Map();
  if (contents) byContents.set(contents, sightings);
  if (byContents.size > MOST_REMEMBERED) byContents.delete(present(byContents.keys().next().value));
  return sightings;
}

/** An object's first keys with their primitives. It is empty where they cannot be seen. */
function contentsOf(holder: object): string {
  const textOf = (value: unknown) => (isObject(value) ? "" : String(value).slice(0, COMPARED.characters));
  try {
    const keys = mayTrackKeys(holder) ? [] : keysOf(holder).slice(0, COMPARED.keys);
    return keys.map((key) => `${key}=${textOf(peek(holder, key))}`).join();
  } catch {
    return "";
  }
}
