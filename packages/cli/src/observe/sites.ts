/** The sites that the source has, whether or not the run loaded them. */
import { existsSync } from "node:fs";
import { resolve } from "node:path";
import type { Options } from "@typewarden/babel";
import type { Location, RunningSite, SiteReport } from "@typewarden/shape";
import { isUserError } from "../errors.js";
import { findSources } from "../explain/sources.js";
import { surveySources } from "../explain/survey.js";

export interface SourceSite extends SiteReport, Omit<RunningSite, "declaredAt"> {
  declaredAt: Location;
}

export interface SourceSites {
  sites: SourceSite[];
  /** The files whose sites are not all known: they are left out, cannot be built, or name a type that is not found. */
  doubtful: Set<string>;
  errors: string[];
}

/** `inputs` are files and folders. */
export function sitesIn(inputs: string[], options: Options = {}): SourceSites {
  try {
    const sources = findSources(inputs.filter((input) => existsSync(input)));
    const { files, errors } = surveySources(sources, options, false);
    const sites = files.flatMap(({ file, sites: own }) =>
      own.map((site) => {
        const at = { file: resolve(file), ...site.position };
        return { ...site, at, declaredAt: site.declaredAt ?? at };
      }),
    );
    const doubtful = new Set(sources.map(({ file }) => file));
    for (const { file, warnings } of files)
      if (!warnings.some(({ code }) => code.startsWith("unresolved"))) doubtful.delete(resolve(file));
    return { sites, doubtful, errors: errors.map(({ message }) => message) };
  } catch (error) {
    if (!isUserError(error)) throw error;
    return { sites: [], doubtful: new Set(inputs), errors: [error.message] };
  }
}

/** Returns a test of whether a site is one of these. */
export function membershipIn(sites: RunningSite[]): (site: RunningSite) => boolean {
  const keyOf = ({ at, kind }: RunningSite) => [at.file, at.line, at.column, kind].join("\0").normalize();
  const keys = new Set(sites.map(keyOf));
  return (site) => keys.has(keyOf(site));
}
