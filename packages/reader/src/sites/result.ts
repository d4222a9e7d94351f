import type { ShapeId } from "@typewarden/shape";
import type { Node, TypeSignature } from "../checker.js";
import { excusedShape } from "../excuses/index.js";
import { looksUp } from "../excuses/inferred.js";
import { shapeOfDeclaration } from "../lower/annotation.js";
import { lowerSignature, mayBeThenable, shapeOfSettled, withUnusedSlots } from "../lower/signature.js";
import { add, anything, orNullish, primitive, union, type Table } from "../lower/table.js";
import { byShapes } from "../lower/widen.js";
import { returnedValuesOf } from "../syntax/flow.js";
import { functionKinds, hasModifier, isKind, spanOf, textOf } from "../syntax/nodes.js";
import { shapeOfAccumulator } from "./accumulator.js";
import { parametersOf } from "./argument.js";
import { nowhere, type Context, type Finder, type Search } from "./context.js";
import { reportExits } from "./exits.js";
import { findGeneratorSites } from "./generator.js";
import { overloadsOf, writtenSignatureOf } from "./written-signature.js";

export const resultFinder: Finder = {
  kinds: functionKinds.filter((kind) => kind !== "Constructor" && kind !== "SetAccessor"),
  *find(fn, context): Search {
    const { checker, table, options, report } = context;
    if (!fn.body) return;
    const isAsync = hasModifier(checker, fn, "AsyncKeyword");
    const annotation = checker.returnAnnotationOf(fn);
    const body = spanOf(checker, fn.body);
    const site = { kind: "return", node: annotation ?? fn.name ?? fn, owner: fn, path: "return" } as const;
    const isPredicate = isKind(checker, annotation, "TypePredicate");
    const declaredOverloads = yield* overloadsOf(checker, fn);
    if (annotation)
      yield { namesIn: [annotation], ...(isPredicate ? { predicatesOf: [fn] } : { typesFrom: [annotation] }) };
    table.cursor.node = site.node;

    const overloads = fn.asteriskToken ? [] : declaredOverloads.map((found) => lowerSignature(table, found));
    if (overloads.length > 0) {
      const shape = union(
        table,
        overloads.map(({ result, settled }) => (isAsync ? (settled ?? anything(table)) : result)),
      );
      // One guard stands for every way out.
      const isExcused = returnedValuesOf(checker, fn).some((value) => excusedShape(table, value, shape) !== shape);
      if (isExcused) report({ ...site, shape, place: nowhere, gaps: [{ cause: "deliberate" }] });
      else report({ ...site, shape, place: { at: "result", body, overloaded: true } });
      return;
    }

    const written = annotation ? undefined : writtenSignatureOf(checker, fn);
    const needsSignature = annotation ? isPredicate : options.inferred;
    const signature = written ?? (needsSignature ? checker.signatureOf(fn) : undefined);
    const type = signature ? checker.returnTypeOf(signature) : annotation && checker.typeFromAnnotation(annotation);
    const isInferred = !annotation && !written;
    const results = type && isInferred && looksUp(checker, fn) ? context.tables.looseGuard : table;
    if (fn.asteriskToken) return findGeneratorSites(fn, type, isInferred, { ...context, table: results });
    if (!type) return;

    // An async function also fits a type such as `() => object`, which says nothing of what it settles to.
    if (isAsync && written && !mayBeThenable(table, type)) return;
    const inner = isAsync && annotation?.typeName?.text === "Promise" ? annotation.typeArguments?.[0] : undefined;
    const own = isPredicate ? undefined : (inner ?? annotation);
    const declared = withUnusedSlots(table, (isAsync ? shapeOfSettled : shapeOfDeclaration)(results, type, own), own);
    const shape = isPredicate ? orFalsy(table, declared) : shapeOfAccumulator(table, declared, context.seeds.get(fn));
    reportExits(fn, { ...site, expected: own && textOf(checker, own), shape }, context);
    if (signature && !isAsync && (isPredicate || written)) findClaim(fn, signature, site.node, context);
  },
};

/** Nobody wrote `boolean` for `x is T`, and `return x && …` is how many such functions say no. No literal stands for NaN. */
function orFalsy(table: Table, id: ShapeId): ShapeId {
  const empty = add(table, { kind: "literal", value: "", label: '""' });
  return byShapes(table, orNullish(table, id), [empty, primitive(table, "number"), primitive(table, "bigint")]);
}

/** A predicate that holds, and an assertion that returns, vouch for the type of a parameter. */
function findClaim(
  fn: Node,
  signature: TypeSignature,
  node: Node,
  { checker, table, report, assignedIn }: Context,
): void {
  const predicate = checker.predicateOf(signature);
  if (!predicate?.type) return;
  const isOfThis = predicate.parameter === undefined;
  const source = isOfThis ? "this" : parametersOf(fn)[predicate.parameter!]?.name?.text;
  if (source === undefined || (isOfThis && isKind(checker, fn, "ArrowFunction"))) return;
  const annotation = isKind(checker, node, "TypePredicate") ? node.type : undefined;
  const isReassigned = assignedIn(fn).has(source);
  report({
    kind: "return",
    node,
    owner: fn,
    path: source,
    expected: annotation && textOf(checker, annotation),
    shape: shapeOfDeclaration(table, predicate.type, annotation),
    place: isReassigned
      ? nowhere
      : { at: "claim", body: spanOf(checker, fn.body!), source, asserts: predicate.asserts },
    gaps: isReassigned ? [{ cause: "redeclared" }] : [],
  });
}
