// The programs that run source files have no config to hold a plugin, and get their guards from a flag in a script.
import { join } from "node:path";
import { readJson } from "../../manifest.js";
import { callsIn, hasFlag, valuesOfFlag, type Call } from "../calls.js";
import { callsOf, scriptsWith, type Package } from "../package.js";
import { isDevelopmentName, isTestName, reachOf, type Script } from "../scripts.js";
import type { Step } from "../step.js";
import { scriptsUnderBabel } from "./babel.js";
import { addScript, changeCommand, changeScript, withInsertions, type Insertion } from "./script-edits.js";

const runners: Record<string, { tool: string; flag: string }> = {
  node: { tool: "Node", flag: "--import typewarden/register" },
  nodemon: { tool: "nodemon", flag: "-r typewarden/register" },
  tsx: { tool: "tsx", flag: "--import typewarden/register" },
  "ts-node": { tool: "ts-node", flag: "-r typewarden/register" },
  "ts-node-dev": { tool: "ts-node", flag: "-r typewarden/register" },
  tsnd: { tool: "ts-node", flag: "-r typewarden/register" },
  mocha: { tool: "Mocha", flag: "--require typewarden/register" },
  _mocha: { tool: "Mocha", flag: "--require typewarden/register" },
  bun: { tool: "Bun", flag: "--preload typewarden/bun" },
};

/** `isCompiled` says that the package has a build, whose output has no types left to read. */
export function nodeScripts(pkg: Package, isCompiled: boolean): Step[] {
  const exec = nodemonExecOf(pkg);
  const underBabel = scriptsUnderBabel(pkg);
  const guardable = (script: Script) =>
    underBabel.includes(script)
      ? []
      : script.calls.filter((call) => runsSource(call, isCompiled) && !(exec && call.name === "nodemon"));
  const steps = pkg.scripts.flatMap((script) => {
    const calls = guardable(script).filter((call) => isGuarded(call) || mayChange(script, call));
    return calls.slice(0, 1).map((first) => ({
      tool: toolOf(first),
      scripts: [script],
      ...changeScript(pkg, script, calls.flatMap(flagFor)),
    }));
  });
  if (exec) steps.push(...nodemonConfig(pkg, exec, isCompiled));

  // Where the only way to run the program is one that production uses too, a copy of that script gets the guards.
  const main = pkg.scripts.find(({ name }) => name === "dev") ?? pkg.scripts.find(({ name }) => name === "start");
  const started = reachOf(main ? [main] : []).filter((script) => pkg.scripts.includes(script));
  const runsProgram = (script: Script) => started.includes(script) || /dev|watch/.test(script.name);
  const isServed = steps.some(({ scripts }) =>
    scripts.some((script) => runsProgram(script) && !isTestName(script.name) && !script.name.includes("guarded")),
  );
  const copies = (isServed ? [] : started.filter(({ name }) => !/^(pre|post)|build/.test(name))).flatMap((script) => {
    const calls = guardable(script);
    const command = withInsertions(script.command, calls.flatMap(flagFor));
    const note = `"${script.name}" may run in production, so it stays as it is, and a copy of it gets guards.`;
    return calls.slice(0, 1).map((first) => ({ tool: toolOf(first), note, ...addScript(pkg, script.name, command) }));
  });
  return [...steps, ...copies];
}

export function runsTests(call: Call): boolean {
  return call.name.endsWith("mocha") || hasFlag(call, /^--test$/);
}

/**
 * Whether a call may get guards in place. A script such as `migrate` may be run in production by hand, even if only the
 * tests call it, so it must be named for development or start a watcher or a test runner.
 */
function mayChange(script: Script, call: Call): boolean {
  if (script.use === "shipped") return false;
  const watches =
    /^(nodemon|ts-node-dev|tsnd)$/.test(call.name) ||
    hasFlag(call, /^(--watch|watch$|--hot)/) ||
    call.words.some(({ text }) => text === "nodemon");
  return isDevelopmentName(script.name) || runsTests(call) || watches;
}

export function runsSource(call: Call, isCompiled: boolean): boolean {
  if (!Object.hasOwn(runners, call.name) || (call.name === "nodemon" && hasFlag(call, /^(-x|--exec)/))) return false;
  const isTypeScript = hasFlag(call, /\.[cm]?tsx?\b/);
  if (isCompiled && !isTypeScript && runsOutput(call)) return false;
  if (runsTests(call)) return true;
  // A tool, a chore or an expression is not the program.
  if (hasFlag(call, /^(\.\/)?(node_modules|scripts|tools)\/|^(-e|--eval|--print|--run|build)$/)) return false;
  if (call.name === "bun") return call.args[0]?.text !== "test" && hasFlag(call, /\.[cm]?[jt]sx?$/);
  return (
    !call.name.startsWith("node") || isTypeScript || !isCompiled || hasFlag(call, /^--watch/) || call.name === "nodemon"
  );
}

export function runsOutput(call: Call): boolean {
  return hasFlag(call, /(^|\/)\.?(dist|build|lib|out)\b/);
}

function isGuarded(call: Call): boolean {
  return hasFlag(call, /typewarden\/(register|bun)/);
}

function toolOf({ name }: Call): string {
  return runners[name]?.tool ?? name;
}

/** Ours comes after the project's own preloads, and before the file to run. */
function flagFor(call: Call): Insertion[] {
  if (isGuarded(call)) return [];
  const preloads = valuesOfFlag(call, "-r", "--require", "--import", "--loader", "--experimental-loader");
  const isPreload = (start: number) => preloads.some((word) => word.start === start);
  const file = call.args.find(({ text, start }) => !isPreload(start) && /^[^-].*\.[cm]?[jt]sx?$/.test(text));
  const own = preloads.filter(({ start }) => runsTests(call) || !file || start < file.start);
  const verb = call.args.slice(0, 1).find(({ text }) => text === (call.name === "tsx" ? "watch" : "run"));
  return [[(own.at(-1) ?? verb ?? call.program).end, ` ${runners[call.name]?.flag}`]];
}

interface Exec {
  file: string;
  path: string[];
  command: string;
}

/** The command that nodemon's own config gives it. */
function nodemonExecOf(pkg: Package): Exec | undefined {
  const [named] = callsOf(pkg, "nodemon").flatMap((call) => valuesOfFlag(call, "--config"));
  const file = join(pkg.folder, named?.text ?? "nodemon.json");
  const places = [
    { file, path: ["exec"], command: readJson(file).exec },
    { file: pkg.manifestFile, path: ["nodemonConfig", "exec"], command: pkg.manifest.nodemonConfig?.exec },
  ];
  return places.find((place): place is Exec => typeof place.command === "string");
}

function nodemonConfig(pkg: Package, { file, path, command }: Exec, isCompiled: boolean) {
  const scripts = scriptsWith(pkg, "nodemon");
  const calls = callsIn(command).filter((call) => runsSource(call, isCompiled));
  if (calls.length === 0 || scripts.length === 0 || scripts.some(({ use }) => use === "shipped")) return [];
  return [
    {
      tool: "nodemon",
      scripts,
      ...changeCommand(file, path, command, withInsertions(command, calls.flatMap(flagFor))),
    },
  ];
}
