import { armsOf, type ObjectShape, type ShapeId } from "@typewarden/shape";
import * as packed from "../../../shape/src/packed.js";
import { use } from "../generate/generator.js";
import { discriminantOf, INLINE_ARMS, type Discriminant } from "../generate/union.js";
import { link, reserve, type Packer } from "./packer.js";
import { refOf } from "./shape.js";

export function packUnion(packer: Packer, arms: ShapeId[], label: string, id?: ShapeId): packed.PackedShape {
  const { generator } = packer;
  const { shapes } = generator;
  const values: unknown[] = [];
  const others: ShapeId[] = [];
  for (const arm of arms) {
    const shape = shapes[arm]!;
    if (shape.kind === "literal" || (shape.kind === "primitive" && shape.type === "null"))
      values.push(shape.kind === "literal" ? shape.value : null);
    else others.push(arm);
  }
  if (others.length === 0) return [packed.LITERALS, label, values];
  if (others.length === 1 && shapes[others[0]!]!.label === "undefined") return [packed.LITERALS, label, values, 1];
  const literals =
    values.length > 0 ? [reserve(packer, JSON.stringify(values), () => [packed.LITERALS, "", values])] : [];
  const refs = [...literals, ...others.map((arm) => refOf(packer, arm))];
  const discriminant = discriminantOf(generator, others);
  const tag = discriminant && packDiscriminant(packer, discriminant, others, literals);
  const isWide = others.length > INLINE_ARMS || (id !== undefined && generator.isLarge?.(id));
  const narrower: [] | [packed.Link, string] = discriminant
    ? [isWide ? link(packer, use(generator, "narrow")) : 0, discriminant.key]
    : [];
  if (tag === undefined) return [packed.UNION, label, refs, ...narrower];
  return [packed.ALL, label, [tag, reserve(packer, `arms ${refs}`, () => [packed.UNION, "", refs])], ...narrower];
}

/** What a value must be to be any arm of a discriminated union, so that a wrong tag is explained as one. */
function packDiscriminant(
  packer: Packer,
  discriminant: Discriminant,
  arms: ShapeId[],
  literals: packed.Ref[],
): packed.Ref | undefined {
  const { shapes } = packer.generator;
  const objects = arms.filter((arm) => shapes[arm]!.kind !== "primitive");
  // An instance under construction may not have its tag yet.
  if (discriminant.arms.size !== objects.length || objects.some((arm) => (shapes[arm] as ObjectShape).instanceOf))
    return undefined;
  const members = objects.map((arm) =>
    (shapes[arm] as ObjectShape).members.find(({ key }) => key === discriminant.key)!,
  );
  const tags = [...new Set(members.flatMap(({ shape }) => armsOf(shapes, shape)))];
  const names = [...new Set(members.map(({ shape }) => shapes[shape]!.label))];
  const label = names.slice(0, 12).join(" | ") + (names.length > 12 ? " | …" : "");
  const tag = reserve(packer, `tags ${tags}`, () => packUnion(packer, tags, label));
  const member: packed.PackedMember = [
    discriminant.key,
    tag,
    members.some(({ optional }) => optional) ? packed.OPTIONAL : 0,
  ];
  const tagged = reserve(packer, `tagged ${member}`, () => [packed.OBJECT, "", 0, [member]]);
  const plain = [...literals, ...arms.filter((arm) => !objects.includes(arm)).map((arm) => refOf(packer, arm))];
  return plain.length > 0
    ? reserve(packer, `tagged ${tagged} or ${plain}`, () => [packed.UNION, "", [...plain, tagged]])
    : tagged;
}
