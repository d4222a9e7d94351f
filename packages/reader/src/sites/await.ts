import type { ShapeId } from "@typewarden/shape";
import type { Checker, Node } from "../checker.js";
import { shapeOfDeclaration } from "../lower/annotation.js";
import { shapeOfSettled } from "../lower/signature.js";
import { assertionOf } from "../syntax/casts.js";
import { enclosing, hasModifier, isKind, spanOf, withoutTypes } from "../syntax/nodes.js";
import type { Context, Finder } from "./context.js";
import { isParsed } from "./parsed.js";
import { pathOfValue } from "./subject.js";
import { annotatedDeclarationOf } from "./target.js";

export const awaitFinder: Finder = {
  kinds: ["AwaitExpression"],
  find(node, context) {
    const { checker, table, report } = context;
    const promised = node.expression!;
    const source = sourceOf(checker, promised, context.options.inferred);
    if (!source) return;
    table.cursor.node = node;
    const shape = shapeOfDeclaration(table, checker.typeAt(node));
    if (isCheckedBy(source, shape, context)) return;
    report({
      kind: "await",
      node,
      path: pathOfValue(checker, node),
      shape,
      whole: isParsed(checker, promised),
      place: { at: "expression", span: spanOf(checker, node) },
    });
  },
};

/** The declaration or assertion that says what a promise holds. The platform's own promises are taken at their word. */
function sourceOf(checker: Checker, promised: Node, inferred: boolean, hops = 2): Node | undefined {
  const assertion = assertionOf(checker, promised);
  if (assertion) return assertionOf(checker, assertion.operand) ? undefined : assertion.annotation;
  const node = withoutTypes(checker, promised);
  if (isKind(checker, node, "NewExpression")) return node.typeArguments?.[0];
  if (isKind(checker, node, "CallExpression")) {
    const signature = checker.resolvedSignatureOf(node);
    const declaration = signature && checker.declarationOfSignature(signature);
    if (!declaration) return undefined;
    if (isPlatform(checker, declaration))
      return node.typeArguments?.[0] ?? combinedSourceOf(checker, node, inferred, hops);
    return inferred || checker.returnAnnotationOf(declaration) ? declaration : undefined;
  }
  const annotated = annotatedDeclarationOf(checker, node);
  if (annotated) return isPlatform(checker, annotated) ? undefined : annotated;
  const symbol = hops > 0 && isKind(checker, node, "Identifier") ? checker.symbolAt(node) : undefined;
  const variable = symbol && checker.declarationsOf(symbol)[0];
  return variable?.initializer && sourceOf(checker, variable.initializer, inferred, hops - 1);
}

/** `Promise.all([a(), b()])` holds what its promises hold. */
function combinedSourceOf(checker: Checker, call: Node, inferred: boolean, hops: number): Node | undefined {
  const promises = call.expression!.expression?.text === "Promise" ? call.arguments![0]?.elements : undefined;
  return promises?.length && promises.every((promise) => sourceOf(checker, promise, inferred, hops)) ? call : undefined;
}

/** A server's globals, such as `fetch`, are declared by an installed package, in a script or a `global` block. */
function isPlatform(checker: Checker, declaration: Node): boolean {
  const origin = checker.originOf(declaration);
  if (origin !== "package") return origin === "platform";
  const block = enclosing(checker, declaration, "ModuleDeclaration");
  return block ? block.name?.text === "global" : !/^\s*(import|export)\b/m.test(checker.fileOf(declaration).text);
}

/** An async function of the project checks its own result, unless its type there is wider than here. */
function isCheckedBy(source: Node, shape: ShapeId, { checker, table, exemptionOf }: Context): boolean {
  if (!source.body || !hasModifier(checker, source, "AsyncKeyword") || checker.originOf(source) !== "project")
    return false;
  const signature = exemptionOf(source) ? undefined : checker.signatureOf(source);
  return signature !== undefined && shapeOfSettled(table, checker.returnTypeOf(signature)) === shape;
}
