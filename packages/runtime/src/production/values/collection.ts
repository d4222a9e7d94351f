import { constructorName } from "./instance.js";
import { getOwnPropertyDescriptor, getPrototypeOf } from "./read.js";

function sizeGetterOf(prototype: object): () => number {
  return Object.getOwnPropertyDescriptor(prototype, "size")?.get as () => number;
}

const mapSize = /* @__PURE__ */ sizeGetterOf(Map.prototype);
const setSize = /* @__PURE__ */ sizeGetterOf(Set.prototype);

/** Gives nothing for what is no real `Map` or `Set`. */
export function sizeOf(collection: unknown, isMap?: boolean): number | undefined {
  try {
    return isMap ? mapSize.call(collection) : setSize.call(collection);
  } catch {
    return undefined;
  }
}

/** Whether a collection gives out what it stores. A subclass that overrides a reader may store anything. */
export function givesWhatItStores(collection: object, isMap: boolean): boolean {
  const base = isMap ? Map : Set;
  if (getPrototypeOf(collection) === base.prototype) return true;
  const readers = ["get", "entries", "keys", "values", "forEach", Symbol.iterator];
  for (let owner: unknown = collection; owner; owner = getPrototypeOf(owner)) {
    if (owner !== collection && constructorName(owner) === base.name) return true;
    if (readers.some((reader) => getOwnPropertyDescriptor(owner, reader))) return false;
  }
  return false;
}

/** Shows every entry to `isEnough`, until it says yes. It reads as the program would. Of a `Set`, the key is the element. */
export function someEntry(
  collection: object,
  isMap: boolean,
  isEnough: (key: unknown, value: unknown, position: number) => boolean,
): boolean {
  let position = 0;
  for (const entry of collection as Iterable<[unknown, unknown]>)
    if (isMap ? isEnough(entry[0], entry[1], position++) : isEnough(entry, entry, position++)) return true;
  return false;
}
