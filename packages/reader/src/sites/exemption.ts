import { isHoistedCall, isSerialisingMethod, isUncheckedFile, type Gap } from "@typewarden/shape";
import type { Checker, Node, SourceFile } from "../checker.js";
import { perChecker } from "../memoize.js";
import { functionsBehind } from "../syntax/functions.js";
import { isKind } from "../syntax/nodes.js";
import { isMarkedUnchecked } from "../syntax/tags.js";

/** The arguments of a call that run outside this module. */
function departingArgumentsOf(checker: Checker, call: Node): readonly Node[] {
  const { name, expression: receiver } = call.expression!;
  const method = name?.text;
  if (method === undefined || !receiver) return [];
  const departs = isSerialisingMethod(method) || isHoistedCall(receiver.text, method);
  return departs ? [...call.arguments!] : [];
}

export function departingFunctionsOf(checker: Checker, calls: readonly Node[]): Set<Node> {
  const departing = calls.flatMap((call) => departingArgumentsOf(checker, call));
  return new Set(departing.flatMap((argument) => functionsBehind(checker, argument)));
}

function hasWorkletDirective(checker: Checker, statements: readonly Node[] = []): boolean {
  for (const { expression } of statements) {
    if (!isKind(checker, expression, "StringLiteral")) break;
    if (expression!.text === "worklet") return true;
  }
  return false;
}

const mayExempt = perChecker((_, file: SourceFile) => /@unchecked|worklet/.test(file.text));

/** Returns a function that says why the code at a node must be left alone, if it must. */
export function exemptions(checker: Checker, departing: ReadonlySet<Node>): (node: Node) => Gap | undefined {
  const known = new Map<Node, Gap | undefined>();
  const own = (node: Node): Gap | undefined => {
    if (departing.has(node) || hasWorkletDirective(checker, node.parent ? node.body?.statements : node.statements)) {
      return { cause: "leaves-module" };
    }
    if (!node.parent) return isUncheckedFile(checker.fileOf(node).text) ? { cause: "unchecked" } : undefined;
    return isMarkedUnchecked(checker, node) ? { cause: "unchecked" } : undefined;
  };
  return (node) => {
    if (departing.size === 0 && !mayExempt(checker, checker.fileOf(node))) return undefined;
    const chain: Node[] = [];
    let at: Node | undefined = node;
    for (; at && !known.has(at); at = at.parent) chain.push(at);
    let gap = at && known.get(at);
    for (const link of chain.reverse()) known.set(link, (gap ??= own(link)));
    return gap;
  };
}
