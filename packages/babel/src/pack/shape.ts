import { describeRefinement, type Shape, type ShapeId, type Signature } from "@typewarden/shape";
import * as packed from "../../../shape/src/packed.js";
import { entriesOf, leastPartsOf } from "../generate/analysis.js";
import { checkKind } from "../generate/builtin.js";
import { use } from "../generate/generator.js";
import { testProtocol } from "../generate/object.js";
import { test, testRefinement } from "../generate/test.js";
import { packObject } from "./object.js";
import { link, linkSafely, linkTo, reserve, trimmed, type Packer } from "./packer.js";
import { packUnion } from "./union.js";

export function refOf(packer: Packer, id: ShapeId): packed.Ref {
  const shape = packer.generator.shapes[id]!;
  if (shape.kind === "any") return 0;
  if (shape.kind === "function" && !shape.signatures) return 1;
  if (shape.kind === "intersection" && shape.parts.length === 1) return refOf(packer, shape.parts[0]!);
  return reserve(packer, id, () => pack(packer, id, shape));
}

export function packSignature(
  packer: Packer,
  { parameters, names, result, settled }: Signature,
): packed.PackedSignature {
  return trimmed(
    [refOf(packer, parameters), names, refOf(packer, result), settled === undefined ? 0 : refOf(packer, settled)],
    3,
  );
}

function pack(packer: Packer, id: ShapeId, shape: Shape): packed.PackedShape {
  const { generator } = packer;
  const { label } = shape;
  const refs = (ids: ShapeId[]) => ids.map((child) => refOf(packer, child));
  const flags =
    (generator.analysis.counted.has(id) ? packed.RECURSIVE | (leastPartsOf(shape) << packed.PARTS_SHIFT) : 0) |
    ("readonly" in shape ? packed.READONLY : 0);
  switch (shape.kind) {
    case "any":
      return 0;
    case "never":
      return [packed.TEST, label];
    case "primitive":
      return shape.type === "null" ? [packed.LITERALS, label, [null]] : shape.type;
    case "literal":
      return [packed.LITERALS, label, [shape.value]];
    case "bigint":
    case "flags":
    case "template":
      return [packed.TEST, label, linkTo(packer, test(generator, id, "value", "-1"))];
    case "not":
      return [packed.TEST, label, linkSafely(packer, test(generator, id, "value", "-1")), 1];
    case "function":
      return [
        packed.CALLABLE,
        label,
        linkTo(packer, test(generator, id, "value", "-1")),
        shape.signatures!.map((signature) => packSignature(packer, signature)),
      ];
    case "object":
      return shape.protocol
        ? [packed.TEST, label, linkSafely(packer, testProtocol(generator, id, shape))]
        : packObject(packer, shape, flags);
    case "list": {
      const rest = shape.rest === undefined ? -1 : refOf(packer, shape.rest);
      const list = [packed.LIST, label, flags, rest, shape.minLength, refs(shape.head)] as const;
      if (rest >= 0 && shape.minLength + shape.head.length + shape.tail.length === 0) return trimmed([...list], 4);
      return [...list, link(packer, use(generator, "expandTuple")), refs(shape.tail)];
    }
    case "builtin": {
      const kind = checkKind(generator, shape);
      if (entriesOf(generator.shapes, shape).length === 0 && !shape.readonly)
        return [packed.TEST, label, linkSafely(packer, `${kind}(value)`)];
      const [keys, values = -1] = refs(shape.contents);
      return [
        packed.COLLECTION,
        label,
        flags,
        link(packer, kind),
        keys!,
        values,
        link(packer, use(generator, "expandCollection")),
      ];
    }
    case "union":
      return packUnion(packer, shape.arms, label, id);
    case "intersection":
      return [packed.ALL, label, refs(shape.parts)];
    case "refined": {
      const rules = shape.refinements.map((refinement) => {
        const source = testRefinement(generator, shape.base, refinement, "value");
        return reserve(packer, source, () => [
          packed.TEST,
          describeRefinement(refinement),
          linkSafely(packer, source),
          1,
        ]);
      });
      return [packed.ALL, label, [refOf(packer, shape.base), ...rules]];
    }
  }
}
