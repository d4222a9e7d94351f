import type { BabelFile, ConfigAPI, PluginObj, TransformOptions } from "@babel/core";
import type * as t from "@babel/types";
import { resolve } from "node:path";
import type { Options, Outcome } from "./api.js";
import type { VisitorKeys } from "./ast.js";
import { validateOptions } from "./config/options.js";
import { settingsResolver } from "./config/settings.js";
import { announced } from "./warnings.js";
import { mentionsPackage } from "./explicit-calls.js";
import { cacheKey } from "./foreign-caches.js";
import { guardFile } from "./guard-file.js";
import { declareDependencies, hidesMode, hostOf } from "./host.js";
import { tellCheckOf } from "./tell-check.js";
import { refuseInProduction } from "./webpack-mode.js";

/** The Babel plugin. */
export default function typewarden(babel: object, options?: Options, dirname?: string): object {
  const api = babel as ConfigAPI & { types: { VISITOR_KEYS: VisitorKeys } };
  api.assertVersion("^7.20.0 || ^8.0.0-0");
  const given = validateOptions(options);
  const host = hostOf(api, dirname);
  const declare = declareDependencies(api);
  const isModeHidden = hidesMode(api) && given.production === undefined;
  const settingsOf = settingsResolver(given, host);
  const endings = new WeakMap<t.Program, t.Statement[]>();

  const plugin = {
    name: "typewarden",
    // What is added after Babel's walk through the tree is spared it.
    visitor: { Program: { exit: ({ node }) => void node.body.push(...(endings.get(node)?.splice(0) ?? [])) } },
    // `pre` runs before the visitors of every plugin and preset, so the types are still there whatever the order.
    pre({ path: program, code: text, opts, metadata }: BabelFile) {
      // A preset may bring the plugin a second time.
      if ((metadata as { typewarden?: Outcome }).typewarden?.changed) return;
      const file = opts.filename?.replace(/(?<=\.\w+)\?[^\\/]*$/, "") ?? resolve(opts.cwd ?? "", "unknown");
      const parsesTypeScript = opts.parserOpts?.plugins?.some((plugin) => [plugin].flat()[0] === "typescript") ?? false;
      const appendLater = (functions: t.Statement[]) => void endings.set(program.node, functions);
      const usesPackage = mentionsPackage(text);
      const source = {
        program,
        file,
        text,
        parsesTypeScript,
        usesPackage,
        appendLater: isOnlyPrinted(opts) ? appendLater : undefined,
        keys: api.types.VISITOR_KEYS,
      };
      const settings = settingsOf(file, usesPackage);
      const outcome = guardFile(source, settings, host);
      declare(outcome);
      tellCheckOf(outcome, file);
      if (isModeHidden && outcome.changed && !settings.production) refuseInProduction(file);
      Object.assign(metadata, { typewarden: host.showsWarnings ? outcome : announced(outcome, file, text) });
    },
  } satisfies PluginObj;
  Object.assign(plugin.pre, { toJSON: cacheKey });
  return plugin;
}

// babel-jest makes its key from the plugin as it is listed, and `@babel/register` from what that returns.
Object.assign(typewarden, { toJSON: cacheKey });

/** Whether the tree goes straight to Babel's printer, past no plugin but those that leave plain JavaScript alone. */
function isOnlyPrinted({ plugins, presets, ast }: TransformOptions): boolean {
  const isHarmless = (plugin: unknown) =>
    /^(typewarden|syntax-.*|transform-typescript)$/.test((plugin as { key: string }).key);
  return (plugins ?? []).every(isHarmless) && !presets?.length && !ast;
}
