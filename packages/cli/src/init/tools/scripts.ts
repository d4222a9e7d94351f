// The tools that have no config to hold a plugin, and get their guards from a script in package.json.
import { join, posix } from "node:path";
import { parse } from "jsonc-parser";
import { readText } from "@typewarden/bundlers";
import { kindOfPath } from "../../files.js";
import { exportedConfigs, writtenValuesOf } from "../edit/follow.js";
import { merge } from "../edit/merge.js";
import { linesOf, print } from "../edit/print.js";
import { CannotEdit } from "../edit/source.js";
import { dependencyOn, scriptsWith, type Package } from "../package.js";
import { editing, type Step } from "../step.js";

const preload = "typewarden/register";
const register = `--import ${preload}`;

/** The scripts that `init` adds, for the tools whose usual script also builds what is shipped. */
export const addedScripts = { nest: "start:guarded", tsc: "dev:guarded" };

/** A command, after any variables and `cross-env`, that runs source files in Node. */
const launcher =
  /(?<=(?:^|&&|;)\s*(?:(?:cross-env|npx|c8|\w+=\S*)\s+)*)(node|tsx(?: watch)?|mocha|ts-node)(?![^\s;&])([^;&|]*)/g;

/** The options of `tsx watch` that Node would refuse. */
const tsxOption = /\s--(?:no-cache|clear-screen(?![= ]false)\S*|(?:include|exclude|ignore|tsconfig)[= ]\S+)/g;

/** Only the scripts for development and tests are changed, as the others may run in production. */
export function nodeScripts(pkg: Package, isCompiled: boolean): Step[] {
  return pkg.scripts.flatMap(({ name, command }) => {
    if (!/^(dev|test|watch)\b|:(dev|watch)$/.test(name)) return [];
    const guarded = command.replace(launcher, (whole, program: string, args: string) =>
      args.includes(preload) ? whole : (withGuards(program, args, isCompiled) ?? whole),
    );
    if (guarded === command && !command.includes(preload)) return [];
    return {
      tool: "Node",
      lines: linesOf({ [name]: guarded }, true),
      ...editing(pkg.manifestFile, (source) => {
        const lost = command.match(tsxOption)?.find((option) => !guarded.includes(option));
        if (lost) throw new CannotEdit(`"tsx watch" must give way to "node --watch", which has no${lost}`);
        const scripts = writtenValuesOf(exportedConfigs(source)[0]!, "scripts");
        const { node } = scripts.flatMap((object) => writtenValuesOf(object, name)).at(-1)!;
        if (guarded !== command) source.edits.overwrite(node.start!, node.end!, print(guarded, source.style));
      }),
    };
  });
}

function withGuards(program: string, args: string, isCompiled: boolean): string | undefined {
  // Neither another tool nor a compiler's output has types to read.
  if (args.includes("node_modules") || (isCompiled && /(^|[\s"'/])(dist|build|lib|out)\b/.test(args))) return;
  if (program === "ts-node") return `ts-node -r ${preload}${args}`;
  // Its watcher knows only the files that tsx itself compiled, and so would never restart.
  if (program === "tsx watch") {
    const kept = args.replace(tsxOption, "").replace(/--clear-screen[= ]false/, "--watch-preserve-output");
    return `node --watch --import tsx ${register}${kept}`;
  }
  const runsSource = program !== "node" || /\s--(test|watch)\b|\.[cm]?tsx?\b/.test(args) || !isCompiled;
  return runsSource ? `${program} ${register}${args}` : undefined;
}

export function nest(pkg: Package): Step[] {
  if (!dependencyOn(pkg, "@nestjs/core")) return [];
  const { sourceRoot = "src", entryFile = "main" } = readSettings(pkg, "nest-cli.json");
  const main = posix.join(String(sourceRoot), `${String(entryFile)}.ts`);
  if (kindOfPath(join(pkg.folder, main)) !== "file") return [];
  const note = `"nest start" runs without guards. The script "${addedScripts.nest}" runs with them.`;
  return [{ tool: "Nest", note, ...addScript(pkg, addedScripts.nest, `node --watch ${register} ${main}`) }];
}

export function tsc(pkg: Package): Step[] {
  const { compilerOptions } = readSettings(pkg, "tsconfig.json") as { compilerOptions?: { noEmit?: boolean } };
  const [args] = scriptsWith(pkg, "tsc")
    .flatMap(({ command }) => /(?<![\w-])tsc\b([^;&|"']*)/.exec(command)?.[1] ?? [])
    .filter((words) => !/--(noEmit|emitDeclarationOnly)\b/.test(words));
  if (args === undefined || compilerOptions?.noEmit) return [];
  const command = `typewarden tsc${args.replace(/\s(--watch|-w)\b/, "").trimEnd()} --watch`;
  const note = `"tsc" emits no guards. "typewarden tsc" takes the same arguments, and does.`;
  return [{ tool: "tsc", note, ...addScript(pkg, addedScripts.tsc, command) }];
}

function addScript(pkg: Package, name: string, command: string): Omit<Step, "tool"> {
  return {
    lines: linesOf({ [name]: command }, true),
    ...editing(pkg.manifestFile, (source) => merge(source, exportedConfigs(source), { scripts: { [name]: command } })),
  };
}

function readSettings({ folder }: Package, name: string): Record<string, unknown> {
  const file = join(folder, name);
  return kindOfPath(file) === "file" ? (Object(parse(readText(file))) as Record<string, unknown>) : {};
}
