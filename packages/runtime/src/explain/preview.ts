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

export function isName(key: unknown): key is string {
  return typeof key === "string" && /^[\p{L}_$][\p{L}\d_$]{0,80}$/u.test(key);
}

/** A short description of a value that runs none of the program's code. */
export function preview(value: unknown, isNested?: boolean): string {
  if (!isObject(value)) {
    const text = String(value);
    const short = `${text.slice(0, 40)}${text[40] ? "…" : ""}`;
    return typeof value === "string" ? JSON.stringify(short) : typeof value === "bigint" ? `${short}n` : short;
  }
  if (typeof value === "function") return value === read ? "(getter)" : "function";
  try {
    const name = constructorName(value);
    const keys =
      isArray(value) || ArrayBuffer.isView(value)
        ? [0, 1, 2, 3].slice(0, read(value, "length") as number)
        : Object.keys(value);
    const inside = keys
      .slice(0, isNested ? 1 : 4)
      .map((key, i) =>
        isNested || i > 2
          ? "…"
          : (key === i ? "" : `${isName(key) ? key : preview(key)}: `) + preview(read(value, key), true),
      )
      .join(", ");
    return isArray(value)
      ? `[${inside}]`
      : `${isName(name) && name !== "Object" ? `${name} ` : ""}{${inside && ` ${inside} `}}`;
  } catch {
    return "object";
  }
}
