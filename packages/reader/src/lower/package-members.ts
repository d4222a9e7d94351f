import { itemAt } from "@typewarden/shape";
import type { Checker, Type, TypeSymbol } from "../checker.js";
import { perChecker, perNode } from "../memoize.js";
import { isKind, type Node, type SourceFile } from "../syntax/node.js";
import { annotationOf, authorOf, fileOf, isOwn } from "../syntax/syntax.js";
import { nameTextOf, nodesIn, typeParametersOf } from "../syntax/tree.js";
import { armsOfType, declaredMembersOf } from "./arms.js";
import { declarationsOfType } from "./declared.js";
import type { Table } from "./table.js";
import type { Treatment } from "./treatment.js";
import { authorOfMember, isMethod } from "./visibility.js";

/** Packages are loose about null and absence, and what they keep in their own machinery is not the program's to mend. */
export function treatPackageData({ checker, purpose, unloaded }: Table, symbol: TypeSymbol): Treatment {
  const type = checker.typeOfSymbol(symbol);
  const arms = armsOfType(checker, type);
  const has = (is: string) => arms.some((arm) => checker.classify(arm).is === is);
  // A type that is computed from others may come out as `never` where the package has erased them.
  const isComputed = checker.declarationsOf(symbol).some((node) => annotationOf(node)?.is === "TypeReference");
  if (isComputed && checker.classify(type).is === "never") return { skipped: { cause: "package" } };
  // Parsed data answers for a package's type, and an object that a package made does not.
  const isOfPackage = purpose === "guard" || unloaded === "fields";
  const isCallback = (member: TypeSymbol) =>
    checker
      .declarationsOf(member)
      .some((node) => authorOf(node) === "package" && annotationOf(node)?.is === "FunctionType");
  if (checker.classify(type).is === "object" && checker.propertiesOf(type).some(isCallback)) {
    return isOfPackage || checker.hasTrait(symbol, "optional") ? { skipped: { cause: "package" } } : "present";
  }
  if (has("null")) return "lenient";
  if (checker.hasTrait(symbol, "optional")) return "nullable";
  if (has("undefined")) return "lenient";
  return isOfPackage && !isTag(checker, symbol) ? "absent" : "written";
}

/** Whether a package makes the objects of a type, which shows in the methods that it declares for them. */
export const isPackagesObject = perChecker((checker, type: Type): boolean =>
  declaredMembersOf(checker, type).some(
    (symbol) =>
      isMethod(checker, symbol) &&
      !checker.hasTrait(symbol, "optional") &&
      authorOfMember(checker, symbol) === "package",
  ),
);

export function hasLiteralType(node: Node): boolean {
  return isKind(node, ["PropertySignature", "PropertyDeclaration"]) && annotationOf(node)?.is === "LiteralType";
}

/** A member of a literal type tells the arms of a union apart, if another type in its file has one of the same name. */
export function isTag(checker: Checker, symbol: TypeSymbol): boolean {
  const [declaration] = checker.declarationsOf(symbol).filter(hasLiteralType);
  return (
    declaration !== undefined && literalMembersIn(fileOf(declaration)).filter((name) => name === symbol.name).length > 1
  );
}

const literalMembersIn = perNode((file: SourceFile) => nodesIn(file).filter(hasLiteralType).map(nameTextOf));

/** Whether a package's member holds a type that was given to it as an argument, such as a request's `body`. */
export function holdsOwnType(checker: Checker, symbol: TypeSymbol): boolean {
  const annotation = annotationOf(itemAt(checker.declarationsOf(symbol), 0));
  if (!annotation || !checker.hasTrait(symbol, "instantiated")) return false;
  const { parent } = annotation.parent;
  const names = typeParametersOf(parent).map(({ name }) => name.text);
  const { text } = fileOf(annotation);
  const [, written] =
    /^\s*(?:readonly )?(\w+)(?:\[\])?(?:\s*\|\s*(?:null|undefined))*$/.exec(
      text.slice(annotation.pos, annotation.end),
    ) ?? [];
  if (written === undefined || !names.includes(written)) return false;
  const isForeign = (type: Type): boolean => {
    const { is } = checker.classify(type);
    if (is === "union" || is === "intersection") return checker.constituentsOf(type).some(isForeign);
    return is === "object" && declarationsOfType(checker, type).some((node) => !isOwn(node));
  };
  return !isForeign(checker.typeOfSymbol(symbol));
}
