import { constructorName } from "../checks/instance.js";
import { isArray, isObject, read } from "../checks/read.js";

export function kindOfValue(value: unknown): string {
  try {
    return value === null ? "null" : isArray(value) ? "array" : typeof value;
  } catch {
    // A revoked proxy.
    return "object";
  }
}

export function quote(text: string): string {
  return JSON.stringify(text.length > 40 ? `${text.slice(0, 40)}…` : text);
}

export function isName(key: string): boolean {
  return /^[\p{L}_$][\p{L}\d_$]{0,80}$/u.test(key);
}

/** A short description of a value that runs none of the program's code. */
export function preview(value: unknown, isNested?: boolean): string {
  if (typeof value === "string") return quote(value);
  if (!isObject(value))
    return Object.is(value, -0) ? "-0" : String(value).slice(0, 40) + (typeof value === "bigint" ? "n" : "");
  if (typeof value === "function") return value === read ? "(getter)" : "function";
  try {
    const isList = isArray(value);
    const name = constructorName(value);
    const keys = isList
      ? [0, 1, 2, 3].slice(0, read(value, "length") as number)
      : ArrayBuffer.isView(value)
        ? []
        : Object.keys(value).slice(0, 4);
    const entries = keys.map((key, i) =>
      isNested || i > 2
        ? "…"
        : (typeof key === "string" ? `${isName(key) ? key : quote(key)}: ` : "") + preview(read(value, key), true),
    );
    const inside = entries.slice(0, isNested ? 1 : 4).join(", ");
    const prefix = typeof name === "string" && name !== "Object" && isName(name) ? `${name} ` : "";
    return isList ? `[${inside}]` : `${prefix}{${inside && ` ${inside} `}}`;
  } catch {
    return "object";
  }
}
