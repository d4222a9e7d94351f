import { elementSlot } from "../checker/list.js";
import { keyIn, membersOf } from "../checker/members.js";
import { appliesTo, indexesOf, unknownKey } from "../checker/record.js";
import { startWalk } from "../checker/search.js";
import { isArray } from "../../production/values/kind.js";
import { checksOf, placeIn, type Place, type Watch } from "./watch.js";

/** What a type says about one key of an object. */
export interface Property extends Place {
  isOptional: boolean;
  /** The rule by which nothing may be written there. */
  closedBy: "readonly" | "length" | "Exact" | undefined;
}

export function propertyOf(watch: Watch, key: string | symbol): Property | undefined {
  const { module, value } = watch;
  const readonlyIf = (isReadonly: boolean | undefined) => (isReadonly ? "readonly" : undefined);
  for (const { shape, shapes } of checksOf(watch)) {
    if (shape.kind === "list" && isArray(value) && typeof key === "string" && /^\d+$/.test(key)) {
      const position = Number(key);
      const id = shape.head[position] ?? shape.tail[position - (value.length - shape.tail.length)] ?? shape.rest;
      const slot =
        id === undefined
          ? { ...watch.slot, expected: "no such element", isData: false }
          : elementSlot(shapes, id, position >= shape.head.length);
      const closedBy = readonlyIf(shape.readonly) ?? (id === undefined ? "length" : undefined);
      return { ...placeIn(watch, position, slot), isOptional: position >= shape.minLength, closedBy };
    }
    if (shape.kind !== "object" || shape.protocol) continue;
    const slot = membersOf(shape, shapes).find((candidate) => keyIn(value, candidate) === key);
    if (slot)
      return { ...placeIn(watch, key, slot), isOptional: slot.isOptional, closedBy: readonlyIf(slot.member?.readonly) };
    const index = indexesOf(shape, shapes).find((candidate) => appliesTo(candidate, key, startWalk(module.reads)));
    if (index) return { ...placeIn(watch, key, index), isOptional: true, closedBy: readonlyIf(index.isReadonly) };
    if (shape.exact && typeof key === "string")
      return { ...placeIn(watch, key, { ...watch.slot, ...unknownKey }), isOptional: true, closedBy: "Exact" };
  }
  return undefined;
}
