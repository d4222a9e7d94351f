import type * as t from "@babel/types";
import { acceptsUndefined, isAmong, type Key, type Member, type ObjectShape, type ShapeId } from "@typewarden/shape";
import { assign, identifier, member, sequence, statement, string } from "../../ast.js";
import {
  all,
  any,
  boolean,
  constant,
  expression,
  field,
  not,
  property,
  statements,
  type Constant,
} from "../builders.js";
import { countingEntries, use } from "../generator.js";
import { contentOf, keyOf, testCarrier, testWeakType } from "../object.js";
import { ownKeysOf, testDeclared, testKey, testKnown } from "../record.js";
import { testApart } from "../test.js";
import { copyingByAll } from "./copy-choice.js";
import { indexesOver, keptInstancesOf } from "./copy-plan.js";
import { copying, entering, refusingUnless, type Copier } from "./copy.js";
import { isEndless } from "./defaults.js";

export function copyObject(copier: Copier, id: ShapeId, shape: ObjectShape, name: string): t.Statement[] {
  const { members } = shape;
  // A literal is the fastest way to make an object, and can hold the members up to the first that may be absent.
  const firstUncertain = members.findIndex((each) => !isOrdinary(each.key) || mayBeAbsent(copier, each));
  const count = firstUncertain < 0 ? members.length : firstUncertain;
  const properties = members
    .slice(0, count)
    .map((each) => field(each.key as string, copyingMember(copier, shape, each, contentOf(copier, each.key))));
  const kept = keptInstancesOf(copier, shape);
  const carrier = isAmong(shape.carrier, "record", "indexed") ? testCarrier(copier, shape, "value") : boolean(true);
  return statements`
    ${kept ? statements`if (${use(copier, kept, identifier("value"))}) return value;` : []}
    ${refusingUnless(copier, all([carrier, testWeakType(copier, shape)]))}
    ${entering(copier, id, name)}
    var part, key, copy = ${{ type: "ObjectExpression", properties }};
    ${members.slice(count).flatMap((each) => addingMember(copier, shape, each))}
    ${shape.exact || shape.indexes.length > 0 ? addingKeys(copier, id, shape, name) : []}
    return copy;`;
}

/** Whether a plain assignment makes a property of this key. */
function isOrdinary(key: Key): key is string {
  return typeof key === "string" && !(key in Object.prototype);
}

function mayBeAbsent({ shapes }: Copier, { optional, shape, fallback }: Member): boolean {
  return optional === true || fallback !== undefined || acceptsUndefined(shapes, shape);
}

function copyingMember(copier: Copier, owner: ObjectShape, declared: Member, content: t.Expression): t.Expression {
  const indexes = indexesOver(copier, owner, declared);
  if (indexes.length === 0) return copying(copier, declared.shape, content);
  const covering = indexes.map((index) => ({ id: index.value, applies: testKey(copier, owner, index) }));
  const copy = copyingByAll(copier, content, [{ id: declared.shape, applies: boolean(true) }, ...covering]);
  return sequence([assign("key", keyOf(copier, declared.key)), copy]);
}

export function addingMember(copier: Copier, owner: ObjectShape, declared: Member): t.Statement[] {
  const { key, fallback } = declared;
  const adding = (content: t.Expression) =>
    statement(
      isOrdinary(key)
        ? assign(property("copy", key) as t.MemberExpression, content)
        : use(copier, "define", identifier("copy"), keyOf(copier, key), content),
    );
  if (!mayBeAbsent(copier, declared)) return [adding(copyingMember(copier, owner, declared, contentOf(copier, key)))];
  const present = adding(copyingMember(copier, owner, declared, identifier("part")));
  const isPresent = expression`(part = ${contentOf(copier, key)}) !== void 0`;
  if (fallback === undefined) return statements`if (${isPresent} || ${keyOf(copier, key)} in value) { ${present} }`;

  const written = valueOf(copier, fallback);
  // A default may itself lack members that have defaults.
  const needsCopy = /^[[{]/.test(fallback) && !isEndless(copier.shapes, declared);
  const filled = adding(needsCopy ? copying(copier, declared.shape, written) : written);
  return statements`
    if (${isPresent}) { ${present} }
    else { ${copier.hasRun ? statements`if (!run.skipsDefaults) { ${filled} }` : filled} }`;
}

function valueOf(copier: Copier, json: string): t.Expression {
  if (json === "[]" || json === "{}") return json === "[]" ? expression`[]` : expression`{}`;
  return /^[[{]/.test(json) ? use(copier, "parseJson", string(json)) : constant(JSON.parse(json) as Constant);
}

/** Kept as data, a `__proto__` key would set a prototype as soon as the copy is merged into another object. */
function addingKeys(copier: Copier, id: ShapeId, shape: ObjectShape, name: string): t.Statement[] {
  const applying = () => shape.indexes.map((index) => ({ id: index.value, applies: testKey(copier, shape, index) }));
  const adding = () => {
    const content = copyingByAll(copier, member(identifier("value"), identifier("key"), true), applying());
    const isEntry = all([not(testDeclared(shape.members)), any(applying().map(({ applies }) => applies))]);
    return statements`
      if (key === "__proto__") { ${refusingUnless(copier, testApart(copier, id, "value"))} }
      else if (${isEntry}) ${use(copier, "define", identifier("copy"), identifier("key"), content)};`;
  };
  return statements`
    var keys = ${ownKeysOf(copier, shape)};
    ${countingEntries(copier, id, name, () => property("keys", "length"))}
    for (var i = 0; i < keys.length; i++) {
      key = keys[i];
      ${refusingUnless(copier, testKnown(copier, shape))}
      ${shape.indexes.length > 0 ? adding() : []}
    }`;
}
