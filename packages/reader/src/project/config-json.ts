// TypeScript's parser would have to load in a warm build, which otherwise needs no compiler. get-tsconfig reads the disk
// by itself, tells neither which files it consulted nor where an error is, and fills in the defaults of TypeScript 5,
// under which `"module": "esnext"` resolves no package.
import { createRequire } from "node:module";
import { normalize } from "node:path";
import type * as Jsonc from "jsonc-parser";
import { attempt, TypewardenError } from "@typewarden/shape";
import { textOf } from "../disk/disk.js";
import { once } from "../memoize.js";

export type CompilerOptions = Record<string, unknown>;

/** One config file as it is written. `null` takes back what an extended config says. */
export interface ConfigJson {
  extends?: string | string[] | null;
  compilerOptions?: CompilerOptions | null;
  files?: string[] | null;
  include?: string[] | null;
  exclude?: string[] | null;
  references?: { path: string }[] | null;
}

type Expectation = [description: string, test: (value: unknown) => boolean];

const isString = (value: unknown) => typeof value === "string";
const isObject = (value: unknown): value is CompilerOptions =>
  typeof value === "object" && value !== null && !Array.isArray(value);
const isStrings = (value: unknown) => Array.isArray(value) && value.every(isString);
const matching = (pattern: RegExp) => (value: unknown) => isString(value) && pattern.test(value);

const flag: Expectation = ["true or false", (value) => typeof value === "boolean"];
const string: Expectation = ["a string", isString];
const strings: Expectation = ["a list of strings", isStrings];

const fields: Record<string, Expectation> = {
  extends: ["a string or a list of strings", (value) => isString(value) || isStrings(value)],
  compilerOptions: ["an object", isObject],
  files: strings,
  include: strings,
  exclude: strings,
  references: [
    'a list of objects with a "path"',
    (value) => Array.isArray(value) && value.every((item) => isObject(item) && isString(item.path)),
  ],
};

/** The options that decide what a type means. Any other may belong to a compiler newer than ours, and is let be. */
const options: Record<string, Expectation> = {
  strict: flag,
  strictNullChecks: flag,
  allowJs: flag,
  baseUrl: string,
  lib: strings,
  types: strings,
  typeRoots: strings,
  rootDirs: strings,
  paths: ["an object of lists of strings", (value) => isObject(value) && Object.values(value).every(isStrings)],
  target: ['a version such as "es2022"', matching(/^es([356]|20\d\d|next)$/i)],
  module: [
    'a format such as "nodenext"',
    matching(/^(es(6|20\d\d|next)|node(\d\d|next)|commonjs|preserve|amd|umd|system|none)$/i),
  ],
  moduleResolution: ['a strategy such as "bundler"', matching(/^(node(\d\d|next)?|bundler|classic)$/i)],
};

export function readConfigJson(file: string): ConfigJson {
  const text = textOf(file);
  if (text === undefined) throw configError(file, [], "The file cannot be read.");
  // Most configs need no parser for comments to be loaded.
  const json: unknown = attempt(() => JSON.parse(text)) ?? parseWithComments(file, text) ?? {};
  if (!isObject(json)) throw configError(file, [], "A config must be a JSON object.");
  check(file, [], json, fields);
  if (isObject(json.compilerOptions)) check(file, ["compilerOptions"], json.compilerOptions, options);
  return json;
}

/** An error at the value that `keys` lead to. */
export function configError(file: string, keys: string[], problem: string): TypewardenError {
  const tree = jsonc().parseTree(textOf(file) ?? "", [], { allowTrailingComma: true });
  return errorAt(file, (tree && jsonc().findNodeAtLocation(tree, keys)?.offset) ?? 0, problem);
}

function parseWithComments(file: string, text: string): unknown {
  const errors: Jsonc.ParseError[] = [];
  const json: unknown = jsonc().parse(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  const [first] = errors;
  if (!first) return json;
  const words = jsonc()
    .printParseErrorCode(first.error)
    .replace(/\B(?=[A-Z])/g, " ");
  throw errorAt(file, first.offset, `The config is not valid JSON: ${words.toLowerCase()}.`);
}

function check(file: string, keys: string[], object: CompilerOptions, table: Record<string, Expectation>): void {
  for (const [name, [description, test]] of Object.entries(table)) {
    const value = object[name];
    if (value !== undefined && value !== null && !test(value)) {
      throw configError(file, [...keys, name], `"${name}" must be ${description}.`);
    }
  }
}

function errorAt(file: string, offset: number, problem: string): TypewardenError {
  const lines = (textOf(file) ?? "").slice(0, offset).split(/\r\n?|\n/);
  const place = `${normalize(file)}:${lines.length}:${(lines.at(-1) ?? "").length + 1}`;
  return new TypewardenError("bad-tsconfig", `${place}: ${problem}`, normalize(file));
}

const jsonc = once(() => createRequire(import.meta.url)("jsonc-parser") as typeof Jsonc);
