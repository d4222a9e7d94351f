import type { Members } from "./edit/print.js";
import type { Package } from "./package.js";
import { testGlobsOf } from "./sources.js";
import { adding, type Step } from "./step.js";
import { babel, scriptsUnderBabel } from "./tools/babel.js";
import { bunTest } from "./tools/bun.js";
import { buildScripts, configuredBundlers } from "./tools/bundlers.js";
import { jest } from "./tools/jest.js";
import { metro } from "./tools/metro.js";
import { nest } from "./tools/nest.js";
import { next } from "./tools/next.js";
import { nodeScripts } from "./tools/node.js";
import { tsc } from "./tools/tsc.js";
import { vite } from "./tools/vite.js";

/** What each of a package's tools needs. */
export function toolSteps(pkg: Package): Step[] {
  const frameworks = [vite, next, nest, metro].flatMap((tool) => tool(pkg));
  // A framework may have a bundler's config of its own.
  const bundlers = [...configuredBundlers(pkg), ...buildScripts(pkg)].filter(
    ({ file }) => !frameworks.some((step) => step.file === file),
  );
  const builders = [...frameworks, ...bundlers];
  const runners = [jest, bunTest].flatMap((tool) => tool(pkg));
  // Beside a bundler, a compiler only checks types or serves that bundler.
  const isBundled = builders.some(({ tool }) => tool !== "Vitest");
  const needsBabel = (!isBundled && runners.length === 0) || scriptsUnderBabel(pkg).length > 0;
  const compilers = [...(isBundled ? [] : tsc(pkg)), ...(needsBabel ? babel(pkg) : [])];
  const scripts = nodeScripts(pkg, isBundled || compilers.length > 0);
  return [...builders, ...runners, ...compilers, ...scripts];
}

/** Nothing breaks on the first day, and what is recorded as known stays quiet. */
export const firstOptions = { onViolation: "warn", baseline: true };

/** Where an earlier run has left its options, one that is missing was removed on purpose, as `onViolation` is to throw. */
export function optionsStep(root: Package): Step {
  const has = (name: string) => name in (root.manifest.typewarden ?? {});
  const tests: Members = has("deliberate") ? {} : { deliberate: testGlobsOf(root) };
  const members = { typewarden: { ...(has("baseline") || has("deliberate") ? {} : firstOptions), ...tests } };
  return { tool: "Typewarden", scripts: [], ...adding(root.manifestFile, members) };
}
