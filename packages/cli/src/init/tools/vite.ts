import { join } from "node:path";
import type { NodePath } from "@babel/core";
import { globSync } from "tinyglobby";
import { foldersAbove } from "@typewarden/bundlers";
import { exportedConfigs, valuesOf, writtenValuesOf, type ObjectPath } from "../edit/follow.js";
import type { Source } from "../edit/source.js";
import { configsOf, dependencyOn, scriptsWith, type Package } from "../package.js";
import type { Step } from "../step.js";
import { addPlugin, scriptEnding } from "./plugin.js";

const entry = "typewarden/vite";

export function vite(pkg: Package): Step[] {
  const frameworks = ["Nuxt", "Astro"].flatMap((tool) => {
    const files = configsOf(pkg, `${tool.toLowerCase()}.config.${scriptEnding}`);
    return addPlugin({ tool, entry, path: ["vite", "plugins"] }, files);
  });
  const files = configsOf(pkg, `{vite,vitest}.config.${scriptEnding}`, ["vite", "vitest"]);
  const steps = addPlugin({ tool: "Vite", entry, configs: withProjects }, [...files, ...missingConfig(pkg, files)]);
  const named = steps.map((step) => (/vitest[^\\/]*$/.test(step.file) ? { ...step, tool: "Vitest" } : step));
  return [...frameworks, ...named.map((step) => ({ ...step, blank: "export default {};\n" }))];
}

/** Both tools run without a config. Vitest then takes one from a folder above, which a new one would hide. */
function missingConfig(pkg: Package, files: string[]): string[] {
  const named = (tool: string) => [join(pkg.folder, `${tool}.config.${pkg.manifest.type === "module" ? "js" : "mjs"}`)];
  if (scriptsWith(pkg, "vite").length > 0 && files.every((file) => /vitest[^\\/]*$/.test(file))) return named("vite");
  if (files.length > 0 || !(dependencyOn(pkg, "vitest") || scriptsWith(pkg, "vitest").length > 0)) return [];
  const hasConfig = (cwd: string) => globSync(`{vite,vitest}.config.${scriptEnding}`, { cwd }).length > 0;
  return foldersAbove(pkg.folder).some(hasConfig) ? [] : named("vitest");
}

/** A project in Vitest's `test.projects` has plugins of its own, unless it `extends` a config. */
function withProjects(source: Source): ObjectPath[] {
  const configs = exportedConfigs(source);
  const projects = configs
    .flatMap((config) => writtenValuesOf(config, "test"))
    .flatMap((test) => writtenValuesOf(test, "projects"))
    .flatMap((list) => (list.isArrayExpression() ? (list.get("elements") as NodePath[]).flatMap(valuesOf) : []))
    .filter((project) => project.isObjectExpression());
  return [...configs, ...projects.filter((project) => writtenValuesOf(project, "extends").length === 0)];
}
