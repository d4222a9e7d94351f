import type { Checker, Node } from "../checker.js";
import { enclosing, functionKinds, isKind, textOf, withWrappers } from "../syntax/nodes.js";

/** `typeof (x as Promise).then === "function"`: the cast only lets the code ask what the value is. */
export function isProbe(checker: Checker, cast: Node): boolean {
  const { parent } = cast;
  const fn = enclosing(checker, cast, ...functionKinds);
  if (fn && isKind(checker, checker.returnAnnotationOf(fn), "TypePredicate")) return true;
  if (isKind(checker, parent, "VariableDeclaration") && parent.name!.text) {
    const name = parent.name!.text.replaceAll("$", "\\$");
    const restOfBlock = checker.fileOf(cast).text.slice(parent.end, parent.parent.parent.parent.end);
    return new RegExp(`typeof ${name}(\\??\\.[\\w$]+)*\\s*[!=]=`).test(restOfBlock);
  }
  // `list.includes(x as Item)` asks whether it is one.
  if (/^(includes|has|indexOf)$/.test(parent.expression?.name?.text ?? "") && parent.arguments?.[0] === cast)
    return true;
  let tested = cast;
  while (
    isKind(checker, tested.parent, "PropertyAccessExpression", "ElementAccessExpression") &&
    tested.parent.expression === tested
  ) {
    if (tested.parent.questionDotToken) return true;
    tested = withWrappers(checker, tested.parent);
  }
  return isTested(checker, tested);
}

/** Whether an expression is there for its truth or to be compared. */
export function isTested(checker: Checker, node: Node): boolean {
  const { parent } = node;
  switch (checker.kindOf(parent)) {
    case "TypeOfExpression":
    case "IfStatement":
    case "WhileStatement":
    case "DoStatement":
    case "SwitchStatement":
      return true;
    case "CallExpression":
      return parent.expression === node && Boolean(parent.questionDotToken);
    case "ConditionalExpression":
      return parent.condition === node;
    case "PrefixUnaryExpression":
      return textOf(checker, parent).startsWith("!");
    case "BinaryExpression": {
      const operator = checker.kindOf(parent.operatorToken!);
      if (/^(Equals|Exclamation)(Equals)+Token$|^(In|InstanceOf)Keyword$/.test(operator)) return true;
      if (!/^(AmpersandAmpersand|BarBar|QuestionQuestion)Token$/.test(operator)) return false;
      return parent.left === node || isTested(checker, withWrappers(checker, parent));
    }
    default:
      return false;
  }
}
