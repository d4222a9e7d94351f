import { givesWhatItStores, sizeOf } from "../../production/values/collection.js";
import { constructorName } from "../../production/values/instance.js";
import { isArray, isObject, kindOf } from "../../production/values/kind.js";
import { BEHIND_GETTER, peek } from "../../production/values/read.js";
import { keysOf, stringify } from "../builtins.js";
import { isSecret, secrecyOf, type Secrecy } from "./secrets.js";

const PARTS_SHOWN = 3;
const TEXT_SHOWN = 40;

export function isName(key: unknown): key is string {
  return typeof key === "string" && (/^[a-z_$][\w$]{0,80}$/i.test(key) || /^[\p{L}_$][\p{L}\d_$]{0,80}$/u.test(key));
}

/** A preview of a value, or only its kind where it is a secret. `names` are those that lead to it. */
export function shownValue(value: unknown, names: unknown[], secrecy: Secrecy): string {
  return isSecret(value, names, secrecy) ? kindOf(value) : preview(value, secrecy);
}

/** How a validator shows a refused value or a key, in a build that lets it. Nothing is given for one that stays hidden. */
export function previewUnlessSecret(value: unknown, keys: unknown[], secrecy = secrecyOf({})): string | undefined {
  return isSecret(value, keys, secrecy) ? undefined : preview(value, secrecy);
}

export function previewAll(value: unknown): string | undefined {
  return previewUnlessSecret(value, [], secrecyOf({ redact: false }));
}

/** A short description of a value that runs none of the program's code. The secrets within it are given by their kinds. */
export function preview(value: unknown, secrecy: Secrecy, isNested = false): string {
  if (value === BEHIND_GETTER) return "(getter)";
  if (typeof value === "function") return "function";
  if (isObject(value)) {
    try {
      return previewObject(value, secrecy, isNested);
    } catch {
      return "object";
    }
  }
  const short = shorten(String(value));
  return typeof value === "string" ? stringify(short) : typeof value === "bigint" ? `${short}n` : short;
}

function shorten(text: string): string {
  return text.length > TEXT_SHOWN ? `${text.slice(0, TEXT_SHOWN)}…` : text;
}

function previewObject(value: object, secrecy: Secrecy, isNested: boolean): string {
  const className = constructorName(value);
  const name = isName(className) && className !== "Object" ? className : "";
  const summary = name && summaryOf(value, name, secrecy);
  if (summary) return `${name}(${summary})`;

  const parts = partsOf(value, name, secrecy);
  const shown = parts.slice(0, isNested ? 0 : PARTS_SHOWN).map((show) => show());
  const inside = [...shown, ...(parts.length > shown.length ? ["…"] : [])].join(", ");
  if (isArray(value)) return `[${inside}]`;
  return `${name && `${name} `}{${inside && ` ${inside} `}}`;
}

/** What says all about a built-in that keeps nothing under keys. */
function summaryOf(value: object, name: string, secrecy: Secrecy): string | undefined {
  if (name === "Date")
    return Number.isNaN(Date.prototype.getTime.call(value)) ? "invalid" : Date.prototype.toISOString.call(value);
  const message = name.endsWith("Error") ? peek(value, "message") : undefined;
  return typeof message === "string" && message ? shownValue(message, [], secrecy) : undefined;
}

/** A way to show each of the first few parts, and one more if there is one. */
function partsOf(value: object, name: string, secrecy: Secrecy): (() => string)[] {
  const most = PARTS_SHOWN + 1;
  const show = (part: unknown, key?: unknown) =>
    isSecret(part, [key], secrecy) ? kindOf(part) : preview(part, secrecy, true);
  if (isArray(value) || ArrayBuffer.isView(value)) {
    const positions = [...Array(most).keys()].filter((i) =>
      isArray(value) ? i < Number(peek(value, "length")) : peek(value, i) !== undefined,
    );
    // In a pair such as a header, the element before is the name.
    return positions.map((i) => () => show(peek(value, i), peek(value, i - 1)));
  }
  const isMap = name !== "" && sizeOf(value, true) !== undefined;
  if ((isMap || (name !== "" && sizeOf(value, false) !== undefined)) && givesWhatItStores(value, isMap)) {
    const parts: (() => string)[] = [];
    for (const [key, content] of ((isMap ? Map : Set) as MapConstructor).prototype.entries.call(value)) {
      if (parts.push(() => (isMap ? `${show(key)} => ` : "") + show(content, isMap && key)) === most) break;
    }
    return parts;
  }
  const keys = keysOf(value).slice(0, most);
  return keys.map(
    (key) => () => `${isName(key) && !isSecret(key, [], secrecy) ? key : show(key)}: ${show(peek(value, key), key)}`,
  );
}
