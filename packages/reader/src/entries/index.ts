// The finders of the sites where the program takes a value on trust.
import { untypedArgumentFinder } from "./argument.js";
import { assertionFinder } from "./assertion.js";
import { awaitFinder, handedOnFinder } from "./await.js";
import { callFinder } from "./call.js";
import { parameterFinder } from "./parameter.js";
import { readFinder } from "./read.js";
import { satisfiesFinder } from "./satisfies.js";
import { setterFinder } from "./setter.js";
import { variableFinder } from "./variable.js";

export { markEntry, withoutHandedOver } from "./flow.js";

export const entryFinders = [
  untypedArgumentFinder,
  satisfiesFinder,
  callFinder,
  awaitFinder,
  handedOnFinder,
  parameterFinder,
  variableFinder,
  readFinder,
  setterFinder,
  assertionFinder,
];
