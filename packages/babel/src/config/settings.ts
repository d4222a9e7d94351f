import { dirname, join, relative, resolve } from "node:path";
import { TypewardenError } from "@typewarden/shape";
import type { Host, Options } from "../api.js";
import { defaultBaselineFrom } from "./baseline.js";
import { isIncluded, selects, type Globs } from "./globs.js";
import { manifestsOf, rootOf } from "./manifest.js";
import { validateOptions } from "./options.js";
import { warnOfUnmatched } from "./unmatched.js";

/** The options as they apply to one file. */
export interface Settings extends Required<
  Omit<Options, "include" | "exclude" | "deliberate" | "tsconfig" | "baseline" | "redact">
> {
  /** Unset, it hides secrets in development and every value in production. */
  redact: boolean | undefined;
  /** Absolute. The file need not exist. */
  baseline: string | false;
  /** The file is built under `typewarden check`, which must hear of every site that runs. */
  isUnderCheck: boolean;
  /** Where a page sends its violations, under `typewarden check`. */
  collectorUrl: string | undefined;
  tsconfig: string | undefined;
  included: boolean;
  /** Whether the option `deliberate` names the file. */
  deliberate: boolean;
  /** Whether the mode is the user's choice, which `typewarden check` then keeps. */
  isModeSet: boolean;
  root: string;
  /** The `type` of the nearest package.json. */
  packageType: unknown;
  /** The package.json files that were consulted. */
  manifests: string[];
}

const switches: Record<string, Options> = {
  off: { production: true },
  on: { production: false, onViolation: "throw" },
  warn: { production: false, onViolation: "warn" },
};

/** `TYPEWARDEN` wins over the plugin's options, those over package.json, and that over the host's mode. */
export function resolveSettings(given: Options, file: string, host: Host = {}): Settings {
  const cwd = host.cwd ?? process.cwd();
  const manifests = manifestsOf(file);
  const root = rootOf(file, manifests, cwd);
  const sources = manifests
    .filter(({ content }) => content.typewarden !== undefined)
    .map(({ content, file: manifest, folder }) => ({ options: validateOptions(content.typewarden, manifest), folder }));
  sources.unshift({ options: fromEnvironment(), folder: cwd }, { options: validateOptions(given), folder: cwd });
  const sourceOf = (name: keyof Options) => sources.find(({ options }) => options[name] !== undefined);
  const option = <Name extends keyof Options>(name: Name) => sourceOf(name)?.options[name];
  const folderOf = (name: keyof Options) => sourceOf(name)?.folder ?? cwd;
  const path = (name: "tsconfig" | "cache" | "baseline") => {
    const value = option(name);
    return typeof value === "string" ? resolve(folderOf(name), value) : undefined;
  };
  const globsOf = (name: "include" | "exclude" | "deliberate"): Globs | undefined => {
    const globs = option(name);
    return globs === undefined ? undefined : { globs: [globs].flat(), folder: folderOf(name) };
  };
  const production = option("production") ?? isProductionMode(host);
  const include = globsOf("include");
  const deliberate = globsOf("deliberate");
  if (include && !production) warnOfUnmatched(include, file);
  return {
    production,
    onViolation: option("onViolation") ?? "throw",
    baseline: option("baseline") ? (path("baseline") ?? defaultBaselineFrom(folderOf("baseline"))) : false,
    isUnderCheck: Boolean(process.env.TYPEWARDEN_COLLECTOR),
    collectorUrl: host.runsInNode ? undefined : collectorUrl(),
    log: option("log") ?? true,
    mode: option("mode") ?? "adaptive",
    isModeSet: option("mode") !== undefined,
    getters: option("getters") ?? "skip",
    inferred: option("inferred") ?? false,
    assertions: option("assertions") ?? "outside",
    redact: option("redact"),
    engine: option("engine") ?? "auto",
    tsconfig: path("tsconfig"),
    cache: option("cache") === false ? false : (path("cache") ?? join(root, "node_modules", ".cache", "typewarden")),
    included: isIncluded(file, cwd, include, globsOf("exclude")),
    deliberate: !production && deliberate !== undefined && selects(deliberate, file),
    root,
    packageType: manifests[0]?.content.type,
    manifests: manifests.map((manifest) => manifest.file),
  };
}

/**
 * `resolveSettings` for the many files of one build. Looking for package.json files is nearly all that a production build
 * pays, so there it is done once for each folder, but for the files that use Typewarden themselves.
 */
export function settingsResolver(given: Options, host: Host): (file: string, usesPackage: boolean) => Settings {
  const isProductionBuild = given.production ?? isProductionMode(host);
  const byFolder = new Map<string, Settings>();
  return (file, usesPackage) => {
    const settings = (!usesPackage && byFolder.get(dirname(file))) || resolveSettings(given, file, host);
    if (isProductionBuild && settings.production) byFolder.set(dirname(file), settings);
    return settings;
  };
}

function isProductionMode(host: Host): boolean {
  return host.production ?? process.env.NODE_ENV === "production";
}

function collectorUrl(): string | undefined {
  const text = process.env.TYPEWARDEN_COLLECTOR;
  return text ? (JSON.parse(text) as { url?: string }).url : undefined;
}

/** All that the environment decides about a file's output, for a cache's key. The collector's address matters only to a page. */
export function environmentOf(target: "node" | "any"): string {
  const { NODE_ENV, TYPEWARDEN, TYPEWARDEN_MODE, TYPEWARDEN_COLLECTOR } = process.env;
  return JSON.stringify([
    NODE_ENV,
    TYPEWARDEN,
    TYPEWARDEN_MODE,
    Boolean(TYPEWARDEN_COLLECTOR),
    target === "any" && collectorUrl(),
  ]);
}

function fromEnvironment(): Options {
  const value = process.env.TYPEWARDEN?.trim();
  const mode = validateOptions({ mode: process.env.TYPEWARDEN_MODE?.trim() || undefined });
  if (!value) return mode;
  if (Object.hasOwn(switches, value)) return { ...switches[value], ...mode };
  throw new TypewardenError("bad-option", `TYPEWARDEN must be "off", "on" or "warn", not ${JSON.stringify(value)}.`);
}

export function relativeTo(root: string, file: string): string {
  return relative(root, file).replaceAll("\\", "/");
}
