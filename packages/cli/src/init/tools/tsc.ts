import { join } from "node:path";
import { compilerOptionsOf } from "@typewarden/babel";
import { attempt } from "@typewarden/shape";
import { readJson } from "../../manifest.js";
import { hasFlag, valuesOfFlag, type Call } from "../calls.js";
import type { Package } from "../package.js";
import { isTestName, reachOf, type Script } from "../scripts.js";
import { usesValidators } from "../sources.js";
import { refusal, type Step } from "../step.js";
import { runsOutput, runsSource, runsTests } from "./node.js";
import { optInNote } from "./plugin.js";
import { addScript, changeScript, type Insertion } from "./script-edits.js";

const tool = "tsc";

interface Build {
  script: Script;
  call: Call;
}

/** `tsc` takes no plugin. `typewarden tsc` takes the same arguments, and with `--production` adds guards only when asked. */
export function tsc(pkg: Package): Step[] {
  const builds = pkg.scripts.flatMap((script) =>
    script.calls.filter((call) => emits(pkg, call)).map((call) => ({ script, call })),
  );
  const main =
    builds.find(({ script }) => script.name === "build") ??
    builds.find(({ script }) => script.use === "shipped") ??
    builds[0];
  if (!main) return [];
  const watching = `typewarden tsc${argumentsOf(main)} --watch`;
  const note = `"tsc" emits no guards. "typewarden tsc" takes the same arguments, and does.`;
  const runsFromSource = pkg.scripts.some(
    ({ name, use, calls }) =>
      use === "development" && !isTestName(name) && calls.some((call) => runsSource(call, true)),
  );
  const hasValidators = usesValidators(pkg);
  const changed = pkg.scripts.filter(({ name, use }) => hasValidators || (use === "development" && isTestName(name)));
  return [
    ...(runsFromSource ? [] : [{ tool, note, ...addScript(pkg, "dev", watching) }]),
    ...changed.flatMap((script) => inPlace(pkg, script, builds)),
    ...pkg.scripts.flatMap((script) => beforeTests(pkg, script, builds, changed)),
  ];
}

function emits({ folder }: Package, call: Call): boolean {
  if (call.name !== "tsc" && !isOurs(call)) return false;
  if (hasFlag(call, /^--(clean|dry|emitDeclarationOnly|init|version|showConfig)$/i)) return false;
  const [project = "tsconfig.json"] = valuesOfFlag(call, "-p", "--project").map(({ text }) => text);
  const { noEmit, emitDeclarationOnly } = optionsIn(join(folder, project));
  const [override] = valuesOfFlag(call, "--noEmit");
  return hasFlag(call, /^--noEmit$/i) ? override?.text === "false" : !noEmit && !emitDeclarationOnly;
}

/** Before an install, a config that extends a package's can be read only by itself. */
function optionsIn(tsconfig: string): Record<string, unknown> {
  return Object(attempt(() => compilerOptionsOf(tsconfig, tsconfig)) ?? readJson(tsconfig).compilerOptions);
}

function isOurs({ name, args }: Call): boolean {
  return name === "typewarden" && args[0]?.text === "tsc";
}

function argumentsOf({ script, call }: Build): string {
  const kept = call.args.filter(({ text }) => !/^(tsc|--watch|-w|--production)$/.test(text));
  return kept.map(({ start, end }) => ` ${script.command.slice(start, end)}`).join("");
}

/** A test script's own build gets guards under `check`. Where there are validators, every build must compile them. */
function inPlace(pkg: Package, script: Script, builds: Build[]): Step[] {
  const calls = builds.filter((build) => build.script === script).map(({ call }) => call);
  const insertions = calls
    .filter((call) => !isOurs(call))
    .flatMap(({ program, args }): Insertion[] => [
      [program.start, "typewarden "],
      [(args.at(-1) ?? program).end, " --production"],
    ]);
  return calls.length > 0 ? [guardedBuild(pkg, script, insertions)] : [];
}

/** Tests that run the output of the shipped build get a build of their own, so that the shipped one stays as it is. */
function beforeTests(pkg: Package, script: Script, builds: Build[], changed: Script[]): Step[] {
  const runner = script.calls.find((call) => (runsTests(call) || call.name === "node") && runsOutput(call));
  if (!runner || !isTestName(script.name)) return [];
  const around = reachOf(pkg.scripts.filter((it) => isTestName(it.name) && reachOf([it]).includes(script)));
  const used = builds.filter((build) => around.includes(build.script));
  const [build] = used;
  if (!build || used.some((it) => changed.includes(it.script))) return [];
  const isLastStep =
    build.call === build.script.calls.at(-1) && !build.script.starts.some(({ name }) => name.startsWith("post"));
  if (used.length > 1 || !isLastStep)
    return [
      refusal(
        `"${script.name}"`,
        pkg.manifestFile,
        [script],
        `"${build.script.name}" does more after tsc, which a second build would undo`,
      ),
    ];
  const insertion: Insertion = [runner.words[0]?.start ?? 0, `typewarden tsc${argumentsOf(build)} --production && `];
  return [guardedBuild(pkg, script, [insertion])];
}

function guardedBuild(pkg: Package, script: Script, insertions: Insertion[]): Step {
  const note = optInNote('"typewarden tsc --production"');
  return { tool, scripts: [script], note, ...changeScript(pkg, script, insertions) };
}
