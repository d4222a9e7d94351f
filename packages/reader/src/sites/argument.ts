import { diagnostic, type Gap, type ShapeId, type Signature } from "@typewarden/shape";
import type { Checker, Node, TypeSignature } from "../checker.js";
import { defaultsIn, expected as mayBeUndefined, takesGroups } from "../excuses/expected.js";
import { excusedShape } from "../excuses/index.js";
import { shapeOfDeclaration } from "../lower/annotation.js";
import { listOf } from "../lower/list.js";
import { lowerParameters, lowerSignature, shapeOfParameter } from "../lower/signature.js";
import { add, anything, orUndefined, union, type Table } from "../lower/table.js";
import { functionKinds, isJavaScript, isKind, locationOf, spanOf, textOf } from "../syntax/nodes.js";
import { tagsOfFunction } from "../syntax/tags.js";
import { shapeOfAccumulator } from "./accumulator.js";
import { bindingsOf } from "./bindings.js";
import { hasArguments } from "./exemption.js";
import { nowhere, type Context, type Finder, type Finding, type Search } from "./context.js";
import { overloadsOf, writtenSignatureOf } from "./written-signature.js";

export const argumentFinder: Finder = {
  kinds: functionKinds,
  *find(fn, context): Search {
    const { checker, options } = context;
    if (!fn.body) return;
    yield* findThis(fn, context);
    const overloads = yield* overloadsOf(checker, fn);
    warnOfStrayTags(fn, context);
    if (overloads.length > 0) return findOverloads(fn, overloads, context);
    const typed = parametersOf(fn).filter(
      (node) => isWritten(checker, node) || (options.inferred && isInferable(checker, node)),
    );
    yield { typesAt: typed, namesIn: typed.flatMap((node) => checker.annotationOf(node) ?? []) };
    for (const node of typed) findParameter(fn, node, parametersOf(fn).indexOf(node), context);
    findDocumentedRest(fn, context);
  },
};

/** The parameters that exist at run time. */
export function parametersOf(fn: Node): Node[] {
  return fn.parameters!.filter(({ name }) => name?.text !== "this");
}

/** Whether a parameter's type is written, on it or on its function's variable. */
export function isWritten(checker: Checker, parameter: Node): boolean {
  if (checker.annotationOf(parameter)) return true;
  if (isKind(checker, parameter.parent, "SetAccessor")) {
    const symbol = checker.symbolAt(parameter.parent.name!);
    return Boolean(
      symbol &&
      checker
        .declarationsOf(symbol)
        .some((node) => isKind(checker, node, "GetAccessor") && checker.returnAnnotationOf(node)),
    );
  }
  const written = writtenSignatureOf(checker, parameter.parent);
  const declared = written ? checker.parametersOf(written) : [];
  return parametersOf(parameter.parent).indexOf(parameter) < declared.length || declared.some(({ rest }) => rest);
}

/** After a parameter is renamed, the compiler drops its old `@param` without a word. */
function warnOfStrayTags(fn: Node, { checker, table }: Context): void {
  const bare =
    isJavaScript(checker, fn) &&
    parametersOf(fn).find((parameter) => parameter.name!.text && !isWritten(checker, parameter));
  if (!bare || parametersOf(fn).some(({ name }) => name!.elements)) return;
  const tags = tagsOfFunction(checker, fn);
  if (tags.some(({ name }) => name === "overload")) return;
  const names = tags.flatMap(
    ({ name, text }) => (name === "param" && /^\{(?!\.\.\.).*\}\s*\[?([\w$]+)(?![\w$.[])/.exec(text)?.[1]) || [],
  );
  const stray = names.find((name) => !parametersOf(fn).some((parameter) => parameter.name!.text === name));
  if (stray)
    table.diagnostics.push(diagnostic("warning", locationOf(checker, bare), "stray-param", stray, bare.name!.text!));
}

function* findThis(fn: Node, { checker, table, report }: Context): Search {
  const annotation = isKind(checker, fn, "ArrowFunction", "Constructor") ? undefined : checker.thisAnnotationOf(fn);
  if (!annotation) return;
  yield { typesFrom: [annotation], namesIn: [annotation] };
  const type = checker.typeFromAnnotation(annotation);
  report({
    kind: "argument",
    node: annotation,
    owner: fn,
    path: "this",
    expected: textOf(checker, annotation),
    // `this: void` says that the function does not look at it.
    shape: checker.classify(type).is === "never" ? anything(table) : shapeOfDeclaration(table, type, annotation),
    place: { at: "parameter", body: spanOf(checker, fn.body!), source: "this" },
  });
}

function findOverloads(fn: Node, overloads: readonly TypeSignature[], { checker, table, report }: Context): void {
  table.cursor.node = fn;
  const signatures = overloads.map((signature) => allowingDefaults(table, lowerSignature(table, signature), fn));
  report({
    kind: "argument",
    node: fn.name ?? fn,
    owner: fn,
    path: "arguments",
    shape: union(
      table,
      signatures.map(({ parameters }) => parameters),
    ),
    place: {
      at: "overloads",
      body: spanOf(checker, fn.body!),
      signatures: [...signatures, ...ownSignatureOf(table, fn)],
    },
  });
}

/** The implementation's own signature, if its text shows that it may call itself. */
function ownSignatureOf(table: Table, fn: Node): Signature[] {
  const { checker } = table;
  const body = checker.fileOf(fn).text.slice(fn.body!.pos, fn.end);
  const signature = fn.name?.text && body.includes(fn.name.text) && checker.signatureOf(fn);
  return signature ? [{ ...lowerParameters(table, signature), result: anything(table), own: true }] : [];
}

/** `@param {...number} amounts` with no such parameter describes the rest of `arguments`. */
function findDocumentedRest(fn: Node, { checker, table, report }: Context): void {
  const documented = isJavaScript(checker, fn) && hasArguments(checker, fn) && checker.documentedRestOf(fn);
  const parameters = parametersOf(fn);
  if (!documented || parameters.some((it) => it.dotDotDotToken || it.name!.text === documented.name)) return;
  const { name, element } = documented;
  const rest = shapeOfDeclaration(table, checker.typeFromAnnotation(element), element);
  const expected = `...${textOf(checker, element)}`;
  const shape = add(table, { ...listOf(rest, expected), head: parameters.map(() => anything(table)) });
  const names = [...parameters.map((it, i) => it.name!.text ?? `arguments[${i}]`), name];
  const signatures = [{ parameters: shape, names, result: anything(table) }];
  const place = { at: "overloads", body: spanOf(checker, fn.body!), signatures } as const;
  report({ kind: "argument", node: element, owner: fn, path: name, expected, shape, place });
}

/** Whichever overload is meant, the implementation's default fills in an undefined. */
function allowingDefaults(table: Table, signature: Signature, fn: Node): Signature {
  const list = table.shapes[signature.parameters]!;
  if (list.kind !== "list") return signature;
  const head = list.head.map((id, i) => (parametersOf(fn)[i]?.initializer ? mayBeUndefined(table, id) : id));
  return { ...signature, parameters: add(table, { ...list, head }) };
}

/** What a parameter may hold besides its type, for the way in which its function is called. */
function shapeOfPassed(fn: Node, index: number, declared: ShapeId, { checker, table, seeds }: Context): ShapeId {
  if (index === 0) return shapeOfAccumulator(table, declared, seeds.get(fn));
  return takesGroups(checker, fn) ? mayBeUndefined(table, declared) : declared;
}

function findParameter(fn: Node, parameter: Node, index: number, context: Context): void {
  const { checker, table, report } = context;
  const annotation = checker.annotationOf(parameter);
  const type = checker.typeAt(parameter);
  const name = parameter.name!;
  const isNamed = isKind(checker, name, "Identifier");
  table.cursor.node = parameter;
  // `@param {number} rest` names the type of each element, which the compiler does not accept.
  const isMisdeclared = parameter.dotDotDotToken && /^(string|number|boolean)$/.test(checker.classify(type).is);
  const declared = isMisdeclared
    ? anything(table)
    : shapeOfParameter(table, type, annotation, Boolean(parameter.dotDotDotToken));
  const passed = shapeOfPassed(fn, index, declared, context);
  const shape = parameter.initializer ? excusedShape(table, parameter.initializer, passed) : passed;
  const body = spanOf(checker, fn.body!);
  const finding = {
    kind: "argument",
    node: name,
    owner: fn,
    path: isNamed ? name.text! : (checker.documentedNameOf(parameter) ?? `arguments[${index}]`),
    expected: annotation && !isKind(checker, annotation, "JSDocTypeLiteral") ? textOf(checker, annotation) : undefined,
    shape,
  } satisfies Partial<Finding>;

  if (isNamed) {
    const isRedeclared = fn.body!.statements?.some(
      (node) => node.name?.text === name.text && isKind(checker, node, "FunctionDeclaration"),
    );
    if (isRedeclared) report({ ...finding, place: nowhere, gaps: [{ cause: "redeclared" }] });
    else report({ ...finding, place: { at: "parameter", body, source: name.text! } });
    return;
  }

  // A function checks the argument through `arguments`. Without it, the names that the pattern binds are checked.
  const seesArgument = !parameter.dotDotDotToken && hasArguments(checker, fn);
  if (seesArgument) {
    const filled = defaultsIn(checker, name)?.(table, shape) ?? shape;
    const whole = parameter.initializer ? orUndefined(table, filled) : filled;
    report({ ...finding, shape: whole, place: { at: "parameter", body, source: index } });
  }
  const gaps: Gap[] = seesArgument ? [] : [{ cause: "pattern" }];
  const bindings = bindingsOf(table, name, { path: finding.path, shape, hasDefault: Boolean(parameter.initializer) });
  for (const { node, path, expected, shape: bound, hasDefault } of bindings) {
    if (seesArgument && !hasDefault) continue;
    report({
      ...finding,
      node,
      path,
      expected,
      shape: bound,
      gaps,
      place: { at: "parameter", body, source: node.text! },
    });
  }
  if (!seesArgument && bindings.length === 0) report({ ...finding, place: nowhere, gaps });
}

/** In JavaScript, a default value or a pattern says nothing about what else may be passed. */
function isInferable(checker: Checker, parameter: Node): boolean {
  return !isJavaScript(checker, parameter) || (!parameter.initializer && isKind(checker, parameter.name, "Identifier"));
}
