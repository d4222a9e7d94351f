import type { ConfigAPI, TransformCaller } from "@babel/core";
import type { Host, Outcome } from "./api.js";
import { environmentOf } from "./config/settings.js";
import { noteInputs, switchFiles } from "./foreign-caches.js";
import { asksForProduction } from "./webpack-mode.js";

interface Caller extends TransformCaller {
  /** The JSON text of a `Host`, from one of our adapters. */
  typewarden?: string;
  /** Set by Next.js and by Expo's Metro. */
  isDev?: boolean;
}

const moduleFormats: Record<string, Host["moduleFormat"]> = { "@rollup/plugin-babel": "esm", metro: "cjs" };

/** The callers that watch, or key a cache by, the `externalDependencies` of Babel's result. */
const followers = new Set(["babel-loader", "@babel/cli"]);

/** The callers that keep Babel's output by the file's own text, and run it in Node. */
const textCachers = new Set(["babel-jest", "@babel/register"]);

/** What is known of the tool that runs Babel. Babel instantiates the plugin again when any of it changes. */
export function hostOf(api: ConfigAPI, root?: string): Host {
  api.cache.using(() => environmentOf("any"));
  const stated = callerField(api, "typewarden");
  if (stated !== undefined) return JSON.parse(stated) as Host;
  const runsInNode = textCachers.has(callerField(api, "name") ?? "");
  return { production: isProduction(api), moduleFormat: moduleFormatOf(api), cwd: root, runsInNode };
}

/**
 * Call it when the plugin is instantiated, and call its result with a file's outcome.
 *
 * Babel takes external dependencies only from a plugin being instantiated, but it flattens nested lists after the
 * transform. So each file gets an instance of its own, which declares an empty list and fills it later.
 */
export function declareDependencies(api: ConfigAPI): (outcome: Outcome) => void {
  const { addExternalDependency } = api as { addExternalDependency?: (list: string[]) => void };
  const caller = callerField(api, "name") ?? "";
  if (textCachers.has(caller) && callerField(api, "typewarden") === undefined) {
    return ({ dependencies, missing }) => noteInputs([...dependencies, ...missing]);
  }
  if (!addExternalDependency || !followers.has(caller)) return () => {};
  const declared = caller === "babel-loader" ? switchFiles() : [];
  let lookups = 0;
  api.cache.invalidate(() => lookups++);
  addExternalDependency(declared);
  return ({ dependencies, missing, folders }) => {
    // A missing file defeats babel-loader's cache, so it counts only while a type is unresolved.
    for (const path of folders.length > 0 ? [...dependencies, ...missing] : dependencies) declared.push(path);
  };
}

function isProduction(api: ConfigAPI): boolean | undefined {
  const isDev = callerField(api, "isDev");
  if (typeof isDev === "boolean") return !isDev;
  const name = api.env();
  if (name === "production" || (callerField(api, "name") === "babel-loader" && asksForProduction())) return true;
  // Any other name, such as BABEL_ENV=cjs, says nothing about the mode.
  return name === "development" || name === "test" ? false : undefined;
}

function moduleFormatOf(api: ConfigAPI): Host["moduleFormat"] {
  const name = callerField(api, "name") ?? "";
  if (name === "babel-jest") return callerField(api, "supportsStaticESM") ? "esm" : "cjs";
  return moduleFormats[name];
}

function callerField<Key extends keyof Caller>(api: ConfigAPI, key: Key): Caller[Key] | undefined {
  return api.caller((caller) => (caller as Caller | undefined)?.[key]);
}

/** Whether the tool may be building for production without having said so. */
export function hidesMode(api: ConfigAPI): boolean {
  const isStated = process.env.TYPEWARDEN ?? process.env.NODE_ENV ?? process.env.BABEL_ENV ?? callerField(api, "isDev");
  return callerField(api, "name") === "babel-loader" && api.env() === "development" && isStated === undefined;
}
