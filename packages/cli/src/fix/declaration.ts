/** The declaration of a member, in TypeScript or JSDoc. */
import { ts } from "ts-morph";
import type { Position } from "@typewarden/shape";
import { CannotEdit } from "../errors.js";
import { insertion, order, type Edit } from "./edit.js";
import type { Source } from "./sources.js";

type Written = ts.PropertySignature | ts.PropertyDeclaration | ts.ParameterDeclaration | ts.JSDocPropertyLikeTag;

export interface Declaration {
  source: Source;
  node: ts.Node;
  /** Absent where it is inferred from an initial value. */
  type: ts.TypeNode | undefined;
}

/** `member` is its name in reports, such as `Post.writer`. */
export function declarationAt(source: Source, { line, column }: Position, member: string): Declaration {
  const offset = (source.syntax.getLineStarts()[line - 1] ?? Infinity) + column - 1;
  const nodes = nodesAround(source.syntax, offset);
  const node = nodes.findLast((each) => isWritten(each) && each.name.getStart() <= offset && offset < each.name.end);
  if (node && isWritten(node)) {
    const name = node.name
      .getText()
      .replace(/^["']|["']$/g, "")
      .replace(/.*\.(?=[\w$]+$)/, "");
    if (!member.includes(name) && !ts.isComputedPropertyName(node.name))
      throw new CannotEdit("its file has changed since the command read it");
    return {
      source,
      node,
      type: ts.isJSDocPropertyLikeTag(node) ? node.typeExpression?.type : (node.type ?? ts.getJSDocType(node)),
    };
  }
  // In JavaScript, a field may be declared by `/** @type {T} */ this.name = …`.
  const statement = nodes.findLast(ts.isExpressionStatement);
  const type = statement && (ts.getJSDocType(statement.expression) ?? ts.getJSDocType(statement));
  if (statement && type) return { source, node: statement, type };
  throw new CannotEdit("no type is written for this member");
}

function isWritten(node: ts.Node): node is Written {
  return (
    ts.isPropertySignature(node) ||
    ts.isPropertyDeclaration(node) ||
    ts.isParameter(node) ||
    ts.isJSDocPropertyLikeTag(node)
  );
}

/** Outermost first. The parts of a JSDoc tag may lie outside its own span, so each comment is searched whole. */
function nodesAround(node: ts.Node, offset: number, isInComment = false): ts.Node[] {
  const isAround = node.pos <= offset && offset < node.end;
  if (!isAround && !isInComment) return [];
  const children: ts.Node[] = [...((node as { jsDoc?: ts.JSDoc[] }).jsDoc ?? [])];
  node.forEachChild((child) => void children.push(child));
  const within = children.flatMap((child) => nodesAround(child, offset, isInComment || ts.isJSDoc(node)));
  return isAround ? [node, ...within] : within;
}

/** `name: T` → `name?: T`, and `{T} name` → `{T} [name]`. */
export function makeOptional({ source, node }: Declaration): Edit[] {
  if (!isWritten(node) || (/\.[cm]?jsx?$/.test(source.syntax.fileName) && ts.isPropertyDeclaration(node)))
    throw new CannotEdit("a field of a JavaScript class cannot be declared optional");
  if (ts.isJSDocPropertyLikeTag(node) ? node.isBracketed : node.questionToken)
    throw new CannotEdit("the member is optional already, and a type that is made from it requires it");
  const { name } = node;
  if (ts.isJSDocPropertyLikeTag(node))
    return [insertion(source, name.getStart(), "[", "optional"), insertion(source, name.end, "]", "optional")];
  if (ts.isParameter(node)) {
    const later = node.parent.parameters.slice(node.parent.parameters.indexOf(node) + 1);
    const isRequired = (next: ts.ParameterDeclaration) =>
      !(next.questionToken ?? next.initializer ?? next.dotDotDotToken);
    if (node.initializer || later.some(isRequired))
      throw new CannotEdit("the member is also a parameter, which cannot be optional here");
  }
  const { end = name.end } = (ts.isPropertyDeclaration(node) && node.exclamationToken) || {};
  return [{ source, start: name.end, end, text: "?", order: order.optional }];
}

/** `count = 0` → `count: number = 0`. Further arms go at the same offset. */
export function writeInferredType({ source, node }: Declaration): Edit {
  const type = source.checker.getTypeAtLocation(node);
  const text = source.checker.typeToString(type);
  // Any other name may not be in scope here.
  if (
    !isWritten(node) ||
    !/\.[cm]?tsx?$/.test(source.syntax.fileName) ||
    !/^(string|number|boolean|Date)(\[\])*$/.test(text)
  )
    throw new CannotEdit("no type is written for this member");
  const end = (!ts.isJSDocPropertyLikeTag(node) && node.questionToken?.end) || node.name.end;
  return insertion(source, end, `: ${text}`, "annotation");
}
