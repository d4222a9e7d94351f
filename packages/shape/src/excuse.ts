/** Why a value that could be checked is left alone. */
export const excuseReasons = {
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
