import { givesWhatItStores, sizeOf } from "../../production/values/collection.js";
import { constructorName } from "../../production/values/instance.js";
import { isArray, isObject } from "../../production/values/kind.js";
import { BEHIND_GETTER, peek } from "../../production/values/read.js";

const PARTS_SHOWN = 3;
const TEXT_SHOWN = 40;

export function isName(key: unknown): key is string {
  return typeof key === "string" && (/^[a-z_$][\w$]{0,80}$/i.test(key) || /^[\p{L}_$][\p{L}\d_$]{0,80}$/u.test(key));
}

/** A short description of a value that runs none of the program's code. */
export function preview(value: unknown, isNested = false): string {
  if (value === BEHIND_GETTER) return "(getter)";
  if (typeof value === "function") return "function";
  if (isObject(value)) {
    try {
      return previewObject(value, isNested);
    } catch {
      return "object";
    }
  }
  const short = shorten(String(value));
  return typeof value === "string" ? JSON.stringify(short) : typeof value === "bigint" ? `${short}n` : short;
}

function shorten(text: string): string {
  return text.length > TEXT_SHOWN ? `${text.slice(0, TEXT_SHOWN)}…` : text;
}

function previewObject(value: object, isNested: boolean): string {
  const className = constructorName(value);
  const name = isName(className) && className !== "Object" ? className : "";
  const summary = name && summaryOf(value, name);
  if (summary) return `${name}(${summary})`;

  const parts = partsOf(value, name);
  const shown = parts.slice(0, isNested ? 0 : PARTS_SHOWN).map((show) => show());
  const inside = [...shown, ...(parts.length > shown.length ? ["…"] : [])].join(", ");
  if (isArray(value)) return `[${inside}]`;
  return `${name && `${name} `}{${inside && ` ${inside} `}}`;
}

/** What says all about a built-in that keeps nothing under keys. */
function summaryOf(value: object, name: string): string | undefined {
  if (name === "Date")
    return Number.isNaN(Date.prototype.getTime.call(value)) ? "invalid" : Date.prototype.toISOString.call(value);
  const message = name.endsWith("Error") ? peek(value, "message") : undefined;
  return typeof message === "string" && message ? preview(message) : undefined;
}

/** A way to show each of the first few parts, and one more if there is one. */
function partsOf(value: object, name: string): (() => string)[] {
  const most = PARTS_SHOWN + 1;
  if (isArray(value) || ArrayBuffer.isView(value)) {
    const positions = [...Array(most).keys()].filter((i) =>
      isArray(value) ? i < Number(peek(value, "length")) : peek(value, i) !== undefined,
    );
    return positions.map((i) => () => preview(peek(value, i), true));
  }
  const isMap = name !== "" && sizeOf(value, true) !== undefined;
  if ((isMap || (name !== "" && sizeOf(value, false) !== undefined)) && givesWhatItStores(value, isMap)) {
    const parts: (() => string)[] = [];
    for (const [key, content] of ((isMap ? Map : Set) as MapConstructor).prototype.entries.call(value)) {
      if (parts.push(() => (isMap ? `${preview(key, true)} => ` : "") + preview(content, true)) === most) break;
    }
    return parts;
  }
  const keys = Object.keys(value).slice(0, most);
  return keys.map((key) => () => `${isName(key) ? key : preview(key)}: ${preview(peek(value, key), true)}`);
}
