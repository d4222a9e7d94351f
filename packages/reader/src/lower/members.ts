import type { Gap, Key, Member } from "../../../shape/src/index.js";
import type { Checker, Node, Type, TypeSymbol, Wanted } from "../checker.js";
import { hasModifier, isJavaScript, isKind, textOf, withoutTypes } from "../syntax/nodes.js";
import { isMarkedUnchecked, tagsOf } from "../syntax/tags.js";
import { shapeOfDeclaration } from "./annotation.js";
import { fallbackOf } from "./fallback.js";
import { leniencies, type Leniency } from "./phantom.js";
import { callable } from "./object.js";
import { anything, orNullish, orUndefined, type Table } from "./table.js";

/** With more required members than this from the platform, a type extends one of its classes. */
const MANY_PLATFORM_MEMBERS = 16;

/** How many of those are asked for. The rest differ between versions of the platform. */
export const TELLING_MEMBERS = 6;

export function lowerMembers(
  table: Table,
  type: Type,
  exact: boolean,
  isClass: boolean,
): { members: Member[]; gap?: Gap } {
  const { checker } = table;
  const properties = checker.propertiesOf(type).filter((symbol) => isPublic(checker, symbol));
  const inherited = exact ? new Set<TypeSymbol>() : inheritedFromPlatform(checker, properties);
  checker.prefetch?.(wantedFor(checker, properties, inherited));
  const leniencyOf = table.purpose === "guard" && !exact ? leniencies(checker, properties, isClass) : undefined;
  const members: Member[] = [];
  let gap: Gap | undefined;
  let telling = 0;
  for (const symbol of properties) {
    const key = keyOf(table, symbol);
    const optional = checker.hasTrait(symbol, "optional");
    if (table.purpose === "guard" && isErrorStack(symbol, optional, properties)) continue;
    if (inherited.has(symbol)) {
      const isTelling = typeof key === "string" && !optional && telling++ < TELLING_MEMBERS;
      if (isTelling) members.push({ key, shape: anything(table) });
    } else if (key === undefined) {
      gap = { cause: "symbol-key", detail: /^__@([^@]*)/.exec(symbol.name)![1]! };
    } else {
      const leniency = leniencyOf?.(symbol);
      // An internal member of a primitive type may be a tag or an id, and is cheap to check.
      if (leniency === "internal" && !hasPrimitiveType(checker, symbol))
        gap ??= { cause: "internal", detail: symbol.name };
      else
        members.push(
          lowerMember(
            table,
            symbol,
            key,
            optional ||
              (leniency !== undefined && !isTag(checker, symbol, leniency)) ||
              (table.purpose !== "validator" && isElusive(key)),
          ),
        );
    }
  }
  return gap ? { members, gap } : { members };
}

function wantedFor(checker: Checker, properties: TypeSymbol[], inherited: Set<TypeSymbol>): Wanted {
  const typesOf = properties.filter((symbol) => !inherited.has(symbol) && !checker.hasTrait(symbol, "method"));
  const annotationsOf = (symbols: TypeSymbol[]) =>
    symbols.flatMap((symbol) => {
      const [declaration] = checker.declarationsOf(symbol);
      return (declaration && checker.originOf(declaration) === "project" && checker.annotationOf(declaration)) || [];
    });
  const instantiated = typesOf.filter((symbol) => checker.hasTrait(symbol, "instantiated"));
  return { typesOf, typesFrom: annotationsOf(instantiated), namesIn: annotationsOf(typesOf) };
}

/** V8 formats an error's stack when it is first looked at, even through its descriptor, and keeps that text. */
function isErrorStack({ name }: TypeSymbol, optional: boolean, siblings: TypeSymbol[]): boolean {
  return name === "stack" && optional && siblings.some((sibling) => sibling.name === "message");
}

function hasPrimitiveType(checker: Checker, symbol: TypeSymbol): boolean {
  return (
    !checker.hasTrait(symbol, "method") &&
    /^(literal|string|number|boolean)$/.test(checker.classify(checker.typeOfSymbol(symbol)).is)
  );
}

/** A public member of a literal type tells the arms of a union apart, so it stays required. */
function isTag(checker: Checker, symbol: TypeSymbol, leniency: Leniency): boolean {
  const annotation = leniency === "optional" && checker.annotationOf(checker.declarationsOf(symbol)[0]!);
  return Boolean(annotation && isKind(checker, annotation, "LiteralType"));
}

function lowerMember(table: Table, symbol: TypeSymbol, key: Key, optional: boolean): Member {
  const { checker, shapes } = table;
  const declarations = checker.declarationsOf(symbol);
  if (table.purpose !== "validator" && declarations.some((node) => isMarkedUnchecked(checker, node))) {
    return { key, shape: anything(table, { cause: "unchecked" }), optional: true };
  }
  const flags: Partial<Member> = {
    ...(optional && { optional }),
    ...(table.purpose === "proxy" && checker.hasTrait(symbol, "readonly") && { readonly: true }),
  };
  // Instantiating the type of every method of a generic class is most of what reading it would cost.
  if (table.purpose !== "proxy" && checker.hasTrait(symbol, "method")) {
    const method = checker.strictNullChecks ? callable(table) : orNullish(table, callable(table));
    return { key, shape: optional ? orUndefined(table, method) : method, ...flags };
  }

  const type = checker.typeOfSymbol(symbol);
  const [declaration] = declarations;
  const annotation = declaration && (checker.annotationOf(declaration) ?? getterAnnotationOf(checker, declaration));
  if (declaration && !annotation && isGuessed(checker, declaration))
    return { key, shape: anything(table), optional: true };
  const written = annotation && writtenAs(checker, symbol, annotation, type);
  const own = shapeOfDeclaration(table, type, written && declaration, written && annotation);
  const shape = optional ? orUndefined(table, own) : own;
  const label = written === "verbatim" && declarations.length === 1 ? textOf(checker, annotation!) : undefined;
  const fallback = table.purpose === "validator" ? fallbackOf(table, type, declaration) : undefined;
  return {
    key,
    shape,
    ...flags,
    ...(label !== undefined && label !== shapes[shape]!.label && !label.includes("@") && { label }),
    ...(fallback !== undefined && { fallback }),
  };
}

function getterAnnotationOf(checker: Checker, declaration: Node): Node | undefined {
  return isKind(checker, declaration, "GetAccessor") ? checker.returnAnnotationOf(declaration) : undefined;
}

/** In JavaScript, `this.x = …` with no `@type` gives a member whose type is only the checker's guess. */
function isGuessed(checker: Checker, declaration: Node): boolean {
  return isKind(checker, declaration, "BinaryExpression", "PropertyAccessExpression");
}

/**
 * How far a member's declaration still describes it. A mapped type keeps the declarations of the type that it maps,
 * whatever it makes of their types.
 */
function writtenAs(
  checker: Checker,
  symbol: TypeSymbol,
  annotation: Node,
  type: Type,
): "verbatim" | "related" | undefined {
  if (!checker.hasTrait(symbol, "instantiated")) return "verbatim";
  if (checker.originOf(annotation) !== "project") return undefined;
  const declared = checker.typeFromAnnotation(annotation);
  if (declared === type) return "verbatim";
  const arms = (of: Type) => {
    const all = /^(union|boolean)$/.test(checker.classify(of).is) ? checker.constituentsOf(of) : [of];
    return all.filter((arm) => checker.classify(arm).is !== "undefined");
  };
  const [before, after] = [arms(declared), arms(type)];
  if (after.every((arm) => before.includes(arm))) return after.length === before.length ? "verbatim" : "related";
  return before.some((arm) => checker.classify(arm).is === "constrained") ? "related" : undefined;
}

function isPublic(checker: Checker, symbol: TypeSymbol): boolean {
  const [declaration] = checker.declarationsOf(symbol);
  if (!declaration) return true;
  if (isKind(checker, declaration.name, "PrivateIdentifier")) return false;
  if (hasModifier(checker, declaration, "PrivateKeyword", "ProtectedKeyword")) return false;
  if (!isJavaScript(checker, declaration)) return true;
  return !tagsOf(checker, declaration).some(({ name }) => name === "private" || name === "protected");
}

function inheritedFromPlatform(checker: Checker, properties: TypeSymbol[]): Set<TypeSymbol> {
  if (properties.length <= MANY_PLATFORM_MEMBERS) return new Set();
  const found = properties.filter((symbol) =>
    checker.declarationsOf(symbol).some((node) => checker.originOf(node) === "platform"),
  );
  const required = found.filter((symbol) => !checker.hasTrait(symbol, "optional"));
  return new Set(required.length > MANY_PLATFORM_MEMBERS ? found : []);
}

/** Undefined for a symbol whose description is not known, such as a brand that exists only as a type. */
function keyOf({ checker, file }: Table, symbol: TypeSymbol): Key | undefined {
  if (!symbol.name.startsWith("__@")) return symbol.name;
  const expression = checker.declarationsOf(symbol)[0]?.name?.expression;
  const named = expression && checker.symbolAt(expression.name ?? expression);
  const [declaration] = named ? checker.declarationsOf(checker.resolveAlias(named)) : [];
  if (!declaration) return undefined;
  if (checker.originOf(declaration) === "platform") return { symbol: `Symbol.${declaration.name?.text}` };
  const call = declaration.initializer && withoutTypes(checker, declaration.initializer);
  const callee = call?.arguments && textOf(checker, call.expression!);
  if (callee !== "Symbol" && callee !== "Symbol.for") return undefined;
  const [argument] = call!.arguments!;
  const description = isKind(checker, argument, "StringLiteral", "NoSubstitutionTemplateLiteral")
    ? argument!.text
    : undefined;
  const isOwn = isKind(checker, declaration, "VariableDeclaration") && declaration.parent.parent.parent === file;
  // Generated functions have variables by these names.
  if (isOwn && !/^(value|depth|part|keys?|i|error|site)$/.test(declaration.name!.text!))
    return { symbol: description ?? declaration.name!.text!, constant: declaration.name!.text! };
  if (description === undefined) return undefined;
  return callee === "Symbol" ? { symbol: description } : { symbol: description, registered: true };
}

/** A proxy may make up a member under a symbol that a guard has no way to get hold of, so its absence proves nothing. */
function isElusive(key: Key): boolean {
  return typeof key !== "string" && !key.registered && !key.constant && !key.symbol.startsWith("Symbol.");
}
