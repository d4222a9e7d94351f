import type { Checker, Node } from "../checker.js";
import { excusedShape, excusedTarget } from "../excuses/index.js";
import { shapeOfDeclaration } from "../lower/annotation.js";
import { anything, orUndefined } from "../lower/table.js";
import { toAnything } from "../lower/widen.js";
import { assignmentKinds, targetsOf } from "../syntax/assignment.js";
import { assertedTypesOf, claimsNothing } from "../syntax/casts.js";
import { takerOf } from "../syntax/flow.js";
import { hasModifier, isKind, spanOf, textOf, withoutTypes } from "../syntax/nodes.js";
import { isUntyped, unlessEvident } from "./cast.js";
import type { Finder, Search } from "./context.js";
import { isParsed } from "./parsed.js";
import { subjectOf } from "./subject.js";
import { declaredTargetOf } from "./target.js";

export const initialiserFinder: Finder = {
  kinds: ["VariableDeclaration", "PropertyDeclaration"],
  *find(node, { checker, table, report }): Search {
    const annotation = node.initializer && checker.annotationOf(node);
    if (!annotation) return;
    const [name, value] = [node.name!, node.initializer!];
    // The guards within a function stand for the type of its variable.
    if (isKind(checker, withoutTypes(checker, value), "ArrowFunction", "FunctionExpression", "ClassExpression")) return;
    const isField = isKind(checker, node, "PropertyDeclaration");
    const expected = textOf(checker, annotation);
    const kindsAt = isField || claimsNothing(expected) ? [] : unlessEvident(checker, value);
    yield { typesFrom: [annotation], namesIn: [annotation], kindsAt };
    const type = checker.typeFromAnnotation(annotation);
    const isOpen = /^(never|void)$/.test(checker.classify(type).is);
    const own = isOpen ? anything(table) : shapeOfDeclaration(table, type, annotation, isField ? node : undefined);
    const shape = (node.postfixToken ?? node.questionToken) && isField ? orUndefined(table, own) : own;
    const isCast = !isField && table.shapes[shape]!.kind !== "any" && isUntyped(checker, value);
    const text = name.text ?? (isField ? textOf(checker, name) : "value");
    report({
      kind: isCast ? "cast" : "write",
      node: name,
      path: isField
        ? `${hasModifier(checker, node, "StaticKeyword") ? subjectOf(checker, node.parent) : "this"}.${text}`
        : text,
      expected,
      shape: !isField && repeatsCast(checker, value) ? repeated(table, shape) : excusedShape(table, value, shape),
      whole: isParsed(checker, value),
      place: { at: "expression", span: spanOf(checker, value) },
    });
  },
};

const repeated = toAnything("repeated");

/** `const x: T = y as T` says no more than `const x = y as T`, which is for the cast's own site to judge. */
function repeatsCast(checker: Checker, value: Node): boolean {
  const types = assertedTypesOf(checker, value);
  const { properties, elements } = withoutTypes(checker, value);
  return types.length === 1 && !claimsNothing(types[0]!) && !properties && !elements;
}

export const assignmentFinder: Finder = {
  kinds: assignmentKinds,
  *find(node, { checker, table, report }): Search {
    for (const target of targetsOf(checker, node)) {
      const declared = yield* declaredTargetOf(table, target);
      if (!declared) continue;
      const isWhole = node.left && withoutTypes(checker, node.left) === target;
      const value = isWhole && takerOf(checker, node.right!)?.node === node ? node.right : undefined;
      report({
        ...declared,
        kind: "write",
        node: target,
        path: textOf(checker, target),
        shape: value ? excusedShape(table, value, declared.shape) : excusedTarget(table, node, target, declared.shape),
        whole: value !== undefined && isParsed(checker, value),
        place: { at: "assignment", span: spanOf(checker, target) },
      });
    }
  },
};
