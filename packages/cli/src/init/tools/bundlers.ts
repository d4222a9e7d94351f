import { readFileSync } from "node:fs";
import { parse, resolve } from "node:path";
import { isFile } from "@typewarden/bundlers";
import { CannotEdit } from "../../errors.js";
import { configsIn, nameOf, type ObjectPath } from "../edit/follow.js";
import { isScript, nodesOf, type Source } from "../edit/source.js";
import { configsNamedBy, configsOf, scriptsWith, type Package } from "../package.js";
import type { Script } from "../scripts.js";
import type { Step } from "../step.js";
import { addPlugin, scriptEnding } from "./plugin.js";

/** `developing` is the variable that the tool sets while it watches or serves. */
const bundlers = [
  {
    tool: "webpack",
    programs: ["webpack", "webpack-cli", "webpack-dev-server"],
    developing: "WEBPACK_SERVE",
    hasMode: true,
  },
  { tool: "Rspack", programs: ["rspack"], developing: "WEBPACK_SERVE", hasMode: true },
  { tool: "Rollup", programs: ["rollup"], developing: "ROLLUP_WATCH", hasMode: false },
  { tool: "Rolldown", programs: ["rolldown"], developing: "ROLLUP_WATCH", hasMode: false },
];

export function configuredBundlers(pkg: Package): Step[] {
  return bundlers.flatMap(({ tool, programs, developing, hasMode }) => {
    const name = tool.toLowerCase();
    const files = configsOf(pkg, `${name}.config.${scriptEnding}`, programs);
    return files.map((file) => {
      const calling = scriptsWith(pkg, ...programs).filter(({ calls }) => {
        const named = calls.flatMap((call) => configsNamedBy(pkg, call)).filter((it) => files.includes(it));
        return named.length === 0 || named.includes(file);
      });
      const loading = pkg.scripts.filter((script) =>
        filesRunBy(pkg, script).some((it) => readFileSync(it, "utf8").includes(`/${parse(file).name}`)),
      );
      const scripts = [...calling, ...loading];
      const isModeEnough = hasMode && !scripts.some((script) => shipsDevelopmentMode(script, file));
      const production = isModeEnough ? undefined : `!process.env.${developing}`;
      return addPlugin({ tool, entry: `typewarden/${name}`, scripts, production, canWrap: true }, file, files);
    });
  });
}

/** Whether a build that is shipped may have a mode other than production, and so would get guards. */
function shipsDevelopmentMode({ use, command }: Script, config: string): boolean {
  if (use !== "shipped" || /prod|\bserve\b|dev-server/.test(command)) return false;
  return (
    /--mode[= ](development|none)/.test(command) ||
    /\bmode\b.*["'](development|none)["']/.test(readFileSync(config, "utf8"))
  );
}

/** These have no config file, and take plugins only from a script that calls them. */
const libraries = [
  { tool: "esbuild", entry: "typewarden/esbuild", sign: /["']esbuild["']/ },
  { tool: "Bun.build", entry: "typewarden/bun", sign: /\bBun\.build\(/ },
];

/** The project's own files that a script names. */
function filesRunBy({ folder }: Package, { calls }: Script): string[] {
  const named = calls.flatMap(({ args }) => args.map(({ text }) => resolve(folder, text)));
  return named.filter((file) => isScript(file) && isFile(file));
}

export function buildScripts(pkg: Package): Step[] {
  const files = new Set(pkg.scripts.flatMap((script) => filesRunBy(pkg, script)));
  return [...files].flatMap((file) => {
    const scripts = pkg.scripts.filter((script) => filesRunBy(pkg, script).includes(file));
    const production = scripts.every(({ use }) => use === "development") ? undefined : "true";
    return libraries
      .filter(({ sign }) => sign.test(readFileSync(file, "utf8")))
      .map(({ tool, entry }) => addPlugin({ tool, entry, scripts, production, configs: buildOptions }, file));
  });
}

function buildOptions({ program }: Source): ObjectPath[] {
  const options = nodesOf(program, "CallExpression")
    .filter((call) => /^(build|context)$/.test(nameOf(call.get("callee")) ?? ""))
    .flatMap((call) => call.get("arguments").slice(0, 1));
  if (options.length === 0) throw new CannotEdit("it calls neither build() nor context(), which alone take plugins");
  return configsIn(options);
}
