import type { TypeViolation } from "../violation.js";

export type Validation<T> = { ok: true; value: T } | { ok: false; violations: TypeViolation[] };

export type ErrorType = new (message: string) => Error;

/** The explicit validators for one type. It is also a Standard Schema (standardschema.dev), version 1. */
export interface Schema<T> {
  is(value: unknown): value is T;
  assert(value: unknown, message?: string, ErrorType?: ErrorType): T;
  validate(value: unknown): Validation<T>;
  parse(value: unknown): T;
  readonly "~standard": {
    readonly version: 1;
    readonly vendor: string;
    /** Gives what `parse` gives. */
    readonly validate: (value: unknown) => StandardResult<T>;
    readonly types?: { readonly input: T; readonly output: T } | undefined;
  };
}

export type StandardResult<T> =
  | { readonly value: T; readonly issues?: undefined }
  | { readonly issues: readonly { readonly message: string; readonly path: readonly PropertyKey[] }[] };
