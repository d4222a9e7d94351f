/**
 * The compact form in which a guarded module carries its shapes and sites. The runtime reads it only after a generated
 * check has refused a value.
 */
import type { SiteKind } from "./site.js";

export const TEST = 0;
export const LITERALS = 1;
export const OBJECT = 2;
export const LIST = 3;
export const UNION = 4;
export const ALL = 5;
export const COLLECTION = 6;
export const CALLABLE = 7;

/** Flags of members. */
export const OPTIONAL = 1;
/** The same bit as `PARSING`, where such a member may be absent. */
export const HAS_DEFAULT = 16;
/** State that a proxy keeps under a symbol is not among its descriptors, so an ordinary read has the last word. */
export const MADE_UP = 2;

/** Flags of members, containers and indexes. */
export const READONLY = 4;

/** Flags of containers. `RECURSIVE` marks those that count as a level of a recursive type. */
export const RECURSIVE = 1;

export const PRIMITIVE_CARRIER = 8;
export const RECORD_CARRIER = 16;
export const FUNCTION_CARRIER = 32;

/** Above its flags, a recursive container holds the number of parts that it has at least. */
export const PARTS_SHIFT = 6;

/** Flags of a module. */
export const WARN = 1;
export const REDACT = 2;
export const READS_GETTERS = 4;
/** For explicit validators, where what cannot be decided fails. */
export const STRICT = 8;

/** Flags that the runtime adds to a module. */
export const PARSING = HAS_DEFAULT;
/** Read as the program would, where a passive read cannot see what a proxy makes up. */
export const CONFIRMING = 32;
/** A minifier has renamed the table, and so the program's classes too. */
export const MINIFIED = 64;

/** A position in the list of shapes. 0 accepts everything and 1 is a function. */
export type Ref = number;

/** What a required member that is absent fails. */
export const REQUIRED_RULE = 2;

/** A position in the module's list of generated functions, from 1. */
export type Link = number;

/** A module built in warn mode links what prints its warnings first. */
export const WARN_LINK = 1;

/** A key alone is a required method. A link finds a symbol key on a value. */
export type PackedMember = string | [key: string | Link, shape: Ref, flags?: number, label?: string, fallback?: string];

/** Without a test of keys it applies to all. `Exact` is an index of the unknown keys that refuses every value. */
export type PackedIndex = [value: Ref, flags?: number, applies?: Link | null, label?: string];

export type PackedSignature = [parameters: Ref, names: string[], result: Ref, settled?: Ref];

export type PackedObject = [
  kind: typeof OBJECT,
  label: string,
  flags: number,
  members: PackedMember[],
  instanceOf?: string | 0,
  indexes?: PackedIndex[],
  /** Scans the keys that the indexes apply to. */
  expander?: Link,
];

export type PackedList = [
  kind: typeof LIST,
  label: string,
  flags: number,
  /** -1 where the list has a fixed length. */
  rest: Ref,
  minLength?: number,
  head?: Ref[],
  /** Scans a tuple. */
  expander?: Link,
  tail?: Ref[],
];

export type PackedCollection = [
  kind: typeof COLLECTION,
  label: string,
  flags: number,
  test: Link,
  key: Ref,
  /** -1 for a `Set`. */
  value: Ref,
  /** Scans the entries. */
  expander: Link,
];

/** A union whose objects all have a discriminant is packed as `ALL` of two parts: a test of that, and the arms. */
export type PackedUnion =
  | [kind: typeof UNION, label: string, arms: Ref[], narrower?: Link, discriminant?: string]
  | [kind: typeof ALL, label: string, parts: Ref[], narrower?: Link, discriminant?: string];

export type PackedShape =
  /** Accepts everything. */
  | 0
  /** A result of `typeof`. */
  | string
  /** With `isRule` the label names a refinement. A test without a link refuses everything. */
  | [kind: typeof TEST, label: string, test?: Link | null, isRule?: 1]
  | [kind: typeof LITERALS, label: string, values: unknown[], orUndefined?: 1]
  | PackedObject
  | PackedList
  | PackedUnion
  | PackedCollection
  | [kind: typeof CALLABLE, label: string, test: Link, signatures: PackedSignature[]];

export const guardKinds: readonly SiteKind[] = [
  "argument",
  "return",
  "yield",
  "write",
  "cast",
  "callback",
  "await",
  "read",
];

export const siteKinds = /* @__PURE__ */ guardKinds.concat("precondition", "postcondition", "invariant", "assert");

export type PackedSite = [
  /** A position in `siteKinds`. */
  kind: number,
  subject: string,
  path: string,
  expected: string,
  shape: Ref,
  line: number,
  column: number,
  /** Where the type is declared, if in another file. */
  file?: string | 0,
  /** The callback that is called, as in `format()`. */
  callback?: string | 0,
  overloads?: PackedSignature[],
];

export type PackedModule = [file: string, flags: number, sites: PackedSite[], shapes: PackedShape[]];
