import { kindOf, oncePerPass } from "../disk/disk.js";
import { isJavaScript, isSource, pathKey } from "../disk/paths.js";
import type { Config } from "./config.js";
import { excludeMatcher, expand, includeMatcher } from "./patterns.js";

/** Of the files that differ only in these endings, the compiler takes the first. */
const PRIORITIES = [
  [".ts", ".tsx", ".d.ts", ".js", ".jsx"],
  [".cts", ".d.cts", ".cjs"],
  [".mts", ".d.mts", ".mjs"],
];

/** The files that the config gives to the compiler. */
export function filesOf(config: Config): string[] {
  return oncePerPass(`files ${config.file}`, () => {
    const { takes, excludes } = rulesOf(config);
    const matched = config.include.flatMap((pattern) => expand(pattern, (folder) => !excludes(folder))).filter(takes);
    const listed = config.files.filter((file) => isSource(file) && kindOf(file) === "file");
    const all = new Set([...listed, ...matched]);
    return [...all].filter((file) => listed.includes(file) || !outranking(file).some((other) => all.has(other)));
  });
}

/** Whether the config's lists take the file, which need not exist. */
export function includes(config: Config, file: string): boolean {
  const { takes, reaches, listed } = rulesOf(config);
  return listed.has(pathKey(file)) || (takes(file) && reaches(file));
}

/** Whether `include` matches the file, even if it is then left out. */
export function reaches(config: Config, file: string): boolean {
  return rulesOf(config).reaches(file);
}

function rulesOf(config: Config) {
  return oncePerPass(`rules ${config.file}`, () => {
    const included = config.include.map(includeMatcher);
    const excluded = config.exclude.map(excludeMatcher);
    const allowsJs = config.options.allowJs ?? config.options.checkJs;
    const excludes = (path: string) => excluded.some((matcher) => matcher.test(path));
    return {
      listed: new Set(config.files.map(pathKey)),
      excludes,
      reaches: (file: string) => included.some((matcher) => matcher.test(file)),
      takes: (file: string) => isSource(file) && (allowsJs === true || !isJavaScript(file)) && !excludes(file),
    };
  });
}

function outranking(file: string): string[] {
  const ending = /(?:\.d(?=\.[cm]?ts$))?\.\w+$/.exec(file)?.[0] ?? "";
  const endings = PRIORITIES.find((group) => group.includes(ending)) ?? [];
  // As an exception, the compiler takes a .js file along with its .d.ts.
  const above = endings.slice(0, endings.indexOf(ending)).filter((other) => other !== ".d.ts");
  return above.map((other) => file.slice(0, -ending.length) + other);
}
