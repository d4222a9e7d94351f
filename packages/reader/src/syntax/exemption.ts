import { isUncheckedFile, type Gap } from "@typewarden/shape";
import { perNode } from "../memoize.js";
import { isAsync, isImplementation } from "./functions.js";
import type { Node, SourceFile } from "./node.js";
import { fileOf } from "./syntax.js";
import { isMarkedUnchecked } from "./tags.js";

const mayExempt = perNode((file: SourceFile) => /@unchecked|worklet/.test(file.text));

/** Why the code at a node must be left alone, if it must. */
export function exemptionOf(node: Node): Gap | undefined {
  return mayExempt(fileOf(node)) ? exemptionWithin(node) : undefined;
}

const exemptionWithin = perNode((node: Node): Gap | undefined => {
  const outer = node.is === "SourceFile" ? undefined : exemptionWithin(node.parent);
  if (outer) return outer;
  if (directivesOf(node).includes("worklet")) return { cause: "leaves-module" };
  const isMarked = node.is === "SourceFile" ? isUncheckedFile(node.text) : isMarkedUnchecked(node);
  return isMarked ? { cause: "unchecked" } : undefined;
});

/** The directives, such as `"use server"`, that a function or a file starts with. */
function directivesOf(node: Node): string[] {
  const block = isImplementation(node) ? node.body : node;
  const found: string[] = [];
  for (const statement of block.is === "SourceFile" || (block.is === "Block" && block !== node)
    ? block.statements
    : []) {
    if (statement.is !== "ExpressionStatement" || statement.expression.is !== "StringLiteral") break;
    found.push(statement.expression.text);
  }
  return found;
}

/** An arrow has no `arguments`. Nor may an async function use it that a directive, such as "use server", hands to a compiler. */
export function hasArguments(fn: Node): boolean {
  if (fn.is === "ArrowFunction") return false;
  return (
    !isAsync(fn) ||
    [fn, fileOf(fn)].flatMap(directivesOf).every((text) => text === "use strict" || text === "use client")
  );
}
