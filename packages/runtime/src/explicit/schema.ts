import { load, type Table } from "../module.js";
import { complaintOf, findingOf, trailsTo, type Trail } from "../report/finding.js";
import { parseAs, tryParse, type Is } from "./parse.js";
import type { Schema } from "./types.js";
import { assertionError, failValidation, MAX_VIOLATIONS } from "./validate.js";

export function createSchema(table: Table, index: number, is: Is): Schema<unknown> {
  const schema: Schema<unknown> = {
    is: (value): value is unknown => is(value),
    assert: (value, message, Type) => {
      if (is(value)) return value;
      throw assertionError(table, index, value, schema.assert, message, Type);
    },
    validate: (value) => (is(value) ? { ok: true, value } : failValidation(table, index, value, schema.validate)),
    parse: (value) => parseAs(table, index, is, value, schema.parse),
    "~standard": {
      version: 1,
      vendor: "typewarden",
      validate(value) {
        const module = load(table);
        const site = module.siteAt(index);
        const outcome = tryParse(module, site, is, value, MAX_VIOLATIONS);
        if ("value" in outcome) return outcome;
        const issueOf = (trail: Trail) => ({
          message: complaintOf(findingOf(trail, module.settings)),
          path: keysOf(trail),
        });
        return { issues: trailsTo(outcome.fault, site, module.settings, MAX_VIOLATIONS).map(issueOf) };
      },
    },
  };
  return schema;
}

function keysOf(trail: Trail): PropertyKey[] {
  const keys: PropertyKey[] = [];
  for (let step = trail.last; step; step = step.from.last) {
    const key = typeof step.key !== "object" ? step.key : "under" in step.key ? step.key.under : undefined;
    if (typeof key === "string" || typeof key === "number" || typeof key === "symbol") keys.push(key);
  }
  return keys.reverse();
}
