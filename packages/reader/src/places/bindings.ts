import type { ShapeId } from "@typewarden/shape";
import type { Checker } from "../checker.js";
import { narrowToElement, narrowToMember, narrowToOtherMembers } from "../lower/narrow.js";
import type { Table } from "../lower/table.js";
import { shapeOfType } from "../lower/type.js";
import { isImplementation } from "../syntax/functions.js";
import { isKind, type Binding, type Node } from "../syntax/node.js";
import { rootOf, takenBy } from "../syntax/patterns.js";
import { spanOf } from "../syntax/text.js";
import { statementOf } from "../syntax/tree.js";
import type { Place } from "./place.js";

interface Bound {
  path: string;
  expected?: string | undefined;
  shape: ShapeId;
  hasDefault: boolean;
}

/** The names that a pattern binds, each with the part of the source's shape that it takes. */
export function bindingsOf(
  table: Table,
  pattern: Binding["name"],
  source: Bound,
): (Bound & { node: Node<"Identifier"> })[] {
  if (pattern.is === "Identifier") return [{ ...source, node: pattern }];
  const taken = takenBy(pattern);
  return taken.flatMap(({ element, key, isRest }) => {
    const bind = (part: Omit<Bound, "hasDefault">) =>
      bindingsOf(table, element.name, { ...part, hasDefault: source.hasDefault || element.initializer !== undefined });
    if (pattern.is === "ArrayBindingPattern") {
      const path = isRest ? `${source.path}.slice(${key})` : `${source.path}[${key}]`;
      return bind({ path, shape: narrowToElement(table, source.shape, Number(key), isRest) });
    }
    if (isRest) {
      const others = taken.slice(0, -1).flatMap((other) => other.key ?? []);
      const isKnown = others.length === taken.length - 1;
      return isKnown ? bind({ path: source.path, shape: narrowToOtherMembers(table, source.shape, others) }) : [];
    }
    if (key === undefined) return [];
    const step = /^[\p{L}_$][\p{L}\d_$]*$/u.test(key) ? `.${key}` : `[${JSON.stringify(key)}]`;
    return bind({ path: source.path + step, ...narrowToMember(table, source.shape, key) });
  });
}

/** Where the guard of a name goes that a parameter or a variable binds. Some declarations leave no room for one. */
function placerOf(declaration: Binding): ((name: string) => Place["placement"]) | undefined {
  const root = rootOf(declaration);
  const { parent } = root;
  if (isImplementation(parent)) return (source) => ({ at: "parameter", body: spanOf(parent.body), source });
  const hasRoom = isKind(statementOf(root), ["VariableStatement", "ForOfStatement"]);
  return hasRoom ? (name) => ({ at: "binding", span: spanOf(root), name }) : undefined;
}

/** A place for what a declaration is handed, which becomes a site for each name that it binds. */
export function boundPlace(
  checker: Checker,
  declaration: Binding,
  own: Pick<Place, "role" | "kind" | "path">,
): Place[] {
  const placeOf = placerOf(declaration);
  if (!placeOf) return [];
  const divide: Place["divide"] = (table, finding) =>
    bindingsOf(table, declaration.name, { ...finding, hasDefault: false }).map(({ hasDefault, ...bound }) => ({
      ...finding,
      ...bound,
      // A default value has a type of its own.
      shape: hasDefault ? shapeOfType(table, checker.typeAt(bound.node)) : bound.shape,
      placement: placeOf(bound.node.text),
    }));
  const type = checker.typeAt(declaration.is === "Parameter" ? declaration : declaration.name);
  return [{ ...own, node: declaration, values: [declaration], type, placement: placeOf(""), divide }];
}
