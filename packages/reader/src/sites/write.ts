import { shapeOfDeclaration } from "../lower/annotation.js";
import { anything, orUndefined } from "../lower/table.js";
import { assignmentKinds, targetsOf } from "../syntax/assignment.js";
import { hasModifier, isKind, spanOf, textOf, withoutTypes, withWrappers } from "../syntax/nodes.js";
import { isUntyped } from "./cast.js";
import { nowhere, type Finder } from "./context.js";
import { isParsed } from "./parsed.js";
import { assertsAType, isPlaceholder } from "./placeholder.js";
import { isTested, isTestedForAbsence } from "./probe.js";
import { subjectOf } from "./subject.js";
import { declaredTargetOf } from "./target.js";

export const initialiserFinder: Finder = {
  kinds: ["VariableDeclaration", "PropertyDeclaration"],
  find(node, { checker, table, report }) {
    const annotation = node.initializer && checker.annotationOf(node);
    if (!annotation) return;
    const [name, value] = [node.name!, node.initializer!];
    // The guards within a function stand for the type of its variable.
    if (isKind(checker, withoutTypes(checker, value), "ArrowFunction", "FunctionExpression", "ClassExpression")) return;
    const isField = isKind(checker, node, "PropertyDeclaration");
    const type = checker.typeFromAnnotation(annotation);
    const isOpen = /^(never|void)$/.test(checker.classify(type).is);
    const own = isOpen ? anything(table) : shapeOfDeclaration(table, type, annotation, isField ? node : undefined);
    const mayBeAbsent = isField ? (node.postfixToken ?? node.questionToken) : isTestedForAbsence(checker, node);
    const shape = mayBeAbsent ? orUndefined(table, own) : own;
    const isDeliberate = isPlaceholder(checker, value, isField) || (!isField && assertsAType(checker, value));
    const isCast = !isField && table.shapes[shape]!.kind !== "any" && isUntyped(checker, value);
    const text = name.text ?? (isField ? textOf(checker, name) : "value");
    report({
      kind: isCast ? "cast" : "write",
      node: name,
      path: isField
        ? `${hasModifier(checker, node, "StaticKeyword") ? subjectOf(checker, node.parent) : "this"}.${text}`
        : text,
      expected: textOf(checker, annotation),
      shape,
      whole: isParsed(checker, value),
      place: isDeliberate ? nowhere : { at: "expression", span: spanOf(checker, value) },
      gaps: isDeliberate ? [{ cause: "deliberate" }] : [],
    });
  },
};

export const assignmentFinder: Finder = {
  kinds: assignmentKinds,
  find(node, { checker, table, report }) {
    for (const target of targetsOf(checker, node)) {
      const declared = declaredTargetOf(table, target);
      if (!declared) continue;
      const value = node.left && withoutTypes(checker, node.left) === target ? node.right : undefined;
      // `while ((next = queue.shift()!))` ends on the very value that it asserts away.
      const isProbed =
        value && isKind(checker, value, "NonNullExpression") && isTested(checker, withWrappers(checker, node));
      const isDeliberate = isProbed || (value !== undefined && isPlaceholder(checker, value));
      report({
        ...declared,
        kind: "write",
        node: target,
        path: textOf(checker, target),
        whole: value !== undefined && isParsed(checker, value),
        place: isDeliberate ? nowhere : { at: "assignment", span: spanOf(checker, target) },
        gaps: isDeliberate ? [{ cause: "deliberate" }] : [],
      });
    }
  },
};
