import type { Checker } from "../checker.js";
import { isEnvironment } from "../knowledge/outside.js";
import { memoize, perReading } from "../memoize.js";
import { isImplementation, passingAround } from "../syntax/functions.js";
import { accessKinds, callKinds, isKind, type Node } from "../syntax/node.js";
import { groundOfOutcome } from "./call-ground.js";
import { promiseFor } from "./call-sources.js";
import { choiceIn, isSettledAt, type Choice } from "./choice.js";
import { groundOfContents } from "./contents-ground.js";
import { declarationsBehind } from "./declarations.js";
import { isInGenericCode } from "./generics.js";
import { groundOf, isCallOfPackage, isTrusted, type Ground, type OriginKind } from "./ground.js";
import { likelihoodIn, strongestOf, type Likelihood } from "./outside.js";
import { trace, type Link, type Step } from "./trace.js";
import { isPending, promisesAny } from "./types.js";
import { isAnyCast, isUntyped, untypedPiecesOf, type Piece } from "./untyped.js";

/** The origin of an expression, a parameter or an element of a pattern. */
export const originOf = perReading((checker, value: Node) => new Origin(checker, value));

/** Where a value comes from. Each fact is worked out when it is asked for. */
export class Origin implements Ground {
  constructor(
    private readonly checker: Checker,
    private readonly value: Node,
  ) {}

  get kind(): OriginKind {
    return isUntypedValue(this.checker, this.value) ? "untyped" : groundOf(this.checker, this.value).kind;
  }

  get isRelayed(): boolean {
    return groundOf(this.checker, this.value).isRelayed ?? false;
  }

  /** The pieces of the value that are or hold `any`. */
  get untyped(): readonly Piece[] {
    return untypedPiecesOf(this.checker, this.value);
  }

  get outside(): Likelihood | undefined {
    return strongestOf(
      this.unvouched.map(({ node, path }) => {
        const { likelihood } = wayBackFrom(this.checker, node);
        return likelihood === "certain" && path.includes(".") ? "likely" : likelihood;
      }),
    );
  }

  get isEnvironment(): boolean {
    return this.leadsTo(({ node, path }) => isEnvironment(node, path[0]));
  }

  /** The way back was too long to tell whether the value is outside data. */
  get isUnknown(): boolean {
    return !this.outside && this.unvouched.some(({ node }) => wayBackFrom(this.checker, node).isCut);
  }

  get choice(): Choice {
    return choiceIn(this.checker, this.value);
  }

  /** The project's function that asked for the value, if it came by a promise. */
  get request(): Node | undefined {
    return requestFor(this.checker, this.value);
  }

  /** A package built it, so it decides which fields of an instance are filled in. */
  get isBuiltByPackage(): boolean {
    const { checker } = this;
    return this.leadsTo(
      ({ node }) =>
        isKind(node, callKinds) && isCallOfPackage(checker, node) && groundOfOutcome(checker, node) === "chosen",
    );
  }

  /** The steps back to all that the value is, holds or was computed from, as far as a link reaches. */
  steps(reach: Link): readonly Step[] {
    return traceAsFarAs(reach)(this.checker, this.value).steps;
  }

  /** Of a value that is partly untyped, the rest has been vouched for. */
  private get unvouched(): readonly Piece[] {
    const { untyped } = this;
    return untyped.length > 0 ? untyped : [{ node: this.value, path: "" }];
  }

  private leadsTo(test: (step: Step) => boolean): boolean {
    return this.unvouched.some(({ node }) => wayBackFrom(this.checker, node).steps.some(test));
  }
}

const traceAsFarAs = memoize((reach: Link) => perReading((checker, value: Node) => trace(checker, value, reach)));

const wayBackFrom = perReading((checker, value: Node) => {
  const way = traceAsFarAs("member")(checker, value);
  return { ...way, likelihood: likelihoodIn(checker, way) };
});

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

/** A cast to `any` hides the program's own value from the compiler, and that is an override. Outside data stays what it is. */
function isUntypedValue(checker: Checker, value: Node): boolean {
  if (value.is === "Parameter") {
    const promise = promiseFor(checker, value);
    return promise !== undefined && promisesAny(checker, checker.typeAt(promise));
  }
  if (untypedPiecesOf(checker, value).length > 0) return true;
  return isAnyCast(value) && wayBackFrom(checker, value).likelihood !== undefined;
}

/**
 * A generic function serves every request, so the one that knows the type is named. Beyond a parameter, such as a
 * transaction, lie other requests that were merely given the same object.
 */
function requestFor(checker: Checker, value: Node): Node | undefined {
  const isEnd = (step: Step) => step.node !== value && (step.node.is === "Parameter" || isSettledAt(step));
  const nodes = trace(checker, value, "given", { isEnd }).steps.map(({ node }) => node);
  const requests = nodes.filter(isImplementation).filter((fn) => {
    const signature = isInGenericCode(fn) ? undefined : checker.signatureOf(fn);
    return signature !== undefined && isPending(checker, checker.returnTypeOf(signature));
  });
  return requests.find((fn) => !passingAround(fn)) ?? requests[0];
}
