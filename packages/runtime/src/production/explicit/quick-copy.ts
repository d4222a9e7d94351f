/** What the generated copiers of `parse` call. They use no global, as the module may have shadowed any. */
import { isRecord } from "../values/builtin.js";
import { isArray } from "../values/kind.js";

/** The copies that one parse has made for one shape. */
export function copiesIn(seen: Record<string, Map<object, object>>, shape: string): Map<object, object> {
  return (seen[shape] ??= new Map());
}

export function emptyList(length: number): unknown[] {
  // oxlint-disable-next-line unicorn/no-new-array
  return new Array(length);
}

/** Whether an object is copied by its members. Where all of those are optional, the copy would not show that it is none. */
export function isOrdinary(value: object, isWeak: boolean): boolean {
  return isWeak ? isRecord(value) : !isArray(value) && !(value instanceof Error);
}
