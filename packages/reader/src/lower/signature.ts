import { armsOf, itemAt, shapeAt, type ShapeId, type Signature } from "@typewarden/shape";
import type { Type, TypeSignature } from "../checker.js";
import { perNode } from "../memoize.js";
import type { Node } from "../syntax/node.js";
import { annotationOf, isOwn, returnAnnotationOf } from "../syntax/syntax.js";
import { nodesIn } from "../syntax/tree.js";
import { shapeOfDeclaration } from "./annotation.js";
import { platformNameOf } from "./platform.js";
import { referencesIn } from "./references.js";
import { add, anything, open, orUndefined, union, type Table } from "./table.js";
import { exactShapeOf } from "./type.js";
import { byParts, mapArms, toAnything } from "./widen.js";

export function lowerParameters(table: Table, signature: TypeSignature): Pick<Signature, "parameters" | "names"> {
  const { checker } = table;
  const head: ShapeId[] = [];
  const names: string[] = [];
  let rest: ShapeId | undefined;
  let minLength = 0;
  for (const { symbol, optional, rest: isRest } of checker.parametersOf(signature)) {
    const type = checker.typeOfSymbol(symbol);
    names.push(symbol.name.startsWith("__") ? `arguments[${names.length}]` : symbol.name);
    if (isRest) {
      const list = open(table, exactShapeOf(table, type));
      const elements = list.kind === "list" ? [...list.head, ...list.tail, list.rest ?? []].flat() : [anything(table)];
      rest = union(table, elements);
      if (shapeAt(table, rest).kind === "never") rest = anything(table);
      break;
    }
    const [declaration] = checker.declarationsOf(symbol);
    const shape = shapeOfParameter(table, type, declaration && annotationOf(declaration));
    head.push(optional ? orUndefined(table, shape) : shape);
    if (!optional && !mentionsVoid(table, type)) minLength = head.length;
  }
  const labels = [...head.map((id) => shapeAt(table, id).label), ...(rest === undefined ? [] : ["…"])];
  const label = `(${labels.join(", ")})`;
  const parameters = add(table, {
    kind: "list",
    head,
    ...(rest !== undefined && { rest }),
    tail: [],
    minLength,
    label,
  });
  return { parameters, names };
}

export function lowerSignature(table: Table, signature: TypeSignature): Signature {
  const { checker } = table;
  const type = checker.returnTypeOf(signature);
  const declaration = checker.declarationOfSignature(signature);
  const written = declaration && returnAnnotationOf(declaration);
  return {
    ...lowerParameters(table, signature),
    result: withUnusedSlots(table, shapeOfDeclaration(table, type), written),
    ...(isPromise(table, type) && { settled: withUnusedSlots(table, shapeOfSettled(table, type), written) }),
  };
}

/** A `never` parameter is how code handles the case that cannot happen, so it must be allowed to. */
export function shapeOfParameter(table: Table, type: Type, annotation?: Node, isRest = false): ShapeId {
  const { checker } = table;
  const element = isRest && checker.classify(type).is === "array" && checker.typeArgumentsOf(type)[0];
  if (checker.classify(element || type).is === "never") return anything(table);
  const shape = shapeOfDeclaration(table, type, annotation);
  if (!isRest) return shape;
  // A function may stand in for one with more parameters, and its rest parameter then gathers those too.
  return mapArms(table, shape, (arm, id) =>
    arm.kind === "list" && arm.rest === undefined ? add(table, { ...arm, rest: anything(table) }) : id,
  );
}

/** No result could be made with a `never` in it, so there it says that the slot is not to be used. */
export function withUnusedSlots(table: Table, shape: ShapeId, annotation: Node | undefined): ShapeId {
  const { checker, shapes } = table;
  // The syntax spares opening every result here, one at a time.
  const sources = annotation
    ? [annotation, ...referencesIn(checker, annotation).map(({ declaration }) => declaration)]
    : [];
  if (!sources.some((node) => node && mentionsNever(node))) return shape;
  const unused = toAnything("unused");
  return byParts(new Map(), (_, part) => (itemAt(shapes, part).kind === "never" ? unused(table, part) : part))(
    table,
    shape,
  );
}

const mentionsNever = perNode((node: Node) => isOwn(node) && nodesIn(node).some(({ is }) => is === "NeverKeyword"));

/** What awaiting a value of the type gives. */
export function shapeOfSettled(table: Table, type: Type, annotation?: Node): ShapeId {
  const { checker } = table;
  const { is } = checker.classify(type);
  if (is === "union" && checker.constituentsOf(type).some((arm) => mayBeThenable(table, arm))) {
    return union(
      table,
      checker.constituentsOf(type).map((arm) => shapeOfSettled(table, arm)),
    );
  }
  if (isPromise(table, type)) return shapeOfSettled(table, itemAt(checker.typeArgumentsOf(type), 0), annotation);
  if (!mayBeThenable(table, type)) return shapeOfDeclaration(table, type, annotation);
  const awaited = checker.awaitedTypeOf(is === "constrained" ? (checker.baseConstraintOf(type) ?? type) : type);
  return awaited ? shapeOfDeclaration(table, awaited) : anything(table, { cause: "generic" });
}

function isPromise({ checker }: Table, type: Type): boolean {
  return checker.classify(type).is === "object" && /^Promise(Like)?$/.test(platformNameOf(checker, type) ?? "");
}

function mayBeThenable(table: Table, type: Type): boolean {
  const hasThen = (id: ShapeId): boolean => {
    const shape = open(table, id);
    if (shape.kind === "intersection") return shape.parts.some(hasThen);
    return shape.kind === "object" && shape.members.some(({ key }) => key === "then");
  };
  return armsOf(table.shapes, exactShapeOf(table, type)).some(hasThen);
}

function mentionsVoid(table: Table, type: Type): boolean {
  const { checker } = table;
  const { is } = checker.classify(type);
  const constraint = is === "constrained" ? checker.baseConstraintOf(type) : undefined;
  if (constraint && constraint !== type) return mentionsVoid(table, constraint);
  return is === "union" ? checker.constituentsOf(type).some((arm) => mentionsVoid(table, arm)) : is === "void";
}
