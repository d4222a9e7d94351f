import type { Checker, Node, Wanted } from "../checker.js";
import { assignmentKinds, targetsOf } from "../syntax/assignment.js";
import { functionKinds, isKind } from "../syntax/nodes.js";

/** The first questions that the finders will ask about these nodes. */
export function wantedAt(checker: Checker, nodes: readonly Node[]): Wanted {
  const ofKind = (...kinds: string[]) => nodes.filter((node) => kinds.includes(checker.kindOf(node)));
  const annotationsOf = (declarations: Node[]) => declarations.flatMap((node) => checker.annotationOf(node) ?? []);

  const functions = ofKind(...functionKinds);
  const parameters = functions.flatMap((fn) => fn.parameters!.filter((node) => checker.annotationOf(node)));
  const results = functions.flatMap((fn) => checker.returnAnnotationOf(fn) ?? []);
  const initialised = ofKind("VariableDeclaration", "PropertyDeclaration").filter(
    (node) => node.initializer && checker.annotationOf(node),
  );
  const casts = ofKind("AsExpression", "ParenthesizedExpression").flatMap((node) => checker.castOf(node) ?? []);
  const operands = casts.flatMap(({ operand, annotation }) =>
    isKind(checker, annotation, "AnyKeyword", "UnknownKeyword", "NeverKeyword") ? [] : operand,
  );
  const targets = ofKind(...assignmentKinds).flatMap((node) => targetsOf(checker, node));

  return {
    typesAt: [...parameters.filter(({ parent }) => parent.body), ...operands],
    typesFrom: annotationsOf(initialised),
    symbolsAt: targets
      .map((target) => (target.argumentExpression ? target.expression! : target))
      .map((it) => it.name ?? it),
    signaturesOf: functions.filter((fn) => checker.returnAnnotationOf(fn)),
    namesIn: [...annotationsOf(parameters), ...annotationsOf(initialised), ...results],
  };
}
