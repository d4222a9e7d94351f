import { readFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import type { NodePath } from "@babel/core";
import { sourceAt } from "@typewarden/bundlers";
import { present } from "@typewarden/shape";
import { exportedConfigs, isMerge, nameOf, writtenValuesOf, type ObjectPath } from "../edit/follow.js";
import { importPlugin, localImportsOf, uses } from "../edit/imports.js";
import { wrapExports } from "../edit/insert.js";
import { merge } from "../edit/merge.js";
import { Code, linesOf, type Members, type Value } from "../edit/print.js";
import type { Source } from "../edit/source.js";
import type { Script } from "../scripts.js";
import { editing, type Step } from "../step.js";

export const scriptEnding = "{js,mjs,cjs,ts,mts,cts}";

/** A tool that takes Typewarden in a list of plugins. */
export interface PluginHost {
  tool: string;
  entry: string;
  scripts: Script[];
  /** The members that lead to the list. */
  path?: string[];
  /** The objects that hold those members. */
  configs?: (source: Source) => ObjectPath[];
  /** Whether the plugin's `withGuards` can take what the file exports, where that is not written out. */
  canWrap?: boolean;
  /** For a tool that cannot tell a plugin that a build is shipped: the code that tells it. */
  production?: string | undefined;
}

export function optInNote(tool: string, when = ""): string {
  return `So that you ship no guards, ${tool} adds them only ${when}under "typewarden check", or with TYPEWARDEN=on.`;
}

/** The step for one of a tool's config files. `siblings` get the plugin too, and may hand it on to this one. */
export function addPlugin(host: PluginHost, file: string, siblings: string[] = []): Step {
  const { tool, entry, scripts, path = ["plugins"], configs = exportedConfigs, production } = host;
  const options = production ? [`{ production: ${production} }`] : [];
  const membersWith = (name: string) =>
    path.reduceRight<Value>((inner, key) => ({ [key]: inner }), [new Code(`${name}(${options.join("")})`)]) as Members;
  const hasPlugin = (base: string) => siblings.includes(base) || readFileSync(base, "utf8").includes(entry);
  const addToList = (source: Source) => {
    const isSetUp = [entry, "typewarden/loader", "typewarden/babel"].some((way) => uses(source, way));
    if (isSetUp || basesOf(source, file).some(hasPlugin)) return;
    merge(source, configs(source), membersWith(importPlugin(source, entry)));
  };
  const wrap = (source: Source) => wrapExports(source, `${importPlugin(source, entry)}.withGuards`, ...options);
  return {
    tool,
    scripts,
    lines: [`import typewarden from "${entry}";`, ...linesOf(membersWith("typewarden"))],
    note: production && optInNote(tool, production === "true" ? "" : "while you develop, "),
    ...editing(file, addToList, host.canWrap ? wrap : undefined),
  };
}

/** The configs whose plugins this one takes over. */
function basesOf(source: Source, file: string): string[] {
  return localImportsOf(source)
    .filter(({ references }) => references.some(passesPluginsOn))
    .flatMap(({ specifier }) => sourceAt(resolve(dirname(file), specifier), specifier) ?? []);
}

/** `merge(base, …)`, `merge(base(env), …)`, `base.plugins`, or `{ ...base }` with no plugins of its own. */
function passesPluginsOn(reference: NodePath): boolean {
  const user = present(reference.parentPath);
  if (reference.key === "callee" || user.isAwaitExpression() || user.isTSAsExpression()) return passesPluginsOn(user);
  if (!user.isSpreadElement()) return isMerge(user) || (user.isMemberExpression() && nameOf(user) === "plugins");
  return writtenValuesOf(user.parentPath, "plugins").length === 0;
}
