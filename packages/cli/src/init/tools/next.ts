import type { NodePath } from "@babel/core";
import { exportedConfigs, memberOf, valuesOf, type ObjectPath } from "../edit/follow.js";
import { importPlugin, uses } from "../edit/imports.js";
import { prependStatement } from "../edit/insert.js";
import { merge, notWrittenOut } from "../edit/merge.js";
import { Code, linesOf } from "../edit/print.js";
import type { Source } from "../edit/source.js";
import { configsOf, dependencyOn, scriptsWith, type Package } from "../package.js";
import { editing, type Step } from "../step.js";
import { scriptEnding } from "./plugin.js";

const tool = "Next.js";
const blank = "export default {};\n";

/** Turbopack is the default from version 16, and webpack before it. */
export function next(pkg: Package): Step[] {
  const range = dependencyOn(pkg, "next");
  const [config] = configsOf(pkg, `next.config.${scriptEnding}`);
  const commands = scriptsWith(pkg, "next").flatMap(({ command }) => command.match(/\bnext (dev|build)[^;&|]*/g) ?? []);
  if (!config && commands.length === 0) return [];

  const file = config ?? `${pkg.folder}/next.config.mjs`;
  const isRecent = !(Number(/\d+/.exec(range ?? "")?.[0]) < 16);
  const isTurbopack = (command: string) => (isRecent ? !command.includes("--webpack") : command.includes("--turbo"));
  const bundlers = (commands.length > 0 ? commands : [""]).map(isTurbopack);
  return [
    ...(bundlers.includes(true) ? [turbopack(file, isRecent)] : []),
    ...(bundlers.includes(false) ? [webpack(file)] : []),
  ];
}

function turbopack(file: string, takesConditions: boolean): Step {
  const rule = { ...(takesConditions && { condition: { not: "foreign" } }), loaders: ["typewarden/loader"] };
  const members = { turbopack: { rules: { "*.{js,jsx,ts,tsx}": rule } } };
  return {
    tool,
    blank,
    lines: linesOf(members),
    ...editing(file, (source) => {
      if (!uses(source, "typewarden/loader")) merge(source, exportedConfigs(source), members);
    }),
  };
}

function webpack(file: string): Step {
  const entry = "typewarden/webpack";
  return {
    tool,
    blank,
    lines: [`import typewarden from "${entry}";`, ...linesOf(webpackHook(new Code("typewarden()")))],
    ...editing(file, (source) => {
      if (uses(source, entry)) return;
      const plugin = new Code(`${importPlugin(source, entry)}()`);
      for (const config of exportedConfigs(source)) addToWebpack(source, config, plugin);
    }),
  };
}

function webpackHook(plugin: Code) {
  return { webpack: new Code(`(config) => ({ ...config, plugins: [...config.plugins, ${plugin.text}] })`) };
}

function addToWebpack(source: Source, config: ObjectPath, plugin: Code): void {
  const member = memberOf(config, "webpack");
  if (!member) return merge(source, [config], webpackHook(plugin));
  for (const hook of valuesOf(member)) {
    const [given, body] = hook.isFunction() ? [hook.get("params.0") as NodePath, hook.get("body") as NodePath] : [];
    if (!given?.isIdentifier() || !body?.isBlockStatement()) throw notWrittenOut("webpack", "a function with a body");
    prependStatement(source, body.node, `${given.node.name}.plugins.push(${plugin.text})`);
  }
}
