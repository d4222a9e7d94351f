import { attempt, type Passed } from "./predicate.js";

const duration = /^P(?!$)(?:\d+W|(?:\d+Y)?(?:\d+M)?(?:\d+D)?(?:T(?!$)(?:\d+H)?(?:\d+M)?(?:\d+(?:[.,]\d+)?S)?)?)$/;

/** `P1DT12H` or `P2W`, as in ISO 8601. Only the seconds may have a fraction. */
export function isIsoDuration<V>(value: V): value is V & string & Passed<"duration"> {
  return typeof value === "string" && duration.test(value);
}

/** `/users/0/name`, as RFC 6901 has it. The empty string points at the whole. */
export function isJsonPointer<V>(value: V): value is V & string & Passed<"json-pointer"> {
  return typeof value === "string" && /^(?:\/|$)/.test(value) && !/~(?![01])/.test(value);
}

/** `1/name` or `0#`: a number of levels to go up, and then a pointer or `#`. */
export function isRelativeJsonPointer<V>(value: V): value is V & string & Passed<"relative-json-pointer"> {
  const rest = typeof value === "string" ? /^(?:0|[1-9]\d*)(.*)$/s.exec(value)?.[1] : undefined;
  return rest === "#" || isJsonPointer(rest);
}

/** Text that `new RegExp` takes. That does not make it safe to run. */
export function isRegExpSource<V>(value: V): value is V & string & Passed<"regex"> {
  return typeof value === "string" && attempt(() => Boolean(new RegExp(value)));
}
