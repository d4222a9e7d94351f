import type * as t from "@babel/types";
import type { Site } from "@typewarden/shape";
import { call, identifier, located, number } from "../ast.js";
import { callHelper } from "../generate/output.js";
import { isSimple, test } from "../generate/test.js";
import { validatorOf } from "../generate/validators/index.js";
import { tableOf } from "../pack/table.js";
import { numberOf, type Unit } from "./unit.js";

/** `assert<User>(data)` → `assert1(data)`, a function generated for that type. */
export function compileCall(
  unit: Unit,
  site: Site,
  node: t.CallExpression | t.TSInstantiationExpression,
): t.Expression {
  const { callee } = site.place as Site["place"] & { at: "call" };
  const args = node.type === "CallExpression" ? node.arguments : [];
  if (callee === "guard") {
    const created = callHelper(unit.output, "createGuard", tableOf(unit.guards), number(numberOf(unit, site)), ...args);
    return located(created, node.loc?.start);
  }
  const [only] = args;
  if (callee === "is" && args.length === 1 && only?.type === "Identifier" && isSimple(unit.validators, site.shape))
    return test(unit.validators, site.shape, only.name);
  const name = validatorOf(unit.validators, callee, site);
  if (node.type !== "CallExpression") return identifier(name);
  const compiled = located(call(name, ...args), node.loc?.start);
  if (callee === "schema") compiled.leadingComments = [{ type: "CommentBlock", value: "#__PURE__" }];
  return compiled;
}
