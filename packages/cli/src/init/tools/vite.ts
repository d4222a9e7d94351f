import { basename, join, resolve } from "node:path";
import type { NodePath } from "@babel/core";
import { globSync } from "tinyglobby";
import { foldersAbove } from "@typewarden/bundlers";
import { kindOfPath } from "../../files.js";
import { exportedConfigs, valuesOf, writtenValuesOf, type ObjectPath } from "../edit/follow.js";
import { isScript, type Source } from "../edit/source.js";
import { callsOf, configsOf, dependencyOn, scriptsWith, type Package } from "../package.js";
import { adding, type Step } from "../step.js";
import { addPlugin, scriptEnding } from "./plugin.js";
import { projectsListedIn } from "./projects.js";

const entry = "typewarden/vite";
const configGlob = `{vite,vitest}.config.${scriptEnding}`;
const blank = "export default {};\n";

/** Vite, and the frameworks whose command runs it with its own config. */
const programs = ["vite", "react-router", "remix"];

export function vite(pkg: Package): Step[] {
  const own = [
    ...configsOf(pkg, configGlob, ["vite", "vitest"]),
    ...rootsOf(pkg).flatMap((folder) => configsOf({ ...pkg, folder }, configGlob)),
  ];
  const projects = [...own, ...configsOf(pkg, "vitest.workspace.*")].flatMap(projectsListedIn).flatMap((path) => {
    if (kindOfPath(path) === "file") return isScript(path) ? [path] : [];
    const configs = configsOf({ ...pkg, folder: path }, configGlob);
    return configs.length > 0 ? configs : [join(path, "vitest.config.mjs")];
  });
  const files = [...new Set([...own, ...missingConfig(pkg, own), ...projects])];
  const steps = files.map((file) => {
    const forTests = isVitests(file) || !own.some(isVitests) ? ["vitest"] : [];
    const scripts = scriptsWith(pkg, ...forTests, ...(isVitests(file) ? [] : programs));
    const tool = isVitests(file) || (scripts.length > 0 && callsOf(pkg, ...programs).length === 0) ? "Vitest" : "Vite";
    return { ...addPlugin({ tool, entry, scripts, configs: withProjects, canWrap: true }, file, files), blank };
  });
  return [...nuxt(pkg), ...astro(pkg), ...steps];
}

function nuxt(pkg: Package): Step[] {
  const members = { modules: ["typewarden/nuxt"] };
  return configsOf(pkg, `nuxt.config.${scriptEnding}`).map((file) => ({
    tool: "Nuxt",
    scripts: scriptsWith(pkg, "nuxt", "nuxi"),
    ...adding(file, members, [entry, ...members.modules]),
  }));
}

function astro(pkg: Package): Step[] {
  const host = { tool: "Astro", entry, scripts: scriptsWith(pkg, "astro"), path: ["vite", "plugins"] };
  return configsOf(pkg, `astro.config.${scriptEnding}`).map((file) => addPlugin(host, file));
}

function isVitests(file: string): boolean {
  return basename(file).includes("vitest");
}

/** The folders that scripts give Vite as its root, as in `vite serve client`. Its config is there. */
function rootsOf(pkg: Package): string[] {
  return callsOf(pkg, "vite")
    .flatMap(({ args }) => args.filter(({ text }) => !/^(dev|serve|build|preview)$/.test(text)).slice(0, 1))
    .map(({ text }) => resolve(pkg.folder, text))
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
