// `query.data` and `SERVER_STATE`: the guard goes around the program's own read, so no getter runs once more.
import type { Checker, Type, TypeSymbol } from "../checker.js";
import { symbolBehind } from "../flow/declarations.js";
import { groundOf, isTrusted } from "../flow/ground.js";
import { accessesFrom, isLocalName, isVariableName } from "../flow/mentions.js";
import { useOf } from "../flow/use.js";
import { describesAssets } from "../knowledge/outside.js";
import { labelOf } from "../lower/label.js";
import { assignmentTo } from "../syntax/assignment.js";
import { accessOn, calleeOf, keyNodeOf, withoutTypes, withWrappers } from "../syntax/expressions.js";
import { nameOfAccess } from "../syntax/naming.js";
import { accessKinds, callKinds, isKind, type Access, type Node } from "../syntax/node.js";
import { annotationOf } from "../syntax/syntax.js";
import { nameOf, nameTextOf, nodesIn, scopeOf, spellingOf } from "../syntax/tree.js";
import { unlessDiscarded } from "./arrival.js";
import { boundPlace } from "./bindings.js";
import { unguarded, type Finder } from "./place.js";

export const findRead: Finder<Access["is"] | "Identifier"> = (node, { checker }) => {
  const key = node.is === "Identifier" ? node : keyNodeOf(node);
  if (!key || (node.is === "Identifier" && (!isVariableName(node) || isLocalName(node)))) return [];
  if (!isRead(node) || !isTrusted(groundOf(checker, node).kind)) return [];
  const symbol = symbolBehind(checker, node);
  const isDeclared = groundOf(checker, node).kind === "declared";
  if (!symbol || (isDeclared && !isGuardedLink(checker, node))) return [];
  // What the compiler has narrowed the member to may have been overwritten since.
  const type = typeOfRead(checker, symbol);
  const site = {
    role: "arrival",
    kind: "read",
    node: key,
    path: nameOfAccess(node),
    expected: labelOf(checker, type),
    values: [node],
    type,
  } as const;
  if (checker.declarationsOf(symbol).some(describesAssets)) return [{ ...site, ...unguarded("asset") }];
  return [{ ...site, ...(isDeclared && decidesWhatIsLoaded(node) ? unguarded("constant") : unlessDiscarded(node)) }];
};

/** The JavaScript that assigns a global may be in the program too, and the compiler may prefer what it infers from that. */
function typeOfRead(checker: Checker, symbol: TypeSymbol): Type {
  const variable = checker.declarationsOf(symbol).find(({ is }) => is === "VariableDeclaration");
  const annotation = variable && annotationOf(variable);
  return annotation ? checker.typeFromAnnotation(annotation) : checker.typeOfSymbol(symbol);
}

/** `const { data } = useQuery(…)` and `const [user] = useState(…)`. */
export const findTaken: Finder<"BindingElement"> = (element, { checker }) => {
  if (!nameOf(element) || element.dotDotDotToken || !isTrusted(groundOf(checker, element).kind)) return [];
  const path = nameTextOf(element) ?? spellingOf(element.propertyName) ?? "value";
  return boundPlace(checker, element, { role: "arrival", kind: "read", path });
};

const kindsOfNoValue = [
  "JsxOpeningElement",
  "JsxClosingElement",
  "JsxSelfClosingElement",
  "ExpressionWithTypeArguments",
  "DeleteExpression",
  "TypeQuery",
  "QualifiedName",
  "ExportSpecifier",
] as const;

/** A call needs its `this`, and what is assigned to, or into, may be incomplete until then. */
function isRead(node: Node): boolean {
  const wrapped = withWrappers(node);
  if (isKind(wrapped.parent, callKinds) && calleeOf(wrapped.parent) === wrapped) return false;
  const outer = withWrappers(accessesFrom(node).at(-1)?.node ?? node);
  return (
    !isKind(outer.parent, kindsOfNoValue) &&
    !assignmentTo(outer) &&
    !(wrapped.parent.is === "TypeOfExpression" && node.is === "Identifier")
  );
}

/**
 * In `a.b.c`, one guard is enough for all that is declared. It goes round the first link, unless that is a global: a
 * bundler may replace the whole chain with a constant, and then no such global exists.
 */
function isGuardedLink(checker: Checker, node: Node): boolean {
  const isDeclared = (link: Node | undefined) =>
    link !== undefined && groundOf(checker, link).kind === "declared" && isRead(link);
  let root = node;
  while (isKind(root, accessKinds)) root = withoutTypes(root.expression);
  const symbol = root.is === "Identifier" && isDeclared(root) ? checker.symbolAt(root) : undefined;
  const isGlobal = symbol !== undefined && checker.resolveAlias(symbol) === symbol;
  return !isDeclared(isGlobal ? accessOn(node) : isKind(node, accessKinds) ? withoutTypes(node.expression) : undefined);
}

/** A bundler drops the branch that a constant rules out, with the modules that it loads, if it can see the test. */
function decidesWhatIsLoaded(node: Node): boolean {
  const { test } = useOf(node);
  if (test === "presence") return true;
  const loads = (it: Node) =>
    it.is === "CallExpression" && (it.expression.is === "ImportKeyword" || spellingOf(it.expression) === "require");
  return test !== undefined && nodesIn(scopeOf(node)).some(loads);
}
