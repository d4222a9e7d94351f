// What the finders will ask about each node, for an engine that gains by asking many questions at once.
import type { Checker, Node, Wanted } from "../checker.js";
import { assignmentKinds, targetsOf } from "../syntax/assignment.js";
import { classKinds, functionKinds, isKind, textOf, withoutTypes } from "../syntax/nodes.js";
import { isWritten, parametersOf } from "./argument.js";
import { mayNameParameter } from "./callback.js";
import { claimsNothing, isEvidentlyTyped } from "./cast.js";
import { baseExpressionOf } from "./invariant.js";
import { hasTypedHolder } from "./written-signature.js";

type Plan = Generator<Wanted, void>;

export function plansFor(checker: Checker, nodes: readonly Node[]): Plan[] {
  const ofKind = (...kinds: string[]) => nodes.filter((node) => kinds.includes(checker.kindOf(node)));
  return [
    forFunctions(checker, ofKind(...functionKinds)),
    forInitialisers(checker, ofKind("VariableDeclaration", "PropertyDeclaration")),
    forCasts(checker, ofKind("AsExpression", "TypeAssertionExpression", "ParenthesizedExpression")),
    forAssignments(checker, ofKind(...assignmentKinds)),
    forCallbacks(checker, ofKind("CallExpression")),
    forClasses(checker, ofKind(...classKinds)),
  ];
}

function* forFunctions(checker: Checker, declared: Node[]): Plan {
  const functions = declared.filter(({ body }) => body);
  const parameters = functions.flatMap((fn) => fn.parameters!.filter((node) => checker.annotationOf(node)));
  const results = functions.flatMap((fn) => checker.returnAnnotationOf(fn) ?? []);
  const isPredicate = (node: Node | undefined) => isKind(checker, node, "TypePredicate");
  const everyParameter = declared.flatMap((fn) => [...fn.parameters!]);
  const selves = functions.flatMap((fn) => checker.thisAnnotationOf(fn) ?? []);
  yield {
    typesAt: parameters,
    typesFrom: [
      ...selves,
      ...results.filter((node) => !isPredicate(node)),
      ...functions.flatMap((fn) => checker.signatureAnnotationOf(fn) ?? []),
    ],
    overloadsOf: functions.filter((fn) =>
      isKind(checker, fn, "FunctionDeclaration", "MethodDeclaration", "Constructor"),
    ),
    predicatesOf: functions.filter((fn) => isPredicate(checker.returnAnnotationOf(fn))),
    namesIn: [...selves, ...annotationsOf(checker, everyParameter), ...results],
  };
  const values = functions.flatMap((fn) => {
    if (isKind(checker, fn, "ArrowFunction", "FunctionExpression")) return fn;
    return isKind(checker, fn, "MethodDeclaration") && fn.parent.properties ? fn.parent : [];
  });
  yield { contextualTypesAt: values.filter((value) => hasTypedHolder(checker, value)) };
  yield { typesAt: functions.flatMap((fn) => parametersOf(fn).filter((node) => isWritten(checker, node))) };
}

function* forInitialisers(checker: Checker, declarations: Node[]): Plan {
  const typed = declarations.filter((node) => node.initializer && checker.annotationOf(node));
  const annotations = annotationsOf(checker, typed);
  const values = typed.flatMap((node) =>
    isKind(checker, node, "VariableDeclaration") && !claimsNothing(textOf(checker, checker.annotationOf(node)!))
      ? node.initializer!
      : [],
  );
  yield {
    typesFrom: annotations,
    namesIn: annotations,
    kindsAt: values.filter((value) => !isEvidentlyTyped(checker, value)),
  };
}

function* forCasts(checker: Checker, nodes: Node[]): Plan {
  const casts = nodes
    .flatMap((node) => checker.castOf(node) ?? [])
    .filter(({ annotation }) => !claimsNothing(textOf(checker, annotation)));
  const annotations = casts.map(({ annotation }) => annotation);
  const operands = casts.map(({ operand }) => operand).filter((operand) => !isEvidentlyTyped(checker, operand));
  yield { typesFrom: annotations, namesIn: annotations, kindsAt: operands };
}

function* forAssignments(checker: Checker, nodes: Node[]): Plan {
  const targets = nodes.flatMap((node) => targetsOf(checker, node));
  const nameOf = (node: Node) => node.name ?? node;
  const named = targets.filter((target) => !target.argumentExpression).map(nameOf);
  const elements = targets.filter(
    (target) =>
      target.argumentExpression && isKind(checker, target.expression, "Identifier", "PropertyAccessExpression"),
  );
  yield { symbolsAt: [...named, ...elements.map(({ expression }) => nameOf(expression!))] };

  const writtenTypesOf = (name: Node) => {
    const symbol = checker.symbolAt(name);
    return symbol ? annotationsOf(checker, checker.declarationsOf(symbol)) : [];
  };
  const symbols = named.filter((name) => writtenTypesOf(name).length > 0).map((name) => checker.symbolAt(name)!);
  const typed = elements.filter(({ expression }) => writtenTypesOf(nameOf(expression!)).length > 0);
  const instantiated = symbols.filter((symbol) => checker.hasTrait(symbol, "instantiated"));
  yield {
    typesOf: symbols,
    typesFrom: instantiated.flatMap((symbol) => annotationsOf(checker, checker.declarationsOf(symbol))),
    namesIn: named.flatMap(writtenTypesOf),
    typesAt: typed.map(({ expression }) => expression!),
    kindsAt: typed.map(({ argumentExpression }) => argumentExpression!),
  };
}

function* forCallbacks(checker: Checker, nodes: Node[]): Plan {
  const calleeOf = (call: Node) => withoutTypes(checker, call.expression!);
  const calls = nodes.filter((call) => mayNameParameter(checker, calleeOf(call)));
  yield { symbolsAt: calls.map(calleeOf) };
  const isTyped = (call: Node) => {
    const symbol = checker.symbolAt(calleeOf(call));
    return symbol !== undefined && annotationsOf(checker, checker.declarationsOf(symbol)).length > 0;
  };
  yield { typesAt: calls.filter(isTyped) };
}

function* forClasses(checker: Checker, classes: Node[]): Plan {
  yield { typesAt: classes.flatMap((node) => baseExpressionOf(checker, node) ?? []) };
}

function annotationsOf(checker: Checker, declarations: readonly Node[]): Node[] {
  return declarations.flatMap((node) => checker.annotationOf(node) ?? []);
}
