import { isUncheckedFile, type Gap } from "@typewarden/shape";
import type { Checker, Node, SourceFile } from "../checker.js";
import { perChecker } from "../memoize.js";
import { hasModifier, isKind } from "../syntax/nodes.js";
import { isMarkedUnchecked } from "../syntax/tags.js";

function directivesOf(checker: Checker, node: Node): string[] {
  const directives: string[] = [];
  for (const { expression } of (node.parent ? node.body?.statements : node.statements) ?? []) {
    if (!isKind(checker, expression, "StringLiteral")) break;
    directives.push(expression?.text ?? "");
  }
  return directives;
}

/** An arrow has no `arguments`. Nor may an async function use it that a directive, such as "use server", hands to a compiler. */
export function hasArguments(checker: Checker, fn: Node): boolean {
  if (isKind(checker, fn, "ArrowFunction")) return false;
  if (!hasModifier(checker, fn, "AsyncKeyword")) return true;
  return [fn, checker.fileOf(fn)]
    .flatMap((node) => directivesOf(checker, node))
    .every((text) => /^use (strict|client)$/.test(text));
}

const mayExempt = perChecker((_, file: SourceFile) => /@unchecked|worklet/.test(file.text));

/** Returns a function that says why the code at a node must be left alone, if it must. */
export function exemptions(checker: Checker): (node: Node) => Gap | undefined {
  const known = new Map<Node, Gap | undefined>();
  const own = (node: Node): Gap | undefined => {
    if (directivesOf(checker, node).includes("worklet")) {
      return { cause: "leaves-module" };
    }
    if (!node.parent) return isUncheckedFile(checker.fileOf(node).text) ? { cause: "unchecked" } : undefined;
    return isMarkedUnchecked(checker, node) ? { cause: "unchecked" } : undefined;
  };
  return (node) => {
    if (!mayExempt(checker, checker.fileOf(node))) return undefined;
    const chain: Node[] = [];
    let at: Node | undefined = node;
    for (; at && !known.has(at); at = at.parent) chain.push(at);
    let gap = at && known.get(at);
    for (const link of chain.reverse()) known.set(link, (gap ??= own(link)));
    return gap;
  };
}
