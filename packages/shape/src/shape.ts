import type { Gap } from "./gap.js";
import type { Refinement } from "./refinements.js";
import type { Location } from "./site.js";

/** The position of a shape in its file's list. Shapes refer to each other by id, so recursive types stay plain JSON. */
export type ShapeId = number;

/** What a type accepts at run time. */
export type Shape = ShapeBody & {
  /** The type's name in messages. */
  label: string;
  /** Set when the shape accepts more than its type does. */
  gap?: Gap;
};

export type ShapeBody =
  | { kind: "any" }
  | { kind: "never" }
  | { kind: "primitive"; type: Primitive }
  | { kind: "literal"; value: string | number | boolean }
  | { kind: "bigint"; digits: string }
  /** One unique symbol. */
  | { kind: "symbol"; key: SymbolKey }
  /** Any combination of the bits of a numeric enum. */
  | { kind: "flags"; mask: number }
  | TemplateShape
  /** `signatures` are read only for `guard<T>()`, the one place where a function is wrapped. */
  | { kind: "function"; signatures?: Signature[] }
  | ObjectShape
  | BuiltinShape
  | ListShape
  /** No arm is itself a union. */
  | { kind: "union"; arms: ShapeId[] }
  /** With `onlyRefines`, the later parts name nothing that the first does not, and `parse` copies by that alone. */
  | { kind: "intersection"; parts: ShapeId[]; onlyRefines?: true }
  /** `message` is the user's own words for a value that is not even of the base, or breaks a rule that has none. */
  | { kind: "refined"; base: ShapeId; refinements: Refinement[]; message?: string }
  | { kind: "not"; excluded: ShapeId };

export type Primitive = "string" | "number" | "bigint" | "boolean" | "symbol" | "undefined" | "null";

export type Casing = "Uppercase" | "Lowercase" | "Capitalize" | "Uncapitalize";

/** A numeric key is the text that a number turns into, such as `1` and `NaN`, but not `01`. */
export type Placeholder = "string" | "number" | "bigint" | "numeric key";

/** `casings` are applied in order, and must together leave the text as it is. */
export type TemplateHole = Placeholder | { of: Placeholder; casings: Casing[] };

/** `texts` has one more entry than `holes`. */
export interface TemplateShape {
  kind: "template";
  texts: string[];
  holes: TemplateHole[];
  /** The refinements of each hole, if any has one. */
  rules?: Refinement[][];
}

export interface ObjectShape {
  kind: "object";
  /**
   * What may carry the members: anything but null and undefined, any object, any object but an array or function, a record
   * or a list, a function.
   */
  carrier: "value" | "object" | "record" | "indexed" | "function";
  members: Member[];
  /** Index signatures. They apply to own keys that are not members. */
  indexes: Index[];
  /** The name of the class whose instances pass a guard whatever their members hold. */
  instanceOf?: string;
  /** Nearly every value is such an instance, so no code is generated for the members. The runtime checks a mock. */
  nominal?: true;
  /** A promise or iterable. Its methods are not the user's to write, so a fault is told of the value itself. */
  protocol?: true;
  /** Keys that are neither members nor covered by an index signature are refused. */
  exact?: true;
  /** All its members are optional, so a value that is no ordinary object must have one of them. */
  weak?: true;
}

/**
 * A symbol cannot be imported without changing what a module loads. It is found in the global registry, in a constant
 * of the module itself, or else by its description among the value's keys.
 */
export interface SymbolKey {
  symbol: string;
  registered?: true;
  constant?: string;
}

export type Key = string | SymbolKey;

export interface Member {
  key: Key;
  shape: ShapeId;
  /** The member's type as written, where that differs from its shape's label. */
  label?: string;
  /** For a member that the project declares: the name of the type that holds it, and its own place. The file is absolute. */
  declared?: { owner: string; at: Location };
  optional?: true;
  /** It may be absent, but not undefined, as under `exactOptionalPropertyTypes`. */
  neverUndefined?: true;
  /** One of the methods by which a package's object is known. Where there are four or more, any one may be absent. */
  identifying?: true;
  /** The class that such a method is inherited from, whose instances need not have it. */
  inheritedFrom?: string;
  readonly?: true;
  /** In a type of many members: it is not from the same declaration as the one before it. */
  startsRun?: true;
  /** What `parse` fills in, as JSON text. */
  fallback?: string;
}

export interface Index {
  /** The shape of the keys, which are symbols or strings at run time, even where the signature says `number`. */
  key: ShapeId;
  /** What each of those keys must be besides, where their type is refined. */
  demands?: ShapeId;
  value: ShapeId;
  readonly?: true;
}

/** A class of the platform. */
export interface BuiltinShape {
  kind: "builtin";
  name: string;
  /** A few members by which a guard recognises another implementation of the same interface. */
  members: string[];
  /** Key and value of a `Map`; the one element type of a `Set`. */
  contents: ShapeId[];
  readonly?: true;
}

/** An array or a tuple: `[...head, ...rest[], ...tail]`. */
export interface ListShape {
  kind: "list";
  head: ShapeId[];
  rest?: ShapeId;
  tail: ShapeId[];
  minLength: number;
  readonly?: true;
}

export interface Signature {
  /** A list shape. */
  parameters: ShapeId;
  names: string[];
  result: ShapeId;
  /** What the result settles to, when it is a promise. */
  settled?: ShapeId;
  /** That of an overloaded function's implementation, which answers only for the calls that it makes to itself. */
  own?: true;
}
