// The second rule: the code expects an undefined that the compiler leaves out.
import type { ShapeId } from "@typewarden/shape";
import type { Checker, Node, SourceFile } from "../checker.js";
import { armsOfType } from "../lower/arms.js";
import { isMatch } from "../lower/platform.js";
import { add, type Table } from "../lower/table.js";
import { byParts, byPrimitives, byShapes, type Widening } from "../lower/widen.js";
import { perChecker } from "../memoize.js";
import { isAsserted } from "../syntax/casts.js";
import { branchesOf, operatorOf, takerOf } from "../syntax/flow.js";
import { isKind, textOf, withoutTypes, withWrappers } from "../syntax/nodes.js";
import { testOf, testsAfter, type Test } from "./tested.js";

export const expected = byPrimitives("expected", "undefined");
const expectedOrNull = byPrimitives("expected", "undefined", "null");
const groups = byParts(new Map([["*", expected]]));

export function allowExpected(table: Table, value: Node, shape: ShapeId): ShapeId {
  const { checker } = table;
  if (testOf(checker, value) === "default") return allowDefaulted(table, value, shape);
  const pattern = takerOf(checker, value)?.target;
  const filled = (pattern && defaultsIn(checker, pattern)?.(table, shape)) ?? shape;
  const wider = mentionsMatching(checker, checker.fileOf(value)) ? groups(table, filled) : filled;
  const own = wider !== filled && holdsGroups(checker, value) ? wider : filled;
  if (!isLookup(checker, value)) return own;
  // Only an assertion can have hidden a null, and a comparison with one value is no answer to an assertion.
  if (isAsserted(checker, value)) return isExpectedAbsent(checker, value) ? expectedOrNull(table, own) : own;
  return testsOfValue(checker, value).length > 0 ? expected(table, own) : own;
}

export function isExpectedAbsent(checker: Checker, value: Node): boolean {
  return testsOfValue(checker, value).some((test) => test !== "comparison");
}

/** The tests of a value where it stands, and through the variable or field that it is stored in. */
function testsOfValue(checker: Checker, value: Node): Test[] {
  const here = testOf(checker, value);
  const { node, target } = takerOf(checker, value) ?? {};
  if (!node || !target) return here ? [here] : [];
  const further = node.operatorToken ? testsOfValue(checker, node) : [];
  return [...(here ? [here] : []), ...testsOfTarget(checker, node, target), ...further];
}

export function testsOfTarget(checker: Checker, write: Node, target: Node): Test[] {
  const stored = textOf(checker, withoutTypes(checker, target));
  return testsAfter(checker, write, target).flatMap(({ test, name }) => (name === stored ? test : []));
}

/** `list[i]`, `record.key`, `map.get(key)`, or a call whose result had to be asserted. */
function isLookup(checker: Checker, value: Node): boolean {
  const inner = withoutTypes(checker, value);
  const isCall = isKind(checker, inner, "CallExpression");
  if (isCall && isAsserted(checker, value)) return true;
  return (
    isKind(checker, isCall ? inner.expression : inner, "PropertyAccessExpression", "ElementAccessExpression") ||
    branchesOf(checker, inner).some((branch) => isLookup(checker, branch))
  );
}

/** `??` replaces null and undefined, and `||` all that is falsy. */
function allowDefaulted(table: Table, value: Node, shape: ShapeId): ShapeId {
  const { checker } = table;
  const falsy = operatorOf(checker, withWrappers(checker, value).parent) === "BarBarToken" ? [false, 0, ""] : [];
  const literals = falsy.map((literal) =>
    add(table, { kind: "literal", value: literal, label: JSON.stringify(literal) }),
  );
  return byShapes(table, expectedOrNull(table, shape), literals);
}

/** The parts of a value for which a pattern has defaults. */
export function defaultsIn(checker: Checker, pattern: Node): Widening | undefined {
  if (!isKind(checker, pattern, "ObjectBindingPattern", "ArrayBindingPattern")) return undefined;
  const parts = new Map<string, Widening>();
  pattern.elements!.forEach(({ name, propertyName, initializer }, index) => {
    const key = isKind(checker, pattern, "ArrayBindingPattern") ? String(index) : (propertyName ?? name)?.text;
    const widen = initializer ? expected : name && defaultsIn(checker, name);
    if (key !== undefined && widen) parts.set(key, widen);
  });
  return parts.size > 0 ? byParts(parts) : undefined;
}

/** A match, its `groups`, or a copy of either. A group that took no part is undefined, in what `split` gives too. */
function holdsGroups(checker: Checker, value: Node): boolean {
  const inner = withoutTypes(checker, value);
  const originals = [...branchesOf(checker, inner), ...originalsOf(checker, inner)];
  if (originals.length > 0) return originals.some((original) => holdsGroups(checker, original));
  const separator = inner.expression?.name?.text === "split" ? inner.arguments?.[0] : undefined;
  if (separator)
    return isKind(checker, separator, "RegularExpressionLiteral") && /(?<!\\)\((?!\?[:=!])/.test(separator.text!);
  if (!isKind(checker, inner, "Identifier", "CallExpression", "ElementAccessExpression")) return false;
  return armsOfType(checker, checker.typeAt(inner)).some((arm) => isMatch(checker, arm));
}

/** What an expression copies, or takes the `groups` of. */
function originalsOf(checker: Checker, node: Node): readonly Node[] {
  if (node.name?.text === "groups" && node.expression) return [node.expression];
  if (isKind(checker, node, "CallExpression")) {
    const callee = node.expression!;
    if (callee.name?.text === "slice" && callee.expression) return [callee.expression];
    return textOf(checker, callee) === "Array.from" && node.arguments!.length === 1 ? node.arguments! : [];
  }
  const parts = node.elements ?? node.properties ?? [];
  return parts.flatMap((part) => (isKind(checker, part, "SpreadElement", "SpreadAssignment") ? part.expression! : []));
}

const mentionsMatching = perChecker((_, file: SourceFile) =>
  /\.(exec|match|matchAll)\(|\.split\(\/|RegExp\w+Array/.test(file.text),
);

/** Whether a function is the one that `text.replace(pattern, …)` calls with a match and then its groups. */
export function takesGroups(checker: Checker, fn: Node): boolean {
  const argument = withWrappers(checker, fn);
  const call = argument.parent;
  return call.arguments?.[1] === argument && /^replace(All)?$/.test(call.expression!.name?.text ?? "");
}
