/** Why a site is checked only in part, or not at all. */
export interface Gap {
  cause: GapCause;
  /** The type, tag or member concerned. */
  detail?: string;
}

export type GapCause = keyof typeof gapReasons;

export const gapReasons = {
  "accepts-everything": "the type accepts every value",
  unresolved: "a type could not be resolved",
  "too-large": "the type is larger than the limit and was cut",
  depth: "only exhaustive mode always looks this deep",
  sampled: "a long collection is checked at its ends, except in exhaustive mode",
  getter: 'a member behind a getter passes, except with getters: "read"',
  generic: "the type depends on a type argument, which does not exist at run time",
  function: "a function is checked to be callable, not for what it takes and returns",
  promise: "a promise is checked to be thenable; its value is checked where it is awaited",
  iterable: "an iterable is not consumed, so its elements are not checked",
  opaque: "the contents of this built-in cannot be read",
  "symbol-key": "a member is keyed by a symbol that cannot be identified at run time",
  package: "an object of a package that has methods is known by a few of them",
  internal: "a member that is internal by its name is not looked into",
  "unknown-tag": "a tag looks like a refinement, and is not understood or does not fit its type",
  "hidden-tag": "the tags of an alias are lost where it is used",
  "nothing-public": "a class has no public member to be known by",
  "computed-enum": "the values of an enum are computed at run time",
  "untyped-member": "a member has no written type",
  pattern: "only the members that the parameter binds are visible to the function",
  delegated: "values that an async generator passes on with yield* are not checked",
  discarded: "the value is not used",
  "handed-on": "the value goes straight to a function that is written elsewhere",
  overloaded: "with an argument of type any, it cannot be told which overload is meant",
  untyped: "this outside data gains no type in its file",
  origin: "the way back from the value is too long to tell whether it is outside data",
  asset: "what an imported asset is depends on the tool that loads it",
  constant: "a bundler must see this test of a constant as written",
  assertions: "the assertions option leaves it out",
  macro: "the compiler of the component must see this call as written",
  "not-found": "the code was changed before the plugin saw it",
  prose: "the contract is not an expression over names in scope",
  // The rest say why a value that could be checked is left alone.
  unchecked: "it is marked @unchecked",
  "leaves-module": "the function runs outside its module",
  // The author overrode the compiler.
  deliberate: "the author overrode the compiler here",
  placeholder: "an asserted null or undefined stands in for the value",
  unfinished: "a cast literal or function may not have all its members yet",
  // The code expects it.
  expected: "the code is ready for undefined",
  repaired: "the code goes on to replace a member before it relies on it",
  // A cast answers for its use.
  probe: "the cast only serves to test the value",
  use: "the cast only serves to spread the value or to reach one member",
  // No rule covers these.
  unused: "a never in a result marks a slot that is not to be used",
  repeated: "the annotation only repeats a cast",
  reference: "a guard here would change what the expression refers to",
  timer: "a timer's handle is a number in browsers and an object on Node",
  redeclared: "the parameter is redeclared or reassigned",
} as const;

export function describeGap({ cause, detail }: Gap): string {
  return detail ? `${gapReasons[cause]}: ${detail}` : gapReasons[cause];
}

const rewrite = "Give it a type that is fully known at build time.";
const later = "Write unknown for the contents, and validate them where they arrive.";

/** The gaps that would make a validator say yes without knowing, each with what to do about it. */
export const remedies: Partial<Record<GapCause, string>> = {
  unresolved: rewrite,
  "too-large": rewrite,
  depth: rewrite,
  generic: rewrite,
  "symbol-key": rewrite,
  promise: later,
  iterable: later,
  opaque: later,
  "unknown-tag": "Mend or remove the tag, or write the condition as a refinement type.",
  "hidden-tag": "Write them as refinement types, such as number & Min<0>.",
  "nothing-public": "Test it with instanceof, or with a Rule.",
  "computed-enum": "Give each member a constant value.",
  "untyped-member": "Give it a @type.",
};

export function isBlindSpot({ cause }: Gap): boolean {
  return Object.hasOwn(remedies, cause);
}
