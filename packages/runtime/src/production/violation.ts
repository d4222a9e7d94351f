import type { FaultKey, Location, SiteKind } from "@typewarden/shape";
import { shared } from "./shared.js";

export interface ViolationDetails {
  kind: SiteKind;
  /** The function or class concerned, such as `Cart.add`. */
  subject: string;
  /** Where the bad value is, such as `user.tags[2]`. */
  path: string;
  /** The path with every index and data-dependent key as `[*]`. */
  pathPattern: string;
  /** The type as written, or a contract's expression. */
  expected: string;
  /** A short preview of the value. */
  received: string;
  /** The value's `typeof`, or `null` or `array`. Absent for a contract. */
  receivedKind?: string | undefined;
  /** The refinement that failed, such as `Min<0>`. */
  rule?: string | undefined;
  /** The file is relative to the project. */
  declaredAt: Location;
}

/** A value that broke its type or a contract. */
export interface TypeViolation extends TypeError, ViolationDetails {
  name: "TypeViolation";
  /** The same for the violations of one bad member of one object, at whatever site. Not enumerable. */
  fault?: number;
  /** Further faults in the same value, where a baseline may need them. Not enumerable. */
  others?: FaultKey[];
  toJSON(): ViolationDetails & { name: string; message: string };
}

export interface TypeViolationConstructor {
  new (message: string): TypeViolation;
  readonly prototype: TypeViolation;
}

export const TypeViolation = ((shared as { TypeViolation?: unknown }).TypeViolation ??= class TypeViolation extends (
  TypeError
) {
  override name = "TypeViolation";

  toJSON() {
    return { ...this, message: this.message };
  }
}) as unknown as TypeViolationConstructor;
