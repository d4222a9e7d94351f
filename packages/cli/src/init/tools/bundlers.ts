import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { kindOfPath } from "../../files.js";
import { configsIn, nameOf, type ObjectPath } from "../edit/follow.js";
import { CannotEdit, nodesOf, type Source } from "../edit/source.js";
import { configsOf, scriptsWith, type Package } from "../package.js";
import type { Step } from "../step.js";
import { addPlugin, scriptEnding } from "./plugin.js";

/** `modeless` tools cannot tell a plugin which of their builds is for production. */
const bundlers = [
  { tool: "webpack", programs: ["webpack", "webpack-cli", "webpack-dev-server"], modeless: false },
  { tool: "Rspack", programs: ["rspack"], modeless: false },
  { tool: "Rollup", programs: ["rollup"], modeless: true },
  { tool: "Rolldown", programs: ["rolldown"], modeless: true },
];

export function configuredBundlers(pkg: Package): Step[] {
  return bundlers.flatMap(({ tool, programs, modeless }) => {
    const name = tool.toLowerCase();
    const files = configsOf(pkg, `${name}.config.${scriptEnding}`, programs);
    const isSafe = !modeless || scriptsWith(pkg, name).some(({ command }) => command.includes("NODE_ENV=production"));
    const note = isSafe ? undefined : shippingNote(tool);
    return addPlugin({ tool, entry: `typewarden/${name}` }, files).map((step) => ({ ...step, note }));
  });
}

/** esbuild has no config file, and takes plugins only from a script that calls it. */
export function esbuild(pkg: Package): Step[] {
  const named = pkg.scripts.flatMap(({ command }) => command.match(/[^\s"']+\.[cm]?[jt]s\b/g) ?? []);
  const files = [...new Set(named.map((file) => resolve(pkg.folder, file)))].filter(
    (file) => kindOfPath(file) === "file" && /["']esbuild["']/.test(readFileSync(file, "utf8")),
  );
  const steps = addPlugin({ tool: "esbuild", entry: "typewarden/esbuild", configs: buildOptions }, files);
  return steps.map((step) => ({ ...step, note: shippingNote("esbuild") }));
}

function buildOptions({ program }: Source): ObjectPath[] {
  const calls = nodesOf(program, "CallExpression").filter(
    (call) => /^(build|context)$/.test(nameOf(call.get("callee")) ?? "") && call.node.arguments.length > 0,
  );
  if (calls.length === 0) throw new CannotEdit("it calls neither build() nor context(), which alone take plugins");
  return configsIn(calls.map((call) => call.get("arguments")[0]!));
}

function shippingNote(tool: string): string {
  return `${tool} adds guards unless NODE_ENV is "production". Set that for the builds that you ship.`;
}
