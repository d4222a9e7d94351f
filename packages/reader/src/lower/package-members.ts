import type { Checker, Type, TypeSymbol } from "../checker.js";
import { isKind } from "../syntax/nodes.js";
import { armsOfType } from "./arms.js";
import type { Treatment } from "./treatment.js";

/** Packages are loose about null and absence, and what they keep in their own machinery is not the program's to mend. */
export function treatPackageData(checker: Checker, symbol: TypeSymbol): Treatment {
  const type = checker.typeOfSymbol(symbol);
  const arms = armsOfType(checker, type);
  const isCallback = (member: TypeSymbol) =>
    checker
      .declarationsOf(member)
      .some(
        (node) => checker.originOf(node) === "package" && isKind(checker, checker.annotationOf(node), "FunctionType"),
      );
  if (checker.classify(type).is === "object" && checker.propertiesOf(type).some(isCallback)) {
    return checker.hasTrait(symbol, "optional") ? { skipped: { cause: "package" } } : "present";
  }
  const has = (is: string) => arms.some((arm) => checker.classify(arm).is === is);
  if (has("null")) return "lenient";
  return checker.hasTrait(symbol, "optional") ? "nullable" : has("undefined") ? "lenient" : "written";
}

/** A member of a literal type tells the arms of a union apart. */
export function isTag(checker: Checker, symbol: TypeSymbol): boolean {
  return isKind(checker, checker.annotationOf(checker.declarationsOf(symbol)[0]!), "LiteralType");
}

/** Whether a package's member holds a type that was given to it as an argument, such as a request's `body`. */
export function holdsOwnType(checker: Checker, symbol: TypeSymbol): boolean {
  const annotation = checker.annotationOf(checker.declarationsOf(symbol)[0]!);
  if (!annotation || !checker.hasTrait(symbol, "instantiated")) return false;
  const { parent } = annotation.parent;
  const names = parent.typeParameters?.map((parameter) => parameter.name!.text) ?? [];
  const { text } = checker.fileOf(annotation);
  const [, written] =
    /^\s*(?:readonly )?(\w+)(?:\[\])?(?:\s*\|\s*(?:null|undefined))*$/.exec(
      text.slice(annotation.pos, annotation.end),
    ) ?? [];
  if (written === undefined || !names.includes(written)) return false;
  const isForeign = (type: Type): boolean => {
    const { is } = checker.classify(type);
    if (is === "union" || is === "intersection") return checker.constituentsOf(type).some(isForeign);
    const owner = is === "object" ? checker.symbolOfType(type) : undefined;
    return owner !== undefined && checker.declarationsOf(owner).some((node) => checker.originOf(node) !== "project");
  };
  return !isForeign(checker.typeOfSymbol(symbol));
}
