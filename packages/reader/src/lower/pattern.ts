import { compilePattern } from "@typewarden/shape";
import { createRequire } from "node:module";
import type * as Recheck from "recheck";
import { memoize } from "../memoize.js";

/** An exponential pattern shows on a short text. Limits on steps, unlike those on time, give one verdict on every machine. */
const limits: Recheck.Parameters = {
  attackLimit: 1e7,
  maxAttackStringSize: 1000,
  maxIteration: 3,
  attackTimeout: null,
  incubationTimeout: null,
  seedingTimeout: null,
};

function analyse(pattern: string): Recheck.Diagnostics {
  const { checkSync } = createRequire(import.meta.url)("#recheck") as typeof Recheck;
  const { flags } = compilePattern(pattern);
  const thorough = checkSync(pattern, flags, { ...limits, timeout: 5000 });
  // The automaton of a long pattern, such as the usual one for IPv6, is too large to be built. Trial runs need none.
  if (thorough.status !== "unknown") return thorough;
  return checkSync(pattern, flags, { ...limits, timeout: 120_000, checker: "fuzz", seeder: "dynamic" });
}

/** Says why a stranger's text must not be held against a pattern, if that is so. */
export const dangerOf = memoize((pattern: string): string | undefined => {
  // Only a repeated group can match one text in exponentially many ways, and the analysis may take seconds.
  if (!/\)[*+{]/.test(pattern)) return undefined;
  const result = analyse(pattern);
  if (result.status === "unknown") return `could not be analysed (${result.error.kind})`;
  if (result.status === "safe" || result.complexity.type !== "exponential") return undefined;
  return `takes exponential time on a text such as ${result.attack.pattern}`;
});
