import type { Checker, Node } from "../checker.js";
import { testOf, testsAfter } from "../excuses/tested.js";
import { takerOf } from "../syntax/flow.js";
import { codeNodesOf, enclosing, functionKinds, isKind, textOf, withoutTypes, withWrappers } from "../syntax/nodes.js";

/** Whether the program goes on to ask if a value that it has stored is there, or what it is. */
export function laterTestOf(checker: Checker, value: Node): "presence" | "content" | undefined {
  const { write, target, path } = holderOf(checker, value) ?? {};
  return write && target && path !== undefined ? testOfName(checker, write, target, path) : undefined;
}

/** The same for a name, or a path under it, after the write or declaration that gave it its value. */
export function testOfName(checker: Checker, write: Node, target: Node, path = ""): "presence" | "content" | undefined {
  const stored = textOf(checker, withoutTypes(checker, target)) + path;
  const tests = testsAfter(checker, write, target).filter(({ name }) => name === stored);
  if (tests.some(({ test }) => test === "type" || test === "comparison") || isAskedAbout(checker, write, stored))
    return "content";
  return tests.length > 0 ? "presence" : undefined;
}

/** The variable or field that a value is stored in, by itself or as a member of a literal. */
function holderOf(checker: Checker, value: Node): { write: Node; target: Node; path: string } | undefined {
  const { node: write, target } = takerOf(checker, value) ?? {};
  if (write && target) return { write, target, path: "" };
  const { parent } = withWrappers(checker, value);
  const holder = isKind(checker, parent, "PropertyAssignment") ? holderOf(checker, parent.parent) : undefined;
  return holder && { ...holder, path: `${holder.path}.${parent.name!.text}` };
}

/** `if (!themes.includes(theme))`, or `if (isTheme(theme))`. */
function isAskedAbout(checker: Checker, write: Node, name: string): boolean {
  const scope = enclosing(checker, write, ...functionKinds) ?? checker.fileOf(write);
  return codeNodesOf(checker, scope, (kind) => kind === "CallExpression").some(
    (call) =>
      call.pos >= write.end &&
      testOf(checker, call) === "presence" &&
      !call.parent.questionDotToken &&
      call.arguments!.some((argument) => textOf(checker, withoutTypes(checker, argument)) === name),
  );
}
