// A file's sites are kept under its own text and the outlines of the files that it can reach.
import type { FileSites } from "@typewarden/shape";
import type { CompilerFile } from "../compiler-file.js";
import type { Engine } from "../engines/engine.js";
import { locationsIn, movedLine } from "../survey/outline.js";
import { inputsOf, moduleAt, type Survey } from "../survey/survey.js";
import { load, save } from "./store.js";

export interface Found {
  sites: FileSites;
  /** For each other module in which the sites name a place: where its sealed bodies ended. */
  cited: Record<string, number[]>;
}

function keyOf({ file, sites }: CompilerFile, engine: Engine, survey: Survey): string {
  return JSON.stringify([engine.name, engine.version, file, sites, inputsOf(survey, file)]);
}

export function loadSites(cache: string, source: CompilerFile, engine: Engine, survey: Survey): Found | undefined {
  const found = load<Found>(cache, keyOf(source, engine, survey));
  if (!found) return undefined;
  const cited = bodyEndsOf(Object.keys(found.cited), survey);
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
  const files = new Set(Array.from(locationsIn(sites), ({ file }) => file));
  files.delete(source.file);
  const found = { sites, cited: bodyEndsOf([...files], survey) };
  if (cache) save(cache, keyOf(source, engine, survey), found);
  return found;
}

function bodyEndsOf(files: string[], survey: Survey): Found["cited"] {
  const ends = files.map((file) => [file, moduleAt(survey, file)?.outline.bodyEnds ?? []] as const);
  return Object.fromEntries(ends.filter(([, lines]) => lines.length > 0));
}
