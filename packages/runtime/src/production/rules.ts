import { setupError } from "./setup-error.js";
import { state } from "./state.js";

/** Gives `Rule<"name">` its test, in place of any earlier one. `null` removes the rule. */
export function defineRule<Value = never>(name: string, test: ((value: Value) => unknown) | null | undefined): void {
  if (typeof name !== "string" || (test != null && typeof test !== "function")) {
    throw new TypeError("defineRule() takes a name and a function, or null to remove the rule.");
  }
  if (test) (state.rules ??= new Map()).set(name, test);
  else state.rules?.delete(name);
}

export function rule(name: string, value: unknown): boolean {
  const test = state.rules?.get(name);
  if (test) return Boolean(test(value as never));
  const quoted = JSON.stringify(name);
  throw setupError(`Unknown rule ${quoted}. Call defineRule(${quoted}, test) before a value is checked against it.`);
}
