import { complaintOf, detailsOf, HIDDEN, keyOf, lastSteps, trailsTo, type Site, type Trail } from "./faults.js";
import type { Schema } from "./types.js";
import { assertionError, failValidation } from "./validate.js";

/** Of a longer path, an issue has the end. */
const KEYS_GIVEN = 1000;

/** Gives a checked copy, or else shows `refuse` the input, or its copy where only that is bad. */
type Parser = (input: unknown, refuse: (bad: unknown) => void) => unknown;

/** `explainInput` is for `parse`, which takes a value that lacks its defaults. */
export function createSchema(
  site: Site,
  is: (value: unknown) => boolean,
  parser: Parser,
  explainInput?: Site["explain"],
): Schema<unknown> {
  const parsing = explainInput ? { ...site, explain: explainInput } : site;
  const throwRefusal = (bad: unknown) => {
    throw assertionError(parsing, bad, schema.parse);
  };
  const issueOf = (trail: Trail) => ({ message: complaintOf(trail, detailsOf(site, trail)), path: keysOf(trail) });
  const schema: Schema<unknown> = {
    is: (value): value is unknown => is(value),
    assert(value, message, Type) {
      if (is(value)) return value;
      throw assertionError(site, value, schema.assert, message, Type);
    },
    validate: (value) => (is(value) ? { ok: true, value } : failValidation(site, value, schema.validate)),
    parse: (value) => parser(value, throwRefusal),
    "~standard": {
      version: 1,
      vendor: "typewarden",
      validate(input) {
        let trails: Trail[] | undefined;
        const value = parser(input, (bad) => (trails = trailsTo(parsing, bad)));
        return trails ? { issues: trails.map(issueOf) } : { value };
      },
    },
  };
  return schema;
}

/** The path ends before a key that is hidden, so that it still leads to a part of the value. */
function keysOf(trail: Trail): PropertyKey[] {
  const steps = lastSteps(trail, KEYS_GIVEN);
  const hidden = steps.findIndex(({ step }) => step === HIDDEN);
  return (hidden < 0 ? steps : steps.slice(0, hidden))
    .map(keyOf)
    .filter((key) => typeof key === "string" || typeof key === "number" || typeof key === "symbol");
}
