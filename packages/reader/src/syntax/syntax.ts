// What the two compilers keep in different ways. JSDoc and annotations look alike through these functions.
import { isAmong } from "@typewarden/shape";
import type { Kind, Node, SourceFile } from "./node.js";

/** A type that is asserted of an expression, or that the expression is said to satisfy. */
export interface Claim {
  operand: Node;
  annotation: Node;
}

/**
 * Who wrote a declaration. The compiler's `lib` files describe the language, which computes on the program's own values,
 * and hosts such as the DOM, which bring values from elsewhere as packages do.
 */
export type Author = "project" | "package" | "host" | "language";

/** Each engine gives one of these to its nodes. */
export interface Syntax {
  kindNamed(kind: number): Kind;
  /** Visits the children that stand in the code, and none that come from JSDoc. */
  forEachChild(node: Node, visit: (child: Node) => void): void;
  /** The offset of the node's first token. */
  startOf(node: Node): number;
  fileOf(node: Node): SourceFile;
  authorOf(node: Node): Author;
  /** The type written on a parameter, variable, property, type alias or JavaScript `this.x = …` declaration. */
  annotationOf(declaration: Node): Node | undefined;
  returnAnnotationOf(fn: Node): Node | undefined;
  /** The `this` parameter's type, or that of `@this`. */
  thisAnnotationOf(fn: Node): Node | undefined;
  /** The `@type` that gives a whole function declaration or method its signature. */
  signatureAnnotationOf(fn: Node): Node | undefined;
  /** The name that `@param` gives to a destructured parameter. */
  documentedNameOf(parameter: Node): string | undefined;
  /** The last `@param`, if it is written `{...T}`. */
  documentedRestOf(fn: Node): { name: string; element: Node } | undefined;
  /** The type of `@yields`, which only an engine that parses in this process can read. */
  yieldAnnotationOf(fn: Node): Node | undefined;
  /** `x as T`, `<T>x`, or the parentheses of a JSDoc cast. */
  castOf(node: Node): Claim | undefined;
  /** `x satisfies T`, or the parentheses or variable that a `@satisfies` stands before. */
  satisfiesOf(node: Node): Claim | undefined;
}

export const forEachChild: Syntax["forEachChild"] = (node, visit) => node.syntax.forEachChild(node, visit);
export const startOf: Syntax["startOf"] = (node) => node.syntax.startOf(node);
export const fileOf: Syntax["fileOf"] = (node) => node.syntax.fileOf(node);
export const authorOf: Syntax["authorOf"] = (node) => node.syntax.authorOf(node);
export const annotationOf: Syntax["annotationOf"] = (node) => node.syntax.annotationOf(node);
export const returnAnnotationOf: Syntax["returnAnnotationOf"] = (fn) => fn.syntax.returnAnnotationOf(fn);
export const castOf: Syntax["castOf"] = (node) => node.syntax.castOf(node);

export function isOwn(declaration: Node): boolean {
  return authorOf(declaration) === "project";
}

/** Whether the compiler's own `lib` files hold a declaration. */
export function isInStandardLibrary(declaration: Node): boolean {
  return isAmong(authorOf(declaration), "host", "language");
}

/** Whether a declaration describes what a package or a host provides. */
export function isExternal(declaration: Node): boolean {
  return isAmong(authorOf(declaration), "host", "package");
}

/** Gives the nodes of one compiler the two fields that make them the reader's. */
export function equipNodes<Own>(prototype: object, getKind: (this: Own) => string | undefined, syntax: Syntax): void {
  Object.defineProperties(prototype, {
    is: { get: getKind, configurable: true },
    syntax: { value: syntax, configurable: true },
  });
}
