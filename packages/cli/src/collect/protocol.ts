import type { RunningSite, Sighting } from "@typewarden/shape";

// Taken before the program runs, since its tests may replace it.
export const { stringify } = JSON;

/** The environment variable through which `check` hands `CollectorSettings`, as JSON, to the processes under it. */
export const settingsVariable = "TYPEWARDEN_COLLECTOR";

export interface CollectorSettings {
  /** One for each `check` that encloses the process. */
  folders: string[];
  redact: boolean;
  /** The mode that was given for the run. */
  mode?: "adaptive" | "bounded" | "exhaustive" | undefined;
  /** Where pages report to. The plugin writes it into each module that it guards. */
  url?: string | undefined;
}

/** What one line of a journal says. */
export type Event =
  /** The first line. `cwd` is where the process started. */
  | { type: "start"; cwd: string }
  /** Its code was built to tell of each site that runs. */
  | { type: "expectSites" }
  /** The plugin has put guards into a module. This alone does not say that guarded code was loaded. */
  | { type: "compiled"; file: string }
  /** The runtime has been loaded. */
  | { type: "loaded" }
  | { type: "ran" | "gaveUp"; site: RunningSite }
  /** Its number is that of its line, from 0. */
  | { type: "found"; sighting: Sighting };

/** A journal line is a count, padded to this width so that it can be rewritten in place, and an `Event` as JSON. */
export const countWidth = 16;

/**
 * `check` puts an empty file of this name beside the journals. A process that cannot write its journal renames it to the
 * prefix and its own name, which takes no room on the disk and works though the process is then killed.
 */
export const marks = { intact: "intact", lost: "lost-" };

export function inheritedSettings(): CollectorSettings {
  const text = process.env[settingsVariable];
  return text ? (JSON.parse(text) as CollectorSettings) : { folders: [], redact: false };
}

/** The option that has Node load the collector. Inside quotes, NODE_OPTIONS takes a backslash as an escape. */
export function preloadOption(collector: string): string {
  return `--require "${collector.replace(/["\\]/g, "\\$&")}"`;
}

/** An environment in which guards are on and report to the collector. `preload` comes first, as another may run guarded code. */
export function withCollector(env: NodeJS.ProcessEnv, preload: string, settings: CollectorSettings): NodeJS.ProcessEnv {
  const others = env.NODE_OPTIONS ?? "";
  const missing = env[settingsVariable] ? {} : variablesFor(settings);
  return { ...missing, ...env, NODE_OPTIONS: others.includes(preload) ? others : `${preload} ${others}`.trim() };
}

export function variablesFor(settings: CollectorSettings): Record<string, string> {
  const { mode } = settings;
  return { TYPEWARDEN: "warn", ...(mode && { TYPEWARDEN_MODE: mode }), [settingsVariable]: stringify(settings) };
}
