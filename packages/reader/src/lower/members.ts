import type { Gap, Key, Member } from "../../../shape/src/index.js";
import type { Checker, Node, Type, TypeSymbol, Wanted } from "../checker.js";
import { isKind, textOf } from "../syntax/nodes.js";
import { isMarkedUnchecked } from "../syntax/tags.js";
import { shapeOfDeclaration } from "./annotation.js";
import { fallbackOf } from "./fallback.js";
import { isElusive, keyOf } from "./key.js";
import { labelOf } from "./label.js";
import { callable } from "./object.js";
import { anything, orNullish, orUndefined, type Table } from "./table.js";
import { treatmentsOf, type Treatment } from "./treatment.js";
import { writtenAs } from "./written.js";

export function lowerMembers(
  table: Table,
  type: Type,
  exact: boolean,
  isClass: boolean,
): { members: Member[]; gap?: Gap } {
  const { checker } = table;
  const treatments = treatmentsOf(table, type, exact, isClass);
  checker.prefetch?.(wantedFor(checker, treatments));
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
      members.push(
        isLenient
          ? {
              ...member,
              shape: orNullish(table, member.shape),
              label: member.label ?? labelOf(checker, checker.typeOfSymbol(symbol)),
            }
          : member,
      );
    }
  }
  return gap ? { members, gap } : { members };
}

function wantedFor(checker: Checker, treatments: Map<TypeSymbol, Treatment>): Wanted {
  const isRead = (symbol: TypeSymbol) => treatments.get(symbol) === "written" || treatments.get(symbol) === "lenient";
  const typesOf = [...treatments.keys()].filter((symbol) => isRead(symbol) && !checker.hasTrait(symbol, "method"));
  const annotationsOf = (symbols: TypeSymbol[]) =>
    symbols.flatMap((symbol) => {
      const [declaration] = checker.declarationsOf(symbol);
      return (declaration && checker.annotationOf(declaration)) || [];
    });
  const instantiated = typesOf.filter((symbol) => checker.hasTrait(symbol, "instantiated"));
  return {
    typesOf,
    typesFrom: annotationsOf(instantiated),
    namesIn: annotationsOf(typesOf).filter((node) => checker.originOf(node) === "project"),
  };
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
  const label = written === "verbatim" && declarations.length === 1 ? writtenLabelOf(checker, annotation!) : undefined;
  const fallback = table.purpose === "validator" ? fallbackOf(table, type, declaration) : undefined;
  return {
    key,
    shape,
    ...flags,
    ...(label !== undefined && label !== shapes[shape]!.label && !label.includes("@") && { label }),
    ...(fallback !== undefined && { fallback }),
  };
}

/** ts-morph carries the platform's declarations without their spaces. */
function writtenLabelOf(checker: Checker, annotation: Node): string {
  const text = textOf(checker, annotation);
  return checker.originOf(annotation) === "platform" ? text.replace(/ ?\| ?/g, " | ").replace(/, ?/g, ", ") : text;
}

function getterAnnotationOf(checker: Checker, declaration: Node): Node | undefined {
  return isKind(checker, declaration, "GetAccessor") ? checker.returnAnnotationOf(declaration) : undefined;
}

/** In JavaScript, `this.x = …` with no `@type` gives a member whose type is only the checker's guess. */
function isGuessed(checker: Checker, declaration: Node): boolean {
  return isKind(checker, declaration, "BinaryExpression", "PropertyAccessExpression");
}
