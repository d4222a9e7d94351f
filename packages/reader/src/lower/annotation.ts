import { dirname, join } from "node:path";
import { diagnostic, itemAt, type ShapeId } from "@typewarden/shape";
import type { Type } from "../checker.js";
import type { Node } from "../syntax/node.js";
import { fileOf, isOwn, returnAnnotationOf } from "../syntax/syntax.js";
import { locationOf, textOf } from "../syntax/text.js";
import { spellingOf } from "../syntax/tree.js";
import { hintsIn, type Hints } from "./hints.js";
import { callable } from "./object.js";
import { lostTagIn, overlayOf } from "./overlay.js";
import { refineByTags } from "./refinement-tags.js";
import { anything, orNullish, readingAt, refinedBy, withGap, type Table } from "./table.js";
import { exactShapeOf, shapeOfType } from "./type.js";
import { byShapes } from "./widen.js";

/**
 * The shape of a type together with what only its source shows: the tags on a declaration, the tags on aliases that the
 * checker has already replaced with what they stand for, and which name failed to resolve.
 */
export function shapeOfDeclaration(outer: Table, type: Type, annotation?: Node, declaration?: Node): ShapeId {
  const table = annotation ? readingAt(outer, annotation) : outer;
  const { checker, shapes } = table;
  // A package's declarations are not ours to warn about, unless the package is what is being guarded.
  if (!annotation || (!isOwn(annotation) && fileOf(annotation).isDeclarationFile))
    return checker.classify(type).is === "unresolved" ? shapeOfUnresolved(table, annotation) : shapeOfType(table, type);

  const { classes, isExempt, mayHideTags } = hintsIn(checker, annotation);
  let id = shapeOfType(withClassesAsTypes(table, classes), type);
  if (table.purpose !== "validator" && isExempt) return anything(table, { cause: "unchecked" });

  const { label, gap } = itemAt(shapes, id);
  const unresolved = warnOfUnresolved(table, annotation, gap?.cause === "unresolved");
  if (unresolved) id = withGap(table, id, { cause: "unresolved", detail: unresolved });
  if (mayHideTags) {
    const overlay = overlayOf(table, annotation);
    if (overlay !== undefined) id = refinedBy(table, id, [orNullish(table, overlay)], label);
    id = withGap(table, id, lostTagIn(table, annotation, overlay));
  }
  return declaration ? refineByTags(table, id, declaration) : id;
}

/** Says where the fault lies, for a type that the site takes from elsewhere. */
function shapeOfUnresolved(table: Table, foreign: Node | undefined): ShapeId {
  const { checker } = table;
  const node = foreign ?? table.at;
  const call = node.is === "AwaitExpression" ? node.expression : node;
  if (call.is === "CallExpression") {
    const signature = checker.resolvedSignatureOf(call);
    const declaration = signature && checker.declarationOfSignature(signature);
    const annotation = declaration && returnAnnotationOf(declaration);
    // The compiler uses the same type for the result of calling a mere `Function`.
    if (!annotation) return anything(table);
    const name = warnOfUnresolved(table, annotation, false);
    if (name) return anything(table, { cause: "unresolved", detail: name });
    if (checker.classify(checker.typeFromAnnotation(annotation)).is !== "unresolved") return anything(table);
  }
  const text = textOf(node);
  const detail = foreign ? `${text}, which a package declares` : `that of ${text}, which is declared elsewhere`;
  return anything(table, { cause: "unresolved", detail });
}

/** Gives a table in which the type of each class stands for its instances too. */
function withClassesAsTypes(table: Table, classes: Hints["classes"]): Table {
  const meant = classes.flatMap(({ type, instance }): [Type, ShapeId][] => {
    const both = byShapes(table, exactShapeOf(table, instance), [callable(table)]);
    return table.ofType.get(type) === both ? [] : [[type, both]];
  });
  return meant.length > 0 ? { ...table, ofType: new Map(meant) } : table;
}

/** Returns the first name that could not be resolved. */
function warnOfUnresolved(table: Table, annotation: Node, failed: boolean): string | undefined {
  const { checker } = table;
  const warn = (node: Node, reason: string, cause?: string) => {
    const text = textOf(node);
    const warning = diagnostic("warning", locationOf(node), "unresolved-type", text, reason);
    table.diagnostics.push({ ...warning, ...(cause && { cause }) });
    return text;
  };
  const names = hintsIn(checker, annotation).lost.map(({ node, imported }) => {
    const module = spellingOf(imported) ?? /^import\(['"]([^'"]*)/.exec(textOf(node))?.[1];
    const name = textOf(node).replace(/[.<].*/s, "");
    const remedy = name in globalThis ? "; install @types/node for the platform's own" : "";
    if (module === undefined)
      return warn(node, `no type of that name is declared or imported${remedy}`, `name ${name}`);
    const reason = `the module ${JSON.stringify(module)} was not found, has no types, or does not export it`;
    const isRelative = module.startsWith(".");
    const place = isRelative ? join(dirname(fileOf(node).fileName), module) : module;
    return warn(node, reason, `module ${place}`);
  });
  return names[0] ?? (failed ? warn(annotation, "the compiler reports an error in it") : undefined);
}
