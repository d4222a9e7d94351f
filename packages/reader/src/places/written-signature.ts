import type { Checker, Type, TypeSignature } from "../checker.js";
import { armsOfType } from "../lower/arms.js";
import { perChecker } from "../memoize.js";
import { hasArguments } from "../syntax/exemption.js";
import { hasOperator, withoutTypes } from "../syntax/expressions.js";
import { parametersOf } from "../syntax/functions.js";
import { functionKinds, isKind, type Node, type Parameter } from "../syntax/node.js";
import { annotationOf, castOf, returnAnnotationOf } from "../syntax/syntax.js";
import { tagsOf } from "../syntax/tags.js";
import { isJavaScript, nameTextOf, statementOf } from "../syntax/tree.js";

/** The signatures that a function has from a type written on its variable, property or `@type`. */
const writtenSignaturesOf = perChecker((checker, fn: Node): readonly TypeSignature[] => {
  const type = writtenTypeOf(checker, fn);
  const arms = type ? armsOfType(checker, type) : [];
  const [only = [], ...others] = arms.map((arm) => checker.callSignaturesOf(arm)).filter((found) => found.length > 0);
  return others.length === 0 ? only : [];
});

/** The one written signature, where there is exactly one. */
export function writtenSignatureOf(checker: Checker, fn: Node): TypeSignature | undefined {
  const signatures = writtenSignaturesOf(checker, fn);
  return signatures.length === 1 ? signatures[0] : undefined;
}

/** The signatures that calls are matched against, where there are several and the function can count its arguments. */
export function overloadsOf(checker: Checker, fn: Node): readonly TypeSignature[] {
  if (!hasArguments(fn) || isKind(fn, ["GetAccessor", "SetAccessor"])) return [];
  const written = writtenSignaturesOf(checker, fn);
  return written.length > 1 ? written : checker.overloadsOf(fn);
}

/** Whether a parameter's type is written, on it or on its function's variable. */
export function isWritten(checker: Checker, parameter: Parameter): boolean {
  const fn = parameter.parent;
  if (annotationOf(parameter)) return true;
  if (!isKind(fn, functionKinds)) return false;
  if (fn.is === "SetAccessor") {
    const symbol = fn.name && checker.symbolAt(fn.name);
    return (
      symbol !== undefined &&
      checker.declarationsOf(symbol).some((it) => it.is === "GetAccessor" && returnAnnotationOf(it))
    );
  }
  const written = writtenSignatureOf(checker, fn);
  const declared = written ? checker.parametersOf(written) : [];
  return parametersOf(fn).indexOf(parameter) < declared.length || declared.some(({ rest }) => rest);
}

function writtenTypeOf(checker: Checker, fn: Node): Type | undefined {
  if (isKind(fn, ["Constructor", "GetAccessor", "SetAccessor"])) return undefined;
  const annotation = fn.syntax.signatureAnnotationOf(fn);
  if (annotation) return checker.typeFromAnnotation(annotation);
  const holder = fn.is === "MethodDeclaration" && fn.parent.is === "ObjectLiteralExpression" ? fn.parent : fn;
  const type = hasTypedHolder(checker, holder) ? checker.contextualTypeAt(holder) : undefined;
  if (holder === fn) return type;
  if (!type || checker.classify(type).is === "union") return undefined;
  const member = checker.propertiesOf(type).find(({ name }) => name === nameTextOf(fn));
  return member && checker.typeOfSymbol(member);
}

function hasTypedHolder(checker: Checker, node: Node): boolean {
  const { parent } = node;
  // An object that is only asserted to have a type need not keep to it.
  if (castOf(parent) && withoutTypes(node).is === "ObjectLiteralExpression") return false;
  switch (parent.is) {
    case "ParenthesizedExpression":
      return (castOf(parent) ?? parent.syntax.satisfiesOf(parent)) !== undefined || hasTypedHolder(checker, parent);
    case "AsExpression":
    case "SatisfiesExpression":
      return true;
    // `memo<Props>(fn)`, or `const View: FC<Props> = memo(fn)`: a function goes in, and one of a written type comes out.
    case "CallExpression":
      if (parent.arguments[0] !== node || !(parent.typeArguments || hasTypedHolder(checker, parent))) return false;
      return checker.callSignaturesOf(checker.typeAt(parent)).length > 0;
    case "PropertyAssignment":
      return isDocumented(parent) || hasTypedHolder(checker, parent.parent);
    case "BinaryExpression":
      return parent.right === node && hasOperator(parent, ["EqualsToken"]) && isDocumented(parent);
    case "ExportAssignment":
      return isDocumented(parent);
    case "VariableDeclaration":
      return annotationOf(parent) !== undefined || isDocumented(statementOf(parent));
    case "PropertyDeclaration":
      return annotationOf(parent) !== undefined;
    default:
      return false;
  }
}

function isDocumented(node: Node): boolean {
  return isJavaScript(node) && tagsOf(node).some(({ name }) => name === "type" || name === "satisfies");
}
