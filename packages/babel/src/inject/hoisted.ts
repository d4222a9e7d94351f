/**
 * Test runners move `vi.mock()`, `vi.hoisted()` and `jest.mock()` above the imports, where the runtime has not loaded.
 * They know such a statement only as it is written, and Jest refuses a factory that names anything of the module.
 */
import type * as t from "@babel/types";
import type { Site, Span } from "@typewarden/shape";
import { someNode, spanOf, withoutTypes, type VisitorKeys } from "../ast.js";
import { spanOfPlace } from "./unit.js";

/** The spans of the statements that will be moved. */
export function findHoisted(program: t.Program, text: string, keys: VisitorKeys): Span[] {
  const spans: Span[] = [];
  if (!/\.\s*(mock|hoisted)\s*[(<]/.test(text)) return spans;
  someNode(program, keys, (node) => {
    if (!isHoistedStatement(node)) return false;
    spans.push(spanOf(node));
    return "skip";
  });
  return spans;
}

export function isHoistedStatement(node: t.Node): boolean {
  if (node.type === "ExpressionStatement") return callsMethod(node.expression, /^(mock|hoisted)$/);
  return node.type === "VariableDeclaration" && node.declarations.some(({ init }) => callsMethod(init, /^hoisted$/));
}

/** Jest's calls can be chained, as in `jest.mock("a", factory).unmock("b")`. */
function callsMethod(expression: t.Node | null | undefined, name: RegExp): boolean {
  const node = expression && withoutTypes(expression);
  if (node?.type === "AwaitExpression") return callsMethod(node.argument, name);
  if (node?.type !== "CallExpression" || node.callee.type !== "MemberExpression") return false;
  const { object, property } = node.callee;
  return (property.type === "Identifier" && name.test(property.name)) || callsMethod(object, name);
}

/** A site within a statement that will be moved is listed, and gets no guard. A validator there must still be compiled. */
export function outsideHoisted(site: Site, hoisted: Span[]): Site {
  const span = site.place.at !== "call" && spanOfPlace(site.place);
  const isMoved = span && hoisted.some(([start, end]) => start <= span[0] && span[1] <= end);
  return isMoved ? { ...site, place: { at: "nowhere" }, gaps: [{ cause: "leaves-module" }] } : site;
}
