import type { Checker, Node } from "../checker.js";
import { classKinds, enclosing, functionKinds, isKind, textOf, withWrappers } from "../syntax/nodes.js";

export function ownerOf(checker: Checker, node: Node): Node | undefined {
  return enclosing(checker, node, ...functionKinds, ...classKinds);
}

/** A name for a function or class that holds no line number, so that a baseline survives moved code. */
export function subjectOf(checker: Checker, owner: Node | undefined): string {
  if (!owner) return "<module>";
  if (isKind(checker, owner, "Constructor")) return `new ${subjectOf(checker, owner.parent)}`;
  const name = nameOf(checker, owner);
  if (name) return name;
  const outer = ownerOf(checker, owner);
  const around = outer && subjectOf(checker, outer);
  return !around ? "<anonymous>" : around.endsWith("<anonymous>") ? around : `${around}.<anonymous>`;
}

function nameOf(checker: Checker, node: Node): string | undefined {
  if (node.name) {
    const own = textOf(checker, node.name);
    const holder =
      isKind(checker, node.parent, ...classKinds, "ObjectLiteralExpression") && nameOf(checker, node.parent);
    return holder ? `${holder}${own.startsWith("[") ? "" : "."}${own}` : own;
  }
  const wrapped = withWrappers(checker, node);
  const { parent } = wrapped;
  if (parent.initializer === wrapped && !parent.name?.elements) return parent.name && nameOf(checker, parent);
  if (parent.right === wrapped && isKind(checker, parent.operatorToken, "EqualsToken")) {
    return textOf(checker, parent.left!).replace(/^(module\.)?exports\.|\.prototype(?=\.)/, "");
  }
  const isDefault =
    isKind(checker, parent, "ExportAssignment") || isKind(checker, node, "FunctionDeclaration", "ClassDeclaration");
  return isDefault && !isKind(checker, node, "ObjectLiteralExpression") ? "default" : undefined;
}

/** Where the path of an expression's value starts: at the variable that it initialises, if there is one. */
export function pathOfValue(checker: Checker, expression: Node): string {
  const { parent } = withWrappers(checker, expression);
  return (isKind(checker, parent, "VariableDeclaration") && parent.name!.text) || "value";
}
