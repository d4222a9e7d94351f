/**
 * Refinements are empty interfaces: a plain value stays assignable to `number & Min<0>`, and the plugin reads the type
 * argument. It knows them by this file's name and their tag.
 */
/* oxlint-disable no-unused-vars */

/** A whole number. @refinement */
export interface Int {}

/** Neither `NaN` nor infinite. @refinement */
export interface Finite {}

/** At least `Limit`. @refinement */
export interface Min<Limit extends number | bigint> {}

/** At most `Limit`. @refinement */
export interface Max<Limit extends number | bigint> {}

/** Above `Limit`. @refinement */
export interface GreaterThan<Limit extends number | bigint> {}

/** Below `Limit`. @refinement */
export interface LessThan<Limit extends number | bigint> {}

/** Divisible by `Divisor`, which may be a decimal such as 0.01. @refinement */
export interface MultipleOf<Divisor extends number | bigint> {}

/** A string, array, `Map` or `Set` of at least this length or size. @refinement */
export interface MinLength<Length extends number> {}

/** A string, array, `Map` or `Set` of at most this length or size. @refinement */
export interface MaxLength<Length extends number> {}

/** A string, array, `Map` or `Set` with something in it. @refinement */
export interface NonEmpty {}

/** An array in which no two elements are equal, as JSON Schema compares them. @refinement */
export interface UniqueItems {}

/** A string in which the regular expression is found. Anchor it to match the whole string. @refinement */
export interface Pattern<Source extends string> {}

export type FormatName =
  | "email"
  | "url"
  | "uri"
  | "uri-reference"
  | "uri-template"
  | "iri"
  | "iri-reference"
  | "idn-email"
  | "idn-hostname"
  | "json-pointer"
  | "relative-json-pointer"
  | "regex"
  | "uuid"
  | "date"
  | "time"
  | "date-time"
  | "duration"
  | "ipv4"
  | "ipv6"
  | "hostname"
  | "base64"
  | "byte"
  | "hex"
  | "phone"
  | `phone-${"US" | "IT" | "FR" | "DE"}`;

/** A string in a well-known format. @refinement */
export interface Format<Name extends FormatName> {}

/** Any value but those of the type, which may itself be a refinement. @refinement */
export interface Not<Excluded> {}

/** A value that passes the test given to `defineRule(name, test)`. @refinement */
export interface Rule<Name extends string> {}

/** What `parse` fills in where the member is absent. @refinement */
export interface Default<Value> {}

/** Your own words for a failure of the refinements before it and, if it is the last, of the type. @refinement */
export interface Message<Text extends string> {}

/** The mark that `Exact` adds. @refinement */
export interface ExactKeys {}

/** An object with no keys but those of `T`. */
export type Exact<T> = T extends null | undefined ? T : T & ExactKeys;

/** The mark that `DeepExact` adds. @refinement */
export interface DeepExactKeys {}

/** `Exact` at every level of the data. */
export type DeepExact<T> = T extends null | undefined ? T : T & DeepExactKeys;
