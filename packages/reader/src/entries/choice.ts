import type { Checker, Node } from "../checker.js";
import { returnedValuesOf } from "../syntax/flow.js";
import { enclosing, functionKinds, isJavaScript, isKind } from "../syntax/nodes.js";
import { authorOf, calleeOf, declarationsBehind, hasGenericResult, wantedFor } from "./declarations.js";

/** What the program had to say in the type of an expression. */
export interface Choice {
  /** The type arguments that it wrote on the way. */
  written: Node[];
  /** The expressions and declarations on the way. */
  steps: Node[];
  /** Whether a primitive type among the type arguments is of its choosing. In JavaScript, an inferred one is a guess. */
  ownsPrimitives: boolean;
  /** The way leads through `await`. */
  isAwaited: boolean;
  /** The way leads through `list[i]`, for which the compiler leaves out `undefined`. */
  looksUp: boolean;
}

/** The search is for what stands near the expression, and must not cost more than that. */
const MAX_STEPS = 60;

/** Follows an expression or declaration back through variables, calls and wrappers with no written type. */
export function choiceBehind(checker: Checker, start: Node): Choice {
  const steps = new Set([start]);
  const written: Node[] = [];
  for (const node of steps) {
    const annotation = annotationAt(checker, node);
    written.push(...(annotation ? typeArgumentsIn(checker, annotation) : []), ...(node.typeArguments ?? []));
    // What a callback returns says nothing of what it is given.
    if (node.parameters?.some((parameter) => steps.has(parameter)) && node.parent.arguments) continue;
    for (const source of steps.size < MAX_STEPS ? sourcesOf(checker, node) : []) {
      steps.add(source);
      checker.prefetch?.(wantedFor(checker, source));
    }
  }
  const passes = (kind: string) => [...steps].some((node) => isKind(checker, node, kind));
  const calls = [...steps].filter((node) => node.arguments?.length);
  return {
    written: written.flatMap((node) => [node, ...typeArgumentsIn(checker, node)]),
    steps: [...steps],
    ownsPrimitives: written.length > 0 || calls.some((call) => infersFromProgram(checker, call)),
    isAwaited: passes("AwaitExpression"),
    looksUp: passes("ElementAccessExpression"),
  };
}

function annotationAt(checker: Checker, node: Node): Node | undefined {
  if (node.parameters) return checker.returnAnnotationOf(node) ?? checker.annotationOf(node);
  return checker.castOf(node)?.annotation ?? (node.name && !node.expression ? checker.annotationOf(node) : undefined);
}

/** The types within a written type, at any depth: `User` and `null` in `Promise<User | null>`, and `User` in `User[]`. */
function typeArgumentsIn(checker: Checker, annotation: Node, isWithin = false): Node[] {
  const found: Node[] = [];
  const holds = isWithin || isKind(checker, annotation, "ArrayType", "TupleType");
  checker.forEachChild(annotation, (child) => {
    const isArgument = holds || Boolean(annotation.typeArguments?.includes(child));
    if (!/Type(Reference|Literal|Query)?$|Keyword$/.test(checker.kindOf(child))) return;
    found.push(...(isArgument ? [child] : []), ...typeArgumentsIn(checker, child, isArgument));
  });
  return found;
}

/** Whether a call's type arguments come from what it is passed, which in JavaScript must have a written type. */
function infersFromProgram(checker: Checker, call: Node): boolean {
  if (isJavaScript(checker, call) && !call.arguments!.some((argument) => checker.castOf(argument))) return false;
  const fn = calleeOf(checker, call);
  return Boolean(fn?.typeParameters ?? (isKind(checker, fn, "Constructor") && fn!.parent.typeParameters));
}

/** The nodes that give a node its type. */
function sourcesOf(checker: Checker, node: Node): readonly Node[] {
  if (checker.castOf(node)) return [];
  if (isKind(checker, node, ...functionKinds))
    return annotationAt(checker, node) ? [] : returnedValuesOf(checker, node);
  switch (checker.kindOf(node)) {
    case "Identifier":
      return ownDeclarationsOf(checker, node);
    case "PropertyAccessExpression": {
      const own = ownDeclarationsOf(checker, node);
      return own.length > 0 ? own : [node.expression!];
    }
    case "CallExpression":
    case "NewExpression": {
      const fn = calleeOf(checker, node);
      const own = fn?.parameters && authorOf(checker, fn) === "project" ? [fn] : [];
      const isSettled = own.length > 0 && !hasGenericResult(checker, fn!);
      return isSettled ? own : [...own, node.expression!, ...(node.arguments ?? [])];
    }
    case "VariableDeclaration":
      return isKind(checker, node.parent.parent, "ForOfStatement")
        ? [node.parent.parent.expression!]
        : present(node.initializer);
    case "BindingElement":
      return [node.parent.parent];
    case "Parameter":
      return checker.annotationOf(node)
        ? []
        : present(enclosing(checker, node.parent, "CallExpression", "NewExpression", "VariableDeclaration"));
    case "ShorthandPropertyAssignment":
      return [node.name!];
    default: {
      const { initializer, expression, left, right, whenTrue, whenFalse, elements = [], properties = [] } = node;
      return present(initializer, expression, left, right, whenTrue, whenFalse, ...elements, ...properties);
    }
  }
}

function ownDeclarationsOf(checker: Checker, name: Node): Node[] {
  return declarationsBehind(checker, name).filter((node) => node.parent && authorOf(checker, node) === "project");
}

function present(...nodes: (Node | undefined)[]): Node[] {
  return nodes.filter((node) => node !== undefined);
}
