import type { ShapeId, Signature } from "@typewarden/shape";
import type { Checker, TypeSignature } from "../checker.js";
import { isVariableName, namesakesIn } from "../flow/mentions.js";
import { holdsLookup } from "../flow/origin.js";
import { isPending } from "../flow/types.js";
import { shapeOfDeclaration } from "../lower/annotation.js";
import { lowerSignature, shapeOfSettled, withUnusedSlots } from "../lower/signature.js";
import { add, anything, orNullish, primitive, readingAt, union, type Table } from "../lower/table.js";
import { byShapes } from "../lower/widen.js";
import { assignmentTo } from "../syntax/assignment.js";
import {
  exitValuesOf,
  isAsync,
  isImplementation,
  parametersOf,
  returnedValuesOf,
  type Implementation,
} from "../syntax/functions.js";
import { isKind, type FunctionNode, type Node } from "../syntax/node.js";
import { returnAnnotationOf } from "../syntax/syntax.js";
import { spanOf, textOf } from "../syntax/text.js";
import { nameTextOf, spellingOf } from "../syntax/tree.js";
import { findExpectedResult } from "./expected-result.js";
import { findGeneratorExits } from "./generator.js";
import { unguarded, type Finder, type Place } from "./place.js";
import { overloadsOf, writtenSignatureOf } from "./written-signature.js";

export const findResult: Finder<FunctionNode["is"]> = (fn, context) => {
  const { checker, options, tables } = context;
  if (!isImplementation(fn) || isKind(fn, ["Constructor", "SetAccessor"])) return [];
  const annotation = returnAnnotationOf(fn);
  const node = annotation ?? fn.name ?? fn;
  const site = { kind: "return", node, owner: fn, path: "return", values: returnedValuesOf(fn) } as const;
  const overloads = fn.asteriskToken ? [] : overloadsOf(checker, fn);
  if (overloads.length > 0) {
    const resultOf = (table: Table, { result, settled }: Signature) =>
      isAsync(fn) ? (settled ?? anything(table)) : result;
    const lower = (table: Table) =>
      union(
        table,
        overloads.map((it) => resultOf(table, lowerSignature(table, it))),
      );
    return [
      {
        ...site,
        role: "exit",
        type: undefined,
        lower,
        placement: { at: "result", body: spanOf(fn.body), overloaded: true },
      },
    ];
  }

  const isPredicate = annotation?.is === "TypePredicate";
  const written = annotation ? undefined : writtenSignatureOf(checker, fn);
  const signature = written ?? ((annotation ? isPredicate : options.inferred) ? checker.signatureOf(fn) : undefined);
  const type = signature ? checker.returnTypeOf(signature) : annotation && checker.typeFromAnnotation(annotation);
  const isInferred = !annotation && !written;
  // The compiler infers `string` for `list[0]`, which may be undefined, and nobody has said otherwise.
  const isLoose = type !== undefined && isInferred && exitValuesOf(fn).some((value) => holdsLookup(checker, value));
  const tableFor = (table: Table) => (isLoose ? readingAt(tables.loose, table.at) : table);
  if (fn.asteriskToken) return findGeneratorExits(fn, { type, isInferred, tableFor }, context);
  if (!type) return findExpectedResult(fn, context);
  // An async function also fits a type such as `() => object`, which says nothing of what it settles to.
  if (isAsync(fn) && written && !isPending(checker, type)) return [];

  const isPromise = isAsync(fn) && annotation?.is === "TypeReference" && spellingOf(annotation.typeName) === "Promise";
  const own = isPredicate ? undefined : ((isPromise ? annotation.typeArguments?.[0] : undefined) ?? annotation);
  const lower = (table: Table) => {
    const shape = withUnusedSlots(
      table,
      (isAsync(fn) ? shapeOfSettled : shapeOfDeclaration)(tableFor(table), type, own),
      own,
    );
    return isPredicate ? orFalsy(table, shape) : shape;
  };
  const result: Place = {
    ...site,
    role: "exit",
    expected: own && textOf(own),
    type: isAsync(fn) ? checker.awaitedTypeOf(type) : type,
    lower,
    placement: { at: "result", body: spanOf(fn.body) },
  };
  return [result, ...(signature && !isAsync(fn) && !isInferred ? findClaim(checker, fn, signature, node) : [])];
};

/** Nobody wrote `boolean` for `x is T`, and `return x && …` is how many such functions say no. No literal stands for NaN. */
function orFalsy(table: Table, id: ShapeId): ShapeId {
  const empty = add(table, { kind: "literal", value: "", label: '""' });
  return byShapes(table, orNullish(table, id), [empty, primitive(table, "number"), primitive(table, "bigint")]);
}

/** A predicate that holds, and an assertion that returns, vouch for the type of a parameter. */
function findClaim(checker: Checker, fn: Implementation, signature: TypeSignature, node: Node): Place[] {
  const { type, parameter, asserts = false } = checker.predicateOf(signature) ?? {};
  const source = parameter === undefined ? "this" : nameTextOf(parametersOf(fn)[parameter]);
  if (!type || source === undefined || (source === "this" && fn.is === "ArrowFunction")) return [];
  const annotation = node.is === "TypePredicate" ? node.type : undefined;
  const isReassigned = namesakesIn(fn, source).some((name) => isVariableName(name) && assignmentTo(name));
  const place: Place = {
    role: "signature",
    kind: "return",
    node,
    owner: fn,
    path: source,
    expected: annotation && textOf(annotation),
    values: [],
    type,
    lower: (table) => shapeOfDeclaration(table, type, annotation),
    ...(isReassigned
      ? unguarded("redeclared")
      : { placement: { at: "claim", body: spanOf(fn.body), source, asserts } }),
  };
  return [place];
}
