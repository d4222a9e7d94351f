import { describeFault, detailOf } from "../explain/describe.js";
import { load, type Table } from "../explain/module.js";
import type { Part } from "../explain/parts.js";
import { parseAs, tryParse, type Is } from "./parse.js";
import type { Schema } from "./types.js";
import { failAssertion, failValidation, MAX_VIOLATIONS } from "./validate.js";

export function createSchema(table: Table, index: number, is: Is): Schema<unknown> {
  const schema: Schema<unknown> = {
    is: (value): value is unknown => is(value),
    assert: (value, message, Type) =>
      is(value) ? value : failAssertion(table, index, value, schema.assert, message, Type),
    validate: (value) => (is(value) ? { ok: true, value } : failValidation(table, index, value, schema.validate)),
    parse: (value) => parseAs(table, index, is, value, schema.parse),
    "~standard": {
      version: 1,
      vendor: "typewarden",
      validate(value) {
        const module = load(table);
        const outcome = tryParse(module, index, is, value, MAX_VIOLATIONS);
        if ("value" in outcome) return outcome;
        const issueOf = (fault: Part) => ({
          message: detailOf({ ...describeFault(module, fault, ""), path: "" }).slice(": ".length),
          path: keysOf(fault),
        });
        return { issues: outcome.faults.map(issueOf) };
      },
    },
  };
  return schema;
}

function keysOf(fault: Part): PropertyKey[] {
  const keys: PropertyKey[] = [];
  for (let part: Part | undefined = fault; part; part = part.parent) {
    const key = typeof part.key === "object" ? part.key[1] : part.key;
    if (typeof key === "string" || typeof key === "number" || typeof key === "symbol") keys.push(key);
  }
  return keys.reverse();
}
