/** Why a value that could be checked is left alone. */
export const excuseReasons = {
  unchecked: "it is marked @unchecked",
  "leaves-module": "the function runs outside its module",
  deliberate: "the assertion is deliberate",
  probe: "the cast only serves to test the value",
  reference: "a guard here would change what the expression refers to",
  rune: "a Svelte rune must stay the whole of its initialiser",
  timer: "a timer's handle is a number in browsers and an object on Node",
  redeclared: "the parameter is redeclared or reassigned",
} as const;
