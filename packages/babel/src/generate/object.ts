import { boxes, acceptsUndefined, type Key, type Member, type ObjectShape, type ShapeId } from "@typewarden/shape";
import { CONFIRMING } from "../../../shape/src/packed.js";
import { all, any, declareCheck, entering, listingDepth, paying, use, type Generator } from "./generator.js";
import { declare, literal } from "./output.js";
import { isSimple, test } from "./test.js";

/** `members` are those that are tested next. One that no primitive has makes `typeof` needless, and it is not free. */
export function testCarrier(
  generator: Generator,
  { carrier, members }: Pick<ObjectShape, "carrier" | "members">,
  value: string,
): string {
  const rulesOutPrimitives = ({ key, shape, optional }: Member) =>
    typeof key === "string" &&
    !optional &&
    !acceptsUndefined(generator.shapes, shape) &&
    !boxes.some((box) => key in box);
  if (carrier === "value" || (carrier === "object" && !generator.passive && members.some(rulesOutPrimitives)))
    return `${value} != null`;
  if (carrier === "function") return `typeof ${value} === "function"`;
  if (carrier === "record" && generator.strict) return `${use(generator, "isRecord")}(${value})`;
  if (carrier === "record")
    return `typeof ${value} === "object" && ${value} !== null && !${use(generator, "isArray")}(${value})`;
  if (generator.passive) return `${use(generator, "isObject")}(${value})`;
  return `(typeof ${value} === "object" ? ${value} !== null : typeof ${value} === "function")`;
}

export function keySource(generator: Generator, key: Key): string {
  if (typeof key === "string") return literal(key);
  if (key.constant) return key.constant;
  if (key.registered) return `${use(generator, "registered")}(${literal(key.symbol)})`;
  const [, name] = /^Symbol\.(\w+)$/.exec(key.symbol) ?? [];
  return name
    ? `${use(generator, "wellKnown")}("${name}")`
    : `${use(generator, "symbolKey")}(value, ${literal(key.symbol)})`;
}

/** Reads a property of `value`, given the source of its key. */
export function reading(generator: Generator, key: string): string {
  if (generator.passive) return `${use(generator, "read")}(value, ${key})`;
  return /^"[A-Za-z_$][\w$]*"$/.test(key) ? `value.${key.slice(1, -1)}` : `value[${key}]`;
}

/** Tests a property of `value`, using the variable `part`. `also` gives the other cases in which it passes. */
export function testProperty(
  generator: Generator,
  key: string,
  id: ShapeId,
  depth: string,
  also: string[] = [],
  content = reading(generator, key),
): string {
  const own = test(generator, id, "part", depth);
  // What a passive read returns for a getter is a function.
  const isGetter =
    generator.passive && generator.shapes[id]!.kind !== "function" ? [`part === ${use(generator, "read")}`] : [];
  const whole = any(isSimple(generator, id) ? [own, ...isGetter, ...also] : [...isGetter, own, ...also]);
  const usedOnce = /^(typeof part === "\w+"|[\w$]+\(part(, [\w |]+)?\))$/.test(whole);
  return usedOnce ? whole.replace(/\bpart\b/, () => content) : `(part = ${content}, ${whole})`;
}

/** State that a proxy keeps under a symbol is not among its descriptors. Only a proxy can tell that it is asked. */
export function mayBeMadeUp({ passive }: Generator, { key, optional }: Member): boolean {
  return passive && !optional && typeof key !== "string" && !key.symbol.startsWith("Symbol.");
}

/** From this many optional members on, a passive check first finds out whether it need look at the prototype. */
const MANY_OPTIONAL = 3;

function testMember(generator: Generator, member: Member, hasReader: boolean): string {
  const { key, shape, optional } = member;
  const source = keySource(generator, key);
  const isAny = generator.shapes[shape]!.kind === "any";
  const madeUp = mayBeMadeUp(generator, member) ? [`part === void 0 && value[${source}] !== void 0`] : [];
  const own = hasReader && typeof key === "string" && !(key in Object.prototype) ? `get(value, ${source})` : undefined;
  const content = isAny ? "true" : testProperty(generator, source, shape, "depth", madeUp, own);
  if (optional || !acceptsUndefined(generator.shapes, shape)) return content;
  const isPresent = `${use(generator, "describe")}(value, ${source}) !== void 0`;
  if (isAny && generator.passive) return isPresent;
  const held = content.startsWith("(part = ") ? "part" : reading(generator, source);
  return all([content, any([`${held} !== void 0`, isPresent])]);
}

/** A helper that lists the keys to which a shape's index signatures apply; none if there is nothing to check. */
export function keyListerOf(generator: Generator, shape: ObjectShape): "keysOf" | "indexesOf" | undefined {
  if (!shape.exact && shape.indexes.every(({ value }) => generator.shapes[value]!.kind === "any")) return undefined;
  const isNumeric = shape.indexes.every(({ key }) => generator.shapes[key]!.label === "number");
  return isNumeric && !shape.exact && shape.members.some(({ key }) => key === "length") ? "indexesOf" : "keysOf";
}

function loopOverKeys(generator: Generator, id: ShapeId, shape: ObjectShape): string {
  const lister = keyListerOf(generator, shape);
  if (!lister) return "";
  const declared = shape.members.flatMap(({ key }) => (typeof key === "string" ? `key === ${literal(key)}` : []));
  const applies = shape.indexes.map((index) => test(generator, index.key, "key", "-1"));
  const tests = shape.indexes.map((index, i) => {
    if (generator.shapes[index.value]!.kind === "any") return "true";
    const content = testProperty(generator, "key", index.value, "depth | 1");
    return applies[i] === "true" ? content : any([`!(${applies[i]})`, content]);
  });
  const passes = any([...declared, all(shape.exact ? [any(applies), ...tests] : tests)]);
  return `for (var keys = ${use(generator, generator.strict ? "allKeysOf" : lister)}(value, ${listingDepth(generator, id)}), i = 0; i < keys.length; i++) { var key = keys[i]; if (!(${passes})) return false; }`;
}

/** A few primitives in an object within another cost less to test in place than a call does. */
export function testInline(generator: Generator, shape: ObjectShape, value: string): string | undefined {
  const { shapes, passive } = generator;
  const isLeaf = ({ key, shape: id, optional }: Member) =>
    typeof key === "string" &&
    /^[A-Za-z_$][\w$]*$/.test(key) &&
    !optional &&
    shapes[id]!.kind === "primitive" &&
    shapes[id]!.type !== "undefined";
  const isPlain = shape.carrier === "object" && !shape.instanceOf && !shape.exact && shape.indexes.length === 0;
  if (passive || value !== "part" || !isPlain || shape.members.length > 4 || !shape.members.every(isLeaf))
    return undefined;
  return all([
    testCarrier(generator, shape, value),
    ...shape.members.map(({ key, shape: id }) => test(generator, id, `${value}.${key as string}`, "0")),
  ]);
}

export function testInstance(generator: Generator, className: string, memory: string): string {
  return `value instanceof ${memory} || ${use(generator, "instance")}(value, ${literal(className)}, ${memory})`;
}

/** The fast half of `testInstance`, for a class that is known by nothing else. */
export function testKnownInstance(generator: Generator, id: ShapeId): string | undefined {
  const shape = generator.shapes[id]!;
  return shape.kind === "object" && isNominal(generator, shape)
    ? `value instanceof ${checkClass(generator, shape.instanceOf!)}`
    : undefined;
}

function isNominal({ strict }: Generator, shape: ObjectShape): boolean {
  return !strict && shape.nominal === true;
}

function checkClass(generator: Generator, className: string): string {
  return declare(
    generator.output,
    "check",
    `class ${className}`,
    (name) => `(value) { return ${testInstance(generator, className, name)}; }`,
  );
}

/** Primitives come first and recursive members last, so that a wrong arm of a union fails before it has gone down. */
export function cheapFirst(generator: Generator, members: Member[]): Member[] {
  const costOf = ({ shape }: Member) =>
    isSimple(generator, shape) ? 0 : generator.analysis.recursive.has(shape) ? 2 : 1;
  return [0, 1, 2].flatMap((cost) => members.filter((member) => costOf(member) === cost));
}

/** With `discriminant`, the caller has made sure that the value is an object and that this member is right. */
export function checkObject(generator: Generator, id: ShapeId, shape: ObjectShape, discriminant?: string): string {
  if (isNominal(generator, shape)) return checkClass(generator, shape.instanceOf!);
  const className = generator.strict ? undefined : shape.instanceOf;
  const body = (name: string) => {
    const members = shape.members.filter(({ key }) => key !== discriminant);

    const looked = members.filter((member) => member.optional && generator.shapes[member.shape]!.kind !== "any");
    const hasReader = generator.passive && looked.length >= MANY_OPTIONAL;
    const reader = hasReader ? `(get = ${use(generator, "readerOf")}(value))` : "true";
    const tests = all([
      reader,
      ...cheapFirst(generator, members).map((member) => testMember(generator, member, hasReader)),
    ]);
    const carrier =
      discriminant !== undefined && /^(value|object)$/.test(shape.carrier)
        ? "true"
        : testCarrier(
            generator,
            { carrier: shape.carrier, members: generator.analysis.counted.has(id) && !generator.strict ? [] : members },
            "value",
          );
    const [level, loop] = [entering(generator, id), loopOverKeys(generator, id, shape)];
    return [
      className && `if (${testInstance(generator, className, name)}) return true;`,
      `${tests}${loop}`.includes("part = ") && "var part;",
      hasReader && "var get;",
      level && carrier !== "true" && `if (!(${carrier})) return false;`,
      level,
      loop
        ? `if (!(${all([level ? "true" : carrier, tests])})) return false; ${loop} return ${paying(generator, id)};`
        : `return ${all([level ? "true" : carrier, tests, paying(generator, id)])};`,
    ]
      .filter(Boolean)
      .join(" ");
  };
  return declareCheck(generator, id, body, discriminant === undefined ? "" : `after ${discriminant}`);
}

/** The last word on a promise or iterable: a proxy may make its methods up, which only a real read shows. It sees `flags`. */
export function testProtocol(generator: Generator, id: ShapeId, { members }: ObjectShape): string {
  const reads = members.map(({ key }) => `typeof value[${keySource(generator, key)}] === "function"`);
  const own = test(generator, id, "value", "-1");
  return generator.passive
    ? any([own, all([`flags & ${CONFIRMING}`, `${use(generator, "isObject")}(value)`, ...reads])])
    : own;
}
