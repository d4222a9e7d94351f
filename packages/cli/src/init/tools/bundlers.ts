import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { kindOfPath } from "../../files.js";
import { configsIn, nameOf, type ObjectPath } from "../edit/follow.js";
import { CannotEdit, nodesOf, type Source } from "../edit/source.js";
import { configsOf, type Package } from "../package.js";
import type { Step } from "../step.js";
import { addPlugin, scriptEnding } from "./plugin.js";
import { SAFE, shippingWith } from "./shipping.js";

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
    const shipping = modeless ? shippingWith(tool, name, pkg) : SAFE;
    return addPlugin({ tool, entry: `typewarden/${name}`, shipping }, files);
  });
}

/** esbuild has no config file, and takes plugins only from a script that calls it. */
export function esbuild(pkg: Package): Step[] {
  const named = pkg.scripts.flatMap(({ command }) => command.match(/[^\s"']+\.[cm]?[jt]s\b/g) ?? []);
  const files = [...new Set(named.map((file) => resolve(pkg.folder, file)))].filter(
    (file) => kindOfPath(file) === "file" && /["']esbuild["']/.test(readFileSync(file, "utf8")),
  );
  const shipping = shippingWith("esbuild", "esbuild", pkg);
  return addPlugin({ tool: "esbuild", entry: "typewarden/esbuild", configs: buildOptions, shipping }, files);
}

function buildOptions({ program }: Source): ObjectPath[] {
  const calls = nodesOf(program, "CallExpression").filter(
    (call) => /^(build|context)$/.test(nameOf(call.get("callee")) ?? "") && call.node.arguments.length > 0,
  );
  if (calls.length === 0) throw new CannotEdit("it calls neither build() nor context(), which alone take plugins");
  return configsIn(calls.map((call) => call.get("arguments")[0]!));
}
