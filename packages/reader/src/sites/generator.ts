import { diagnostic, type Gap } from "@typewarden/shape";
import type { Node, Type } from "../checker.js";
import { shapeOfDeclaration } from "../lower/annotation.js";
import { platformNameOf } from "../lower/platform.js";
import { shapeOfSettled } from "../lower/signature.js";
import { ownNodesOf } from "../syntax/flow.js";
import { hasModifier, isJavaScript, locationOf, textOf } from "../syntax/nodes.js";
import { tagsOfFunction } from "../syntax/tags.js";
import type { Context } from "./context.js";
import { reportExits } from "./exits.js";

/** `type` is what calling the generator gives. A written one counts for more than `@yields`, and an inferred one for less. */
export function findGeneratorSites(fn: Node, type: Type | undefined, isInferred: boolean, context: Context): void {
  const { checker, table } = context;
  const isAsync = hasModifier(checker, fn, "AsyncKeyword");
  const annotation = checker.returnAnnotationOf(fn);
  const find = (kind: "yield" | "return", node: Node, part: Type, written: Node | undefined) => {
    const delegates =
      kind === "yield" && isAsync && ownNodesOf(checker, fn, "YieldExpression").some((it) => it.asteriskToken);
    const gaps: Gap[] = delegates ? [{ cause: "delegated" }] : [];
    const shape = (isAsync ? shapeOfSettled : shapeOfDeclaration)(table, part, written);
    const expected = written && textOf(checker, written);
    reportExits(fn, { kind, node, owner: fn, path: kind, expected, shape, gaps }, context);
  };

  const name = (type && checker.classify(type).is === "object" && platformNameOf(checker, type)) || "";
  const isIterator = /Generator$|Iterator|Iterable$/.test(name);
  const documented = isIterator && !isInferred ? undefined : documentedYieldOf(fn, context);
  if (documented) return find("yield", documented, checker.typeFromAnnotation(documented), documented);
  if (!type || !isIterator) return;
  const parts = checker.typeArgumentsOf(type);
  const written = annotation?.typeName?.text === name ? annotation.typeArguments : undefined;
  const node = annotation ?? fn.name ?? fn;
  find("yield", node, parts[0]!, written?.[0]);
  // The other iterator types say what their consumers see on finishing, which is not what a generator must return.
  if (/^(Async)?(Generator|Iterator)$/.test(name)) find("return", node, parts[1]!, written?.[1]);
}

function documentedYieldOf(fn: Node, { checker, table }: Context): Node | undefined {
  const isTagged =
    isJavaScript(checker, fn) &&
    tagsOfFunction(checker, fn).some(({ name, text }) => /^yields?$/.test(name) && text.startsWith("{"));
  const annotation = isTagged ? checker.yieldAnnotationOf(fn) : undefined;
  if (isTagged && !annotation)
    table.diagnostics.push(diagnostic("warning", locationOf(checker, fn), "unread-tag", "@yields"));
  return annotation;
}
