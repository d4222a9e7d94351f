import { existsSync } from "node:fs";
import { join, posix } from "node:path";
import type { NodePath } from "@babel/core";
import { readText } from "@typewarden/bundlers";
import { CannotEdit } from "../../errors.js";
import { readJson } from "../../manifest.js";
import { hasFlag, valuesOfFlag } from "../calls.js";
import { exportedConfigs, memberOf, writtenValuesOf } from "../edit/follow.js";
import { uses } from "../edit/imports.js";
import { prepend } from "../edit/insert.js";
import { merge } from "../edit/merge.js";
import { linesOf, print } from "../edit/print.js";
import type { Source } from "../edit/source.js";
import { callsOf, configsOf, scriptsWith, type Package } from "../package.js";
import type { Script } from "../scripts.js";
import { editing, type Step } from "../step.js";
import { addPlugin } from "./plugin.js";
import { addScript } from "./script-edits.js";

const tool = "Nest";
const entry = "typewarden/nest";
const members = { compilerOptions: { plugins: [entry] } };

interface CompilerOptions {
  webpack?: boolean;
  webpackConfigPath?: string;
  builder?: string | { type?: string; options?: { configPath?: string } };
}

export function nest(pkg: Package): Step[] {
  const [config] = configsOf(pkg, "{nest-cli,.nest-cli,.nestcli,nest}.json", ["nest"]);
  const calls = callsOf(pkg, "nest");
  if (!config && calls.length === 0) return [];
  const file = config ?? join(pkg.folder, "nest-cli.json");
  const { sourceRoot = "src", entryFile = "main", compilerOptions } = readJson(file);
  const { webpack, webpackConfigPath, builder } = Object(compilerOptions) as CompilerOptions;
  const { type, options } = typeof builder === "object" ? builder : { type: builder, options: undefined };
  const given = (...flags: string[]) => calls.flatMap((call) => valuesOfFlag(call, ...flags)).map(({ text }) => text);
  const builders = [type, ...given("-b", "--builder")];
  const scripts = scriptsWith(pkg, "nest").filter(({ command }) => command.includes("nest start"));

  if (webpack || builders.includes("webpack") || calls.some((call) => hasFlag(call, /^--webpack$/))) {
    const [path = webpackConfigPath ?? options?.configPath ?? "webpack.config.js"] = given("--webpackPath");
    return [throughWebpack(join(pkg.folder, path), scripts)];
  }
  if (type !== "swc" && !(calls.length > 0 && calls.every((call) => hasFlag(call, /\bswc$/))))
    return [{ tool, scripts, blank: "{}\n", lines: linesOf(members, true), ...editing(file, addToCompiler) }];

  const main = posix.join(String(sourceRoot), `${String(entryFile)}.ts`);
  const note = `With SWC, the Nest CLI runs no plugin: "nest start" has no guards, and "nest build" compiles no validators.`;
  return [{ tool, note, ...addScript(pkg, "start", `node --watch --import typewarden/register ${main}`) }];
}

/** A list of plugins replaces Nest's own. So ours goes only into a list that is there, or beside a spread of Nest's options. */
function throughWebpack(file: string, scripts: Script[]): Step {
  const blank = "module.exports = (options) => options;\n";
  const configs = (source: Source) => {
    const written = exportedConfigs(source);
    if (written.every((config) => memberOf(config, "plugins"))) return written;
    throw new CannotEdit("a new list of plugins would replace Nest's own");
  };
  const canWrap = !existsSync(file) || /\.\.\.\w+,/.test(readText(file));
  const host = {
    tool,
    entry: "typewarden/webpack",
    scripts,
    configs,
    canWrap,
    production: 'process.argv[2] !== "start"',
  };
  return { ...addPlugin(host, file), blank };
}

/** Ours goes first, as it reads the source as it is written. A project of a monorepo may have a list of its own. */
function addToCompiler(source: Source): void {
  if (uses(source, entry)) return;
  const roots = exportedConfigs(source);
  const listsOf = (config: NodePath) =>
    writtenValuesOf(config, "compilerOptions").flatMap((options) => writtenValuesOf(options, "plugins"));
  const projects = roots
    .flatMap((root) => writtenValuesOf(root, "projects"))
    .flatMap((table) => (table.isObjectExpression() ? table.get("properties") : []))
    .flatMap((project) => (project.isObjectProperty() ? [project.get("value")] : []));
  if (roots.flatMap(listsOf).length === 0) merge(source, roots, members);
  for (const list of [...roots, ...projects].flatMap(listsOf)) {
    if (list.isArrayExpression()) prepend(source, list.node, () => print(entry, source.style));
  }
}
