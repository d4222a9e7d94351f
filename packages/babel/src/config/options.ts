import { TypewardenError } from "@typewarden/shape";
import type { Options } from "../api.js";
import { load } from "../load.js";

type Rule = [expected: string, test: (value: unknown) => boolean];

const isText = (value: unknown) => typeof value === "string" && value !== "";
const flag: Rule = ["true or false", (value) => typeof value === "boolean"];
const globs: Rule = ["a glob or a list of globs", (value) => [value].flat().every(isText)];
const oneOf = (...choices: string[]): Rule => [
  choices
    .map((choice) => `"${choice}"`)
    .join(", ")
    .replace(/, (?!.*,)/, " or "),
  (value) => choices.includes(value as string),
];

const rules: Record<keyof Options, Rule> = {
  production: flag,
  onViolation: oneOf("throw", "warn"),
  log: flag,
  baseline: ["true, false or a path", (value) => typeof value === "boolean" || isText(value)],
  mode: oneOf("adaptive", "bounded", "exhaustive"),
  getters: oneOf("skip", "read"),
  include: globs,
  exclude: globs,
  deliberate: globs,
  tsconfig: ["a path", isText],
  inferred: flag,
  assertions: oneOf("outside", "all", "none"),
  redact: flag,
  cache: ["a folder or false", (value) => value === false || isText(value)],
  engine: oneOf("auto", "ts-morph", "native"),
};

/** Returns the options that are set. `file` is the package.json that they come from, if they do. */
export function validateOptions(options: unknown = {}, file?: string): Options {
  const fail = (message: string): never => {
    throw new TypewardenError("bad-option", file ? `${file}: ${message}` : message, file);
  };
  if (typeof options !== "object" || options === null || Array.isArray(options)) {
    return fail("Typewarden's options must be an object.");
  }
  const entries = Object.entries(options).filter(([, value]) => value !== undefined);
  for (const [name, value] of entries) {
    if (!Object.hasOwn(rules, name)) {
      const nearest = load.levenshtein().closest(name, Object.keys(rules));
      fail(`Typewarden has no option ${JSON.stringify(name)}. Did you mean "${nearest}"?`);
    }
    const [expected, test] = rules[name as keyof Options];
    if (test(value)) continue;
    const got =
      typeof value === "function"
        ? "a function"
        : value instanceof RegExp
          ? "a regular expression"
          : JSON.stringify(value);
    const hint =
      name === "onViolation" && typeof value === "function" ? " Give a function to configure() at run time." : "";
    fail(`Typewarden's option "${name}" must be ${expected}, not ${got}.${hint}`);
  }
  return Object.fromEntries(entries);
}
