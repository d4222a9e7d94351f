import { diagnostic } from "@typewarden/shape";
import type { Type } from "../checker.js";
import { protocols } from "../knowledge/platform-types.js";
import { shapeOfDeclaration } from "../lower/annotation.js";
import { platformNameOf } from "../lower/platform.js";
import { shapeOfSettled } from "../lower/signature.js";
import type { Table } from "../lower/table.js";
import { exemptionOf } from "../syntax/exemption.js";
import { isAsync, returnedValuesOf, yieldsOf, type Implementation } from "../syntax/functions.js";
import type { Node } from "../syntax/node.js";
import { returnAnnotationOf } from "../syntax/syntax.js";
import { tagsOfFunction } from "../syntax/tags.js";
import { locationOf, spanOf, textOf } from "../syntax/text.js";
import { isJavaScript, spellingOf, typeArgumentNodesOf } from "../syntax/tree.js";
import type { Context, Place } from "./place.js";

interface Result {
  /** What calling the generator gives. A written type counts for more than `@yields`, and an inferred one for less. */
  type: Type | undefined;
  isInferred: boolean;
  tableFor: (table: Table) => Table;
}

export function findGeneratorExits(
  fn: Implementation,
  { type, isInferred, tableFor }: Result,
  context: Context,
): Place[] {
  const { checker } = context;
  const placeOf = (kind: "yield" | "return", node: Node, part: Type, written: Node | undefined): Place => ({
    role: "exit",
    kind,
    node,
    owner: fn,
    path: kind,
    expected: written && textOf(written),
    values:
      kind === "return"
        ? returnedValuesOf(fn)
        : yieldsOf(fn).flatMap((it) => (!it.asteriskToken && it.expression) || []),
    type: part,
    lower: (table) => (isAsync(fn) ? shapeOfSettled : shapeOfDeclaration)(tableFor(table), part, written),
    placement: { at: kind === "yield" ? kind : "result", body: spanOf(fn.body) },
    gaps:
      kind === "yield" && isAsync(fn) && yieldsOf(fn).some((it) => it.asteriskToken) ? [{ cause: "delegated" }] : [],
  });
  const name = (type && checker.classify(type).is === "object" && platformNameOf(checker, type)) || "";
  const isIterator = protocols[name]?.[0] === "iterable";
  const documented = isIterator && !isInferred ? undefined : documentedYieldOf(fn, context);
  if (documented) return [placeOf("yield", documented, checker.typeFromAnnotation(documented), documented)];
  const [yielded, returned] = type && isIterator ? checker.typeArgumentsOf(type) : [];
  if (!yielded) return [];
  const annotation = returnAnnotationOf(fn);
  const written =
    annotation?.is === "TypeReference" && spellingOf(annotation.typeName) === name
      ? typeArgumentNodesOf(annotation)
      : [];
  const node = annotation ?? fn.name ?? fn;
  // The other iterator types say what their consumers see on finishing, which is not what a generator must return.
  const hasResult = returned && /^(Async)?(Generator|Iterator)$/.test(name);
  return [
    placeOf("yield", node, yielded, written[0]),
    ...(hasResult ? [placeOf("return", node, returned, written[1])] : []),
  ];
}

function documentedYieldOf(fn: Implementation, { tables }: Context): Node | undefined {
  const isTagged =
    isJavaScript(fn) && tagsOfFunction(fn).some(({ name, text }) => /^yields?$/.test(name) && text.startsWith("{"));
  const annotation = isTagged ? fn.syntax.yieldAnnotationOf(fn) : undefined;
  if (isTagged && !annotation && !exemptionOf(fn))
    tables.guard.diagnostics.push(diagnostic("warning", locationOf(fn), "unread-tag", "@yields"));
  return annotation;
}
