// A file's sites are kept under its own text and the outlines of the files that it can reach.
import type { FileSites } from "@typewarden/shape";
import { load, save } from "./cache/store.js";
import type { CompilerFile } from "./compiler-file.js";
import type { Engine } from "./engines/engine.js";
import { locationsIn, movedLine } from "./survey/outline.js";
import { inputsOf, moduleAt, type Survey } from "./survey/survey.js";

export interface Found {
  sites: FileSites;
  /** For each other module in which the sites name a place below a sealed body: where the bodies above that ended. */
  cited: Record<string, number[]>;
}

function keyOf({ file, sites }: CompilerFile, engine: Engine, survey: Survey): string {
  return JSON.stringify([engine.name, engine.version, file, sites, inputsOf(survey, file)]);
}

export function loadSites(cache: string, source: CompilerFile, engine: Engine, survey: Survey): Found | undefined {
  const found = load<Found>(cache, keyOf(source, engine, survey));
  if (!found) return undefined;
  const cited = Object.fromEntries(
    Object.entries(found.cited).map(([file, ends]) => [file, bodyEndsIn(survey, file).slice(0, ends.length)]),
  );
  if (JSON.stringify(cited) === JSON.stringify(found.cited)) return found;
  for (const place of locationsIn(found.sites)) {
    place.line = movedLine(place.line, found.cited[place.file] ?? [], cited[place.file] ?? []);
  }
  return { sites: found.sites, cited };
}

export function saveSites(
  cache: string | false,
  source: CompilerFile,
  engine: Engine,
  survey: Survey,
  sites: FileSites,
): Found {
  const lastLines = new Map<string, number>();
  for (const { file, line } of locationsIn(sites)) lastLines.set(file, Math.max(line, lastLines.get(file) ?? 0));
  const found: Found = { sites, cited: {} };
  for (const [file, line] of lastLines) {
    const above = file === source.file ? [] : bodyEndsIn(survey, file).filter((end) => end < line);
    if (above.length > 0) found.cited[file] = above;
  }
  if (cache) save(cache, keyOf(source, engine, survey), found);
  return found;
}

function bodyEndsIn(survey: Survey, file: string): number[] {
  return moduleAt(survey, file)?.outline.bodyEnds ?? [];
}
