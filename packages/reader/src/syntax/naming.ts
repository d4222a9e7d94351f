// What functions, members and values are called in messages. None of these names holds a line, so they suit a baseline.
import { subjectOf as subjectBy, type Naming } from "@typewarden/shape";
import { hasOperator, keyOf, withoutTypes, withWrappers } from "./expressions.js";
import { accessKinds, classKinds, functionKinds, isKind, patternKinds, type Node } from "./node.js";
import { textOf } from "./text.js";
import { ancestorsOf, enclosing, initializerOf, isJavaScript, nameOf, nameTextOf } from "./tree.js";

/** The function or class around a node. */
export function ownerOf(node: Node): Node | undefined {
  return enclosing(node, ownerKinds);
}

const ownerKinds = [...functionKinds, ...classKinds];

export function subjectOf(owner: Node | undefined): string {
  return owner ? subjectBy(owner, namingOf) : "<module>";
}

function namingOf(node: Node): Naming<Node> {
  if (node.is === "Constructor") return { by: "constructor", of: node.parent };
  const name = nameOf(node);
  if (name) {
    const isMember = isKind(node.parent, [...classKinds, "ObjectLiteralExpression"]);
    return { by: "name", name: textOf(name), holder: isMember ? node.parent : undefined };
  }
  const wrapped = withWrappers(node);
  const { parent } = wrapped;
  const holderName = initializerOf(parent) === wrapped ? nameOf(parent) : undefined;
  if (holderName && !isKind(holderName, patternKinds)) return namingOf(parent);
  if (parent.is === "BinaryExpression" && parent.right === wrapped && hasOperator(parent, ["EqualsToken"]))
    return { by: "assignment", target: textOf(parent.left) };
  const isDefault = parent.is === "ExportAssignment" || isKind(node, ["FunctionDeclaration", "ClassDeclaration"]);
  return isDefault && node.is !== "ObjectLiteralExpression"
    ? { by: "default export" }
    : { by: "nothing", within: ownerOf(node) };
}

/** Where the path of an expression's value starts: at the variable that it initialises, if there is one. */
export function pathOfValue(expression: Node): string {
  const { parent } = withWrappers(expression);
  return (parent.is === "VariableDeclaration" && nameTextOf(parent)) || "value";
}

/** `query.data` as written, but only `data` after a call or an index. */
export function nameOfAccess(node: Node): string {
  const text = textOf(node).replace(/[?!\s]/g, "");
  if (/^[\p{L}\d_$#.]+$/u.test(text)) return text;
  const inner = withoutTypes(node);
  return (isKind(inner, accessKinds) && keyOf(inner)) || "<anonymous>";
}

const memberKinds = ["PropertySignature", "PropertyDeclaration", "PropertyAssignment", "JSDocPropertyTag"] as const;

const holderKinds = [
  ...classKinds,
  "InterfaceDeclaration",
  "TypeAliasDeclaration",
  "JSTypeAliasDeclaration",
  "JSDocTypedefTag",
] as const;

/** The name of the type that holds a member: `Post`, or `Post.meta` for a type that is written in place. */
export function holderNameOf(member: Node): string {
  const named = ancestorsOf(member).filter((node) => nameTextOf(node) !== undefined);
  const index = named.findIndex((node) => !isKind(node, memberKinds));
  // The compilers hang JSDoc on different nodes, so in JavaScript only the name of a type counts.
  const isNamed = isKind(named[index], holderKinds) || (index >= 0 && !isJavaScript(member));
  return isNamed
    ? named
        .slice(0, index + 1)
        .reverse()
        .map(nameTextOf)
        .join(".")
    : "object";
}
