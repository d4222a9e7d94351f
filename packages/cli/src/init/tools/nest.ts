import { join, posix } from "node:path";
import type { NodePath } from "@babel/core";
import { valuesOfFlag } from "../calls.js";
import { exportedConfigs, writtenValuesOf } from "../edit/follow.js";
import { uses } from "../edit/imports.js";
import { prepend } from "../edit/insert.js";
import { merge } from "../edit/merge.js";
import { linesOf, print } from "../edit/print.js";
import type { Source } from "../edit/source.js";
import { callsOf, configsOf, readJson, scriptsWith, type Package } from "../package.js";
import { editing, type Step } from "../step.js";
import { addScript } from "./script-edits.js";

const tool = "Nest";
const entry = "typewarden/nest";
const members = { compilerOptions: { plugins: [entry] } };

export function nest(pkg: Package): Step[] {
  const [config] = configsOf(pkg, "{nest-cli,.nest-cli,.nestcli,nest}.json", ["nest"]);
  const scripts = scriptsWith(pkg, "nest");
  if (!config && scripts.length === 0) return [];
  const file = config ?? join(pkg.folder, "nest-cli.json");
  const { sourceRoot = "src", entryFile = "main", compilerOptions } = readJson(file);
  const builders = [
    JSON.stringify((Object(compilerOptions) as { builder?: unknown }).builder),
    ...callsOf(pkg, "nest").flatMap((call) => valuesOfFlag(call, "-b", "--builder").map(({ text }) => text)),
  ];
  if (!builders.some((builder) => /\bswc\b/.test(builder))) {
    const started = scripts.filter(({ command }) => command.includes("nest start"));
    return [{ tool, scripts: started, blank: "{}\n", lines: linesOf(members, true), ...editing(file, addPlugin) }];
  }

  const main = posix.join(String(sourceRoot), `${String(entryFile)}.ts`);
  const note = `With SWC, the Nest CLI runs no plugin: "nest start" has no guards, and "nest build" compiles no validators.`;
  return [{ tool, note, ...addScript(pkg, "start", `node --watch --import typewarden/register ${main}`) }];
}

/** Ours goes first, as it reads the source as it is written. A project of a monorepo may have a list of its own. */
function addPlugin(source: Source): void {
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
