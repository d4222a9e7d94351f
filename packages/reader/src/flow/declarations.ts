// From a name or a call to what declares it.
import type { Checker, TypeSignature, TypeSymbol } from "../checker.js";
import { armsOfType } from "../lower/arms.js";
import { isPackagesObject } from "../lower/package-members.js";
import { perChecker } from "../memoize.js";
import { calleeOf, keyNodeOf, withoutTypes } from "../syntax/expressions.js";
import { isImplementation, type Implementation } from "../syntax/functions.js";
import {
  accessKinds,
  classKinds,
  isKind,
  signatureKinds,
  type Call,
  type ClassNode,
  type Node,
  type SignatureNode,
} from "../syntax/node.js";
import { isOwn, returnAnnotationOf } from "../syntax/syntax.js";
import { tagsOf } from "../syntax/tags.js";
import {
  childrenOf,
  hasModifier,
  initializerOf,
  isAmbient,
  isJavaScript,
  nameOf,
  nameTextOf,
  spellingOf,
} from "../syntax/tree.js";

/** The symbol of a name, or of the member that an access or an element of a pattern takes. */
export function symbolBehind(checker: Checker, node: Node): TypeSymbol | undefined {
  if (node.is === "BindingElement") return memberTakenBy(checker, node);
  const name = isKind(node, accessKinds) ? keyNodeOf(node) : node.is === "Identifier" ? node : undefined;
  const symbol = name && checker.symbolAt(name);
  return symbol && checker.resolveAlias(symbol);
}

const memberTakenBy = perChecker((checker, element: Node<"BindingElement">) => {
  if (element.parent.is !== "ObjectBindingPattern" || element.dotDotDotToken) return undefined;
  const key = spellingOf(element.propertyName ?? element.name);
  const type = checker.typeAt(element.parent);
  // A union has the members that all its arms have, and none if one of them is undefined.
  const owners = [type, ...armsOfType(checker, type)].filter((it) =>
    [undefined, "union"].includes(checker.classifySimple(it)?.is),
  );
  for (const owner of owners) for (const member of checker.propertiesOf(owner)) if (member.name === key) return member;
  return undefined;
});

/** An index signature declares no member in particular, and is left out. */
export function declarationsBehind(checker: Checker, node: Node): readonly Node[] {
  const symbol = symbolBehind(checker, node);
  const all = symbol ? checker.declarationsOf(symbol) : [];
  return all[0]?.is === "IndexSignature" ? [] : all;
}

/** The declaration of the signature that a call resolves to. */
export const signatureCalledBy: (checker: Checker, call: Call) => SignatureNode | undefined = perChecker(
  (checker, call) => {
    // To resolve a call, the checker works out the type of every argument. Where there is no choice, that is spared.
    const callee = calleeOf(call);
    const symbol = call.is === "CallExpression" ? symbolBehind(checker, callee) : undefined;
    if (!symbol && call.is === "CallExpression" && callee.is === "PropertyAccessExpression") return undefined;
    const [only, ...others] = symbol ? checker.declarationsOf(symbol) : [];
    const isPlain =
      isKind(only, ["FunctionDeclaration", "MethodDeclaration", "MethodSignature"]) && others.length === 0;
    if (isPlain && !(isJavaScript(only) && tagsOf(only).some(({ name }) => name === "overload" || name === "type")))
      return only;

    const signature = checker.resolvedSignatureOf(call);
    const declaration = signature && checker.declarationOfSignature(signature);
    return isKind(declaration, signatureKinds) ? declaration : undefined;
  },
);

/** The function that an expression is, or the ones that it names. */
export function functionsBehind(checker: Checker, expression: Node): Implementation[] {
  const value = withoutTypes(expression);
  return [value, ...declarationsBehind(checker, value)]
    .map((node) => withoutTypes(initializerOf(node) ?? node))
    .filter(isImplementation);
}

/** The code that a call runs, if it is the project's and can be told. */
export function implementationCalledBy(checker: Checker, call: Call): Implementation | undefined {
  const signature = signatureCalledBy(checker, call);
  if (!signature || !isOwn(signature)) return undefined;
  return isImplementation(signature) ? signature : functionsBehind(checker, calleeOf(call))[0];
}

/** The signatures that a function is expected to have where it stands: overloads, or those of a union's arms. */
export function expectedSignaturesOf(checker: Checker, fn: Node): TypeSignature[] {
  const isMethod = fn.is === "MethodDeclaration" && fn.parent.is === "ObjectLiteralExpression";
  if (!isMethod && !isKind(fn, ["ArrowFunction", "FunctionExpression"])) return [];
  const context = checker.contextualTypeAt(isMethod ? fn.parent : fn);
  const arms = context ? armsOfType(checker, context).filter((arm) => !checker.classifySimple(arm)) : [];
  const members = isMethod
    ? arms.flatMap((arm) => checker.propertiesOf(arm)).filter(({ name }) => name === nameTextOf(fn))
    : [];
  const types = isMethod ? members.flatMap((member) => armsOfType(checker, checker.typeOfSymbol(member))) : arms;
  return types.flatMap((type) => (checker.classifySimple(type) ? [] : checker.callSignaturesOf(type)));
}

/** The signature that the project's interface or base class gives to a method, or to the function in a field. */
export function inheritedSignatureOf(checker: Checker, fn: Node): TypeSignature | undefined {
  const member = fn.parent.is === "PropertyDeclaration" ? fn.parent : fn;
  const { parent: owner } = member;
  if (!isKind(owner, classKinds) || member.is === "GetAccessor" || hasModifier(member, "StaticKeyword"))
    return undefined;
  const inherited = inheritedMembersOf(checker, owner).find(({ name }) => name === nameTextOf(member));
  const [only, ...others] = inherited
    ? armsOfType(checker, checker.typeOfSymbol(inherited)).flatMap((arm) => checker.callSignaturesOf(arm))
    : [];
  const declared = only && others.length === 0 ? checker.declarationOfSignature(only) : undefined;
  return declared && isOwn(declared) && returnAnnotationOf(declared) ? only : undefined;
}

/** Only one engine makes a clause of JSDoc's `@implements`, and both must give the same sites. */
const inheritedMembersOf = perChecker((checker, owner: ClassNode) =>
  (owner.heritageClauses ?? [])
    .filter(({ token }) => !isJavaScript(owner) || owner.syntax.kindNamed(token) === "ExtendsKeyword")
    .flatMap(({ types }) => types.flatMap((base) => checker.propertiesOf(checker.typeAt(base)))),
);

/**
 * Whether the project only promises that a value exists: by `declare` or in a `.d.ts` file, or as a member that it adds
 * to the interface of a host's or a package's object.
 */
export const isOnlyDeclared = perChecker((checker, declaration: Node): boolean => {
  if (!isOwn(declaration)) return false;
  const { parent } = declaration;
  switch (declaration.is) {
    case "VariableDeclaration":
    case "FunctionDeclaration":
      return isAmbient(declaration);
    case "PropertyDeclaration":
    case "MethodDeclaration":
    case "GetAccessor":
      return isAmbient(parent) || (hasModifier(declaration, "DeclareKeyword") && addsToOthers(checker, parent));
    case "PropertySignature":
    case "MethodSignature":
      return addsToOthers(checker, parent);
    default:
      return false;
  }
});

/** Whether a list of members merges with another's interface, or extends or is intersected with a package's object. */
const addsToOthers = perChecker((checker, holder: Node): boolean => {
  if (holder.is === "TypeLiteral")
    return (
      holder.parent.is === "IntersectionType" && isPackagesObject(checker, checker.typeFromAnnotation(holder.parent))
    );
  const name = nameOf(holder);
  if (!name) return false;
  if (isAmbient(holder) && !declarationsBehind(checker, name).every(isOwn)) return true;
  return (
    childrenOf(holder).some(({ is }) => is === "HeritageClause") && isPackagesObject(checker, checker.typeAt(holder))
  );
});
