import type { NodePath } from "@babel/core";
import { configsIn, exportedConfigs, memberOf, valuesOf, type ObjectPath } from "../edit/follow.js";
import { uses } from "../edit/imports.js";
import { prepend } from "../edit/insert.js";
import { merge, notWrittenOut } from "../edit/merge.js";
import { linesOf, print, printMember } from "../edit/print.js";
import { CannotEdit, type Source } from "../edit/source.js";
import { configsOf, dependencyOn, scriptsWith, type Package } from "../package.js";
import { editing, type Step } from "../step.js";

const entry = "typewarden/jest";
const pattern = "\\.[cm]?[jt]sx?$";
const members = { transform: { [pattern]: entry } };

/** The transformers that do no more than ours. */
const compilers = /^(ts-jest|babel-jest|@swc\/jest)\b/;

export function jest(pkg: Package): Step[] {
  const { manifest, manifestFile } = pkg;
  const glob = "jest.config.{js,mjs,cjs,ts,mts,cts,json}";
  const isUsed = scriptsWith(pkg, "jest").length > 0 || dependencyOn(pkg, "jest");
  const isInManifest = manifest.jest !== undefined || (isUsed && configsOf(pkg, glob).length === 0);
  const files = new Set([...(isInManifest ? [manifestFile] : []), ...configsOf(pkg, glob, ["jest"])]);
  const obstacle = obstacleIn(pkg);
  return [...files].map((file) => ({
    tool: "Jest",
    lines: obstacle ? [] : linesOf(members, file.endsWith(".json")),
    note: dependencyOn(pkg, "ts-jest") && `Unlike ts-jest, ${entry} reports no type errors. Run tsc for those.`,
    ...editing(file, (source) => {
      if (obstacle) throw new CannotEdit(obstacle);
      if (uses(source, entry)) return;
      if (uses(source, "next/jest") || uses(source, "next/jest.js")) throw bringsItsOwn("next/jest");
      const exported = exportedConfigs(source);
      const own = file === manifestFile ? memberOf(exported[0]!, "jest") : exported[0];
      if (!own) return merge(source, exported, { jest: members });
      for (const config of file === manifestFile ? configsIn([own]) : exported) addTransform(source, config);
    }),
  }));
}

/** Before version 28, Jest does not read a package's `exports`, and so finds neither the transformer nor the runtime. */
function obstacleIn(pkg: Package): string | undefined {
  if (dependencyOn(pkg, "react-scripts")) return `react-scripts brings a Jest that is too old to load ${entry}`;
  const isOld = Number(/^[~^]?(\d+)[^|]*$/.exec(dependencyOn(pkg, "jest") ?? "")?.[1]) < 28;
  return isOld ? `Jest cannot load ${entry} before version 28` : undefined;
}

function addTransform(source: Source, config: ObjectPath): void {
  const projects = memberOf(config, "projects");
  if (projects) {
    // A project takes nothing from the config that lists it. One that is named by a path has a config of its own.
    if (!projects.isArrayExpression()) throw notWrittenOut("projects", "a list");
    const inline = (projects.get("elements") as NodePath[]).filter((project) => !project.isStringLiteral());
    return configsIn(inline).forEach((project) => addTransform(source, project));
  }
  const preset = memberOf(config, "preset");
  if (preset && !isCompiler(preset)) throw bringsItsOwn("its preset");
  const transform = memberOf(config, "transform");
  if (!transform) return merge(source, [config], members);

  for (const table of valuesOf(transform)) {
    if (!table.isObjectExpression()) throw notWrittenOut("transform", "an object");
    const transformers = table.get("properties").flatMap((it) => (it.isObjectProperty() ? [it.get("value")] : []));
    const replaced = transformers.filter((it) => isCompiler(it.isArrayExpression() ? it.get("elements")[0]! : it));
    if (!replaced.every(isCompiler)) throw new CannotEdit("its transformer has options, which ours would not follow");
    for (const { node } of replaced) source.edits.overwrite(node.start!, node.end!, print(entry, source.style));
    // Jest takes the first pattern that matches.
    if (replaced.length === 0) prepend(source, table.node, () => printMember(pattern, entry, source.style));
  }
}

function isCompiler(path: NodePath<unknown>): boolean {
  return path.isStringLiteral() && compilers.test(path.node.value);
}

function bringsItsOwn(what: string): CannotEdit {
  return new CannotEdit(`${what} brings a transformer of its own`);
}
