import type { Compiler, TS } from "./compiler.js";

type Typed = TS.Node & { type?: TS.TypeNode };

/** The compiler reads no type after `@yields`. It is parsed as `@throws`, which is as long and means nothing to the checker. */
export function parseWithYields(text: string, parse: (text: string) => TS.SourceFile): TS.SourceFile {
  const comments = /\/\*\*[^]*?\*\//g;
  const disguise = (comment: string) => comment.replace(/@yield(s(?=\s*\{)| (?=\{))/g, "@throws");
  return Object.assign(parse(text.includes("@yield") ? text.replace(comments, disguise) : text), { text });
}

/** Finds written types, whether they stand in the code or in JSDoc. */
export function annotationFinders(ts: Compiler) {
  const inJavaScript = (node: TS.Node) => (node.flags & ts.NodeFlags.JavaScriptFile) !== 0;

  /** `@param {object} options` with dotted names below it holds its members in a `JSDocTypeLiteral`. */
  function typeOfTag(tag: TS.JSDocPropertyLikeTag | TS.JSDocTypedefTag | TS.JSDocEnumTag): TS.Node | undefined {
    const written = tag.typeExpression;
    return written && ts.isJSDocTypeExpression(written) ? written.type : written;
  }

  function annotationOf(node: TS.Node): TS.Node | undefined {
    if (ts.isJSDocPropertyLikeTag(node) || ts.isJSDocTypedefTag(node) || ts.isJSDocEnumTag(node))
      return typeOfTag(node);
    if (ts.isJSDocCallbackTag(node)) return node.typeExpression;
    if (ts.isFunctionLike(node)) return ts.isGetAccessor(node) ? returnAnnotationOf(node) : undefined;
    const { type } = node as Typed;
    if (type || !inJavaScript(node) || ts.isSourceFile(node)) return type;
    const assigned = ts.isBinaryExpression(node.parent) && node.parent.left === node;
    return ts.getJSDocType(assigned ? node.parent : node);
  }

  function returnAnnotationOf(fn: TS.Node): TS.Node | undefined {
    if (ts.isJSDocSignature(fn)) return fn.type?.typeExpression?.type;
    const { type } = fn as Typed;
    if (type || !inJavaScript(fn)) return type;
    return ts.getJSDocReturnTag(fn)?.typeExpression?.type ?? (ts.isGetAccessor(fn) ? ts.getJSDocType(fn) : undefined);
  }

  function thisAnnotationOf(fn: TS.SignatureDeclaration): TS.Node | undefined {
    const first = fn.parameters[0];
    if (first?.name && ts.isIdentifier(first.name) && first.name.text === "this") return first.type;
    return inJavaScript(fn) ? ts.getJSDocThisTag(fn)?.typeExpression?.type : undefined;
  }

  function signatureAnnotationOf(fn: TS.Node): TS.Node | undefined {
    const declares = ts.isFunctionDeclaration(fn) || ts.isMethodDeclaration(fn);
    return declares && inJavaScript(fn) ? ts.getJSDocType(fn) : undefined;
  }

  function documentedNameOf(parameter: TS.ParameterDeclaration): string | undefined {
    const name = inJavaScript(parameter) ? ts.getJSDocParameterTags(parameter)[0]?.name : undefined;
    return (name && ts.isIdentifier(name) && name.text) || undefined;
  }

  function documentedRestOf(fn: TS.Node): { name: string; element: TS.Node } | undefined {
    const tag = ts.getJSDocTags(fn).findLast(ts.isJSDocParameterTag);
    const type = tag?.typeExpression?.type;
    return type && ts.isJSDocVariadicType(type) ? { name: tag.name.getText(), element: type.type } : undefined;
  }

  function yieldAnnotationOf(fn: TS.Node): TS.Node | undefined {
    const tags = ts.getJSDocTags(fn).filter(ts.isJSDocThrowsTag);
    return tags.find((tag) => tag.getText().startsWith("@yield"))?.typeExpression?.type;
  }

  function castOf(node: TS.Node): { operand: TS.Node; annotation: TS.Node } | undefined {
    if (ts.isAssertionExpression(node)) return { operand: node.expression, annotation: node.type };
    if (!ts.isParenthesizedExpression(node) || !inJavaScript(node)) return undefined;
    const annotation = ts.getJSDocTypeTag(node)?.typeExpression.type;
    return annotation && { operand: node.expression, annotation };
  }

  function satisfiesOf(node: TS.Node): { operand: TS.Node; annotation: TS.Node } | undefined {
    if (ts.isSatisfiesExpression(node)) return { operand: node.expression, annotation: node.type };
    const tag = inJavaScript(node) ? ts.getJSDocSatisfiesTag(node) : undefined;
    if (tag && ts.isVariableDeclaration(node) && node.initializer)
      return { operand: node.initializer, annotation: tag.typeExpression.type };
    if (!ts.isParenthesizedExpression(node)) return undefined;
    // The compiler also finds the tag of a variable from its initialiser.
    return tag?.parent.parent === node ? { operand: node.expression, annotation: tag.typeExpression.type } : undefined;
  }

  return {
    annotationOf,
    returnAnnotationOf,
    thisAnnotationOf,
    signatureAnnotationOf,
    documentedNameOf,
    documentedRestOf,
    yieldAnnotationOf,
    castOf,
    satisfiesOf,
  };
}
