import { perNode } from "../memoize.js";
import { argumentsOf, withWrappers } from "./expressions.js";
import {
  callKinds,
  functionKinds,
  isKind,
  type Call,
  type FunctionNode,
  type Node,
  type Parameter,
  type SignatureNode,
} from "./node.js";
import { hasModifier, nameTextOf, ownCodeOf } from "./tree.js";

export type Implementation = FunctionNode & { body: Node };

export function isImplementation(node: Node | undefined): node is Implementation {
  return isKind(node, functionKinds) && node.body !== undefined;
}

export function isAsync(fn: Node): boolean {
  return hasModifier(fn, "AsyncKeyword");
}

/** The parameters that exist at run time. */
export const parametersOf: (fn: SignatureNode) => readonly Parameter[] = perNode((fn) =>
  [...fn.parameters].filter((parameter) => nameTextOf(parameter) !== "this"),
);

/** The parameter that takes the argument at a position. */
export function parameterAt(fn: SignatureNode, index: number): Parameter | undefined {
  const parameters = parametersOf(fn);
  return parameters[index] ?? parameters.find((parameter) => parameter.is === "Parameter" && parameter.dotDotDotToken);
}

export function returnsOf({ body }: Implementation): Node<"ReturnStatement">[] {
  return ownCodeOf(body).filter((node) => node.is === "ReturnStatement");
}

export function yieldsOf({ body }: Implementation): Node<"YieldExpression">[] {
  return ownCodeOf(body).filter((node) => node.is === "YieldExpression");
}

export const returnedValuesOf: (fn: Implementation) => readonly Node[] = perNode((fn) =>
  fn.body.is === "Block" ? returnsOf(fn).flatMap(({ expression }) => expression ?? []) : [fn.body],
);

/** What a function returns or yields. */
export function exitValuesOf(fn: Implementation): Node[] {
  return [...returnedValuesOf(fn), ...yieldsOf(fn).flatMap(({ expression }) => expression ?? [])];
}

/** The call that an expression is an argument of. */
export function passingOf(value: Node): { call: Call; index: number } | undefined {
  const argument = withWrappers(value);
  const { parent: call } = argument;
  if (!isKind(call, callKinds)) return undefined;
  const index = argumentsOf(call).indexOf(argument);
  return index < 0 ? undefined : { call, index };
}

/** The same for an expression that may also stand within a literal, as a function does among a call's options. */
export function passingAround(value: Node): ReturnType<typeof passingOf> {
  const { parent } = withWrappers(value);
  const isPart = isKind(parent, ["PropertyAssignment", "ObjectLiteralExpression", "ArrayLiteralExpression"]);
  return isPart ? passingAround(parent) : passingOf(value);
}
