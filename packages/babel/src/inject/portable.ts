/**
 * The text of any function may be sent to a page, a worker or a database, where nothing of its module exists. So guards
 * within a function first ask whether they are in their module, and do nothing if they are not.
 */
import type * as t from "@babel/types";
import { block, declaration, identifier, statement, string } from "../ast.js";
import { binary, not, unary, when } from "../generate/builders.js";
import { tableOf } from "../pack/table.js";
import { hiddenStatement, unmapped } from "./hidden.js";
import type { Unit } from "./unit.js";

/**
 * `typeof types !== "undefined"`, which a minifier makes shortest. The name differs from module to module, in case the text is run within another. The
 * table is a function declaration, so it exists even when a circular import calls before the module has run.
 */
export function isInModule(unit: Unit): t.Expression {
  const table = tableOf(unit.guards);
  return binary(
    unary("typeof", unit.hasHoistedCalls ? identifier(loadedName(unit)) : table),
    "!==",
    string("undefined"),
  );
}

/**
 * Code that a test runner hoists may call a function before the runtime is imported. In such a module, guards test this
 * variable, which is undefined until then.
 */
export function declareLoaded(unit: Unit): t.Statement {
  return declaration("var", loadedName(unit), tableOf(unit.guards));
}

function loadedName({ guards }: Unit): string {
  return `${guards.name}_loaded`;
}

/** A statement that only guards, and may therefore be skipped. It must be put in a list of statements. */
export function guardStatement(unit: Unit, step: t.Expression | t.IfStatement): t.Statement {
  const node = step.type === "IfStatement" ? step : asStatement(step);
  unit.guardStatements.add(node);
  return node;
}

/** `a || b` → `if (!a) { b; }`. A branch that begins on a line without a mapping is in no coverage report. */
function asStatement(step: t.Expression): t.Statement {
  if (step.type !== "LogicalExpression") return statement(step);
  return branch(step.operator === "&&" ? step.left : negated(step.left), [statement(step.right)]);
}

function negated(test: t.Expression): t.Expression {
  return test.type === "BinaryExpression" && test.operator === "===" ? { ...test, operator: "!==" } : not(test);
}

export function branch(test: t.Expression, consequent: t.Statement[], alternate?: t.Statement[]): t.IfStatement {
  const otherwise = alternate ? unmapped(block(alternate)) : null;
  return unmapped({ type: "IfStatement", test, consequent: unmapped(block(consequent)), alternate: otherwise });
}

export function whenInModule(unit: Unit, statements: t.Statement[]): t.Statement {
  const [only] = statements;
  const isOneCall = statements.length === 1 && only?.type === "ExpressionStatement";
  return hiddenStatement(isOneCall ? when(isInModule(unit), only) : branch(isInModule(unit), statements));
}
