/**
 * The last pass over a module. Until now a guard is a call around its value, or a statement. Here each takes the form that
 * its place needs, so that it is portable (portable.ts), adds to no coverage report (hidden.ts) and leaves React Compiler's
 * work as it was (react.ts). With `here` for the test that a function is in its module:
 *
 *   const user = check(load(), 0);   →   const user = load(); if (here) check(user, 0);
 *   show(check(load(), 0));          →   show((temp = load(), here && check(temp, 0), temp));
 *   field = check(load(), 0);        →   field = ((value) => { if (here) check(value, 0); return value; })(load());
 */
import type * as t from "@babel/types";
import {
  arrow,
  assign,
  block,
  declaration,
  identifier,
  isFunction,
  isTypeWrapper,
  logical,
  replaceChildren,
  returning,
  sequence,
  statement,
  unnamed,
  variables,
} from "../ast.js";
import { uniqueName } from "../generate/output.js";
import { hiddenExpression, hiddenReturn, hiddenStatement } from "./hidden.js";
import { guardStatement, isInModule, whenInModule } from "./portable.js";
import { asWrite, mayBeMemoised, refsOf, type Refs } from "./react.js";
import type { Unit } from "./unit.js";

interface Scope {
  /** The code is in a function or class, whose text may run elsewhere. */
  isPortable: boolean;
  /** The temporary variables of the enclosing function. A parameter's default and a field's value can have none. */
  temporaries?: string[];
  /** Gives the refs of the enclosing component or hook, if there is one. */
  memoised: () => Refs | undefined;
}

export function finishForms(unit: Unit, program: t.Program): void {
  program.body = visitList(unit, program.body, { isPortable: false, memoised: () => undefined });
}

function visit(unit: Unit, node: t.Node, scope: Scope): t.Node {
  if (node.type === "TSTypeAnnotation") return node;
  if (isFunction(node)) visitFunction(unit, node, scope);
  else if (node.type === "SwitchCase") {
    node.test &&= visit(unit, node.test, scope) as t.Expression;
    node.consequent = visitList(unit, node.consequent, scope);
  } else if (node.type === "BlockStatement" || node.type === "StaticBlock" || node.type === "TSModuleBlock") {
    node.body = visitList(unit, node.body, scope);
  } else {
    const inner = node.type === "ClassBody" ? { isPortable: true, memoised: scope.memoised } : scope;
    replaceChildren(node, unit.keys, (child) => visit(unit, child, inner));
  }
  return scope.isPortable && unit.wrappers.has(node) ? inExpression(unit, node as t.CallExpression, scope) : node;
}

function visitFunction(unit: Unit, fn: t.Function, outer: Scope): void {
  // Most functions never ask, and the answer takes a walk of its own.
  let answer: { refs: Refs | undefined } | undefined;
  const memoised = () =>
    (answer ??= { refs: outer.memoised() ?? (mayBeMemoised(fn, unit.keys) ? refsOf(unit, fn) : undefined) }).refs;
  const temporaries: string[] = [];
  const scope = { isPortable: true, temporaries, memoised };
  replaceChildren(fn, unit.keys, (child, key) =>
    key === "body" ? child : visit(unit, child, { isPortable: true, memoised }),
  );

  const { body } = fn;
  const written = body.type === "BlockStatement" ? body.body : [{ ...returning(body), loc: body.loc ?? null }];
  const statements = visitList(unit, written, scope);
  if (temporaries.length > 0) statements.unshift(hiddenStatement(variables(temporaries, "let")));
  const [first] = statements;
  if (body.type === "BlockStatement") body.body = statements;
  else if (statements.length === 1 && first?.type === "ReturnStatement" && first.argument) fn.body = first.argument;
  else Object.assign(fn, { body: { ...block(statements), loc: body.loc ?? null }, expression: false });
}

function visitList(unit: Unit, written: t.Statement[], scope: Scope): t.Statement[] {
  const result: t.Statement[] = [];
  let guards: t.Statement[] = [];
  const flush = () => {
    if (guards.length > 0)
      result.push(...(scope.isPortable ? [whenInModule(unit, guards)] : guards.map(hiddenStatement)));
    guards = [];
  };
  for (const node of written.flatMap((own) => withGuardsApart(unit, own, scope))) {
    if (unit.guardStatements.has(node)) guards.push(...forCompiler(unit, node, scope));
    else {
      flush();
      result.push(visit(unit, node, scope) as t.Statement);
    }
  }
  flush();
  return result;
}

/**
 * Moves the guards around a declared or returned value into statements of their own. Frameworks read a module's
 * `export const config = { … }` from the source, so that must keep its form in any case.
 */
function withGuardsApart(unit: Unit, node: t.Statement, scope: Scope): t.Statement[] {
  if (unit.spliced.has(node))
    return (node as t.BlockStatement).body.flatMap((own) => withGuardsApart(unit, own, scope));
  if (node.type === "ReturnStatement" && node.argument && isWrapped(unit, node.argument)) {
    const name = uniqueName(unit.output, "result");
    const { value, guards } = unwrap(unit, node.argument, name, scope);
    return [{ ...node, ...declaration("const", name, unnamed(value)) }, ...guards, hiddenReturn(name)];
  }

  const declared = node.type === "ExportNamedDeclaration" ? node.declaration : node;
  if (declared?.type !== "VariableDeclaration" || declared.declarations.length > 1) return [node];
  const [declarator] = declared.declarations;
  // A `var` would show a refused value, and a module's `let` may be a prop of a Svelte component.
  const mayWait = declared.kind === "const" || (declared.kind === "let" && scope.isPortable);
  if (!mayWait || !declarator?.init || !isWrapped(unit, declarator.init)) return [node];
  const isNamed = declarator.id.type === "Identifier";
  if (!isNamed && !scope.memoised()) return [node];

  const name = isNamed ? (declarator.id as t.Identifier).name : uniqueName(unit.output, "value");
  const { value, guards } = unwrap(unit, declarator.init, name, scope);
  declarator.init = isNamed ? value : identifier(name);
  if (isNamed) return [node, ...guards];
  return [{ ...declaration("const", name, unnamed(value)), loc: node.loc ?? null }, ...guards, node];
}

function isWrapped(unit: Unit, node: t.Node): boolean {
  return isTypeWrapper(node) ? isWrapped(unit, node.expression) : unit.wrappers.get(node)?.replacesValue === false;
}

/** Takes the guards off a value, and gives the statements that apply them to the variable `name`, innermost first. */
function unwrap(unit: Unit, node: t.Expression, name: string, scope: Scope) {
  const guards: t.Statement[] = [];
  const bare = (outer: t.Expression): t.Expression => {
    if (!isWrapped(unit, outer)) return outer;
    if (isTypeWrapper(outer)) return Object.assign(outer, { expression: bare(outer.expression) });
    const guard = outer as t.CallExpression;
    const value = bare(operandOf(guard));
    if (!isLeftOut(unit, guard, scope.memoised()?.isHeld(value)))
      guards.push(guardStatement(unit, applied(guard, name)));
    return value;
  };
  return { value: bare(node), guards };
}

/** A guard's statement, as React Compiler must see it. */
function forCompiler(unit: Unit, node: t.Statement, scope: Scope): t.Statement[] {
  const guard = node.type === "ExpressionStatement" ? node.expression : undefined;
  const refs = guard && unit.wrappers.get(guard)?.replacesValue === false && scope.memoised();
  if (!refs || guard.type !== "CallExpression") return [node];
  return isLeftOut(unit, guard, refs.isHeld(operandOf(guard))) ? [] : [statement(asWrite(unit, guard))];
}

/** No form of a guard may touch certain values that hold a ref, so the site is listed as unchecked. */
function isLeftOut(unit: Unit, guard: t.CallExpression, holdsRef = false): boolean {
  const site = unit.wrappers.get(guard)?.site;
  if (holdsRef && site) unit.excuses.set(site, { cause: "macro", detail: "it holds a ref" });
  return holdsRef;
}

function inExpression(unit: Unit, guard: t.CallExpression, scope: Scope): t.Expression {
  const value = operandOf(guard);
  const loc = value.loc ?? guard.loc ?? null;
  const replacesValue = unit.wrappers.get(guard)?.replacesValue;
  const stepOn = (name: string) => (replacesValue ? assign(name, applied(guard, name)) : applied(guard, name));
  const refs = scope.memoised();
  if (isLeftOut(unit, guard, refs?.isReached(value))) return value;

  // React Compiler memoises a sequence as a whole, and takes none within `try`.
  if (refs || !scope.temporaries) {
    const name = `${unit.output.prefix}value`;
    const steps = [statement(refs && !replacesValue ? asWrite(unit, applied(guard, name)) : stepOn(name))];
    const callee = hiddenExpression(arrow([name], block([whenInModule(unit, steps), hiddenReturn(name)])));
    // The frame of the user's function stands at the parenthesis after it.
    if (callee.loc && guard.loc) callee.loc = { ...callee.loc, end: guard.loc.start };
    return { type: "CallExpression", callee, arguments: [value], loc };
  }

  const isVariable = !replacesValue && value.type === "Identifier" && unit.isVariable(value.name);
  const name = isVariable ? value.name : uniqueName(unit.output, "temp");
  const step = hiddenExpression(logical(isInModule(unit), "&&", stepOn(name)));
  if (isVariable) return { ...sequence([step, value]), loc };
  scope.temporaries.push(name);
  return { ...sequence([assign(name, unnamed(value)), step, { ...identifier(name), loc }]), loc };
}

function operandOf(guard: t.CallExpression): t.Expression {
  return guard.arguments[0] as t.Expression;
}

/** Makes a guard take its value from a variable. */
function applied(guard: t.CallExpression, name: string): t.CallExpression {
  guard.arguments[0] = identifier(name);
  return guard;
}
