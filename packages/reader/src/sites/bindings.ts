import type { ShapeId } from "@typewarden/shape";
import type { Node } from "../checker.js";
import { narrowToElement, narrowToMember, narrowToOtherMembers } from "../lower/narrow.js";
import type { Table } from "../lower/table.js";
import { isKind } from "../syntax/nodes.js";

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
