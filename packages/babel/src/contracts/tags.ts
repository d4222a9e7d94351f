import type { NodePath } from "@babel/core";
import type * as t from "@babel/types";
import { itemAt, present, subjectOf as subjectBy, type GapCause, type Naming, type Position } from "@typewarden/shape";
import { spanOf } from "../ast.js";
import { isHoistedStatement } from "../inject/hoisted.js";

export interface ContractTag {
  name: "pre" | "post" | "invariant";
  /** The text up to the next tag, line by line. */
  lines: string[];
  position: Position;
}

export function mentionsContracts(text: string): boolean {
  return /@(pre|post|invariant)(?![\w-])/.test(text);
}

export function contractTagsIn(comment: t.Comment): ContractTag[] {
  if (comment.type !== "CommentBlock" || !comment.value.startsWith("*")) return [];
  const text = comment.value.replaceAll("\r", "");
  const tags = text.matchAll(
    /(?<=^\*|\s)@(pre|post|invariant)(?![\w-])([^]*?)(?=\n[\s*]*@\w|\s@(?:pre|post|invariant|param|returns?)\s|$)/g,
  );
  return Array.from(tags, ({ 1: name, 2: rest, index }) => {
    const before = text.slice(0, index).split("\n");
    const { line, column } = present(comment.loc).start;
    return {
      name: name as ContractTag["name"],
      lines: present(rest)
        .split("\n")
        .map((part, i) => (i > 0 ? part.replace(/^\s*\*/, "") : part).trim()),
      position: {
        line: line + before.length - 1,
        column: itemAt(before, -1).length + 1 + (before.length > 1 ? 0 : column + 2),
      },
    };
  });
}

const holder =
  /^(Export(Named|Default)Declaration|VariableDeclarat(or|ion)|(Object|Class|ClassPrivate)Property|AssignmentExpression|ExpressionStatement|TS(As|Satisfies)Expression|ParenthesizedExpression)$/;

/** The comments that document a function or class: its own, and those of the declaration that it is the value of. */
export function commentsOf(path: NodePath): t.Comment[] {
  const { node, parentPath } = path;
  const own = [node, ...((node as t.Class).decorators ?? []), (node as t.ClassMethod).key].flatMap(
    (found) => found?.leadingComments ?? [],
  );
  const isHeld = parentPath && holder.test(parentPath.type) && (!path.inList || path.key === 0);
  return isHeld ? [...commentsOf(parentPath), ...own] : own;
}

export function hasTag(path: NodePath, pattern: RegExp): boolean {
  return commentsOf(path).some(({ value }) => value.startsWith("*") && pattern.test(value));
}

/** Why a contract here must be left alone, if it must. */
export function exemptionOf(path: NodePath): GapCause | undefined {
  if (path.find((at) => hasTag(at, /@unchecked(?![\w-])/))) return "unchecked";
  const leaves = path.find(({ node }) => {
    const { directives = [] } =
      node.type === "Program" ? node : (((node as t.Function).body ?? {}) as Partial<t.BlockStatement>);
    return directives.some(({ value }) => value.value === "worklet") || isHoistedStatement(node);
  });
  return leaves ? "leaves-module" : undefined;
}

export function subjectOf(path: NodePath, text: string): string {
  return subjectBy(path, (at) => namingOf(at, text));
}

function namingOf({ node, parent, parentPath }: NodePath, text: string): Naming<NodePath> {
  const source = (piece: t.Node) => text.slice(...spanOf(piece));
  if ("key" in node) {
    const owner = present(parent.type === "ClassBody" ? parentPath?.parentPath : parentPath);
    if ("kind" in node && node.kind === "constructor") return { by: "constructor", of: owner };
    const key = source(node.key);
    return { by: "name", name: "computed" in node && node.computed ? `[${key}]` : key, holder: owner };
  }
  if ("id" in node && node.id?.type === "Identifier") return { by: "name", name: node.id.name };
  if (node.type === "AssignmentExpression") return { by: "assignment", target: source(node.left) };
  if (node.type === "ExportDefaultDeclaration") return { by: "default export" };
  // Baselines know the contract of an anonymous function without the function around it.
  return parentPath && holder.test(parent.type) ? namingOf(parentPath, text) : { by: "nothing" };
}
