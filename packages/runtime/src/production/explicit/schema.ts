import { load, type Table } from "../../development/module.js";
import { complaintOf, findingOf, trailsTo, type Trail } from "../../development/report/finding.js";
import { parseAs, tryParse, type Is } from "./parse.js";
import type { Schema } from "./types.js";
import { assertionError, failValidation, MAX_VIOLATIONS } from "./validate.js";

/** Of a longer path, an issue has the end. */
const KEYS_GIVEN = 1000;

export function createSchema(
  table: Table,
  index: number,
  is: Is,
  tryQuickly: (value: unknown) => unknown,
): Schema<unknown> {
  // Code of format 1 has no quick way, and `load` tells it to rebuild.
  if (!tryQuickly) load(table);
  const schema: Schema<unknown> = {
    is: (value): value is unknown => is(value),
    assert: (value, message, Type) => {
      if (is(value)) return value;
      throw assertionError(table, index, value, schema.assert, message, Type);
    },
    validate: (value) => (is(value) ? { ok: true, value } : failValidation(table, index, value, schema.validate)),
    parse: (value) => tryQuickly(value) ?? parseAs(table, index, is, value, schema.parse),
    "~standard": {
      version: 1,
      vendor: "typewarden",
      validate(value) {
        const copy = tryQuickly(value);
        if (copy !== undefined) return { value: copy };
        const module = load(table);
        const site = module.siteAt(index);
        const outcome = tryParse(module, site, is, value, MAX_VIOLATIONS);
        if ("value" in outcome) return outcome;
        const issueOf = (trail: Trail) => ({
          message: complaintOf(trail, findingOf(trail, module.settings)),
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
  for (let step = trail.last; step && keys.length < KEYS_GIVEN; step = step.from.last) {
    const key = typeof step.key !== "object" ? step.key : "under" in step.key ? step.key.under : undefined;
    if (typeof key === "string" || typeof key === "number" || typeof key === "symbol") keys.push(key);
  }
  return keys.reverse();
}
