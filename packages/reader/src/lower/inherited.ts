/** A refinement is an interface without members, so the compiler drops it from a type that it builds out of another's members. */
import type { Checker, Type } from "../checker.js";
import { perChecker } from "../memoize.js";
import { annotationOf } from "../syntax/syntax.js";
import { textOf } from "../syntax/text.js";
import { declarationsOfType } from "./declared.js";
import { splitMarkers, type Marker } from "./marker.js";
import { referencesIn } from "./references.js";

/**
 * The refinements that a mapped type or an interface takes from the types that it is made of. `Exact` always carries over. A
 * rule about the whole does only where the members are the same, as in `Readonly`.
 */
export const inheritedMarkersOf = perChecker((checker, type: Type): Marker[] => {
  const markers: Marker[] = [];
  const sources = new Set(sourcesOf(checker, type));
  for (const source of sources) {
    const { plain, markers: own } = splitMarkers(checker, source);
    markers.push(...own.filter(({ name }) => name.endsWith("ExactKeys") || hasSameMembers(checker, type, source)));
    for (const part of plain) for (const further of sourcesOf(checker, part)) sources.add(further);
  }
  return markers.filter(({ name }) => name !== "Default");
});

function sourcesOf(checker: Checker, type: Type): readonly Type[] {
  if (checker.classify(type).is !== "object") return [];
  return declarationsOfType(checker, type).flatMap((node) => {
    if (node.is === "InterfaceDeclaration")
      return (node.heritageClauses ?? []).flatMap(({ types }) => types.map((base) => checker.typeAt(base)));
    if (node.is !== "MappedType") return [];
    return checker.mappedSourcesOf(type) ?? (/\bin\s+keyof\b/.test(textOf(node)) ? namedBy(checker, type) : []);
  });
}

/** Where the engine cannot tell what a type maps over, that is among the types which its alias is written with. */
function namedBy(checker: Checker, type: Type): Type[] {
  const alias = checker.aliasOf(type);
  if (!alias) return [];
  const targets = checker.declarationsOf(alias.symbol).flatMap((node) => annotationOf(node) ?? []);
  const named = targets.flatMap((target) => referencesIn(checker, target));
  const candidates = [...alias.typeArguments, ...named.map(({ node }) => checker.typeFromAnnotation(node))];
  const count = checker.propertiesOf(type).length;
  return candidates.filter((candidate) => count > 0 && checker.propertiesOf(candidate).length >= count);
}

function hasSameMembers(checker: Checker, one: Type, other: Type): boolean {
  const types = new Map(checker.propertiesOf(other).map((symbol) => [symbol.name, checker.typeOfSymbol(symbol)]));
  const members = checker.propertiesOf(one);
  return (
    members.length === types.size && members.every((symbol) => types.get(symbol.name) === checker.typeOfSymbol(symbol))
  );
}
