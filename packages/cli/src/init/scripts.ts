/** Works out what each script of a workspace is for, by its name and by the scripts that call it. */
import picomatch from "picomatch";
import { callsIn, hasFlag, type Call } from "./calls.js";

export interface Script {
  name: string;
  command: string;
  calls: Call[];
  /** The scripts that it starts, its `pre` and `post` scripts among them. */
  starts: Script[];
  /** A script that both development and a build or a start use counts as shipped. */
  use: "development" | "shipped" | "other";
}

export const isTestName = (name: string) => /^(pre|post)?(test|coverage|e2e)s?\b|:test$/.test(name);
export const isDevelopmentName = (name: string) =>
  isTestName(name) || /^(pre|post)?(dev|develop|watch|debug)\b|[:-](dev|watch|debug)$|\bguarded\b/.test(name);
const isShippedName = (name: string) =>
  !isDevelopmentName(name) &&
  /^(pre|post)?(start|serve\b|prod|build|compile|bundle|deploy|release|publish|pack|install|prepare)/.test(name);

const STARTS_SCRIPTS =
  /^(npm|pnpm|yarn|bun|turbo|nx|lerna|run-[sp]|npm-run-all2?|concurrently|conc|start-server-and-test)$/;

/** Takes the `scripts` of each package, the root's first. */
export function scriptsOf(packages: Record<string, unknown>[]): Script[][] {
  const all = packages.map((commands) =>
    Object.entries(commands).map(([name, written]): Script => {
      const command = String(written);
      return { name, command, calls: callsIn(command), starts: [], use: "other" };
    }),
  );
  for (const own of all) {
    for (const script of own) {
      const hooks = own.filter(({ name }) => name === `pre${script.name}` || name === `post${script.name}`);
      const called = script.calls.flatMap((call) => {
        const scripts = leavesPackage(call, script) ? all.filter((it) => it !== own).flat() : own;
        return scripts.filter(({ name }) => startsScript(call, name));
      });
      script.starts = [...hooks, ...called];
    }
  }
  // A release may run the tests, and the tests may run a build.
  const mark = (use: Script["use"], isRoot: (name: string) => boolean, isOutside: (name: string) => boolean) => {
    const roots = all.flat().filter(({ name }) => isRoot(name));
    for (const script of reachOf(roots, isOutside)) script.use = use;
  };
  mark("development", isDevelopmentName, isShippedName);
  mark("shipped", isShippedName, isTestName);
  return all;
}

/** Some scripts, and all that they start in turn. */
export function reachOf(roots: Script[], isOutside: (name: string) => boolean = () => false): Script[] {
  const found = new Set(roots);
  for (const { starts } of found) for (const script of starts) if (!isOutside(script.name)) found.add(script);
  return [...found];
}

/** Whether a call starts the script of this name, as `npm run name`, `run-s "na*"` and `concurrently npm:name` do. */
export function startsScript(call: Call, name: string): boolean {
  if (call.name === "node") return call.args[0]?.text === "--run" && call.args[1]?.text === name;
  // `yarn jest` runs the script of that name, if there is one.
  if (call.name === name && call.words.some(({ text }) => text === "yarn" || text === "pnpm")) return true;
  if (!STARTS_SCRIPTS.test(call.name) || (call.name === "bun" && call.args[0]?.text === "test")) return false;
  return call.args.some(({ text }) => {
    const pattern = text.replace(/^(npm|pnpm|yarn|bun):/, "");
    return pattern !== "" && picomatch.isMatch(name, pattern, { nonegate: true });
  });
}

function leavesPackage(call: Call, { calls }: Script): boolean {
  return (
    /^(turbo|nx|lerna)$/.test(call.name) ||
    calls.some(({ name }) => name === "cd") ||
    (/^(npm|pnpm|yarn|bun)$/.test(call.name) &&
      hasFlag(call, /^(-[rwCF]|-?-ws|workspaces?|--(workspaces?|recursive|filter|prefix|cwd|dir)(=.*)?)$/))
  );
}
