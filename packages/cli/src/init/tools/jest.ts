import { join } from "node:path";
import type { NodePath } from "@babel/core";
import { CannotEdit } from "../../errors.js";
import { kindOfPath } from "../../files.js";
import { configsIn, exportedConfigs, memberOf, valuesOf, writtenValuesOf, type ObjectPath } from "../edit/follow.js";
import { importPlugin, uses } from "../edit/imports.js";
import { prepend, wrapExports } from "../edit/insert.js";
import { merge, notWrittenOut } from "../edit/merge.js";
import { linesOf, printMember } from "../edit/print.js";
import { isScript, type Source } from "../edit/source.js";
import { configsOf, dependencyOn, isOlderThan, scriptsWith, type Package } from "../package.js";
import { editing, refusal, type Step } from "../step.js";
import { projectsListedIn } from "./projects.js";

const tool = "Jest";
const entry = "typewarden/jest";
const glob = "jest.config.{js,mjs,cjs,ts,mts,cts,json}";

/** Two spellings of one pattern. A config that has the first as a key already gets the second. */
const [pattern, otherPattern] = ["\\.[cm]?[jt]sx?$", "\\.([cm]?[jt]sx?)$"];
const members = { transform: { [pattern]: entry } };

export function jest(pkg: Package): Step[] {
  const { manifest, manifestFile } = pkg;
  const scripts = scriptsWith(pkg, "jest", "react-scripts");
  const isUsed = scriptsWith(pkg, "jest").length > 0 || dependencyOn(pkg, "jest");
  const isInManifest = manifest.jest !== undefined || (isUsed && configsOf(pkg, glob).length === 0);
  const own = [...(isInManifest ? [manifestFile] : []), ...configsOf(pkg, glob, ["jest"])];
  const projects = own.flatMap(projectsListedIn).flatMap((path) => {
    if (kindOfPath(path) === "file") return /jest/.test(path) ? [path] : [];
    const [config = join(path, "package.json")] = configsOf({ ...pkg, folder: path }, glob);
    return kindOfPath(config) === "file" ? [config] : [];
  });
  const obstacle = obstacleIn(pkg);
  return [...new Set([...own, ...projects])].map((file) => {
    if (obstacle) return refusal(tool, file, scripts, obstacle);
    const addToTable = (source: Source) => {
      if (uses(source, entry)) return;
      if (uses(source, "next/jest") || uses(source, "next/jest.js"))
        throw new CannotEdit("next/jest puts its own transformer first");
      const exported = exportedConfigs(source);
      const written = file.endsWith("package.json") ? exported.flatMap((it) => writtenValuesOf(it, "jest")) : exported;
      if (written.length === 0) return merge(source, exported, { jest: members });
      for (const config of configsIn(written)) addTransform(source, config);
    };
    const wrap = (source: Source) => wrapExports(source, `${importPlugin(source, entry)}.withGuards`);
    return { tool, scripts, lines: linesOf(members, !isScript(file)), ...editing(file, addToTable, wrap) };
  });
}

/** Before version 28, Jest does not read a package's `exports`, and so finds neither the transformer nor the runtime. */
function obstacleIn(pkg: Package): string | undefined {
  if (dependencyOn(pkg, "react-scripts")) return `react-scripts brings a Jest that is too old to load ${entry}`;
  return isOlderThan(pkg, "jest", 28) ? `Jest cannot load ${entry} before version 28` : undefined;
}

/** Jest takes the first pattern that matches. Ours hands each file on to the next, so the project keeps its compiler. */
function addTransform(source: Source, config: ObjectPath): void {
  const projects = memberOf(config, "projects");
  if (projects) {
    if (!projects.isArrayExpression()) throw notWrittenOut("projects", "a list");
    const inline = (projects.get("elements") as NodePath[]).filter((project) => !project.isStringLiteral());
    return configsIn(inline).forEach((project) => addTransform(source, project));
  }
  const transform = memberOf(config, "transform");
  if (!transform) return merge(source, [config], members);
  for (const table of valuesOf(transform)) {
    if (!table.isObjectExpression()) throw notWrittenOut("transform", "an object");
    const hasSpread = table.get("properties").some((property) => property.isSpreadElement());
    const key = hasSpread || writtenValuesOf(table, pattern).length > 0 ? otherPattern : pattern;
    prepend(source, table.node, () => printMember(key, entry, source.style));
  }
}
