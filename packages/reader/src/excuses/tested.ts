// How code asks what a value is.
import type { Checker, Node, SourceFile } from "../checker.js";
import { perChecker } from "../memoize.js";
import { isLogical, isNullish, operatorOf } from "../syntax/flow.js";
import { codeNodesOf, enclosing, functionKinds, isKind, textOf, withoutTypes, withWrappers } from "../syntax/nodes.js";

/** `presence` and `type` tests are ready for undefined. So is a `default`, whose operand's value otherwise goes on. */
export type Test = "presence" | "type" | "default" | "comparison";

/** The test that an expression is there for, if any. */
export function testOf(checker: Checker, expression: Node): Test | undefined {
  const node = withWrappers(checker, expression);
  const { parent } = node;
  if (parent.questionDotToken) return parent.expression === node ? "presence" : undefined;
  switch (checker.kindOf(parent)) {
    case "TypeOfExpression":
      return "type";
    case "IfStatement":
    case "WhileStatement":
    case "DoStatement":
      return "presence";
    case "SwitchStatement":
      return "comparison";
    case "ForStatement":
    case "ConditionalExpression":
      return parent.condition === node ? "presence" : undefined;
    case "PrefixUnaryExpression":
      return textOf(checker, parent).startsWith("!") ? "presence" : undefined;
    case "BinaryExpression":
      return testOfOperand(checker, parent, node);
    default:
      return undefined;
  }
}

function testOfOperand(checker: Checker, binary: Node, operand: Node): Test | undefined {
  const operator = operatorOf(checker, binary)!;
  const isLeft = binary.left === operand;
  if (/^(Equals|Exclamation)(Equals)+Token$/.test(operator))
    return isNullish(checker, isLeft ? binary.right! : binary.left!) ? "presence" : "comparison";
  if (operator === "InKeyword" || operator === "InstanceOfKeyword") return "comparison";
  if (isLeft && operator.startsWith("AmpersandAmpersand")) return "presence";
  const outer = isLogical(checker, binary) ? testOf(checker, binary) : undefined;
  return isLeft && /^(BarBar|QuestionQuestion)/.test(operator) ? (outer ?? "default") : outer;
}

const loops = ["ForStatement", "ForOfStatement", "ForInStatement", "WhileStatement", "DoStatement"];

/** The tests that a variable or field is put to after a write to it: further on, or on the next round of its loop. */
export function testsAfter(checker: Checker, write: Node, target: Node): { test: Test; name: string }[] {
  const isDeclared = isKind(checker, write, "VariableDeclaration");
  const scope = enclosing(checker, write, ...functionKinds, ...(isDeclared ? ["Block"] : []));
  const loop = isDeclared ? undefined : enclosing(checker, write, ...loops);
  const from = loop && loop.pos > (scope?.pos ?? -1) ? loop.pos : write.end;
  const name = textOf(checker, withoutTypes(checker, target));
  const tests = testsIn(checker, checker.fileOf(write)).get(rootOf(name)) ?? [];
  return tests.filter(({ end }) => end > from && end <= (scope?.end ?? Infinity));
}

const testedKinds = new Set(["Identifier", "PropertyAccessExpression", "ElementAccessExpression"]);

/** The tested names and paths of a file, by the name that they start with. */
const testsIn = perChecker((checker, file: SourceFile) => {
  const found = new Map<string, { test: Test; name: string; end: number }[]>();
  for (const node of codeNodesOf(checker, file, (kind) => testedKinds.has(kind))) {
    const test = testOf(checker, node);
    if (!test) continue;
    const name = textOf(checker, node);
    if (!found.has(rootOf(name))) found.set(rootOf(name), []);
    found.get(rootOf(name))!.push({ test, name, end: node.end });
  }
  return found;
});

function rootOf(path: string): string {
  return path.split(/[?!.[]/)[0]!;
}
