import { isAmong, type Shape, type ShapeId } from "@typewarden/shape";
import type { Checker, Type } from "../checker.js";
import { boxed, protocols } from "../knowledge/platform-types.js";
import { perChecker } from "../memoize.js";
import { isInStandardLibrary } from "../syntax/syntax.js";
import { classOrInterfaceOf } from "./declared.js";
import { labelOf } from "./label.js";
import { listOf } from "./list.js";
import { callable, classNameOf, plainObject } from "./object.js";
import { orderedPropertiesOf } from "./order.js";
import { add, addContainer, anything, primitive, union, type Table } from "./table.js";
import { IDENTIFYING_MEMBERS } from "./treatment.js";
import { shapeOfType } from "./type.js";

/** The name of a type that the compiler's own `lib` files declare. */
export function platformNameOf(checker: Checker, type: Type): string | undefined {
  const symbol = classOrInterfaceOf(checker, type);
  return symbol && checker.declarationsOf(symbol).some((node) => isInStandardLibrary(node)) ? symbol.name : undefined;
}

/** Undefined for a type that is checked by its members like any other. */
export function lowerPlatformType(table: Table, type: Type): ShapeId | undefined {
  const { checker } = table;
  const name = platformNameOf(checker, type);
  if (name === undefined) return undefined;
  const label = labelOf(checker, type);
  // These are declared to hold strings, and hold undefined for a group that took no part or an invalid escape.
  if (/^RegExp\w+Array$/.test(name) || name === "TemplateStringsArray")
    return add(table, listOf(anything(table), label));
  if (name === "Object") return add(table, plainObject("value", label));
  if (/^(Callable|Newable)?Function$/.test(name)) return add(table, { kind: "function", label });
  const protocol = protocols[name];
  if (protocol) {
    const [cause, ...keys] = protocol;
    const method = add(table, { kind: "function", label: "function" });
    const members = keys.map((key) => ({ key, shape: method }));
    return add(table, {
      ...plainObject(name === "Iterable" ? "value" : "object", label, members),
      protocol: true,
      ...(hidesContents(table, type, 1) && { gap: { cause } }),
    });
  }
  const builtin = (kind: string, members: string[]): Shape & { kind: "builtin" } => ({
    kind: "builtin",
    name: kind,
    members,
    contents: [],
    label,
  });
  const unboxed = boxed[name];
  if (unboxed) return union(table, [primitive(table, unboxed), add(table, builtin(name, []))], label);

  const [, readonly, collection] = /^(Readonly)?(Map|Set)$/.exec(name) ?? [];
  if (collection) {
    const shape = builtin(collection, identifyingMembersOf(checker, type));
    return addContainer(table, shape, () => {
      const contents = checker.typeArgumentsOf(type).slice(0, collection === "Map" ? 2 : 1);
      return { ...shape, contents: contents.map((t) => shapeOfType(table, t)), ...(readonly && { readonly: true }) };
    });
  }
  if (checker.callSignaturesOf(type).length > 0 || checker.isConstructible(type)) return callable(table);
  // Anything with a name and a message is an `Error` to the compiler.
  if (classNameOf(checker, type) === undefined || name.endsWith("Error")) return undefined;
  const shape = builtin(name, identifyingMembersOf(checker, type));
  // A typed array's argument only says which kind of buffer it has.
  const hasContents =
    name.startsWith("Weak") ||
    (!/Array$|^DataView$/.test(name) &&
      checker.typeArgumentsOf(type).some((it) => it !== type && !isAmong(checker.classify(it).is, "any", "unknown")));
  return add(
    table,
    hasContents && hidesContents(table, type) ? { ...shape, gap: { cause: "opaque", detail: name } } : shape,
  );
}

/** A validator has nothing to miss where the first `count` type arguments ask for nothing. */
function hidesContents({ checker, purpose }: Table, type: Type, count?: number): boolean {
  const asksNothing = (argument: Type) =>
    argument === type || isAmong(checker.classify(argument).is, "any", "unknown", "void", "nonPrimitive");
  return purpose !== "validator" || !checker.typeArgumentsOf(type).slice(0, count).every(asksNothing);
}

/** None where the type has a literal `Symbol.toStringTag`, by which the compiler too tells typed arrays apart. */
const identifyingMembersOf = perChecker((checker, type: Type): string[] => {
  const required = orderedPropertiesOf(checker, type).filter((symbol) => !checker.hasTrait(symbol, "optional"));
  const tag = required.find(({ name }) => name.startsWith("__@toStringTag"));
  if (
    tag &&
    !checker.symbolOfType(type)?.name.startsWith("Weak") &&
    checker.classify(checker.typeOfSymbol(tag)).is === "literal"
  )
    return [];
  return required
    .map(({ name }) => name)
    .filter((name) => !name.startsWith("__@") && !(name in Object.prototype))
    .slice(0, IDENTIFYING_MEMBERS);
});
