import { originOf } from "../flow/origin.js";
import { isOpen } from "../flow/types.js";
import { isUntyped } from "../flow/untyped.js";
import { shapeOfDeclaration } from "../lower/annotation.js";
import { anything, orUndefined, type Table } from "../lower/table.js";
import { shapeOfType } from "../lower/type.js";
import { assignmentKinds, targetsOf } from "../syntax/assignment.js";
import { withoutTypes } from "../syntax/expressions.js";
import { subjectOf } from "../syntax/naming.js";
import { isKind } from "../syntax/node.js";
import { rootOf } from "../syntax/patterns.js";
import { annotationOf } from "../syntax/syntax.js";
import { spanOf, textOf } from "../syntax/text.js";
import { hasModifier, spellingOf } from "../syntax/tree.js";
import { around, type Finder, type Place } from "./place.js";
import { slotOf } from "./slot.js";

export const findInitialiser: Finder<"VariableDeclaration" | "PropertyDeclaration" | "PropertyAssignment"> = (
  node,
  { checker },
) => {
  const { name, initializer: value } = node;
  const annotation = value && annotationOf(node);
  // The guards within a function stand for the type of its variable.
  if (!value || !annotation || isKind(withoutTypes(value), ["ArrowFunction", "FunctionExpression", "ClassExpression"]))
    return [];
  // A `@type` on a literal's member is often a mere hint beside a placeholder, so it is held only against untyped values.
  if (node.is === "PropertyAssignment" && !isUntyped(checker, value)) return [];
  const type = checker.typeFromAnnotation(annotation);
  const isField = node.is === "PropertyDeclaration";
  const lower = (table: Table) => {
    if (["never", "void"].includes(checker.classify(type).is)) return anything(table);
    const shape = shapeOfDeclaration(table, type, annotation, isField ? node : undefined);
    return isField && (node.postfixToken ?? node.questionToken) ? orUndefined(table, shape) : shape;
  };
  const owner = hasModifier(node, "StaticKeyword") ? subjectOf(node.parent) : "this";
  const path = isField ? `${owner}.${spellingOf(name) ?? textOf(name)}` : (spellingOf(name) ?? "value");
  const kind = !isField && !isOpen(checker, type) && isUntyped(checker, value) ? "cast" : "write";
  return [
    {
      role: "stored",
      kind,
      node: name,
      path,
      expected: textOf(annotation),
      values: [value],
      type,
      lower,
      placement: around(value),
    },
  ];
};

/** `const { rows = JSON.parse(text) }: Options = options`. In a parameter, the name has a site of its own. */
export const findElementDefault: Finder<"BindingElement"> = (element, { checker }) => {
  const { name, initializer: value } = element;
  if (!value || name.is !== "Identifier" || rootOf(element).is === "Parameter") return [];
  if (originOf(checker, value).kind !== "untyped") return [];
  const type = checker.typeAt(name);
  const lower = (table: Table) => shapeOfType(table, type);
  const site = { kind: "write", node: name, path: name.text, placement: around(value) } as const;
  return [{ ...site, role: "inferred", values: [value], type, lower }];
};

export const findAssignment: Finder<(typeof assignmentKinds)[number]> = (node, { checker }) =>
  targetsOf(node).flatMap((target): Place[] => {
    const values =
      node.is === "BinaryExpression" ? [node.right] : node.is === "ForOfStatement" ? [node.expression] : [];
    const isUntypedWrite = () => values.some((value) => originOf(checker, value).kind === "untyped");
    const slot = slotOf(checker, target, isUntypedWrite);
    return slot
      ? [
          {
            ...slot,
            kind: "write",
            node: target,
            path: textOf(target),
            values,
            placement: { at: "assignment", span: spanOf(target) },
          },
        ]
      : [];
  });
