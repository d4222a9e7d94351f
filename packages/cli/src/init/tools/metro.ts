import { join } from "node:path";
import { importPlugin, uses } from "../edit/imports.js";
import { wrapExports } from "../edit/insert.js";
import { configsOf, dependencyOn, isOlderThan, scriptsWith, type Package } from "../package.js";
import { editing, refusal, type Step } from "../step.js";
import { scriptEnding } from "./plugin.js";

const tool = "Metro";
const entry = "typewarden/metro";

/** Expo runs without a config, and then takes its defaults. */
const blank = `const { getDefaultConfig } = require("expo/metro-config");

module.exports = getDefaultConfig(__dirname);
`;

export function metro(pkg: Package): Step[] {
  const scripts = scriptsWith(pkg, "metro", "react-native", "expo");
  const files = configsOf(pkg, `metro.config.${scriptEnding}`, ["metro", "react-native"]);
  if (files.length === 0 && dependencyOn(pkg, "expo") && scripts.length > 0)
    files.push(join(pkg.folder, `metro.config.${pkg.manifest.type === "module" ? "cjs" : "js"}`));
  if (isOlderThan(pkg, "metro", 0, 82))
    return files.map((file) => refusal(tool, file, scripts, "it cannot find Typewarden's runtime before version 0.82"));
  return files.map((file) => ({
    tool,
    scripts,
    blank,
    lines: [`const typewarden = require("${entry}");`, "module.exports = typewarden(config);"],
    ...editing(file, (source) => {
      if (!uses(source, entry)) wrapExports(source, importPlugin(source, entry));
    }),
  }));
}
