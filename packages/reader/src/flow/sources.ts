// One step back: what gives an expression or a declaration its value.
import type { Checker } from "../checker.js";
import { perChecker, perReading } from "../memoize.js";
import {
  branchesOf,
  hasOperator,
  isNullish,
  keyOf,
  partsOf,
  saysAny,
  wrapperKinds,
  type Part,
} from "../syntax/expressions.js";
import { isImplementation, returnedValuesOf, yieldsOf, type Implementation } from "../syntax/functions.js";
import {
  accessKinds,
  callKinds,
  isKind,
  literalKinds,
  patternKinds,
  type Binding,
  type Literal,
  type Node,
} from "../syntax/node.js";
import { takenBy } from "../syntax/patterns.js";
import { annotationOf, isOwn, returnAnnotationOf } from "../syntax/syntax.js";
import { nodesIn, statementOf } from "../syntax/tree.js";
import { argumentsFor, sourcesOfCall } from "./call-sources.js";
import { declarationsBehind } from "./declarations.js";
import { typeParametersIn } from "./generics.js";
import { anyKey, writesTo, type Write } from "./mentions.js";
import type { Selector, Source, Step } from "./trace.js";

export function sourcesOf(checker: Checker, step: Step): Source[] {
  const { node, path } = step;
  if (isKind(node, wrapperKinds)) return [{ node: node.expression }];
  if (isKind(node, literalKinds)) return sourcesInLiteral(node, path);
  if (isKind(node, callKinds)) return sourcesOfCall(checker, node, step);
  if (isImplementation(node)) return resultsOf(node, step);
  switch (node.is) {
    case "Identifier":
      return isNullish(node) ? [] : holdersBehind(checker, node);
    case "PropertyAccessExpression":
    case "ElementAccessExpression":
      return [...holdersBehind(checker, node), { node: node.expression, path: [keyOf(node) ?? anyKey, ...path] }];
    case "SpreadElement":
      return [{ node: node.expression, path: [anyKey, ...path] }];
    case "PrefixUnaryExpression":
      return hasOperator(node, ["PlusToken"]) ? [{ node: node.operand, link: "derived" }] : [];
    case "BinaryExpression":
      if (!hasOperator(node, ["PlusToken"])) return branchesOf(node).map((branch) => ({ node: branch }));
      return [node.left, node.right].map((operand) => ({ node: operand, path: [], link: "derived" }));
    case "AwaitExpression":
    case "ExportAssignment":
    case "ExpressionWithTypeArguments":
      return [{ node: node.expression }];
    case "VariableDeclaration":
    case "PropertyDeclaration":
    case "BindingElement":
    case "Parameter":
      return [
        ...firstValuesOf(checker, node, step),
        ...writesTo(checker, node).flatMap((write) => sourceInWrite(write, path)),
      ];
    default:
      return branchesOf(node).map((branch) => ({ node: branch }));
  }
}

const holderKinds = [
  "VariableDeclaration",
  "PropertyDeclaration",
  "BindingElement",
  "Parameter",
  "ExportAssignment",
] as const;

/** The project's variables, fields and functions that a name stands for. */
const holdersBehind = perReading((checker, name: Node): Source[] =>
  declarationsBehind(checker, name).flatMap((declaration): Source[] => {
    if (!isOwn(declaration)) return [];
    // In JavaScript, an assignment declares a field.
    const assignment = isKind(declaration, accessKinds) ? declaration.parent : declaration;
    if (assignment.is === "BinaryExpression") return [{ node: assignment.right }];
    return isKind(declaration, holderKinds) || isImplementation(declaration) ? [{ node: declaration }] : [];
  }),
);

/**
 * Whether a declaration's written type is all that other files are to know of it. Its own guard stands behind that
 * type, and a file need then not be read again when only the code behind the type changes.
 */
export function isSealed(checker: Checker, declaration: Node): boolean {
  const annotation = isImplementation(declaration)
    ? returnAnnotationOf(declaration)
    : isKind(declaration, holderKinds) && annotationOf(declaration);
  return annotation ? saysAll(checker, annotation) : false;
}

const saysAll = perChecker(
  (checker, annotation: Node): boolean =>
    typeParametersIn(checker, annotation).length === 0 &&
    !nodesIn(annotation).some((node) => node.is === "UnknownKeyword" || saysAny(node)),
);

function firstValuesOf(checker: Checker, holder: Binding | Node<"PropertyDeclaration">, step: Step): Source[] {
  const own = holder.initializer ? [{ node: holder.initializer }] : [];
  if (holder.is === "Parameter") return [...own, ...argumentsFor(checker, holder, step)];
  const { parent } = holder;
  if (isKind(parent, patternKinds)) {
    const { key = anyKey, isRest } = takenBy(parent).find(({ element }) => element === holder) ?? {};
    const whole = { node: parent.parent, path: isRest ? step.path : [key, ...step.path] };
    return [...own, ...holdersBehind(checker, holder), whole];
  }
  const loop = statementOf(holder);
  if (loop.is !== "ForOfStatement") return own;
  return [{ node: loop.expression, path: [anyKey, ...step.path] }];
}

function mayMatch(key: string | undefined, wanted: Selector | undefined): boolean {
  return typeof wanted === "string" && (key === undefined || key === anyKey || wanted === anyKey || key === wanted);
}

function sourcesInLiteral(literal: Literal, path: Step["path"]): Source[] {
  const [wanted, ...rest] = path;
  const isList = literal.is === "ArrayLiteralExpression";
  const parts = partsOf(literal);
  // A later member of an object replaces those before it.
  const last = isList ? 0 : parts.findLastIndex(({ key }) => key !== undefined && key === wanted);
  const isWanted = ({ key, isSpread }: Part, index: number) =>
    index >= last && (isSpread || wanted === undefined || mayMatch(key, wanted));
  return parts.filter(isWanted).map(({ value: node, isSpread }): Source => {
    if (isSpread) return { node, path: isList && wanted !== undefined ? [anyKey, ...rest] : path };
    return wanted === undefined ? { node, link: isList ? "element" : "member" } : { node, path: rest };
  });
}

function sourceInWrite({ value: node, from, into }: Write, path: Step["path"]): Source[] {
  if (!into.slice(0, path.length).every((key, index) => mayMatch(key, path[index]))) return [];
  const within = into.slice(path.length);
  if (within.length === 0) return [{ node, path: [...from, ...path.slice(into.length)] }];
  return [{ node, path: from, link: within.every((key) => key === anyKey) ? "element" : "member" }];
}

/** What a function returns, if it is called. A package that is given a function may hand out its results. */
function resultsOf(fn: Implementation, { path, frames, link }: Step): Source[] {
  const [calling, ...rest] = path;
  const isCalled = typeof calling === "object";
  if (!isCalled && link !== "given" && fn.is !== "GetAccessor") return [];
  const inner = isCalled ? { path: rest, frames: [...frames, { ...calling, fn }] } : { path, frames };
  if (!fn.asteriskToken) return returnedValuesOf(fn).map((node) => ({ node, path: inner.path, frames: inner.frames }));
  return yieldsOf(fn).flatMap(({ expression: node, asteriskToken }): Source[] => {
    if (!node) return [];
    return [asteriskToken ? { ...inner, node } : { ...inner, node, ...elementIn(inner.path) }];
  });
}

/** What is wanted of an element, given what is wanted of its collection. */
export function elementIn(path: Step["path"]): Pick<Step, "path" | "link"> {
  return { path: path.slice(1), link: path.length > 0 ? "same" : "element" };
}
