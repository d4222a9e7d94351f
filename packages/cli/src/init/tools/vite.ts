import { basename, join, resolve } from "node:path";
import type { NodePath } from "@babel/core";
import { globSync } from "tinyglobby";
import { foldersAbove } from "@typewarden/bundlers";
import { kindOfPath } from "../../files.js";
import { exportedConfigs, valuesOf, writtenValuesOf, type ObjectPath } from "../edit/follow.js";
import type { Source } from "../edit/source.js";
import { configsOf, dependencyOn, scriptsWith, type Package } from "../package.js";
import type { Step } from "../step.js";
import { addPlugin, scriptEnding } from "./plugin.js";

const entry = "typewarden/vite";
const configGlob = `{vite,vitest}.config.${scriptEnding}`;

export function vite(pkg: Package): Step[] {
  const frameworks = ["Nuxt", "Astro"].flatMap((tool) => {
    const files = configsOf(pkg, `${tool.toLowerCase()}.config.${scriptEnding}`);
    return addPlugin({ tool, entry, path: ["vite", "plugins"] }, files);
  });
  const files = [
    ...configsOf(pkg, configGlob, ["vite", "vitest"]),
    ...rootsOf(pkg).flatMap((folder) => configsOf({ ...pkg, folder }, configGlob)),
  ];
  const steps = addPlugin({ tool: "Vite", entry, configs: withProjects }, [
    ...new Set(files),
    ...missingConfig(pkg, files),
  ]);
  const named = steps.map((step) => (isVitests(step.file) ? { ...step, tool: "Vitest" } : step));
  return [...frameworks, ...named.map((step) => ({ ...step, blank: "export default {};\n" }))];
}

function isVitests(file: string): boolean {
  return basename(file).includes("vitest");
}

/** The folders that scripts give Vite as its root, as in `vite serve client`. Its config is there. */
function rootsOf(pkg: Package): string[] {
  return scriptsWith(pkg, "vite")
    .flatMap(({ command }) => /\bvite (?:(?:dev|serve|build|preview)\b ?)?([\w./][\w./-]*)?/.exec(command)?.[1] ?? [])
    .map((folder) => resolve(pkg.folder, folder))
    .filter((folder) => kindOfPath(folder) === "folder");
}

/** Both tools run without a config. Vitest then takes one from a folder above, which a new one would hide. */
function missingConfig(pkg: Package, files: string[]): string[] {
  const ending = pkg.manifest.type === "module" ? "js" : "mjs";
  const named = (tool: string) => [join(rootsOf(pkg)[0] ?? pkg.folder, `${tool}.config.${ending}`)];
  if (scriptsWith(pkg, "vite").length > 0 && files.every(isVitests)) return named("vite");
  if (files.length > 0 || !(dependencyOn(pkg, "vitest") || scriptsWith(pkg, "vitest").length > 0)) return [];
  const hasConfig = (cwd: string) => globSync(configGlob, { cwd }).length > 0;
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
