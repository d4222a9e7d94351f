/** Builders of tests, which leave out what is settled at build time. */
import type * as t from "@babel/types";
import { identifier, logical, member, number, returning, string, undefinedValue } from "../ast.js";
import { load } from "../load.js";

/** Tools walk a chain of operators by recursion, so a longer one than this is grouped. */
const LONGEST_CHAIN = 64;

export const boolean = (value: boolean): t.Expression => ({ type: "BooleanLiteral", value });

export function isSettled(test: t.Expression, value: boolean): boolean {
  return test.type === "BooleanLiteral" && test.value === value;
}

export function binary(
  left: t.Expression,
  operator: t.BinaryExpression["operator"],
  right: t.Expression,
): t.Expression {
  return { type: "BinaryExpression", operator, left, right };
}

export function unary(operator: t.UnaryExpression["operator"], argument: t.Expression): t.Expression {
  return { type: "UnaryExpression", operator, prefix: true, argument };
}

export function not(test: t.Expression): t.Expression {
  return test.type === "BooleanLiteral" ? boolean(!test.value) : unary("!", test);
}

export function typeIs(value: t.Expression, type: string): t.Expression {
  return binary(unary("typeof", value), "===", string(type));
}

export type Constant = string | number | boolean | null | undefined;

export function constant(value: Constant): t.Expression {
  if (typeof value === "string") return string(value);
  if (typeof value === "number") return value < 0 ? unary("-", number(-value)) : number(value);
  return typeof value === "boolean" ? boolean(value) : value === null ? { type: "NullLiteral" } : undefinedValue();
}

export function equals(value: t.Expression, expected: Constant): t.Expression {
  return binary(value, "===", constant(expected));
}

export function record(fields: Record<string, t.Expression | undefined>): t.Expression {
  const properties = Object.entries(fields).flatMap(([name, value]) => (value ? field(name, value) : []));
  return { type: "ObjectExpression", properties };
}

export function field(name: string, value: t.Expression): t.ObjectProperty {
  const key = isName(name) ? identifier(name) : string(name);
  return { type: "ObjectProperty", key, value, computed: false, shorthand: false };
}

function isName(key: string): boolean {
  return /^[A-Za-z_$][\w$]*$/.test(key);
}

/** `value.name`, or `value["a name"]` */
export function property(owner: string, key: string): t.Expression {
  return member(identifier(owner), isName(key) ? identifier(key) : string(key), !isName(key));
}

export function all(tests: t.Expression[]): t.Expression {
  return chain(tests, "&&", true);
}

export function any(tests: t.Expression[]): t.Expression {
  return chain(tests, "||", false);
}

function chain(operands: t.Expression[], operator: "&&" | "||", neutral: boolean): t.Expression {
  const tests = operands.filter((test) => !isSettled(test, neutral));
  if (tests.length === 0) return boolean(neutral);
  if (tests.length <= LONGEST_CHAIN) return tests.reduce((left, right) => logical(left, operator, right));
  const groups: t.Expression[] = [];
  // No printer undoes the grouping of a double negation.
  for (let i = 0; i < tests.length; i += LONGEST_CHAIN)
    groups.push(not(not(chain(tests.slice(i, i + LONGEST_CHAIN), operator, neutral))));
  return chain(groups, operator, neutral);
}

/** A string stands for a name, and a list for its statements. */
type Part = t.Node | t.Node[] | string;

/** Babel's template of statements, as a tag. */
export function statements(text: TemplateStringsArray, ...parts: Part[]): t.Statement[] {
  return load.core().template.statements.ast(text, ...parts);
}

export function expression(text: TemplateStringsArray, ...parts: Part[]): t.Expression {
  return load.core().template.expression.ast(text, ...parts);
}

export function when(test: t.Expression, consequent: t.Statement): t.Statement {
  return { type: "IfStatement", test, consequent };
}

/** A `switch` whose cases are these constants. */
export function switching(subject: t.Expression, cases: [Constant, t.Statement[]][]): t.Statement {
  return {
    type: "SwitchStatement",
    discriminant: subject,
    cases: cases.map(([value, consequent]) => ({ type: "SwitchCase", test: constant(value), consequent })),
  };
}

/** `if (!test) return false;` */
export function requiring(test: t.Expression): t.Statement[] {
  return isSettled(test, true) ? [] : [when(not(test), returning(boolean(false)))];
}
