import { readText } from "@typewarden/bundlers";
import { linesOf } from "../edit/print.js";
import { isScript } from "../edit/source.js";
import { configsOf, scriptsWith, type Package } from "../package.js";
import type { Script } from "../scripts.js";
import { adding, refusal, type Step } from "../step.js";
import { optInNote } from "./plugin.js";

const tool = "Babel";
const entry = "typewarden/babel";

/** Babel takes every build for one of development unless a variable says otherwise, so guards are opt-in. */
const members = { plugins: [[entry, { production: true }]] };

/** The scripts in which Babel compiles each file as it is loaded. */
export function scriptsUnderBabel(pkg: Package): Script[] {
  const mochaSettings = [
    JSON.stringify(pkg.manifest.mocha),
    ...configsOf(pkg, ".mocharc.*", ["mocha"]).map(readText),
  ].join();
  const viaMocha = mochaSettings.includes("@babel/register") ? scriptsWith(pkg, "mocha") : [];
  return pkg.scripts.filter(
    (script) => /babel-node|@babel\/register/.test(script.command) || viaMocha.includes(script),
  );
}

export function babel(pkg: Package): Step[] {
  const scripts = [...scriptsWith(pkg, "babel"), ...scriptsUnderBabel(pkg)];
  const atRunTime = scriptsUnderBabel(pkg).find(({ use }) => use === "shipped");
  const files = configsOf(pkg, "{.babelrc,{.babelrc,babel.config}.{js,mjs,cjs,cts,json}}");
  return (pkg.manifest.babel ? [pkg.manifestFile] : files).map((file) => {
    if (atRunTime)
      return refusal(
        tool,
        file,
        scripts,
        `"${atRunTime.name}" runs Babel in production, which would then need Typewarden`,
      );
    return {
      tool,
      scripts,
      ...adding(file, file === pkg.manifestFile ? { babel: members } : members, [entry]),
      lines: linesOf(members, !isScript(file)),
      note: optInNote(tool),
    };
  });
}
