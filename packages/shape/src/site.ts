import type { Gap } from "./gap.js";
import type { Shape, ShapeId, Signature } from "./shape.js";

export type SiteKind =
  | "argument"
  | "return"
  | "yield"
  | "write"
  | "cast"
  | "callback"
  | "await"
  | "read"
  | "precondition"
  | "postcondition"
  | "invariant"
  | "assert";

/** Lines and columns count from 1. */
export interface Position {
  line: number;
  column: number;
}

export interface Location extends Position {
  file: string;
}

/** Offsets into the source text in UTF-16 units, without enclosing parentheses. */
export type Span = [start: number, end: number];

/** What is said about a site in messages and reports. */
export interface SiteDescription {
  kind: SiteKind;
  /** The enclosing function or class, such as `Cart.add`. */
  subject: string;
  /** Where a violation's path starts. */
  path: string;
  /** The type as written. */
  expected: string;
  position: Position;
  /** Where the type is written, when that is not `position`. The file is absolute. */
  declaredAt?: Location;
  /** The program takes the value on trust here. */
  entry?: true;
  /** The value is outside data, so the guard checks it whole and never rests. */
  outside?: true;
  /** The value came from `process.env` or `import.meta.env`, so no report shows it. */
  environment?: true;
  /** For a value that came by a promise and is first checked here, the function that requested it. The file is absolute. */
  promisedBy?: Location & { subject: string };
  gaps: Gap[];
}

/** A place where a value is checked against a shape. */
export interface Site extends SiteDescription {
  /** -1 for a site that is placed nowhere. */
  shape: ShapeId;
  /** Check the value whole, even in bounded mode. */
  whole?: true;
  /** The value is right by construction or has just been checked, so the site needs no guard. */
  redundant?: true;
  /** The name of the callback that a `callback` site calls. */
  callee?: string;
  place: Place;
}

/** Where a guard goes. A function is identified by the span of its body. */
export type Place =
  /** `source` is a local name, `this`, or a position in `arguments`. */
  | { at: "parameter"; body: Span; source: string | number }
  | { at: "overloads"; body: Span; signatures: Signature[] }
  /** With `overloaded`, the result is that of the signatures which the arguments matched. `excused` values need no guard here. */
  | { at: "result"; body: Span; overloaded?: true; excused?: Span[] }
  /** What `x is T` or `asserts x is T` says about a parameter. */
  | { at: "claim"; body: Span; source: string; asserts: boolean }
  | { at: "yield"; body: Span; excused?: Span[] }
  /** With `beyondBound`, it reports only what a bounded guard further on would miss. */
  | { at: "expression"; span: Span; beyondBound?: true }
  /** A variable, checked after the declarator at `span` or at the start of its loop's body. */
  | { at: "binding"; span: Span; name: string }
  /** `span` is the target that is assigned to. */
  | { at: "assignment"; span: Span }
  /** A prop of a component, or with no `name` all of them, checked after the statement that declares it. */
  | { at: "prop"; statement: Span; name?: string }
  /**
   * A value that the author forced past the compiler, in a file that `deliberate` names. It is marked and not checked.
   * `call` is the call that it is an argument of.
   */
  | { at: "override"; value: Span; call?: Span }
  /** A class that inherits an invariant. */
  | { at: "class"; end: number }
  | { at: "call"; span: Span; callee: ExplicitName }
  /** Listed in reports and not guarded; the site's gaps say why. */
  | { at: "nowhere" };

export type ExplicitName = "guard" | "is" | "assert" | "validate" | "parse" | "schema";

/** A call of one of the functions that take their type from the build. */
export interface ExplicitCall {
  span: Span;
  callee: ExplicitName;
  /** It is imported from elsewhere, so only the checker can tell whether it is ours. */
  isIndirect?: boolean;
}

/** A build warning or error. Without `file` it is about the file being read. */
export interface Diagnostic extends Position {
  severity: "warning" | "error";
  code: string;
  message: string;
  /** The same for all warnings that one fix would end, such as those of a package that is not installed. */
  cause?: string;
  file?: string;
}

/** Everything that the types of one file say. */
export interface FileSites {
  shapes: Shape[];
  sites: Site[];
  diagnostics: Diagnostic[];
}

/** A site as reports list it. */
export interface SiteReport extends SiteDescription {
  status: "full" | "partial" | "unchecked";
  /** It needs no guard of its own, as its value has just been checked or cannot be wrong. */
  isRedundant?: true;
}
