import type { Checker } from "../checker.js";
import { isEnvironment } from "../knowledge/outside.js";
import { once, perReading } from "../memoize.js";
import { isImplementation, passingAround } from "../syntax/functions.js";
import { accessKinds, callKinds, isKind, type Node } from "../syntax/node.js";
import { groundOfCall } from "./call-ground.js";
import { promiseFor } from "./call-sources.js";
import { choiceIn, isSettledAt, type Choice } from "./choice.js";
import { groundOfContents } from "./contents-ground.js";
import { declarationsBehind } from "./declarations.js";
import { isInGenericCode } from "./generics.js";
import { groundOf, isCallOfPackage, isTrusted, type Ground } from "./ground.js";
import { likelihoodIn, strongestOf, type Likelihood } from "./outside.js";
import { isWithin, trace, type Link, type Step } from "./trace.js";
import { isPending, promisesAny } from "./types.js";
import { isAnyCast, isUntyped, untypedPiecesOf, type Piece } from "./untyped.js";

/** Where a value comes from. Each fact is worked out when it is first asked for. */
export interface Origin extends Ground {
  /** The pieces of the value that are or hold `any`. */
  readonly untyped: readonly Piece[];
  readonly outside: Likelihood | undefined;
  readonly isEnvironment: boolean;
  /** The way back was too long to tell whether the value is outside data. */
  readonly isUnknown: boolean;
  readonly choice: Choice;
  /** The project's function that asked for the value, if it came by a promise. */
  readonly request: Node | undefined;
  /** A package built it, so it decides which fields of an instance are filled in. */
  readonly isBuiltByPackage: boolean;
  /** The steps back to all that the value is, holds or was computed from, as far as a link reaches. */
  steps(reach: Link): Step[];
  ends(reach: Link): Step[];
}

export function isTakenOnTrust({ kind }: Origin): boolean {
  return kind === "untyped" || isTrusted(kind);
}

/** The origin of what a promise will give. */
export function originOfContents(checker: Checker, promise: Node): Origin {
  const origin = originOf(checker, promise);
  const isOpen = origin.kind === "untyped" || promisesAny(checker, checker.coarseTypeAt(promise));
  const kind = isOpen ? "untyped" : groundOfContents(checker, promise).kind;
  return Object.create(origin, { kind: { value: kind } }) as Origin;
}

/** Whether a value may be, or hold, what was looked up by an index. The compiler leaves `undefined` out of its type. */
export function holdsLookup(checker: Checker, value: Node): boolean {
  return originOf(checker, value)
    .steps("member")
    .some(({ node, path }) => {
      if (node.is === "BindingElement") return node.parent.is === "ArrayBindingPattern";
      if (!isKind(node, accessKinds) || path.length > 0 || node.parent.is === "NonNullExpression") return false;
      return (
        node.is === "ElementAccessExpression" ||
        (declarationsBehind(checker, node).length === 0 && !isUntyped(checker, node))
      );
    });
}

const traceOf = perReading((checker, value: Node) => trace(checker, value, "member"));

const likelihoodOf = perReading((checker, value: Node) => likelihoodIn(checker, traceOf(checker, value)));

/** The origin of an expression, a parameter or an element of a pattern. */
export const originOf = perReading((checker, value: Node): Origin => {
  const untyped = () => untypedPiecesOf(checker, value);
  // Of a value that is partly untyped, the rest has been vouched for.
  const pieces = () => (untyped().length > 0 ? untyped() : [{ node: value, path: "" }]);
  const nodesBehind = () => pieces().flatMap(({ node }) => traceOf(checker, node).steps);
  const outside = once(() =>
    strongestOf(
      pieces().map(({ node, path }) => {
        const found = likelihoodOf(checker, node);
        return found === "certain" && path.includes(".") ? "likely" : found;
      }),
    ),
  );
  return {
    get kind() {
      return isUntypedValue(checker, value) ? "untyped" : groundOf(checker, value).kind;
    },
    get isRelayed() {
      return groundOf(checker, value).isRelayed ?? false;
    },
    get untyped() {
      return untyped();
    },
    get outside() {
      return outside();
    },
    get isEnvironment() {
      return nodesBehind().some(({ node, path }) => isEnvironment(node, path[0]));
    },
    get isUnknown() {
      return !outside() && pieces().some(({ node }) => traceOf(checker, node).isCut);
    },
    get choice() {
      return choiceIn(checker, value);
    },
    get request() {
      return requestFor(checker, value);
    },
    get isBuiltByPackage() {
      return nodesBehind().some(
        ({ node }) =>
          isKind(node, callKinds) && isCallOfPackage(checker, node) && groundOfCall(checker, node) === "chosen",
      );
    },
    steps: (reach) => traceOf(checker, value).steps.filter(({ link }) => isWithin(link, reach)),
    ends: (reach) => traceOf(checker, value).ends.filter(({ link }) => isWithin(link, reach)),
  };
});

/** A cast to `any` hides the program's own value from the compiler, and that is an override. Outside data stays what it is. */
function isUntypedValue(checker: Checker, value: Node): boolean {
  if (value.is === "Parameter") {
    const promise = promiseFor(checker, value);
    return promise !== undefined && promisesAny(checker, checker.typeAt(promise));
  }
  return untypedPiecesOf(checker, value).length > 0 || (isAnyCast(value) && likelihoodOf(checker, value) !== undefined);
}

/**
 * A generic function serves every request, so the one that knows the type is named. Beyond a parameter, such as a
 * transaction, lie other requests that were merely given the same object.
 */
function requestFor(checker: Checker, value: Node): Node | undefined {
  const isEnd = ({ node }: Step) => node !== value && (node.is === "Parameter" || isSettledAt(node));
  const nodes = trace(checker, value, "given", { isEnd }).steps.map(({ node }) => node);
  const requests = nodes.filter(isImplementation).filter((fn) => {
    const signature = isInGenericCode(fn) ? undefined : checker.signatureOf(fn);
    return signature !== undefined && isPending(checker, checker.returnTypeOf(signature));
  });
  return requests.find((fn) => !passingAround(fn)) ?? requests[0];
}
