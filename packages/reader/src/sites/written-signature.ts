import type { Checker, Node, Type, TypeSignature } from "../checker.js";
import { armsOfType } from "../lower/arms.js";
import { perChecker } from "../memoize.js";
import { isJavaScript, isKind, withoutTypes } from "../syntax/nodes.js";
import { tagsOf } from "../syntax/tags.js";
import type { Search } from "./context.js";
import { hasArguments } from "./exemption.js";

/** The signatures that a function has from a type written on its variable, property or `@type`. */
const writtenSignaturesOf = perChecker((checker, fn: Node): readonly TypeSignature[] => {
  const type = writtenTypeOf(checker, fn);
  const arms = type ? armsOfType(checker, type) : [];
  const callable = arms.map((arm) => checker.callSignaturesOf(arm)).filter((found) => found.length > 0);
  return callable.length === 1 ? callable[0]! : [];
});

/** The one written signature, where there is exactly one. */
export function writtenSignatureOf(checker: Checker, fn: Node): TypeSignature | undefined {
  const signatures = writtenSignaturesOf(checker, fn);
  return signatures.length === 1 ? signatures[0] : undefined;
}

/** The annotation that gives a function its type, or else the function or object whose context does. */
const sourceOfType = perChecker((checker, fn: Node): { annotation: Node } | { holder: Node } | undefined => {
  if (isKind(checker, fn, "Constructor", "GetAccessor", "SetAccessor")) return undefined;
  const annotation = checker.signatureAnnotationOf(fn);
  if (annotation) return { annotation };
  const holder = isKind(checker, fn, "MethodDeclaration") && fn.parent.properties ? fn.parent : fn;
  return hasTypedHolder(checker, holder) ? { holder } : undefined;
});

function writtenTypeOf(checker: Checker, fn: Node): Type | undefined {
  const source = sourceOfType(checker, fn);
  if (!source || "annotation" in source) return source && checker.typeFromAnnotation(source.annotation);
  const type = checker.contextualTypeAt(source.holder);
  if (source.holder === fn) return type;
  if (!type || checker.classify(type).is === "union") return undefined;
  const member = checker.propertiesOf(type).find(({ name }) => name === fn.name?.text);
  return member && checker.typeOfSymbol(member);
}

function hasTypedHolder(checker: Checker, node: Node): boolean {
  const { parent } = node;
  // An object that is only asserted to have a type need not keep to it.
  if (checker.castOf(parent) && isKind(checker, withoutTypes(checker, node), "ObjectLiteralExpression")) return false;
  switch (checker.kindOf(parent)) {
    case "ParenthesizedExpression":
      return (checker.castOf(parent) ?? checker.satisfiesOf(parent)) !== undefined || hasTypedHolder(checker, parent);
    case "AsExpression":
    case "SatisfiesExpression":
      return true;
    case "CallExpression":
      return parent.arguments![0] === node && isWrapper(checker, parent);
    case "PropertyAssignment":
      return isDocumented(checker, parent) || hasTypedHolder(checker, parent.parent);
    case "BinaryExpression":
      return (
        parent.right === node && isKind(checker, parent.operatorToken, "EqualsToken") && isDocumented(checker, parent)
      );
    case "ExportAssignment":
      return isDocumented(checker, parent);
    case "VariableDeclaration":
      return checker.annotationOf(parent) !== undefined || isDocumented(checker, parent.parent.parent);
    case "PropertyDeclaration":
      return checker.annotationOf(parent) !== undefined;
    default:
      return false;
  }
}

function isDocumented(checker: Checker, node: Node): boolean {
  return (
    isJavaScript(checker, node) && tagsOf(checker, node).some(({ name }) => name === "type" || name === "satisfies")
  );
}

/** `memo<Props>(fn)`, or `const View: FC<Props> = memo(fn)`: a function goes in, and one of a written type comes out. */
function isWrapper(checker: Checker, call: Node): boolean {
  const isWritten = call.typeArguments !== undefined || hasTypedHolder(checker, call);
  return isWritten && checker.callSignaturesOf(checker.typeAt(call)).length > 0;
}

/** The signatures that calls are matched against, where there are several. An arrow cannot count its arguments. */
export function* overloadsOf(checker: Checker, fn: Node): Search<readonly TypeSignature[]> {
  const source = sourceOfType(checker, fn);
  const isDeclared = isKind(checker, fn, "FunctionDeclaration", "MethodDeclaration", "Constructor");
  yield {
    overloadsOf: isDeclared ? [fn] : [],
    ...(source && ("holder" in source ? { contextualTypesAt: [source.holder] } : { typesFrom: [source.annotation] })),
  };
  if (!hasArguments(checker, fn) || isKind(checker, fn, "GetAccessor", "SetAccessor")) return [];
  const written = writtenSignaturesOf(checker, fn);
  return written.length > 1 ? written : checker.overloadsOf(fn);
}
