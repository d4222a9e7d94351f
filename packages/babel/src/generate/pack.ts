import {
  armsOf,
  describeRefinement,
  type Member,
  type ObjectShape,
  type Shape,
  type ShapeId,
  type Signature,
} from "../../../shape/src/index.js";
import { abridge } from "../../../shape/src/abridged.js";
import * as packed from "../../../shape/src/packed.js";
import { entriesOf, leastPartsOf } from "./analysis.js";
import { checkKind } from "./builtin.js";
import { all, any, use, type Generator } from "./generator.js";
import { keyListerOf, keySource, mayBeMadeUp, testProtocol } from "./object.js";
import { declare, literal, uniqueName } from "./output.js";
import { test, testRefinement } from "./test.js";
import { discriminantOf, INLINE_ARMS } from "./union.js";

/** The shapes and sites that a module carries for the runtime, in the making. */
export interface Packer {
  generator: Generator;
  /** The name of the table function, once something refers to it. */
  name?: string;
  sites: packed.PackedSite[];
  shapes: packed.PackedShape[];
  refs: Map<ShapeId | string, packed.Ref>;
  links: string[];
  pending: (() => void)[];
}

export function createPacker(generator: Generator): Packer {
  return {
    generator,
    sites: [],
    shapes: [0, "function", [packed.TEST, "required", null, 1]],
    refs: new Map(),
    links: [],
    pending: [],
  };
}

export function tableOf(packer: Packer): string {
  const { generator } = packer;
  // The other links are made when the table is written, so this one comes first.
  if (generator.warns) link(packer, use(generator, "handle"));
  return (packer.name ??= uniqueName(generator.output, "shapes"));
}

/** The saving, in characters, for which a table is made unreadable. */
const WORTH_ABRIDGING = 500;

/** The source of the table function. It is a string of JSON, which costs next to nothing until a check fails. */
export function writeTable(packer: Packer, file: string, flags: number): string {
  for (const finish of packer.pending) finish();
  const module: packed.PackedModule = [file, flags, packer.sites, packer.shapes];
  const json = JSON.stringify(module);
  // A validator's table goes into production, where the bundle is compressed anyway.
  const short = packer.generator.strict || json.length < 2 * WORTH_ABRIDGING ? json : abridge(json);
  const isAbridged = json.length - short.length >= WORTH_ABRIDGING;
  const text = isAbridged ? `${use(packer.generator, "unabridged")}(${quoted(short)})` : quoted(json);
  return `function ${packer.name}() { return [${[text, ...packer.links].join(", ")}]; }`;
}

/** In single quotes, which spares JSON its escapes. It stays a string inside a `<script>` element too. */
function quoted(json: string): string {
  const text = json
    .replace(/[\\']/g, "\\$&")
    .replace(/<(?=[/!])/g, "\\x3c")
    .replace(/[\u2028\u2029]/g, (character) => `\\u${character.charCodeAt(0).toString(16)}`);
  return `'${text}'`;
}

export function refOf(packer: Packer, id: ShapeId): packed.Ref {
  const shape = packer.generator.shapes[id]!;
  if (shape.kind === "any") return 0;
  if (shape.kind === "function" && !shape.signatures) return 1;
  if (shape.kind === "intersection" && shape.parts.length === 1) return refOf(packer, shape.parts[0]!);
  return reserve(packer, id, () => pack(packer, id, shape));
}

function reserve(packer: Packer, key: ShapeId | string, make: () => packed.PackedShape): packed.Ref {
  if (!packer.refs.has(key)) {
    const ref = packer.shapes.push(0) - 1;
    packer.refs.set(key, ref);
    packer.pending.push(() => (packer.shapes[ref] = make()));
  }
  return packer.refs.get(key)!;
}

function link(packer: Packer, name: string): packed.Link {
  return packer.links.includes(name) ? packer.links.indexOf(name) + 1 : packer.links.push(name);
}

function linkTo(packer: Packer, expression: string): packed.Link {
  const name = declare(packer.generator.output, "test", expression, () => `(value) { return ${expression}; }`);
  return link(packer, name);
}

/** Links a test that may throw, on a hostile proxy or in a rule. Then a guard passes and a validator fails. */
function linkSafely(packer: Packer, expression: string): packed.Link {
  const { generator } = packer;
  const rethrow = expression.includes(`${generator.output.prefix}rule(`)
    ? `${use(generator, "rethrowSetupError")}(error);`
    : "";
  const source = `(value) { try { return ${expression}; } catch (error) { ${rethrow} return ${!generator.strict}; } }`;
  return link(
    packer,
    declare(generator.output, "test", source, () => source),
  );
}

/** Drops the trailing entries that the runtime assumes. */
export function trimmed<Tuple extends unknown[]>(tuple: Tuple, keep: number): Tuple {
  const isAssumed = (entry: unknown) =>
    entry === undefined || entry === null || entry === 0 || (Array.isArray(entry) && entry.length === 0);
  while (tuple.length > keep && isAssumed(tuple.at(-1))) tuple.pop();
  return tuple;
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

function packUnion(packer: Packer, arms: ShapeId[], label: string, id?: ShapeId): packed.PackedShape {
  const { shapes } = packer.generator;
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
  const tag = packDiscriminant(packer, others, literals);
  const { generator } = packer;
  const key = discriminantOf(generator, others)?.key;
  const isWide = others.length > INLINE_ARMS || (id !== undefined && generator.isLarge?.(id));
  const narrower: [] | [packed.Link, string] =
    key === undefined ? [] : [isWide ? link(packer, use(generator, "narrow")) : 0, key];
  if (tag === undefined) return [packed.UNION, label, refs, ...narrower];
  return [packed.ALL, label, [tag, reserve(packer, `arms ${refs}`, () => [packed.UNION, "", refs])], ...narrower];
}

/** What a value must be to be any arm of a discriminated union, so that a wrong tag is explained as one. */
function packDiscriminant(packer: Packer, arms: ShapeId[], literals: packed.Ref[]): packed.Ref | undefined {
  const { shapes } = packer.generator;
  const objects = arms.filter((arm) => shapes[arm]!.kind !== "primitive");
  const discriminant = discriminantOf(packer.generator, objects);
  // An instance under construction may not have its tag yet.
  if (discriminant?.arms.size !== objects.length || objects.some((arm) => (shapes[arm] as ObjectShape).instanceOf))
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

const carriers = {
  value: packed.PRIMITIVE_CARRIER,
  object: 0,
  record: packed.RECORD_CARRIER,
  function: packed.FUNCTION_CARRIER,
};

function packObject(packer: Packer, shape: Shape & ObjectShape, flags: number): packed.PackedObject {
  const { generator } = packer;
  const members = shape.members.map((member) => packMember(packer, member));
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
