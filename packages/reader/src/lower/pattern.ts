import { compilePattern } from "@typewarden/shape";
import { createRequire } from "node:module";
import type * as Recheck from "recheck";
import { memoize } from "../memoize.js";

/** The analyser's own limits on steps still hold. Its limits on time would make the verdict depend on the machine's load. */
const limits: Recheck.Parameters = {
  timeout: 120_000,
  attackTimeout: null,
  incubationTimeout: null,
  seedingTimeout: null,
};

/** Says why a stranger's text must not be held against a pattern, if that is so. */
export const dangerOf = memoize((pattern: string): string | undefined => {
  // Only a repeated group can match one text in exponentially many ways, and the analysis may take seconds.
  if (!/\)[*+{]/.test(pattern)) return undefined;
  const { checkSync } = createRequire(import.meta.url)("#recheck") as typeof Recheck;
  const result = checkSync(pattern, compilePattern(pattern).flags, limits);
  if (result.status === "unknown") return `could not be analysed (${result.error.kind})`;
  if (result.status === "safe" || result.complexity.type !== "exponential") return undefined;
  return `takes exponential time on a text such as ${result.attack.pattern}`;
});
