import type * as t from "@babel/types";
import {
  acceptsUndefined,
  boxes,
  shapeAt,
  type Key,
  type Member,
  type ObjectShape,
  type ShapeId,
} from "@typewarden/shape";
import { array, assign, conditional, identifier, member, returning, sequence, string, variables } from "../ast.js";
import {
  all,
  any,
  binary,
  boolean,
  constant,
  equals,
  isSettled,
  not,
  property,
  requiring,
  statements,
  typeIs,
} from "./builders.js";
import { declareCheck, entering, paying, use, type Generator, type Position } from "./generator.js";
import { loopOverKeys } from "./record.js";
import { isSimple, test, testOnce } from "./test.js";

/** `members` are those that are tested next. One that no primitive has makes `typeof` needless, and it is not free. */
export function testCarrier(
  generator: Generator,
  { carrier, members }: Pick<ObjectShape, "carrier" | "members">,
  name: string,
): t.Expression {
  const value = () => identifier(name);
  const rulesOutPrimitives = ({ key, shape, optional }: Member) =>
    typeof key === "string" &&
    !optional &&
    !acceptsUndefined(generator.shapes, shape) &&
    // A string has its characters under numeric keys.
    !/^\d+$/.test(key) &&
    !boxes.some((box) => key in box);
  if (carrier === "value" || (carrier === "object" && members.some(rulesOutPrimitives)))
    return binary(value(), "!=", constant(null));
  if (carrier === "function") return typeIs(value(), "function");
  if (carrier === "indexed") return use(generator, "isIndexed", value());
  if (carrier === "record") return use(generator, generator.strict ? "isRecord" : "isKeyed", value());
  return conditional(typeIs(value(), "object"), binary(value(), "!==", constant(null)), typeIs(value(), "function"));
}

/** The compiler asks all but a plain object for one member of a type whose members are all optional. */
export function testWeakType(generator: Generator, { weak, members }: ObjectShape): t.Expression {
  if (!weak) return boolean(true);
  // Finding a member that holds something takes a tenth of the time that either helper does.
  const holding = members.map(({ key }) => not(equals(contentOf(generator, key), undefined)));
  const names = array(members.map(({ key }) => keyOf(generator, key)));
  const value = () => identifier("value");
  return any([...holding, use(generator, "isRecord", value()), use(generator, "hasAnyOf", value(), names)]);
}

export function contentOf(generator: Generator, key: Key): t.Expression {
  return typeof key === "string" ? property("value", key) : member(identifier("value"), keyOf(generator, key), true);
}

export function keyOf(generator: Generator, key: Key): t.Expression {
  if (typeof key === "string") return string(key);
  if (key.constant) return identifier(key.constant);
  if (key.registered) return use(generator, "registered", string(key.symbol));
  const [, name] = /^Symbol\.(\w+)$/.exec(key.symbol) ?? [];
  return name
    ? use(generator, "wellKnown", string(name))
    : use(generator, "symbolKey", identifier("value"), string(key.symbol));
}

/** Tests what `content` reads, in the variable `part` if need be. `orElse` is a further case in which it passes. */
export function testProperty(
  generator: Generator,
  content: t.Expression,
  id: ShapeId,
  position: Position,
  orElse?: t.Expression,
): t.Expression {
  if (shapeAt(generator, id).kind === "any") return boolean(true);
  const once = orElse ? undefined : testOnce(generator, id, content, position);
  return (
    once ?? sequence([assign("part", content), any([test(generator, id, "part", position), orElse ?? boolean(false)])])
  );
}

function testMember(generator: Generator, declared: Member): t.Expression {
  const { key, shape } = declared;
  const presence = testPresence(generator, declared);
  if (isSettled(presence, true)) return testProperty(generator, contentOf(generator, key), shape, "member");
  return sequence([assign("part", contentOf(generator, key)), all([presence, test(generator, shape, "part")])]);
}

/** Tells a member that is absent from one that holds undefined, where the type does. Its content is in `part`. */
export function testPresence(generator: Generator, { key, shape, optional, neverUndefined }: Member): t.Expression {
  if (!neverUndefined && (optional || !acceptsUndefined(generator.shapes, shape))) return boolean(true);
  const isAbsent = equals(use(generator, "describe", identifier("value"), keyOf(generator, key)), undefined);
  return any([not(equals(identifier("part"), undefined)), neverUndefined ? isAbsent : not(isAbsent)]);
}

/** `standIn` names a function that will stand for the class, and must stand for no other. */
export function testInstance(generator: Generator, className: string, standIn: string): t.Expression {
  return use(generator, "isInstance", identifier("value"), string(className), identifier(standIn));
}

/** Primitives come first and recursive members last, so that a wrong arm of a union fails before it has gone down. */
export function cheapFirst(generator: Generator, members: Member[]): Member[] {
  const costOf = ({ shape }: Member) =>
    isSimple(generator, shape) ? 0 : generator.analysis.recursive.has(shape) ? 2 : 1;
  return [0, 1, 2].flatMap((cost) => members.filter((member) => costOf(member) === cost));
}

/** With `discriminant`, the caller has made sure that the value is an object and that this member is right. */
export function checkObject(generator: Generator, id: ShapeId, shape: ObjectShape, discriminant?: string): string {
  const className = generator.strict ? undefined : shape.instanceOf;
  // A mock is left to the runtime.
  if (className && shape.nominal)
    return declareCheck(generator, id, (name) => [returning(testInstance(generator, className, name))]);
  const body = (name: string) => {
    const members = shape.members.filter(({ key }) => key !== discriminant);
    const tests = all([
      testWeakType(generator, shape),
      ...cheapFirst(generator, members).map((member) => testMember(generator, member)),
    ]);
    // A level may go unchecked, and must be of the right kind even then.
    const mayStopEarly = generator.analysis.counted.has(id) && !generator.whole;
    const carrier =
      discriminant !== undefined && shape.carrier === "object"
        ? boolean(true)
        : testCarrier(generator, { carrier: shape.carrier, members: mayStopEarly ? [] : members }, "value");
    const [level, loop] = [entering(generator, id, name), loopOverKeys(generator, id, shape, name)];
    const [first, rest] = level.length > 0 ? [carrier, tests] : [boolean(true), all([carrier, tests])];
    const paid = paying(generator, id);
    return [
      variables(["part"]),
      ...(className ? statements`if (${testInstance(generator, className, name)}) return true;` : []),
      ...requiring(first),
      ...level,
      ...(loop.length > 0 ? [...requiring(rest), ...loop, returning(paid)] : [returning(all([rest, paid]))]),
    ];
  };
  return declareCheck(generator, id, body, discriminant === undefined ? "" : `after ${discriminant}`);
}
