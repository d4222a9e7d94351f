import { type Diagnostic, groupBy } from "@typewarden/shape";
import type { Outcome } from "./api.js";
import { formatDiagnostic, formatPlace } from "./diagnostics.js";

const FURTHER_PLACES = 3;

/** Keeps the warnings whose key no other file has come with first. A file that is built again gives up what it had. */
function firstComer(keyOf: (warning: Diagnostic, file: string) => string) {
  const owners = new Map<string, string>();
  const owned = new Map<string, string[]>();
  return (warnings: Diagnostic[], file: string): Diagnostic[] => {
    for (const key of owned.get(file) ?? []) owners.delete(key);
    const kept = warnings.filter((warning) => !owners.has(keyOf(warning, file)));
    const keys = kept.map((warning) => keyOf(warning, file));
    for (const key of keys) owners.set(key, file);
    owned.set(file, keys);
    return kept;
  };
}

const causeOf = (warning: Diagnostic, file: string) => warning.cause ?? formatDiagnostic(warning, file);

/** An annotation that several files depend on is warned about by the first of them. */
export const ownWarnings = firstComer(formatDiagnostic);
const withNewCause = firstComer(causeOf);

/** One message for each cause, with the number of its places and the first of them. */
export function warningsByCause(warnings: Diagnostic[], file: string): string[] {
  return groupBy(warnings, (warning) => [causeOf(warning, file)]).map(([first, ...others]) => {
    const lines = [formatDiagnostic(first, file)];
    if (others.length > 0) lines.push(`${others.length + 1} places have this cause, among them:`);
    return [...lines, ...others.slice(0, FURTHER_PLACES).map((other) => `  ${formatPlace(other, file)}`)].join("\n  ");
  });
}

/** What a build says about one file. It cannot wait for the others, so a cause is shown where it first occurs. */
export function warningsOfBuild(warnings: Diagnostic[], file: string): string[] {
  const more = (warning: Diagnostic) => ({
    ...warning,
    message: `${warning.message} Other files are not named: see typewarden explain.`,
  });
  return warningsByCause(
    withNewCause(warnings, file).map((warning) => (warning.cause ? more(warning) : warning)),
    file,
  );
}

const printed = new Set<string>();

/** Keeps a file's own warnings, and prints each once for each text of the file. */
export function announced<Result extends Outcome>(outcome: Result, file: string, text: string): Result {
  const warnings = ownWarnings(outcome.warnings, file);
  for (const message of warningsOfBuild(warnings, file))
    if (printed.size < printed.add(`${text.length} ${message}`).size) console.warn(`typewarden: ${message}`);
  return { ...outcome, warnings };
}
