import { join } from "node:path";
import type { NodePath, types as t } from "@babel/core";
import { hasFlag, type Call } from "../calls.js";
import { exportedConfigs, memberOf, valuesOf, type ObjectPath } from "../edit/follow.js";
import { isModule, uses } from "../edit/imports.js";
import { prependStatement } from "../edit/insert.js";
import { merge, notWrittenOut } from "../edit/merge.js";
import { Code, linesOf, type Members } from "../edit/print.js";
import { nodesOf, spanOf, type Source } from "../edit/source.js";
import { callsOf, configsOf, isOlderThan, scriptsWith, type Package } from "../package.js";
import { adding, editing, type Step } from "../step.js";
import { scriptEnding } from "./plugin.js";

const tool = "Next.js";
const blank = "export default {};\n";

type Part = Omit<Step, "tool" | "scripts" | "blank">;

/** Turbopack is the default from version 16, and webpack before it. */
export function next(pkg: Package): Step[] {
  const [config] = configsOf(pkg, `next.config.${scriptEnding}`);
  const calls = callsOf(pkg, "next").filter(({ args }) => /^(dev$|build$|-|$)/.test(args[0]?.text ?? ""));
  if (!config && calls.length === 0) return [];

  const file = config ?? join(pkg.folder, "next.config.mjs");
  const isRecent = !isOlderThan(pkg, "next", 16);
  const isTurbopack = (call: Call) => (isRecent ? !hasFlag(call, /^--webpack/) : hasFlag(call, /^--turbo/));
  const bundlers = calls.length > 0 ? calls.map(isTurbopack) : [isRecent];
  const parts = [
    ...(bundlers.includes(true) ? [turbopack(pkg, file, isRecent)] : []),
    ...(bundlers.includes(false) ? [webpack(file)] : []),
  ];
  return parts.map((part) => ({ tool, blank, scripts: scriptsWith(pkg, "next"), ...part }));
}

/** A config is often passed through a chain of plugins before it is exported. Its type then tells which literal it is. */
function nextConfigs(source: Source): ObjectPath[] {
  try {
    return exportedConfigs(source);
  } catch (error) {
    const isConfig = ({ parent, node }: NodePath<t.VariableDeclarator>) => {
      const [start] = spanOf(parent.leadingComments?.at(-1) ?? node);
      return /\bnextConfig\b/i.test(source.text.slice(start, spanOf(node.id)[1]));
    };
    const literals = nodesOf(source.program, "VariableDeclarator")
      .filter(isConfig)
      .map((path) => path.get("init"))
      .filter((path) => path.isObjectExpression());
    if (literals.length !== 1) throw error;
    return literals;
  }
}

function turbopack(pkg: Package, file: string, takesConditions: boolean): Part {
  const rule = { ...(takesConditions && { condition: { not: "foreign" } }), loaders: ["typewarden/loader"] };
  const settings = { rules: { "*.{js,jsx,ts,tsx}": rule } };
  const members: Members = isOlderThan(pkg, "next", 15, 3)
    ? { experimental: { turbo: settings } }
    : { turbopack: settings };
  return adding(file, members, ["typewarden/loader"], nextConfigs);
}

/** `next start` loads the config too, and may have no Typewarden. So the hook loads the plugin, and only a build calls that. */
function webpack(file: string): Part {
  const entry = "typewarden/webpack";
  // Next.js compiles a config in TypeScript to CommonJS.
  const isTypeScript = /\.c?ts$/.test(file);
  return {
    lines: linesOf(webpackHook(`require("${entry}")()`, false)),
    ...editing(file, (source) => {
      if (uses(source, entry)) return;
      const load =
        isModule(source) && !isTypeScript
          ? 'process.getBuiltinModule("module").createRequire(import.meta.url)'
          : "require";
      const plugin = `${load}("${entry}")()`.replaceAll('"', source.style.quote);
      for (const config of nextConfigs(source)) addToWebpack(source, config, plugin, isTypeScript);
    }),
  };
}

function webpackHook(plugin: string, isTypeScript: boolean) {
  const parameter = isTypeScript ? "config: { plugins: unknown[] }" : "config";
  return { webpack: new Code(`(${parameter}) => ({ ...config, plugins: [...config.plugins, ${plugin}] })`) };
}

function addToWebpack(source: Source, config: ObjectPath, plugin: string, isTypeScript: boolean): void {
  const member = memberOf(config, "webpack");
  if (!member) return merge(source, [config], webpackHook(plugin, isTypeScript));
  for (const hook of valuesOf(member)) {
    const [given, body] = hook.isFunction() ? [hook.get("params.0") as NodePath, hook.get("body") as NodePath] : [];
    if (!given?.isIdentifier() || !body?.isBlockStatement()) throw notWrittenOut("webpack", "a function with a body");
    prependStatement(source, body.node, `${given.node.name}.plugins.push(${plugin})`);
  }
}
