import type { Member, ObjectShape, Shape } from "@typewarden/shape";
import * as packed from "../../../shape/src/packed.js";
import { all, any, use } from "../generate/generator.js";
import { cheapFirst, keyListerOf, keySource, mayBeMadeUp } from "../generate/object.js";
import { literal } from "../generate/output.js";
import { test } from "../generate/test.js";
import { link, linkTo, reserve, trimmed, type Packer } from "./packer.js";
import { refOf } from "./shape.js";

const carriers = {
  value: packed.PRIMITIVE_CARRIER,
  object: 0,
  record: packed.RECORD_CARRIER,
  function: packed.FUNCTION_CARRIER,
};

export function packObject(packer: Packer, shape: Shape & ObjectShape, flags: number): packed.PackedObject {
  const { generator } = packer;
  // A search must draw on the budget in the order in which the check did.
  const ordered = flags & packed.RECURSIVE && !generator.strict ? cheapFirst(generator, shape.members) : shape.members;
  const members = ordered.map((member) => packMember(packer, member));
  const className = (!generator.strict && shape.instanceOf) || 0;
  const head = [packed.OBJECT, shape.label, flags | carriers[shape.carrier], members, className] as const;
  // `parse` copies a record, and `guard` protects a readonly one, even where its values may be anything.
  const isNeeded = shape.indexes.some((index) => generator.strict || index.readonly);
  const lister = keyListerOf(generator, shape) ?? (isNeeded ? "keysOf" : undefined);
  if (!lister) return trimmed([...head], 4);

  const others = shape.members.flatMap(({ key }) => (typeof key === "string" ? `value !== ${literal(key)}` : []));
  const applying = (keys: string) => {
    const source = all([...others, keys]);
    return source === "true" ? null : linkTo(packer, source);
  };
  const tests = shape.indexes.map(({ key }) => test(generator, key, "value", "-1"));
  const indexes = shape.indexes.map(({ value, readonly }, i): packed.PackedIndex => {
    const [marks, applies] = [readonly ? packed.READONLY : 0, applying(tests[i]!)];
    return applies === null ? trimmed([refOf(packer, value), marks], 1) : [refOf(packer, value), marks, applies];
  });
  if (shape.exact) {
    const refusal = reserve(packer, "Exact", () => [packed.TEST, "Exact", null, 1]);
    indexes.push([refusal, 0, applying(tests.length > 0 ? `!(${any(tests)})` : "true"), "no such key"]);
  }
  return [...head, indexes, link(packer, use(generator, lister === "keysOf" ? "expandRecord" : "expandArrayLike"))];
}

function packMember(packer: Packer, member: Member): packed.PackedMember {
  const { key, shape, label, optional, readonly, fallback } = member;
  const ref = refOf(packer, shape);
  const flags =
    (optional ? packed.OPTIONAL : 0) |
    (readonly ? packed.READONLY : 0) |
    (mayBeMadeUp(packer.generator, member) ? packed.MADE_UP : 0) |
    (fallback === undefined ? 0 : packed.HAS_DEFAULT);
  if (typeof key === "string" && ref === 1 && flags === 0 && label === undefined) return key;
  const name = typeof key === "string" ? key : linkTo(packer, keySource(packer.generator, key));
  return trimmed([name, ref, flags, label, fallback], 2);
}
