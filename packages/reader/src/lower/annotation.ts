import { diagnostic, type ShapeId } from "@typewarden/shape";
import type { Node, Type } from "../checker.js";
import { locationOf, textOf } from "../syntax/nodes.js";
import { isMarkedUnchecked } from "../syntax/tags.js";
import { overlayOf } from "./overlay.js";
import { isAlias, referencesIn, type Reference } from "./references.js";
import { refineByTags, refinementTagsOf } from "./refine.js";
import { add, anything, intersection, orNullish, type Table } from "./table.js";
import { shapeOfType } from "./type.js";

/**
 * The shape of a type together with what only its source shows: the tags on a declaration, the tags on aliases that the
 * checker has already replaced with what they stand for, and which name failed to resolve.
 */
export function shapeOfDeclaration(table: Table, type: Type, annotation?: Node, declaration?: Node): ShapeId {
  const { checker, shapes } = table;
  if (annotation) table.cursor.node = annotation;
  let id = shapeOfType(table, type);
  // A package's declarations are not ours to warn about, unless the package is what is being guarded.
  if (!annotation || (checker.originOf(annotation) !== "project" && checker.fileOf(annotation).isDeclarationFile))
    return id;

  const references = referencesIn(checker, annotation);
  const aliases = references.filter((found) => isAlias(checker, found.declaration));
  const isExempt = ({ node, declaration: alias }: Reference) =>
    isMarkedUnchecked(checker, alias!) && checker.classify(checker.typeFromAnnotation(node)).is !== "object";
  if (table.purpose !== "validator" && aliases.some(isExempt)) return anything(table, { cause: "unchecked" });

  const { label, kind, gap } = shapes[id]!;
  const unresolved = warnOfUnresolved(table, annotation, references, gap?.cause === "unresolved");
  if (unresolved) {
    const detailed = { cause: "unresolved", detail: unresolved } as const;
    id =
      kind === "any"
        ? anything(table, detailed)
        : add(table, { kind: "intersection", parts: [id], label, gap: detailed });
  }
  if (aliases.some((alias) => refinementTagsOf(table, alias.declaration!).length > 0)) {
    const overlay = overlayOf(table, annotation);
    if (overlay !== undefined) id = intersection(table, [id, orNullish(table, overlay)], label);
  }
  return declaration ? refineByTags(table, id, declaration) : id;
}

/** Returns the first name that could not be resolved. */
function warnOfUnresolved(
  table: Table,
  annotation: Node,
  references: readonly Reference[],
  failed: boolean,
): string | undefined {
  const { checker } = table;
  const warn = (node: Node, cause: string) => {
    const text = textOf(checker, node);
    table.diagnostics.push(diagnostic("warning", locationOf(checker, node), "unresolved-type", text, cause));
    return text;
  };
  // JSDoc has names without a declaration, such as `array`, that the compiler understands.
  const isLost = ({ node, declaration }: Reference) =>
    !declaration &&
    /^(unresolved|any)$/.test(checker.classify(checker.typeFromAnnotation(node)).is) &&
    !/^[oO]bject$/.test(textOf(checker, node));
  const names = references.filter(isLost).map(({ node, imported }) => {
    const module = imported?.moduleSpecifier?.text ?? /^import\(['"]([^'"]*)/.exec(textOf(checker, node))?.[1];
    if (module === undefined) return warn(node, "no type of that name is declared or imported");
    return warn(node, `the module ${JSON.stringify(module)} was not found, has no types, or does not export it`);
  });
  return names[0] ?? (failed ? warn(annotation, "the compiler reports an error in it") : undefined);
}
