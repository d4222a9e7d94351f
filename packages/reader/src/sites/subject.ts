import { subjectOf as subjectBy, type Naming } from "@typewarden/shape";
import type { Checker, Node } from "../checker.js";
import { classKinds, enclosing, functionKinds, isKind, textOf, withWrappers } from "../syntax/nodes.js";

export function ownerOf(checker: Checker, node: Node): Node | undefined {
  return enclosing(checker, node, ...functionKinds, ...classKinds);
}

export function subjectOf(checker: Checker, owner: Node | undefined): string {
  return owner ? subjectBy(owner, (node) => namingOf(checker, node)) : "<module>";
}

function namingOf(checker: Checker, node: Node): Naming<Node> {
  if (isKind(checker, node, "Constructor")) return { by: "constructor", of: node.parent };
  if (node.name) {
    const isMember = isKind(checker, node.parent, ...classKinds, "ObjectLiteralExpression");
    return { by: "name", name: textOf(checker, node.name), holder: isMember ? node.parent : undefined };
  }
  const wrapped = withWrappers(checker, node);
  const { parent } = wrapped;
  if (parent.initializer === wrapped && parent.name && !parent.name.elements) return namingOf(checker, parent);
  if (parent.right === wrapped && isKind(checker, parent.operatorToken, "EqualsToken"))
    return { by: "assignment", target: textOf(checker, parent.left!) };
  const isDefault =
    isKind(checker, parent, "ExportAssignment") || isKind(checker, node, "FunctionDeclaration", "ClassDeclaration");
  return isDefault && !node.properties ? { by: "default export" } : { by: "nothing", within: ownerOf(checker, node) };
}

/** Where the path of an expression's value starts: at the variable that it initialises, if there is one. */
export function pathOfValue(checker: Checker, expression: Node): string {
  const { parent } = withWrappers(checker, expression);
  return (isKind(checker, parent, "VariableDeclaration") && parent.name!.text) || "value";
}
