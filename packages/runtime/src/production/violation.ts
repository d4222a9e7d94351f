import type { Location, SiteKind } from "@typewarden/shape";
import { state } from "./state.js";

/** Taken now, since a test may replace them. */
const { defineProperty, set } = Reflect;

/** One way in which a value is wrong. */
export interface FaultDetails {
  /** Where the bad value is, such as `user.tags[2]`. */
  path: string;
  /** The path with every index and data-dependent key as `[*]`. */
  pathPattern: string;
  /** The type as written, or a contract's expression. */
  expected: string;
  /** A short preview of the value, or only its kind where it is redacted. */
  received: string;
  /** The value's `typeof`, or `null` or `array`. Absent for a contract. */
  receivedKind?: string | undefined;
  /** The refinement that failed, such as `Min<0>`. */
  rule?: string | undefined;
  /** The declared member that holds the value, such as `Post.writer`. */
  member?: string | undefined;
  memberAt?: Location | undefined;
}

export interface ViolationDetails extends FaultDetails {
  kind: SiteKind;
  /** The function or class concerned, such as `Cart.add`. */
  subject: string;
  /** The file is relative to the project. It is empty for a validator in production, unless `redact` is `false`. */
  declaredAt: Location;
}

/** A value that broke its type or a contract. */
export interface TypeViolation extends TypeError, ViolationDetails {
  name: "TypeViolation";
  /** Each distinct fault of the value, up to 100. The first is the violation's own. Not enumerable. */
  faults: FaultDetails[];
  /** For a value that came by a promise and was first checked later, the function that requested it. */
  promisedBy?: Location & { subject: string };
  /** The name of the test that was running. Not enumerable. */
  test?: string;
  toJSON(): ViolationDetails &
    Pick<TypeViolation, "faults" | "promisedBy" | "test"> & { name: string; message: string };
}

export interface TypeViolationConstructor {
  new (message: string): TypeViolation;
  readonly prototype: TypeViolation;
}

export const TypeViolation = ((state as { TypeViolation?: unknown }).TypeViolation ??= class TypeViolation extends (
  TypeError
) {
  override name = "TypeViolation";

  toJSON(this: TypeViolation & Partial<Record<"faults" | "test", unknown>>) {
    return { ...this, message: this.message, faults: this.faults, test: this.test };
  }
}) as unknown as TypeViolationConstructor;

/** The stack that the constructor takes would only be replaced. A program may have frozen `Error`. */
export function withoutStack(message: string): TypeViolation {
  const limit = Error.stackTraceLimit;
  const isSpared = "captureStackTrace" in Error && set(Error, "stackTraceLimit", 0);
  const violation = new TypeViolation(message);
  if (isSpared) Error.stackTraceLimit = limit;
  return violation;
}

/** Adds a property that is not enumerable, so that a console does not print it. */
export function withHidden<Thrown extends Error>(error: Thrown, key: string, value: unknown): Thrown {
  defineProperty(error, key, { value, writable: true, configurable: true });
  return error;
}
