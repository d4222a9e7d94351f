import { isAmong } from "@typewarden/shape";
import type { Checker, Type } from "../checker.js";
import { perChecker, perNode } from "../memoize.js";
import { isKind, type Node } from "../syntax/node.js";
import { annotationOf, isOwn } from "../syntax/syntax.js";
import { isMarkedUnchecked } from "../syntax/tags.js";
import { textOf } from "../syntax/text.js";
import { isJavaScript } from "../syntax/tree.js";
import { isAlias, referencesIn, type Reference } from "./references.js";
import { refinementTagsOf } from "./refinement-tags.js";

/** What the source of an annotation shows and its type does not. It is the same for every file that meets it. */
export interface Hints {
  /**
   * JSDoc may name a class by a variable, as after `const { Linter } = require("./index")`. The author means an instance,
   * and the compiler takes the variable's type.
   */
  classes: readonly { type: Type; instance: Type }[];
  /** The names that failed to resolve. */
  lost: readonly Reference[];
  /** It names an `@unchecked` alias that the checker has replaced with what it stands for. */
  isExempt: boolean;
  /** It names such an alias with refinement tags, or picks a member, which may have some. */
  mayHideTags: boolean;
}

const none: Hints = { classes: [], lost: [], isExempt: false, mayHideTags: false };

export const hintsIn = perChecker((checker, annotation: Node): Hints => {
  const references = referencesIn(checker, annotation);
  const aliases = references.filter(({ declaration }) => isAlias(declaration));
  const hints: Hints = {
    classes: references.flatMap((reference) => classNamedBy(checker, reference) ?? []),
    lost: references.filter((reference) => isLost(checker, reference)),
    isExempt: aliases.some(
      ({ node, declaration }) =>
        declaration &&
        isMarkedUnchecked(declaration) &&
        checker.classify(checker.typeFromAnnotation(node)).is !== "object",
    ),
    mayHideTags: picksMember(annotation) || aliases.some(({ declaration }) => declaration && hasTags(declaration)),
  };
  return hints.classes.length + hints.lost.length > 0 || hints.isExempt || hints.mayHideTags ? hints : none;
});

function classNamedBy(checker: Checker, { node, declaration }: Reference): Hints["classes"][number] | undefined {
  const isValue =
    !isAlias(declaration) && !isKind(declaration, ["ClassDeclaration", "InterfaceDeclaration", "TypeParameter"]);
  if (!isValue || !isJavaScript(node) || textOf(node).startsWith("typeof")) return undefined;
  const type = checker.typeFromAnnotation(node);
  const isClass = checker.classify(type).is === "object" && checker.isConstructible(type);
  const prototype = isClass && checker.propertiesOf(type).find(({ name }) => name === "prototype");
  return prototype ? { type, instance: checker.typeOfSymbol(prototype) } : undefined;
}

/** JSDoc has names without a declaration, such as `array`, that the compiler understands. */
function isLost(checker: Checker, { node, declaration }: Reference): boolean {
  return (
    !declaration &&
    isAmong(checker.classify(checker.typeFromAnnotation(node)).is, "unresolved", "any") &&
    !/^[oO]bject$/.test(textOf(node))
  );
}

function picksMember(node: Node | undefined): boolean {
  return node !== undefined && /\[\s*["']/.test(textOf(node));
}

const hasTags = perNode(
  (alias: Node) => refinementTagsOf(alias).length > 0 || (isOwn(alias) && picksMember(annotationOf(alias))),
);
