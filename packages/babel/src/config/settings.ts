import { dirname, join, relative, resolve } from "node:path";
import { TypewardenError } from "@typewarden/shape";
import type { Host, Options } from "../api.js";
import { isIncluded, type Globs } from "./globs.js";
import { manifestsOf, rootOf } from "./manifest.js";
import { validateOptions } from "./options.js";

/** The options as they apply to one file. */
export interface Settings extends Required<Omit<Options, "include" | "exclude" | "tsconfig">> {
  tsconfig: string | undefined;
  included: boolean;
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
  const path = (name: "tsconfig" | "cache") => {
    const value = option(name);
    return value ? resolve(sourceOf(name)!.folder, value) : undefined;
  };
  const globsOf = (name: "include" | "exclude"): Globs | undefined => {
    const source = sourceOf(name);
    return source && { globs: [source.options[name]!].flat(), folder: source.folder };
  };
  return {
    production: option("production") ?? isProductionMode(host),
    onViolation: option("onViolation") ?? "throw",
    mode: option("mode") ?? "bounded",
    getters: option("getters") ?? "skip",
    inferred: option("inferred") ?? false,
    assertions: option("assertions") ?? "outside",
    redact: option("redact") ?? false,
    engine: option("engine") ?? "auto",
    tsconfig: path("tsconfig"),
    cache: option("cache") === false ? false : (path("cache") ?? join(root, "node_modules", ".cache", "typewarden")),
    included: isIncluded(file, cwd, globsOf("include"), globsOf("exclude")),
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

function fromEnvironment(): Options {
  const value = process.env.TYPEWARDEN?.trim();
  if (!value) return {};
  if (Object.hasOwn(switches, value)) return switches[value]!;
  throw new TypewardenError("bad-option", `TYPEWARDEN must be "off", "on" or "warn", not ${JSON.stringify(value)}.`);
}

export function relativeTo(root: string, file: string): string {
  return relative(root, file).replaceAll("\\", "/");
}
