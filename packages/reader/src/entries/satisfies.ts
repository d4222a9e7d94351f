import { excusedShape } from "../excuses/index.js";
import { shapeOfDeclaration } from "../lower/annotation.js";
import { isReference } from "../sites/cast.js";
import type { Finder } from "../sites/context.js";
import { pathOfValue } from "../sites/subject.js";
import { claimsNothing } from "../syntax/casts.js";
import { spanOf, textOf } from "../syntax/nodes.js";
import { isFresh, untypedPartsOf } from "./untyped.js";

/** `raw satisfies User`. */
export const satisfiesFinder: Finder = {
  kinds: ["SatisfiesExpression", "ParenthesizedExpression", "VariableDeclaration"],
  *find(node, { checker, table, report }) {
    const { operand, annotation } = checker.satisfiesOf(node) ?? {};
    if (!operand || !annotation || claimsNothing(textOf(checker, annotation))) return;
    const parts = yield* untypedPartsOf(checker, operand);
    if (parts.length === 0 || isReference(checker, operand)) return;
    yield { typesFrom: [annotation], namesIn: [annotation] };
    report({
      kind: "cast",
      node: annotation,
      path: pathOfValue(checker, operand),
      expected: textOf(checker, annotation),
      shape: excusedShape(
        table,
        operand,
        shapeOfDeclaration(table, checker.typeFromAnnotation(annotation), annotation),
      ),
      whole: parts.some((part) => isFresh(checker, part)),
      handedOver: operand,
      place: { at: "expression", span: spanOf(checker, operand) },
    });
  },
};
