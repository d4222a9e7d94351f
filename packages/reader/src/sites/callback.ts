import type { Checker, Node } from "../checker.js";
import { shapeOfDeclaration } from "../lower/annotation.js";
import { enclosing, functionKinds, isKind, spanOf, withoutTypes } from "../syntax/nodes.js";
import { isWritten } from "./argument.js";
import type { Finder } from "./context.js";

export const callbackFinder: Finder = {
  kinds: ["CallExpression"],
  *find(call, { checker, table, options, report }) {
    const callee = withoutTypes(checker, call.expression!);
    if (!mayNameParameter(checker, callee)) return;
    yield { symbolsAt: [callee] };
    const parameter = parameterNamedBy(checker, callee);
    if (!parameter || !(options.inferred || isWritten(checker, parameter))) return;
    yield { typesAt: [call] };
    table.cursor.node = call;
    report({
      kind: "callback",
      node: call,
      declaration: parameter.name,
      path: "return",
      callee: callee.text!,
      shape: shapeOfDeclaration(table, checker.typeAt(call)),
      place: { at: "expression", span: spanOf(checker, call) },
    });
  },
};

/** The syntax rules out most calls, and the checker settles whether something shadows the parameter. */
function mayNameParameter(checker: Checker, identifier: Node): boolean {
  if (!isKind(checker, identifier, "Identifier")) return false;
  const { text } = identifier;
  const binds = (name: Node | undefined): boolean =>
    name !== undefined && (name.elements?.some((element) => binds(element.name)) ?? name.text === text);
  let fn = enclosing(checker, identifier, ...functionKinds);
  while (fn && !fn.parameters!.some(({ name }) => binds(name))) fn = enclosing(checker, fn, ...functionKinds);
  return fn !== undefined;
}

function parameterNamedBy(checker: Checker, identifier: Node): Node | undefined {
  const symbol = checker.symbolAt(identifier);
  let declaration = symbol && checker.declarationsOf(symbol)[0];
  while (declaration && isKind(checker, declaration, "BindingElement")) declaration = declaration.parent.parent;
  return isKind(checker, declaration, "Parameter") ? declaration : undefined;
}
