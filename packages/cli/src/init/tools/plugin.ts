import { readFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import type { NodePath } from "@babel/core";
import { kindOfPath } from "../../files.js";
import { exportedConfigs, isMerge, nameOf, writtenValuesOf, type ObjectPath } from "../edit/follow.js";
import { importPlugin, localImportsOf, uses } from "../edit/imports.js";
import { merge } from "../edit/merge.js";
import { Code, linesOf, type Members, type Value } from "../edit/print.js";
import type { Source } from "../edit/source.js";
import { editing, type Step } from "../step.js";
import { SAFE, type Shipping } from "./shipping.js";

export const scriptEnding = "{js,mjs,cjs,ts,mts,cts}";

/** A tool that takes Typewarden in a list of plugins. */
export interface PluginHost {
  tool: string;
  entry: string;
  /** The members that lead to the list. */
  path?: string[];
  /** The objects that hold those members. */
  configs?: (source: Source) => ObjectPath[];
  shipping?: Shipping;
}

/** A step for each of a tool's config files. */
export function addPlugin(host: PluginHost, files: string[]): Step[] {
  const { tool, entry, path = ["plugins"], configs = exportedConfigs, shipping = SAFE } = host;
  const membersWith = (name: string) => {
    const call = new Code(`${name}(${shipping.isOptIn ? "{ production: true }" : ""})`);
    return path.reduceRight<Value>((inner, key) => ({ [key]: inner }), [call]) as Members;
  };
  const hasPlugin = (file: string) => files.includes(file) || readFileSync(file, "utf8").includes(entry);
  return files.map((file) => ({
    tool,
    lines: [`import typewarden from "${entry}";`, ...linesOf(membersWith("typewarden"))],
    note: shipping.note,
    ...editing(file, (source) => {
      const isSetUp = [entry, "typewarden/loader", "typewarden/babel"].some((way) => uses(source, way));
      if (isSetUp || basesOf(source, file).some(hasPlugin)) return;
      merge(source, configs(source), membersWith(importPlugin(source, entry)));
    }),
  }));
}

/** The configs whose plugins this one takes over. */
function basesOf(source: Source, file: string): string[] {
  return localImportsOf(source)
    .filter(({ references }) => references.some(passesPluginsOn))
    .flatMap(({ specifier }) => {
      const path = resolve(dirname(file), specifier);
      const stem = path.replace(/\.[cm]?js$/, "");
      return [path, ...["js", "mjs", "cjs", "ts", "mts", "cts"].map((ending) => `${stem}.${ending}`)];
    })
    .filter((path) => kindOfPath(path) === "file");
}

/** `merge(base, …)`, `merge(base(env), …)`, `base.plugins`, or `{ ...base }` with no plugins of its own. */
function passesPluginsOn(reference: NodePath): boolean {
  const user = reference.parentPath!;
  if (reference.key === "callee" || user.isAwaitExpression() || user.isTSAsExpression()) return passesPluginsOn(user);
  if (!user.isSpreadElement()) return isMerge(user) || (user.isMemberExpression() && nameOf(user) === "plugins");
  return writtenValuesOf(user.parentPath, "plugins").length === 0;
}
