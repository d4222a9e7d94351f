import { LIST, OBJECT, OPTIONAL, READONLY, TEST, type PackedShape } from "../../../shape/src/packed.js";
import { isArray } from "../checks/read.js";
import type { Part } from "../explain/parts.js";
import { labelOf } from "../explain/scan.js";
import { shapesOf, type Watch } from "./watch.js";

/** What a type says about one key of an object. */
export interface Slot extends Pick<Part, "shape" | "key" | "label" | "isData"> {
  flags: number;
}

export function refusal(rule: string): PackedShape {
  return [TEST, rule, null, 1];
}

export function slotOf(watch: Watch, key: string | symbol): Slot | undefined {
  const { module, value } = watch;
  const { shapes, links } = module;
  for (const shape of shapesOf(module, watch)) {
    if (shape[0] === LIST && isArray(value) && typeof key === "string" && /^\d+$/.test(key)) {
      const [, , flags, rest, minLength = 0, head = [], , tail = []] = shape;
      const index = Number(key);
      const id = head[index] ?? tail[index - (value.length - tail.length)] ?? rest;
      const marks = (flags & READONLY) | (index < minLength ? 0 : OPTIONAL);
      if (id < 0) return { shape: refusal("length"), key: index, label: "no such element", flags: marks };
      return { shape: shapes[id]!, key: index, isData: index >= head.length, flags: marks };
    }
    if (shape[0] !== OBJECT) continue;
    const [, , , members, , indexes = []] = shape;
    for (const member of members) {
      const [name, id, marks = 0, label] = typeof member === "string" ? [member, 1] : member;
      if ((typeof name === "string" ? name : links[name]!(value)) !== key) continue;
      return { shape: shapes[id]!, key, label: label ?? labelOf(shapes[id]!), flags: marks };
    }
    if (typeof key === "symbol") continue;
    const index = indexes.find(([, , applies]) => !applies || links[applies]!(key));
    if (index)
      return { shape: shapes[index[0]]!, key, label: index[3], isData: true, flags: OPTIONAL | (index[1] ?? 0) };
  }
  return undefined;
}
