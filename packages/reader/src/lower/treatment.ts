import { remembered, type Gap } from "@typewarden/shape";
import type { Checker, Type, TypeSymbol } from "../checker.js";
import { perChecker } from "../memoize.js";
import { startsEmpty } from "../syntax/expressions.js";
import { annotationOf } from "../syntax/syntax.js";
import { tagsOf } from "../syntax/tags.js";
import { membersOf, nameTextOf } from "../syntax/tree.js";
import { armsOfType } from "./arms.js";
import { orderedPropertiesOf } from "./order.js";
import { hasLiteralType, holdsOwnType, isPackagesObject, isTag, treatPackageData } from "./package-members.js";
import { platformNameOf } from "./platform.js";
import type { Table } from "./table.js";
import { authorOfMember, isHidden, isMethod, isOwnClass, isPublic } from "./visibility.js";

/** How a member is checked. */
export type Treatment =
  | "written"
  /** It is one of the few methods by which a package's object is recognised. */
  | "identifying"
  /** It may also hold `null` or `undefined`. */
  | "nullable"
  /** It may be absent, `null` or `undefined`. */
  | "lenient"
  /** It may be absent, as long as nothing reads it. */
  | "absent"
  /** It must be there, and may hold anything. */
  | "present"
  | { skipped: Gap | undefined };

/** With more required members than this from the platform, a type extends one of its classes. */
const MANY_PLATFORM_MEMBERS = 16;

/** How many members of the platform's or a package's are asked for. The rest differ between versions. */
export const IDENTIFYING_MEMBERS = 6;

/** A type whose members are to be read. */
export interface Owner {
  type: Type;
  exact: boolean;
  isClass: boolean;
}

type Treatments = ReadonlyMap<TypeSymbol, Treatment>;

/** By purpose and exactness. */
const decided = perChecker<string, Map<Type, Treatments>>(() => new Map());

/** The public members of a type, each with its treatment. */
export function treatmentsOf(table: Table, owner: Owner): Treatments {
  const known = decided(table.checker, `${table.purpose} ${table.unloaded} ${owner.exact}`);
  return remembered(known, owner.type, () => decide(table, owner));
}

/**
 * Plain data is checked as written. The declarations of an
 * object with behaviour are often not what it holds: libraries declare members that exist only for the compiler, such
 * as a schema's `_output`, and describe several versions and hosts at once. A guard knows such an object by its methods.
 */
function decide(table: Table, { type, exact, isClass }: Owner): Treatments {
  const { checker, purpose } = table;
  const properties = orderedPropertiesOf(checker, type).filter(
    (symbol) => isPublic(checker, symbol) && !isSyntheticDefault(checker, symbol),
  );
  if (exact) return new Map(properties.map((symbol) => [symbol, "written"]));
  const isRequired = (symbol: TypeSymbol) => !checker.hasTrait(symbol, "optional");
  const authorOf = (symbol: TypeSymbol) => authorOfMember(checker, symbol);
  const inherited = properties.filter((symbol) => isRequired(symbol) && authorOf(symbol) === "platform");
  const extendsPlatform =
    inherited.length > MANY_PLATFORM_MEMBERS ||
    inherited.filter((symbol) => isMethod(checker, symbol)).length > IDENTIFYING_MEMBERS;
  // A type such as `{ _internals: … }` describes a library's object by nothing else.
  const isAllInternal =
    properties.length > 0 && properties.every((symbol) => isHidden(symbol) && !hasPrimitiveType(checker, symbol));
  const hasBehaviour =
    isClass ||
    isAllInternal ||
    checker.isConstructible(type) ||
    properties.some((symbol) => /^(__@|~)/.test(symbol.name) || (isMethod(checker, symbol) && isRequired(symbol)));
  const isPlatformType = extendsPlatform && platformNameOf(checker, type) !== undefined;
  const brands = brandsOf(checker, type);
  const identifying = { platform: 0, package: 0, project: 0 };

  const isIdentifying = (symbol: TypeSymbol) =>
    isRequired(symbol) && !isHidden(symbol) && identifying[authorOf(symbol)]++ < IDENTIFYING_MEMBERS;

  const treat = (symbol: TypeSymbol): Treatment => {
    const { name } = symbol;
    const author = authorOf(symbol);
    if (extendsPlatform && author === "platform") return isIdentifying(symbol) ? "present" : { skipped: undefined };
    if (brands.has(name) && (purpose !== "validator" || /brand/i.test(name))) return treatInternal(checker, symbol);
    if (purpose === "validator") return "written";
    // What a package adds to one of the platform's interfaces, as Node's types do to `Console`, only some hosts have.
    if (isPlatformType && author === "package") return { skipped: { cause: "package" } };
    if (isPlaceholder(checker, symbol)) return { skipped: undefined };
    // V8 formats an error's stack when it is first looked at, even through its descriptor, and keeps that text.
    if (name === "stack" && !isRequired(symbol) && properties.some((other) => other.name === "message"))
      return { skipped: undefined };
    if (!hasBehaviour && author !== "package") return "written";
    if (!hasBehaviour) return mayBeTypeOnly(symbol) ? treatInternal(checker, symbol) : treatPackageData(table, symbol);
    if (author === "package") {
      if (isMethod(checker, symbol) && isIdentifying(symbol)) return "identifying";
      const isLiteral = !isMethod(checker, symbol) && checker.declarationsOf(symbol).some(hasLiteralType);
      if (isLiteral && !isHiddenFlag(checker, symbol))
        return isHidden(symbol) ? "lenient" : purpose === "guard" && !isTag(checker, symbol) ? "absent" : "written";
      return !isMethod(checker, symbol) && !isHidden(symbol) && holdsOwnType(checker, symbol)
        ? "lenient"
        : { skipped: { cause: "package" } };
    }
    if (purpose === "proxy" || name.startsWith("__@")) return "written";
    if (isHidden(symbol)) return treatInternal(checker, symbol);
    if (checker.declarationsOf(symbol).some((node) => tagsOf(node).some((tag) => tag.name === "internal")))
      return "lenient";
    if (isClass) return mayBeUnloaded(table, symbol) ? "absent" : "written";
    // What the project adds to a package's object is often put there later, by a plugin or a middleware.
    const isAdded = author === "project" && isPackagesObject(checker, type);
    return isAdded && (purpose === "guard" || table.unloaded === "fields") ? "absent" : "written";
  };
  return new Map(properties.map((symbol) => [symbol, treat(symbol)]));
}

/** A hidden text may be a brand. A hidden flag is the package's own state. */
function isHiddenFlag(checker: Checker, symbol: TypeSymbol): boolean {
  if (!isHidden(symbol)) return false;
  const found = checker.classify(checker.typeOfSymbol(symbol));
  return found.is === "literal" && typeof found.value === "boolean";
}

/** An ORM fills in a relation, which is a field that holds other instances, only if it is asked to. */
function mayBeUnloaded({ checker, unloaded }: Table, symbol: TypeSymbol): boolean {
  if (!unloaded || isMethod(checker, symbol)) return false;
  const elementOf = (type: Type) => (checker.classify(type).is === "array" && checker.typeArgumentsOf(type)[0]) || type;
  return (
    unloaded === "fields" ||
    armsOfType(checker, checker.typeOfSymbol(symbol)).some((arm) => isOwnClass(checker, elementOf(arm)))
  );
}

/** The compiler gives a CommonJS module's namespace the `default` that an `import` would, and a `require` does not. */
function isSyntheticDefault(checker: Checker, symbol: TypeSymbol): boolean {
  return (
    symbol.name === "default" &&
    checker.declarationsOf(symbol).length === 0 &&
    !checker.hasTrait(symbol, "instantiated")
  );
}

/** `{ errors: [], last: null }` says how the members start. The compiler takes it for all they ever hold. */
function isPlaceholder(checker: Checker, symbol: TypeSymbol): boolean {
  const [node] = checker.declarationsOf(symbol);
  return node?.is === "PropertyAssignment" && !annotationOf(node) && startsEmpty(node);
}

/** One of a primitive type may be a tag or an id, and is cheap to check. */
function treatInternal(checker: Checker, symbol: TypeSymbol): Treatment {
  return hasPrimitiveType(checker, symbol) ? "lenient" : { skipped: { cause: "internal", detail: symbol.name } };
}

/** `{ __brand: "Email" }` beside another type is there to keep the two apart for the compiler. */
export function isBrand(checker: Checker, part: Type): boolean {
  const properties = checker.classify(part).is === "object" ? checker.propertiesOf(part) : [];
  return properties.length > 0 && properties.every((symbol) => isHidden(symbol) || /brand/i.test(symbol.name));
}

function brandsOf(checker: Checker, type: Type): Set<string> {
  const parts = checker.classify(type).is === "intersection" ? checker.constituentsOf(type) : [];
  const members = parts.filter((part) => isBrand(checker, part)).flatMap((part) => checker.propertiesOf(part));
  const own = members.filter((symbol) => !isHidden(symbol) || mayBeTypeOnly(symbol));
  const beside = isBrand(checker, type) ? [] : checker.propertiesOf(type);
  const copied = beside.filter((symbol) => mayBeTypeOnly(symbol) && wasBrand(checker, symbol));
  return new Set([...own, ...copied].map(({ name }) => name));
}

/** `Readonly`, `Omit` and `extends` make one type of an intersection. A brand then shows only in its declaration. */
function wasBrand(checker: Checker, symbol: TypeSymbol): boolean {
  const owner = checker.declarationsOf(symbol)[0]?.parent;
  const names = owner ? membersOf(owner).map((member) => nameTextOf(member) ?? "") : [];
  if (names.length === 0 || !names.every((name) => isHidden({ name }))) return false;
  return owner?.parent.is === "IntersectionType" || /brand/i.test(symbol.name);
}

/** Whether a member's name suggests that it is only there for the compiler. Rows and GraphQL results really have theirs. */
function mayBeTypeOnly(symbol: TypeSymbol): boolean {
  return isHidden(symbol) && !/^(_id$|__typename$|__@)/.test(symbol.name);
}

function hasPrimitiveType(checker: Checker, symbol: TypeSymbol): boolean {
  if (checker.hasTrait(symbol, "method")) return false;
  return /^(literal|string|number|boolean)$/.test(checker.classifySimple(checker.typeOfSymbol(symbol))?.is ?? "");
}
