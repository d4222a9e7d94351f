import type { Checker, Node, SourceFile } from "../checker.js";
import { enclosing, functionKinds, isKind, withoutTypes } from "../syntax/nodes.js";

/** Whether an expression is the result of `JSON.parse()` or `.json()`, a member of it, or a variable set to it. */
export function isParsed(checker: Checker, expression: Node, hops = 3): boolean {
  if (!mentionsParsing(checker.fileOf(expression))) return false;
  const node = withoutTypes(checker, expression);
  switch (checker.kindOf(node)) {
    case "AwaitExpression":
    case "PropertyAccessExpression":
      return isParsed(checker, node.expression!, hops);
    case "ConditionalExpression":
      return isParsed(checker, node.whenTrue!, hops) || isParsed(checker, node.whenFalse!, hops);
    case "BinaryExpression":
      return (
        isKind(checker, node.operatorToken, "QuestionQuestionToken", "BarBarToken") &&
        isParsed(checker, node.left!, hops)
      );
    case "CallExpression": {
      const { name, expression: receiver } = node.expression!;
      if (name?.text === "then") {
        const body = node.arguments![0]?.body;
        return body !== undefined && isParsed(checker, body, hops);
      }
      return name?.text === "json" ? node.arguments!.length === 0 : name?.text === "parse" && receiver?.text === "JSON";
    }
    case "Identifier": {
      const symbol = hops > 0 ? checker.symbolAt(node) : undefined;
      const declaration = symbol && checker.declarationsOf(symbol)[0];
      if (!isKind(checker, declaration, "VariableDeclaration") || !declaration!.initializer) return false;
      // A variable that outlives the call would be checked whole each time that it is used.
      const isLocal = enclosing(checker, declaration!, ...functionKinds) === enclosing(checker, node, ...functionKinds);
      return isLocal && isParsed(checker, declaration!.initializer, hops - 1);
    }
    default:
      return false;
  }
}

const mentions = new WeakMap<SourceFile, boolean>();

export function mentionsParsing(file: SourceFile): boolean {
  if (!mentions.has(file)) mentions.set(file, /JSON\s*\.\s*parse|\.\s*json\s*[(<]/.test(file.text));
  return mentions.get(file)!;
}
