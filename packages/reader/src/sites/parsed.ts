import type { Checker, Node, SourceFile } from "../checker.js";
import { perChecker } from "../memoize.js";
import { codeNodesOf, enclosing, functionKinds, isKind, withoutTypes } from "../syntax/nodes.js";

/** Whether an expression is the result of `JSON.parse()` or `.json()`, a member of it, or a variable set to it. */
export function isParsed(checker: Checker, expression: Node, hops = 3): boolean {
  if (!mentionsParsing(checker, checker.fileOf(expression))) return false;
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
      const namesakes = hops > 0 ? variablesIn(checker, checker.fileOf(node)).get(node.text!) : undefined;
      if (!namesakes) return false;
      // A variable that outlives the call would be checked whole each time that it is used.
      const fn = enclosing(checker, node, ...functionKinds);
      const parsed = namesakes.get(fn)?.filter(({ initializer }) => isParsed(checker, initializer!, hops - 1));
      const symbol = parsed?.length ? checker.symbolAt(node) : undefined;
      return symbol !== undefined && parsed!.includes(checker.declarationsOf(symbol)[0]!);
    }
    default:
      return false;
  }
}

export const mentionsParsing = perChecker((_, file: SourceFile) =>
  /JSON\s*\.\s*parse|\.\s*json\s*[(<]/.test(file.text),
);

/** A file's initialised variables by name and function, which spare asking the checker about most identifiers. */
const variablesIn = perChecker((checker, file: SourceFile) => {
  const found = new Map<string, Map<Node | undefined, Node[]>>();
  for (const node of codeNodesOf(checker, file, (kind) => kind === "VariableDeclaration")) {
    const name = node.initializer && node.name!.text;
    if (!name) continue;
    const fn = enclosing(checker, node, ...functionKinds);
    const namesakes = found.get(name) ?? new Map<Node | undefined, Node[]>();
    found.set(name, namesakes.set(fn, [...(namesakes.get(fn) ?? []), node]));
  }
  return found;
});
