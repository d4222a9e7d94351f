import type { Gap, Key, Member } from "@typewarden/shape";
import type { Checker, Node, Type, TypeSymbol, Wanted } from "../checker.js";
import { perChecker } from "../memoize.js";
import { isKind, locationOf, textOf } from "../syntax/nodes.js";
import { isMarkedUnchecked } from "../syntax/tags.js";
import { shapeOfDeclaration } from "./annotation.js";
import { armsOfType } from "./arms.js";
import { fallbackOf } from "./fallback.js";
import { isElusive, keyOf } from "./key.js";
import { labelOf } from "./label.js";
import { isMappedWithin, restoreMapped } from "./mapped.js";
import { refineByTags, refinementTagsOf } from "./refine.js";
import { callable } from "./object.js";
import { anything, orNullish, orUndefined, type Table } from "./table.js";
import { hasTreatments, treatmentsOf, wantedForTreatments, type Owner } from "./treatment.js";
import { writtenAs } from "./written.js";

export function lowerMembers(table: Table, owner: Owner): { members: Member[]; gap?: Gap } {
  const { checker } = table;
  const treatments = treatmentsOf(table, owner);
  const members: Member[] = [];
  let gap: Gap | undefined;
  for (const [symbol, treatment] of treatments) {
    if (typeof treatment === "object") {
      gap ??= treatment.skipped;
      continue;
    }
    const key = keyOf(table, symbol);
    if (key === undefined) {
      gap = { cause: "symbol-key", detail: /^__@([^@]*)/.exec(symbol.name)![1]! };
    } else if (treatment === "present") {
      members.push({ key, shape: anything(table) });
    } else {
      const isLenient = treatment === "lenient";
      const optional =
        isLenient || checker.hasTrait(symbol, "optional") || (table.purpose !== "validator" && isElusive(key));
      const member = lowerMember(table, symbol, key, optional);
      if (treatment === "nullable") members.push({ ...member, shape: orNullish(table, member.shape) });
      else if (treatment === "telling") members.push(asTelling(checker, member, symbol, owner));
      else members.push(isLenient ? allowingNullish(table, member, symbol) : member);
    }
  }
  return gap ? { members, gap } : { members };
}

/** A class may declare methods that only some of its instances get. An instance of the owner itself is asked for none. */
function asTelling(checker: Checker, member: Member, symbol: TypeSymbol, owner: Owner): Member {
  const { parent } = checker.declarationsOf(symbol)[0]!;
  const inheritedFrom = !owner.isClass && isKind(checker, parent, "ClassDeclaration") && parent.name?.text;
  return { ...member, telling: true, ...(inheritedFrom && { inheritedFrom }) };
}

function allowingNullish(table: Table, member: Member, symbol: TypeSymbol): Member {
  const label = member.label ?? labelOf(table.checker, table.checker.typeOfSymbol(symbol));
  return { ...member, shape: orNullish(table, member.shape), label };
}

/** What `lowerMembers` will ask, unless it has asked before. */
export function* wantedForMembers(table: Table, owner: Owner): Generator<Wanted, void> {
  const { checker } = table;
  if (hasTreatments(table, owner)) return;
  yield { membersOf: [owner.type] };
  yield* wantedForTreatments(checker, owner);
  const fields = [...treatmentsOf(table, owner)].flatMap(([symbol, treatment]) =>
    typeof treatment === "string" && treatment !== "present" && !checker.hasTrait(symbol, "method") ? symbol : [],
  );
  const annotationsOf = (symbols: TypeSymbol[]) =>
    symbols.flatMap((symbol) => {
      const [declaration] = checker.declarationsOf(symbol);
      return (declaration && checker.annotationOf(declaration)) || [];
    });
  yield {
    typesOf: fields,
    typesFrom: annotationsOf(fields.filter((symbol) => checker.hasTrait(symbol, "instantiated"))),
    namesIn: annotationsOf(fields).filter((node) => checker.originOf(node) === "project"),
  };
}

function lowerMember(table: Table, symbol: TypeSymbol, key: Key, optional: boolean): Member {
  const { checker, shapes } = table;
  if (table.purpose !== "validator" && isUnchecked(checker, symbol)) {
    return { key, shape: anything(table, { cause: "unchecked" }), optional: true };
  }
  const flags: Partial<Member> = {
    ...(optional && { optional }),
    ...(table.purpose === "proxy" && checker.hasTrait(symbol, "readonly") && { readonly: true }),
  };
  // Instantiating the type of every method of a generic class is most of what reading it would cost.
  if (table.purpose !== "proxy" && checker.hasTrait(symbol, "method")) {
    const method = table.looseNulls ? orNullish(table, callable(table)) : callable(table);
    return { key, shape: optional ? orUndefined(table, method) : method, ...flags };
  }

  const field = fieldOf(checker, symbol);
  if (!field) return { key, shape: anything(table), optional: true };
  const { type, declaration, annotation, written, unmapped, label } = field;
  if (unmapped) restoreMapped(table, type, unmapped);
  let own = shapeOfDeclaration(table, type, written && annotation, written && declaration);
  if (unmapped && refinementTagsOf(table, declaration!).length > 0 && isMappedWithin(checker, type, unmapped))
    own = refineByTags(table, own, declaration!);
  const shape = optional ? orUndefined(table, own) : own;
  if (table.purpose !== "validator" && isVacant(checker, type, declaration, annotation)) flags.optional = true;
  const fallback = table.purpose === "validator" ? fallbackOf(table, type, declaration) : undefined;
  return {
    key,
    shape,
    ...flags,
    ...(field.declared && table.purpose !== "validator" && { declared: field.declared }),
    ...(label !== undefined && label !== shapes[shape]!.label && !label.includes("@") && { label }),
    ...(fallback !== undefined && { fallback }),
    ...(optional && annotation && refusesUndefined(table, annotation) && { neverUndefined: true }),
  };
}

/**
 * Nothing can be stored in a member of type `never`, yet the compiler takes a class's field for present, also in a copy.
 * A conditional type turns a member off in the same way, and may do so once it has its type argument.
 */
function isVacant(checker: Checker, type: Type, declaration: Node | undefined, annotation: Node | undefined): boolean {
  const isConditional = isKind(checker, annotation, "ConditionalType");
  if (!isConditional && !isKind(checker, declaration, "PropertyDeclaration")) return false;
  const { is } = checker.classify(type);
  return is === "never" || (isConditional && is === "deferred");
}

const isUnchecked = perChecker((checker, symbol: TypeSymbol) =>
  checker.declarationsOf(symbol).some((node) => isMarkedUnchecked(checker, node)),
);

/** What there is to know of a member whichever file reads it, or nothing where its type is only a guess. */
const fieldOf = perChecker((checker, symbol: TypeSymbol) => {
  const [declaration, ...others] = checker.declarationsOf(symbol);
  const annotation = declaration && (checker.annotationOf(declaration) ?? getterAnnotationOf(checker, declaration));
  if (declaration && !annotation && isGuessed(checker, declaration)) return undefined;
  const type = checker.typeOfSymbol(symbol);
  const written = annotation && writtenAs(checker, symbol, annotation, type);
  const unmapped = annotation && !written ? checker.typeFromAnnotation(annotation) : undefined;
  const label = written === "verbatim" && others.length === 0 ? writtenLabelOf(checker, annotation!) : undefined;
  const declared =
    declaration && checker.originOf(declaration) === "project" ? declaredOf(checker, declaration) : undefined;
  return { type, declaration, annotation, written, unmapped, label, declared };
});

function declaredOf(checker: Checker, declaration: Node): Member["declared"] {
  const names: string[] = [];
  for (let at = declaration.parent; at?.parent; at = at.parent) {
    if (at.name?.text === undefined || isKind(checker, at, "Constructor")) continue;
    names.unshift(at.name.text);
    if (!/Property/.test(checker.kindOf(at))) break;
  }
  return { owner: names.join(".") || "object", at: locationOf(checker, declaration.name ?? declaration) };
}

/** A library that is compiled without `exactOptionalPropertyTypes` may hand a guard such a member, so only a validator minds. */
function refusesUndefined({ checker, purpose }: Table, annotation: Node): boolean {
  if (purpose !== "validator" || !checker.exactOptionalPropertyTypes) return false;
  const arms = armsOfType(checker, checker.typeFromAnnotation(annotation));
  return !arms.some((arm) => /^(undefined|void|any|unknown|constrained|deferred)$/.test(checker.classify(arm).is));
}

/** ts-morph carries the platform's declarations without their spaces. */
const writtenLabelOf = perChecker((checker, annotation: Node) => {
  const text = textOf(checker, annotation);
  return checker.originOf(annotation) === "platform" ? text.replace(/ ?\| ?/g, " | ").replace(/, ?/g, ", ") : text;
});

function getterAnnotationOf(checker: Checker, declaration: Node): Node | undefined {
  return isKind(checker, declaration, "GetAccessor") ? checker.returnAnnotationOf(declaration) : undefined;
}

/** In JavaScript, `this.x = …` with no `@type` gives a member whose type is only the checker's guess. */
function isGuessed(checker: Checker, declaration: Node): boolean {
  return isKind(checker, declaration, "BinaryExpression", "PropertyAccessExpression");
}
