import { isAmong, itemAt, shapeAt, type Gap, type Key, type Member, type ShapeId } from "@typewarden/shape";
import type { Checker, Type, TypeSymbol } from "../checker.js";
import { perChecker, perNode } from "../memoize.js";
import { startsEmpty } from "../syntax/expressions.js";
import { holderNameOf } from "../syntax/naming.js";
import { isKind, type Node } from "../syntax/node.js";
import { annotationOf, isInStandardLibrary, isOwn, returnAnnotationOf } from "../syntax/syntax.js";
import { isMarkedUnchecked } from "../syntax/tags.js";
import { locationOf, textOf } from "../syntax/text.js";
import { isJavaScript, nameOf, nameTextOf } from "../syntax/tree.js";
import { shapeOfDeclaration } from "./annotation.js";
import { armsOfType } from "./arms.js";
import { fallbackOf } from "./fallback.js";
import { isUnobtainable, keyOf } from "./key.js";
import { labelOf } from "./label.js";
import { isMappedWithin, restoreMapped } from "./mapped.js";
import { callable } from "./object.js";
import { anything, orNullish, orUndefined, refinedBy, type Table } from "./table.js";
import { treatmentsOf, type Owner, type Treatment } from "./treatment.js";
import { authorOfMember } from "./visibility.js";
import { writtenAs } from "./written.js";

/** With this many members, a type is likely to have most of them in common with others. */
const MANY_MEMBERS = 60;

export function lowerMembers(table: Table, owner: Owner): { members: Member[]; gap?: Gap } {
  const { checker } = table;
  const treatments = treatmentsOf(table, owner);
  const members: Member[] = [];
  let gap: Gap | undefined;
  let lastHolder: Node | undefined;
  for (const [symbol, treatment] of treatments) {
    if (typeof treatment === "object") {
      gap ??= treatment.skipped;
      continue;
    }
    const key = keyOf(table, symbol);
    if (key === undefined) {
      gap = { cause: "symbol-key", detail: symbol.name.replace(/^__@([^@]*).*/, "$1") };
      continue;
    }
    const member = treatedMember(table, owner, symbol, key, treatment);
    const holder = treatments.size >= MANY_MEMBERS ? checker.declarationsOf(symbol)[0]?.parent : undefined;
    if (lastHolder && lastHolder !== holder) member.startsRun = true;
    lastHolder = holder;
    members.push(member);
  }
  return gap ? { members, gap } : { members };
}

function treatedMember(table: Table, owner: Owner, symbol: TypeSymbol, key: Key, treatment: Treatment): Member {
  const { checker } = table;
  if (treatment === "present") return { key, shape: anything(table) };
  const isLenient = treatment === "lenient";
  const optional =
    isLenient || checker.hasTrait(symbol, "optional") || (table.purpose !== "validator" && isUnobtainable(key));
  const member = lowerMember(table, symbol, key, optional);
  if (treatment === "absent") return allowingAbsence(table, member, authorOfMember(checker, symbol) === "package");
  if (treatment === "nullable") return { ...member, shape: orNullish(table, member.shape) };
  if (treatment === "identifying") return asIdentifying(checker, member, symbol, owner);
  return isLenient ? allowingNullish(table, member, symbol) : member;
}

/** A class may declare methods that only some of its instances get. An instance of the owner itself is asked for none. */
function asIdentifying(checker: Checker, member: Member, symbol: TypeSymbol, owner: Owner): Member {
  const { parent } = itemAt(checker.declarationsOf(symbol), 0);
  const inheritedFrom = !owner.isClass && parent.is === "ClassDeclaration" && nameTextOf(parent);
  return { ...member, identifying: true, ...(inheritedFrom && { inheritedFrom }) };
}

const asWritten = new WeakMap<Member, Member>();

/** A package often leaves `null` in what it has no value for. */
function allowingAbsence(table: Table, member: Member, mayBeNull: boolean): Member {
  const { shape, label = shapeAt(table, shape).label } = member;
  const optional: Member = {
    ...member,
    shape: (mayBeNull ? orNullish : orUndefined)(table, shape),
    label,
    optional: true,
  };
  asWritten.set(optional, member);
  return optional;
}

/** A member as it is written, if it may be absent only for as long as nothing reads it. */
export function memberAsWritten(member: Member): Member {
  return asWritten.get(member) ?? member;
}

function allowingNullish(table: Table, member: Member, symbol: TypeSymbol): Member {
  const label = member.label ?? labelOf(table.checker, table.checker.typeOfSymbol(symbol));
  return { ...member, shape: orNullish(table, member.shape), label };
}

function lowerMember(table: Table, symbol: TypeSymbol, key: Key, optional: boolean): Member {
  const { checker, shapes } = table;
  if (table.purpose !== "validator" && isUnchecked(checker, symbol)) {
    return { key, shape: anything(table, { cause: "unchecked" }), optional: true };
  }
  const readonly = (table.purpose === "proxy" && checker.hasTrait(symbol, "readonly")) || undefined;
  // Instantiating the type of every method of a generic class is most of what reading it would cost.
  if (table.purpose !== "proxy" && checker.hasTrait(symbol, "method")) {
    const method = table.looseNulls ? orNullish(table, callable(table)) : callable(table);
    return optional ? { key, shape: orUndefined(table, method), optional } : { key, shape: method };
  }

  const field = fieldOf(checker, symbol);
  if (!field) {
    const gap: Gap | undefined =
      table.purpose === "validator" ? { cause: "untyped-member", detail: symbol.name } : undefined;
    return { key, shape: anything(table, gap), optional: true };
  }
  const { type, declaration, annotation, written, unmapped, label } = field;
  if (unmapped) restoreMapped(table, type, unmapped);
  const isDescribed = written !== undefined || (unmapped !== undefined && isMappedWithin(checker, type, unmapped));
  const own = isDescribed ? shapeAsDeclared(table, symbol, type, annotation) : shapeOfDeclaration(table, type);
  const shape = optional ? orUndefined(table, own) : own;
  const isValidator = table.purpose === "validator";
  const mayBeAbsent =
    optional ||
    (!isValidator && field.canHoldNothing) ||
    // JSON has no `undefined`, and leaves out a member that holds it.
    (table.purpose === "outside" && armsOfType(checker, type).some((arm) => checker.classify(arm).is === "undefined"));
  return {
    key,
    shape,
    optional: mayBeAbsent || undefined,
    readonly,
    declared: isValidator ? undefined : field.declared,
    label: label === itemAt(shapes, shape).label || label?.includes("@") ? undefined : label,
    fallback: isValidator ? fallbackOf(table, type, declaration) : undefined,
    neverUndefined: (optional && annotation && refusesUndefined(table, annotation)) || undefined,
  };
}

/** Each side of an intersection may declare a member, with tags of its own. */
function shapeAsDeclared(table: Table, symbol: TypeSymbol, type: Type, annotation: Node | undefined): ShapeId {
  const declarations = table.checker.declarationsOf(symbol);
  const own = shapeOfDeclaration(table, type, annotation, declarations[0]);
  if (table.purpose !== "validator") return own;
  const further = declarations.slice(1).map((other) => shapeOfDeclaration(table, type, annotationOf(other), other));
  return refinedBy(table, own, further, table.shapes[own]?.label ?? "");
}

/**
 * Nothing can be stored in a member of type `never`, yet the compiler takes a class's field for present, also in a copy.
 * A conditional type turns a member off in the same way, and may do so once it has its type argument.
 */
function canHoldNothing(
  checker: Checker,
  type: Type,
  declaration: Node | undefined,
  annotation: Node | undefined,
): boolean {
  const isConditional = annotation?.is === "ConditionalType";
  if (!isConditional && declaration?.is !== "PropertyDeclaration") return false;
  const { is } = checker.classify(type);
  return is === "never" || (isConditional && is === "deferred");
}

const isUnchecked = perChecker((checker, symbol: TypeSymbol) =>
  checker.declarationsOf(symbol).some((node) => isMarkedUnchecked(node)),
);

/** What there is to know of a member whichever file reads it, or nothing where its type is only a guess. */
const fieldOf = perChecker((checker, symbol: TypeSymbol) => {
  const [declaration, ...others] = checker.declarationsOf(symbol);
  const annotation = declaration && (annotationOf(declaration) ?? getterAnnotationOf(declaration));
  if (declaration && !annotation && isGuessed(declaration)) return undefined;
  const type = checker.typeOfSymbol(symbol);
  const written = annotation && writtenAs(checker, symbol, annotation, type);
  const unmapped = annotation && !written ? checker.typeFromAnnotation(annotation) : undefined;
  const label = annotation && written === "verbatim" && others.length === 0 ? writtenLabelOf(annotation) : undefined;
  const declared = declaration && isOwn(declaration) ? declaredOf(declaration) : undefined;
  const isVoid = canHoldNothing(checker, type, declaration, annotation);
  return { type, declaration, annotation, written, unmapped, label, declared, canHoldNothing: isVoid };
});

function declaredOf(declaration: Node): Member["declared"] {
  const name = nameOf(declaration) ?? declaration;
  return { owner: holderNameOf(declaration), at: locationOf(name.is === "QualifiedName" ? name.right : name) };
}

/** A library that is compiled without `exactOptionalPropertyTypes` may hand a guard such a member, so only a validator minds. */
function refusesUndefined({ checker, purpose }: Table, annotation: Node): boolean {
  if (purpose !== "validator" || !checker.exactOptionalPropertyTypes) return false;
  const arms = armsOfType(checker, checker.typeFromAnnotation(annotation));
  return !arms.some((arm) =>
    isAmong(checker.classify(arm).is, "undefined", "void", "any", "unknown", "constrained", "deferred"),
  );
}

/** ts-morph carries the platform's declarations without their spaces. */
const writtenLabelOf = perNode((annotation: Node) => {
  const text = textOf(annotation);
  return isInStandardLibrary(annotation) ? text.replace(/ ?\| ?/g, " | ").replace(/, ?/g, ", ") : text;
});

function getterAnnotationOf(declaration: Node): Node | undefined {
  return declaration.is === "GetAccessor" ? returnAnnotationOf(declaration) : undefined;
}

/** In JavaScript, `this.x = …` or `x: null` with no `@type` gives a member whose type is only the checker's guess. */
function isGuessed(declaration: Node): boolean {
  return (
    isKind(declaration, ["BinaryExpression", "PropertyAccessExpression"]) ||
    (isJavaScript(declaration) && startsEmpty(declaration))
  );
}
