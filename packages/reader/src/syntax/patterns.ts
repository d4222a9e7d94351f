import type { Node, Pattern } from "./node.js";
import { nameOf, spellingOf } from "./tree.js";

/** One part that a pattern takes. `key` is a member's name or an element's position, and absent if it is computed. */
export interface Taken {
  element: Node<"BindingElement">;
  key: string | undefined;
  isRest: boolean;
}

export function takenBy(pattern: Pattern): Taken[] {
  return [...pattern.elements].flatMap((element, index) => {
    // The native engine has an element with no name for a hole.
    if (element.is !== "BindingElement" || !nameOf(element)) return [];
    const isList = pattern.is === "ArrayBindingPattern";
    const key = isList ? String(index) : spellingOf(element.propertyName ?? element.name);
    return { element, key, isRest: element.dotDotDotToken !== undefined };
  });
}

/** The variable or parameter whose pattern holds an element. Any other declaration is its own root. */
export function rootOf(declaration: Node): Node {
  return declaration.is === "BindingElement" ? rootOf(declaration.parent.parent) : declaration;
}
