import { exportedConfigs } from "./edit/follow.js";
import { merge } from "./edit/merge.js";
import { linesOf } from "./edit/print.js";
import type { Package } from "./package.js";
import { editing, type Step } from "./step.js";
import { babel } from "./tools/babel.js";
import { bun } from "./tools/bun.js";
import { configuredBundlers, esbuild } from "./tools/bundlers.js";
import { jest } from "./tools/jest.js";
import { next } from "./tools/next.js";
import { nest, nodeScripts, tsc } from "./tools/scripts.js";
import { vite } from "./tools/vite.js";

/** What each of a package's tools needs. */
export function toolSteps(pkg: Package): Step[] {
  const builders = [vite, next, configuredBundlers, esbuild, nest].flatMap((tool) => tool(pkg));
  const runners = [jest, bun].flatMap((tool) => tool(pkg));
  // Beside a bundler, a compiler only checks types or serves that bundler.
  const isBundled = builders.some(({ tool }) => tool !== "Vitest");
  const compilers = isBundled ? [] : [...tsc(pkg), ...(runners.length > 0 ? [] : babel(pkg))];
  const scripts = nodeScripts(pkg, isBundled || compilers.length > 0);
  return [...builders, ...runners, ...compilers, ...scripts];
}

/** Nothing breaks on the first day, and what is recorded as known stays quiet. */
export function optionsStep({ manifestFile }: Package): Step {
  const members = { typewarden: { onViolation: "warn", baseline: true } };
  return {
    tool: "Typewarden",
    lines: linesOf(members, true),
    ...editing(manifestFile, (source) => merge(source, exportedConfigs(source), members)),
  };
}
