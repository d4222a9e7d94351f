import type { Checker, Node } from "../checker.js";
import { enclosing, functionKinds, isKind, textOf, withoutTypes, withWrappers } from "../syntax/nodes.js";

/** `typeof (x as Promise).then === "function"`: the cast only lets the code ask what the value is. */
export function isProbe(checker: Checker, cast: Node): boolean {
  const { parent } = cast;
  // Anything may be thrown, and a violation here would hide the error that was.
  const caught = enclosing(checker, cast, "CatchClause")?.variableDeclaration?.name?.text;
  if (caught !== undefined && caught === withoutTypes(checker, cast).text) return true;
  const fn = enclosing(checker, cast, ...functionKinds);
  if (fn && isKind(checker, checker.returnAnnotationOf(fn), "TypePredicate")) return true;
  if (isKind(checker, parent, "VariableDeclaration") && parent.name!.text) {
    return isLaterIn(checker, parent, (name) => `typeof ${name}(\\??\\.[\\w$]+)*\\s*[!=]=`);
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

/** `const first: Item = items[0]; if (!first) …`: the code allows for the undefined that the compiler leaves out. */
export function isTestedForAbsence(checker: Checker, variable: Node): boolean {
  if (!variable.name!.text || !isKind(checker, variable.initializer, "ElementAccessExpression", "NonNullExpression"))
    return false;
  return isLaterIn(
    checker,
    variable,
    (name) =>
      `(!|if \\(|while \\()${name}(?![\\w$.[])|(?<![\\w$.])${name}\\s*(\\?|\\|\\||&&|[!=]==?\\s*(undefined|null))`,
  );
}

/** Whether the rest of a variable's block has text that matches a pattern about its name. */
function isLaterIn(checker: Checker, variable: Node, pattern: (name: string) => string): boolean {
  const rest = checker.fileOf(variable).text.slice(variable.end, variable.parent.parent.parent.end);
  return new RegExp(pattern(variable.name!.text!.replaceAll("$", "\\$"))).test(rest);
}
