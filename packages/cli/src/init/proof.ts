/** Which scripts have guards once `init` is done, and which have none. */
import { pathFrom } from "../files.js";
import type { Package } from "./package.js";
import { isDevelopmentName, reachOf, type Script } from "./scripts.js";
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

export function proofsOf(packages: [Package, ...Package[]], steps: Step[]): Proof[] {
  const rankOf = ({ script: { name, use } }: PlacedScript) =>
    [name === "test", name === "dev", use === "development", true].indexOf(true);
  const ranked = placedScripts(packages).sort((a, b) => rankOf(a) - rankOf(b));
  const tools = new Map<PlacedScript | undefined, Set<string>>();
  for (const step of steps) {
    const placed = ranked.find(({ script }) => reachesAny(script, [step]));
    tools.set(placed, (tools.get(placed) ?? new Set()).add(step.tool));
  }
  return [...tools].map(([placed, names]) => ({ ...placed, tools: [...names] }));
}

/** The scripts for development and tests that no step serves or speaks of. */
export function unguardedScripts(packages: [Package, ...Package[]], steps: Step[]): PlacedScript[] {
  const runsProgram = ({ name, command }: Script) =>
    isDevelopmentName(name) && !/^(pre|post)|lint|type|format|css|style/.test(name) && !command.startsWith("echo");
  return placedScripts(packages).filter(({ script }) => runsProgram(script) && !reachesAny(script, steps));
}
