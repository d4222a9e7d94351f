import { diagnostic, type Gap } from "@typewarden/shape";
import type { Checker } from "../checker.js";
import { promiseFor } from "../flow/call-sources.js";
import { takerOf } from "../flow/holder.js";
import { isTakenOnTrust, originOf } from "../flow/origin.js";
import { shapeOfParameter } from "../lower/signature.js";
import { anything, orUndefined, type Table } from "../lower/table.js";
import { defaultsIn } from "../lower/widen.js";
import { exemptionOf, hasArguments } from "../syntax/exemption.js";
import { isImplementation, parametersOf, passingAround, type Implementation } from "../syntax/functions.js";
import { isKind, type FunctionNode, type Parameter } from "../syntax/node.js";
import { annotationOf } from "../syntax/syntax.js";
import { tagsOfFunction } from "../syntax/tags.js";
import { locationOf, spanOf, textOf } from "../syntax/text.js";
import { isJavaScript, nameTextOf } from "../syntax/tree.js";
import { bindingsOf, boundPlace } from "./bindings.js";
import { findDocumentedRest, overloadsPlace } from "./overloads.js";
import { unguarded, writtenType, type Context, type Finder, type Finding, type Place } from "./place.js";
import { isWritten, overloadsOf } from "./written-signature.js";

export const findParameters: Finder<FunctionNode["is"]> = (fn, context) => {
  const { checker, options } = context;
  if (!isImplementation(fn)) return [];
  warnOfStrayTags(fn, context);
  const overloads = overloadsOf(checker, fn);
  if (overloads.length > 0) return [...findThis(fn, context), overloadsPlace(fn, overloads)];
  const places = parametersOf(fn).flatMap((parameter, index) => {
    const isTyped = isWritten(checker, parameter) || (options.inferred && isInferable(parameter));
    return isTyped ? typedPlace(checker, fn, parameter, index) : findHanded(checker, parameter, index);
  });
  return [...findThis(fn, context), ...places, ...findDocumentedRest(checker, fn)];
};

/** In JavaScript, a default value or a pattern says nothing about what else may be passed. */
function isInferable(parameter: Parameter): boolean {
  return !isJavaScript(parameter) || (!parameter.initializer && parameter.name.is === "Identifier");
}

/** After a parameter is renamed, the compiler drops its old `@param` without a word. */
function warnOfStrayTags(fn: Implementation, { checker, tables }: Context): void {
  const names = parametersOf(fn).map(nameTextOf);
  if (!isJavaScript(fn) || names.includes(undefined) || exemptionOf(fn)) return;
  const bare = parametersOf(fn).find((parameter) => !isWritten(checker, parameter));
  const tags = bare ? tagsOfFunction(fn) : [];
  if (!bare || tags.some(({ name }) => name === "overload")) return;
  const documented = tags.flatMap(
    ({ name, text }) => (name === "param" && /^\{(?!\.\.\.).*\}\s*\[?([\w$]+)(?![\w$.[])/.exec(text)?.[1]) || [],
  );
  const stray = documented.find((name) => !names.includes(name));
  if (stray)
    tables.guard.diagnostics.push(diagnostic("warning", locationOf(bare), "stray-param", stray, textOf(bare.name)));
}

function findThis(fn: Implementation, { checker }: Context): Place[] {
  const annotation = isKind(fn, ["ArrowFunction", "Constructor"]) ? undefined : fn.syntax.thisAnnotationOf(fn);
  if (!annotation) return [];
  const written = writtenType(checker, annotation);
  const lower = annotation.is === "NeverKeyword" ? anything : written.lower;
  const placement = { at: "parameter", body: spanOf(fn.body), source: "this" } as const;
  return [
    {
      ...written,
      role: "signature",
      kind: "argument",
      node: annotation,
      owner: fn,
      path: "this",
      values: [],
      lower,
      placement,
    },
  ];
}

/** The parameter, with no written type, of a function that a promise or a package will call. */
function findHanded(checker: Checker, parameter: Parameter, index: number): Place[] {
  const isHanded = passingAround(parameter.parent) ?? takerOf(parameter.parent)?.node.is === "BinaryExpression";
  if (!isHanded || !isTakenOnTrust(originOf(checker, parameter))) return [];
  const path = nameTextOf(parameter) ?? `arguments[${index}]`;
  return boundPlace(
    checker,
    parameter,
    promiseFor(checker, parameter) ? { role: "settled", kind: "await", path } : { role: "arrival", kind: "read", path },
  );
}

function typedPlace(checker: Checker, fn: Implementation, parameter: Parameter, index: number): Place {
  const { name } = parameter;
  const annotation = annotationOf(parameter);
  const type = checker.typeAt(parameter);
  const isRest = parameter.dotDotDotToken !== undefined;
  // `@param {number} rest` names the type of each element, which the compiler does not accept.
  const isMisdeclared = isRest && ["string", "number", "boolean"].includes(checker.classify(type).is);
  const place = {
    role: "parameter",
    kind: "argument",
    node: name,
    owner: fn,
    expected: annotation && annotation.is !== "JSDocTypeLiteral" ? textOf(annotation) : undefined,
    values: [parameter],
    type,
    lower: (table: Table) => (isMisdeclared ? anything(table) : shapeOfParameter(table, type, annotation, isRest)),
  } as const;
  const body = spanOf(fn.body);
  if (name.is !== "Identifier") {
    const path = fn.syntax.documentedNameOf(parameter) ?? `arguments[${index}]`;
    const divide: Place["divide"] = (table, finding) => dividePattern(table, finding, fn, parameter);
    return { ...place, path, placement: { at: "parameter", body, source: index }, divide };
  }
  const statements = fn.body.is === "Block" ? fn.body.statements : [];
  const isRedeclared = statements.some((node) => node.is === "FunctionDeclaration" && nameTextOf(node) === name.text);
  return {
    ...place,
    path: name.text,
    ...(isRedeclared ? unguarded("redeclared") : { placement: { at: "parameter", body, source: name.text } }),
  };
}

/** A function checks the argument through `arguments`. Without that, the names that the pattern binds are checked. */
function dividePattern(
  table: Table,
  finding: Finding,
  fn: Implementation,
  { name, initializer, dotDotDotToken }: Parameter,
): Finding[] {
  const { path, shape } = finding;
  const bindings = bindingsOf(table, name, { path, shape, hasDefault: initializer !== undefined });
  const siteOf = ({ node, path, expected, shape }: (typeof bindings)[number]): Finding => ({
    ...finding,
    node,
    path,
    expected,
    shape,
    placement: { at: "parameter", body: spanOf(fn.body), source: node.text },
  });
  if (dotDotDotToken || !hasArguments(fn)) {
    const gaps: Gap[] = [{ cause: "pattern" }];
    return bindings.length > 0
      ? bindings.map((bound) => ({ ...siteOf(bound), gaps }))
      : [{ ...finding, ...unguarded("pattern") }];
  }
  const filled = defaultsIn(name)?.(table, shape) ?? shape;
  const whole = { ...finding, shape: initializer ? orUndefined(table, filled) : filled };
  return [whole, ...bindings.filter(({ hasDefault }) => hasDefault).map(siteOf)];
}
