/** Which scripts have guards once `init` is done, and which have none. */
import { join, posix } from "node:path";
import { globSync } from "tinyglobby";
import { pathFrom } from "../files.js";
import { readJson } from "../manifest.js";
import { compareText } from "../text.js";
import type { Package } from "./package.js";
import { isDevelopmentName, isTestName, reachOf, type Script } from "./scripts.js";
import type { Step } from "./step.js";

export interface PlacedScript {
  script: Script;
  /** From the root. Empty for the root's own scripts. */
  folder: string;
}

/** A script that shows, under `check`, that some tools compile guards. It is absent for a tool that no script calls. */
export interface Proof extends Partial<PlacedScript> {
  tools: string[];
}

function placedScripts(packages: [Package, ...Package[]]): PlacedScript[] {
  return packages.flatMap(({ folder, scripts }) =>
    scripts.map((script) => ({ script, folder: pathFrom(packages[0].folder, folder) })),
  );
}

function reachesAny(script: Script, steps: Step[]): boolean {
  return reachOf([script]).some((started) => steps.some(({ scripts }) => scripts.includes(started)));
}

function onlyBuilds({ name, use }: Script): boolean {
  return use === "shipped" && !/^(start|serve)\b/.test(name);
}

/** For each tool, its first script for tests and its first for development, or else any that does more than build. */
export function proofsOf(packages: [Package, ...Package[]], steps: Step[]): Proof[] {
  const isMain = ({ script }: PlacedScript) => Number(/^(test|dev)$/.test(script.name));
  const ranked = placedScripts(packages).sort((a, b) => isMain(b) - isMain(a));
  const tools = new Map<PlacedScript | undefined, string[]>();
  for (const tool of new Set(steps.map((step) => step.tool))) {
    const served = ranked.filter(({ script }) =>
      reachesAny(
        script,
        steps.filter((step) => step.tool === tool),
      ),
    );
    const chosen = [
      served.find(({ script }) => isTestName(script.name)),
      served.find(({ script }) => isDevelopmentName(script.name) && !isTestName(script.name)),
    ].filter((placed) => placed !== undefined);
    // Under `check`, a build alone runs no guard, and leaves guards in what is to be shipped.
    const others = served.length > 0 ? served.filter(({ script }) => !onlyBuilds(script)).slice(0, 1) : [undefined];
    for (const placed of chosen.length > 0 ? chosen : others) tools.set(placed, [...(tools.get(placed) ?? []), tool]);
  }
  return [...tools].map(([placed, names]) => ({ ...placed, tools: names }));
}

/** The scripts for development and tests that no step serves or speaks of. One that only starts others is left to those. */
export function unguardedScripts(packages: [Package, ...Package[]], steps: Step[]): PlacedScript[] {
  const runsProgram = ({ name, command, starts }: Script) =>
    isDevelopmentName(name) &&
    !/^(pre|post)|lint|type|format|css|sass|style|install/.test(name) &&
    !command.startsWith("echo") &&
    !starts.some((started) => isDevelopmentName(started.name) && !started.name.endsWith(name));
  return placedScripts(packages).filter(({ script }) => runsProgram(script) && !reachesAny(script, steps));
}

/** The folders below the root that have scripts of their own, and belong to no workspace. */
export function otherPackages(packages: [Package, ...Package[]]): string[] {
  const [{ folder: cwd }] = packages;
  return globSync("{*,*/*}/package.json", { cwd, ignore: ["**/node_modules/**", "**/{fixture,example,template}*/**"] })
    .filter(
      (file) => readJson(join(cwd, file)).scripts && !packages.some((pkg) => pkg.manifestFile === join(cwd, file)),
    )
    .map((file) => posix.dirname(file))
    .sort(compareText);
}
