/** Small builders and walkers. The nodes are plain objects that Babel 7 and 8 both read. */
import type * as t from "@babel/types";
import { itemAt, present, type Span } from "@typewarden/shape";
import { load } from "./load.js";

export type VisitorKeys = Record<string, readonly string[]>;

type Fields = Record<string, t.Node | (t.Node | null)[] | null | undefined>;

export const identifier = (name: string): t.Identifier => ({ type: "Identifier", name });
export const string = (value: string): t.StringLiteral => ({
  type: "StringLiteral",
  value,
  extra: { raw: quoted(value), rawValue: value },
});
export const number = (value: number): t.NumericLiteral => ({ type: "NumericLiteral", value });
export const thisExpression = (): t.ThisExpression => ({ type: "ThisExpression" });
export const undefinedValue = (): t.Expression => ({
  type: "UnaryExpression",
  operator: "void",
  prefix: true,
  argument: number(0),
});
export const array = (elements: t.Expression[]): t.ArrayExpression => ({ type: "ArrayExpression", elements });
export const statement = (expression: t.Expression): t.Statement => ({ type: "ExpressionStatement", expression });
export const block = (body: t.Statement[]): t.BlockStatement => ({ type: "BlockStatement", body, directives: [] });
export const returning = (argument: t.Expression | null): t.ReturnStatement => ({ type: "ReturnStatement", argument });

/** A literal that stays a string, inside a `<script>` element too. JSON is spared its escapes by single quotes. */
export function quoted(text: string): string {
  const escaped = JSON.stringify(text).replace(
    /<(?=[/!])|[\u2028\u2029]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
  if (!text.includes('"')) return escaped;
  return `'${escaped.slice(1, -1).replace(/\\.|'/g, (piece) => (piece === '\\"' ? '"' : piece === "'" ? "\\'" : piece))}'`;
}

export function call(
  callee: string | t.CallExpression["callee"],
  ...args: t.CallExpression["arguments"]
): t.CallExpression {
  return { type: "CallExpression", callee: typeof callee === "string" ? identifier(callee) : callee, arguments: args };
}

export function member(object: t.Expression, property: t.Expression, computed: boolean): t.MemberExpression {
  return { type: "MemberExpression", object, property, computed };
}

export function assign(left: string | t.AssignmentExpression["left"], right: t.Expression): t.AssignmentExpression {
  return {
    type: "AssignmentExpression",
    operator: "=",
    left: typeof left === "string" ? identifier(left) : left,
    right,
  };
}

export function logical(left: t.Expression, operator: "&&" | "||", right: t.Expression): t.Expression {
  return { type: "LogicalExpression", operator, left, right };
}

export function conditional(test: t.Expression, consequent: t.Expression, alternate: t.Expression): t.Expression {
  return { type: "ConditionalExpression", test, consequent, alternate };
}

export function sequence(expressions: t.Expression[]): t.Expression {
  return expressions.length === 1 ? itemAt(expressions, 0) : { type: "SequenceExpression", expressions };
}

export function arrow(params: string[], body: t.Expression | t.BlockStatement): t.ArrowFunctionExpression {
  const expression = body.type !== "BlockStatement";
  return { type: "ArrowFunctionExpression", params: params.map(identifier), body, async: false, expression };
}

export function variables(names: string[], kind: "let" | "var" = "var"): t.VariableDeclaration {
  const declarations = names.map((name): t.VariableDeclarator => ({
    type: "VariableDeclarator",
    id: identifier(name),
  }));
  return { type: "VariableDeclaration", kind, declarations };
}

/** Istanbul counts the value as a statement only if the declarator has a place. */
export function declaration(kind: "const" | "let" | "var", name: string, init: t.Expression): t.VariableDeclaration {
  const declarator: t.VariableDeclarator = {
    type: "VariableDeclarator",
    id: identifier(name),
    init,
    loc: init.loc ?? null,
  };
  return { type: "VariableDeclaration", kind, declarations: [declarator] };
}

/** A value to be stored in a variable. An anonymous function would otherwise take the variable's name. */
export function unnamed(value: t.Expression): t.Expression {
  return isFunctionValue(value) ? { ...sequence([number(0), value]), loc: value.loc ?? null } : value;
}

/** Gives a generated call a place in the source, so that a stack frame or breakpoint in it lands on the user's line. */
export function located<Node extends t.Node>(node: Node, start: { line: number; column: number } | undefined): Node {
  if (!start) return node;
  const loc = { start, end: start } as t.SourceLocation;
  if (node.type === "CallExpression") node.callee.loc = loc;
  node.loc = loc;
  return node;
}

/** Where a node or comment stands in the source. A generated one stands nowhere, and every comparison with it is false. */
export function spanOf({ start, end }: t.Node | t.Comment): Span {
  return [start ?? NaN, end ?? NaN];
}

const wrappers = /^(ParenthesizedExpression|TS(As|Satisfies|NonNull|Instantiation)Expression|TSTypeAssertion)$/;

/** Whether nothing is left of a node but its expression, once types are stripped. */
export function isTypeWrapper(node: t.Node): node is t.TSAsExpression {
  return wrappers.test(node.type);
}

/** The expression as it is left when types are stripped. */
export function withoutTypes(node: t.Node): t.Node {
  let inner = node;
  while (isTypeWrapper(inner)) inner = inner.expression;
  return inner;
}

export function withoutParentheses(node: t.Node): t.Node {
  return node.type === "ParenthesizedExpression" ? withoutParentheses(node.expression) : node;
}

const functionTypes = new Set([
  "FunctionDeclaration",
  "FunctionExpression",
  "ArrowFunctionExpression",
  "ClassMethod",
  "ClassPrivateMethod",
  "ObjectMethod",
]);

export function isFunction(node: t.Node): node is t.Function {
  return functionTypes.has(node.type);
}

/** Such a function takes its `name` from what it is assigned to, so it must be neither wrapped nor stored. */
export function isFunctionValue(node: t.Node): boolean {
  return /^(Function|ArrowFunction|Class)Expression$/.test(withoutTypes(node).type);
}

/** Replaces each child of a node by what `visit` returns for it. */
export function replaceChildren(node: t.Node, keys: VisitorKeys, visit: (child: t.Node, key: string) => t.Node): void {
  const fields = node as unknown as Fields;
  for (const key of keys[node.type] ?? []) {
    const child = fields[key];
    if (Array.isArray(child)) for (let i = 0; i < child.length; i++) child[i] &&= visit(present(child[i]), key);
    else if (child) fields[key] = visit(child, key);
  }
}

/** Whether `test` holds for a node or any within it. It answers "skip" to leave a node's children out. */
export function someNode(root: t.Node, keys: VisitorKeys, test: (node: t.Node) => boolean | "skip"): boolean {
  const stack = [root];
  for (let node; (node = stack.pop());) {
    const verdict = test(node);
    if (verdict === true) return true;
    if (verdict === "skip") continue;
    for (const key of keys[node.type] ?? []) {
      const child = (node as unknown as Fields)[key];
      if (Array.isArray(child)) {
        for (const each of child) if (each) stack.push(each);
      } else if (child) stack.push(child);
    }
  }
  return false;
}

/** The names that parameters and variables bind, with the keys of their patterns for good measure. */
export function variablesOf(root: t.Node, keys: VisitorKeys): Set<string> {
  const names = new Set<string>();
  const collect = (pattern: t.Node) =>
    someNode(pattern, keys, (node) => {
      if (node.type === "Identifier") names.add(node.name);
      return node.type === "TSTypeAnnotation" && "skip";
    });
  someNode(root, keys, (node) => {
    if (node.type === "VariableDeclarator") collect(node.id);
    else if (isFunction(node)) node.params.forEach(collect);
    return node.type === "TSTypeAnnotation" && "skip";
  });
  return names;
}

/** Generated text has no place in the user's source. */
export function withoutPositions<Node extends t.Node>(root: Node, keys: VisitorKeys): Node {
  someNode(root, keys, (node) => {
    node.loc = node.start = node.end = undefined;
    return false;
  });
  return root;
}

export function parseStatements(text: string, keys: VisitorKeys): t.Statement[] {
  return withoutPositions(load.parser().parse(text, { attachComment: false }).program, keys).body;
}

export function parseExpression(text: string, keys: VisitorKeys): t.Expression {
  return withoutPositions(load.parser().parseExpression(text, { attachComment: false }), keys);
}
