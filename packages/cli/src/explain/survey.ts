import { resolveSettings, transform, type Options } from "@typewarden/babel";
import { readText } from "@typewarden/bundlers";
import type { Diagnostic, SiteReport } from "@typewarden/shape";
import { isUserError, messageOf, wrongCall } from "../errors.js";
import { localPath } from "../files.js";
import { startProgress } from "./progress.js";
import type { Source } from "./sources.js";

/** Files are given from the working directory. */
export interface Survey {
  files: SurveyedFile[];
  /** Named files that `include` and `exclude` leave unguarded. */
  excluded: string[];
  errors: { file: string; message: string }[];
}

export interface SurveyedFile {
  file: string;
  sites: SiteReport[];
  warnings: Diagnostic[];
  /** The guarded code, when it was asked for. */
  code: string | undefined;
}

/** Runs the plugin on each source. A file that cannot be built does not keep the others from being listed. */
export function surveySources(sources: Source[], given: Options, keepCode: boolean): Survey {
  // The question is what a build with guards would do, and this variable would overrule `production: false`.
  if (process.env.TYPEWARDEN === "off") delete process.env.TYPEWARDEN;
  const options = { ...given, production: false };
  const survey: Survey = { files: [], excluded: [], errors: [] };
  const progress = startProgress(sources.length);
  try {
    for (const [done, source] of sources.entries()) {
      const file = localPath(source.file);
      progress.show(done, file);
      try {
        if (resolveSettings(options, source.file, {}).included) {
          const { sites, warnings, code } = transform(read(source.file), source.file, options, { showsWarnings: true });
          survey.files.push({ file, sites, warnings, code: keepCode ? code : undefined });
        } else if (source.named) {
          survey.excluded.push(file);
        }
      } catch (error) {
        if (!isUserError(error)) throw error;
        survey.errors.push({ file, message: error.message });
      }
    }
  } finally {
    progress.clear();
  }
  if (Object.values(survey).flat().length === 0) {
    throw wrongCall("The include and exclude options leave out every one of these files, so none gets guards.");
  }
  return survey;
}

function read(file: string): string {
  try {
    return readText(file);
  } catch (error) {
    throw wrongCall(`Cannot read ${file}: ${messageOf(error)}`);
  }
}

export function hasGuard({ status, isRedundant }: SiteReport): boolean {
  return status !== "unchecked" && !isRedundant;
}
