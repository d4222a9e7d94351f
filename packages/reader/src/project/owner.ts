import { normalize } from "node:path";
import { TypewardenError } from "@typewarden/shape";
import { kindOf } from "../disk/disk.js";
import { child, foldersUpFrom, packageFolderOf, parentOf } from "../disk/paths.js";
import { includes, reaches } from "./config-files.js";
import { type Config, configAt, loadConfig } from "./config.js";

export interface Owner {
  config: Config | undefined;
  /** The config files that were read to decide. */
  consulted: string[];
}

const CONFIG_NAMES = ["tsconfig.json", "jsconfig.json"];

export function configsIn(folder: string): string[] {
  return CONFIG_NAMES.map((name) => child(folder, name)).filter((path) => kindOf(path) === "file");
}

export function absentConfigsIn(folder: string): string[] {
  return CONFIG_NAMES.map((name) => child(folder, name)).filter((path) => kindOf(path) === "absent");
}

/**
 * Finds a file's config as the editor does: the nearest that includes it, looking through project references.
 * When none does, the nearest stands in.
 */
export function findOwner(file: string, chosen: string | undefined): Owner {
  const consulted = new Set<string>();
  const seen: Config[] = [];
  const done = (config: Config | undefined) => ({ config, consulted: [...consulted] });

  function search(path: string): Config | undefined {
    if (seen.some((config) => config.file === path) || kindOf(path) !== "file") return undefined;
    consulted.add(path);
    const config = loadConfig(path);
    seen.push(config);
    for (const source of config.sources) consulted.add(source);
    if (includes(config, file)) return config;
    for (const reference of config.references) {
      const found = search(reference);
      if (found) return found;
    }
    return undefined;
  }

  let nearest: Config[] | undefined;
  for (const candidate of chosen === undefined ? configsAbove(file) : [existingConfig(chosen)]) {
    try {
      const found = search(candidate);
      if (found) return done(found);
      nearest ??= [...seen];
    } catch (error) {
      // A config further up, or one that came with an installed package, is not this build's to mend.
      const matters = chosen !== undefined || (!nearest && !packageFolderOf(file));
      if (matters || !(error instanceof TypewardenError)) throw error;
    }
  }
  return done(fallbackAmong(nearest ?? [], file));
}

/** A solution-style config has no files and seldom any options, so one of its references speaks for it. */
function fallbackAmong([nearest, ...referenced]: Config[], file: string): Config | undefined {
  if (!nearest || nearest.files.length + nearest.include.length > 0) return nearest;
  const around = referenced.filter((config) => file.startsWith(child(parentOf(config.file), "")));
  return referenced.find((config) => reaches(config, file)) ?? around[0] ?? nearest;
}

function configsAbove(file: string): string[] {
  const limit = packageFolderOf(file) ?? "";
  return foldersUpFrom(parentOf(file))
    .filter((folder) => folder.length >= limit.length)
    .flatMap(configsIn);
}

function existingConfig(chosen: string): string {
  const path = configAt(chosen);
  if (kindOf(path) === "file") return path;
  const message = `The "tsconfig" option names ${normalize(path)}, which does not exist. Correct it, or leave it out.`;
  throw new TypewardenError("bad-tsconfig", message, normalize(path));
}
