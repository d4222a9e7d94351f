import type { ShapeId } from "@typewarden/shape";
import type { Checker, Node } from "../checker.js";
import { narrowToElement, narrowToMember, narrowToOtherMembers } from "../lower/narrow.js";
import type { Table } from "../lower/table.js";
import { hasModifier, isKind, withWrappers } from "../syntax/nodes.js";

interface Binding {
  path: string;
  expected?: string | undefined;
  shape: ShapeId;
  hasDefault: boolean;
}

/** The names that a pattern binds, each with the part of the source's shape that it takes. */
export function bindingsOf(table: Table, pattern: Node, source: Binding): (Binding & { node: Node })[] {
  const { checker } = table;
  if (isKind(checker, pattern, "Identifier")) return [{ ...source, node: pattern }];
  const keyOf = (element: Node) => (element.propertyName ?? element.name)?.text;
  return pattern.elements!.flatMap((element, index) => {
    if (!element.name) return [];
    const isRest = Boolean(element.dotDotDotToken);
    let part: Omit<Binding, "hasDefault">;
    if (isKind(checker, pattern, "ArrayBindingPattern")) {
      const path = isRest ? `${source.path}.slice(${index})` : `${source.path}[${index}]`;
      part = { path, shape: narrowToElement(table, source.shape, index, isRest) };
    } else if (isRest) {
      const taken = pattern.elements!.slice(0, -1).map(keyOf);
      if (taken.includes(undefined)) return [];
      part = { path: source.path, shape: narrowToOtherMembers(table, source.shape, taken as string[]) };
    } else {
      const key = keyOf(element);
      if (key === undefined) return [];
      const step = /^[\p{L}_$][\p{L}\d_$]*$/u.test(key) ? `.${key}` : `[${JSON.stringify(key)}]`;
      part = { path: source.path + step, ...narrowToMember(table, source.shape, key) };
    }
    return bindingsOf(table, element.name, { ...part, hasDefault: source.hasDefault || Boolean(element.initializer) });
  });
}

/**
 * Whether an arrow's pattern means the same as the first statement of its body. Test runners read the pattern of a
 * callback or an async fixture from the function's text, so only a plain named function qualifies.
 */
export function canMovePattern(checker: Checker, arrow: Node, index: number): boolean {
  const isNamed = isKind(
    checker,
    withWrappers(checker, arrow).parent,
    "VariableDeclaration",
    "PropertyDeclaration",
    "ExportAssignment",
  );
  const isPlain = ({ name, initializer }: Node) => !initializer && isKind(checker, name, "Identifier");
  if (!isNamed || hasModifier(checker, arrow, "AsyncKeyword") || !arrow.parameters!.slice(index + 1).every(isPlain))
    return false;
  // No name in the pattern may come to mean a variable of the body.
  const inPattern = new Set(namesIn(checker, arrow.parameters![index]!.name!, () => true));
  const isDeclared = ({ parent }: Node) =>
    /^(Variable|Function|Class|Enum)Declaration$|^BindingElement$/.test(checker.kindOf(parent));
  return !namesIn(checker, arrow.body!, (name) => name.parent.name === name && isDeclared(name)).some((name) =>
    inPattern.has(name),
  );
}

function namesIn(checker: Checker, root: Node, test: (name: Node) => boolean): string[] {
  const names: string[] = [];
  for (const stack = [root]; stack.length > 0;) {
    const node = stack.pop()!;
    if (isKind(checker, node, "Identifier") && test(node)) names.push(node.text!);
    checker.forEachChild(node, (child) => void stack.push(child));
  }
  return names;
}
