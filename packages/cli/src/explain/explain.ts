import { resolve } from "node:path";
import { validateOptions, warningsByCause, type Options } from "@typewarden/babel";
import { exitCodes } from "../errors.js";
import { packageFolder } from "../files.js";
import type { Ending } from "../process/ending.js";
import { counted, paintFor, printable, tell } from "../text.js";
import { jsonListing, terminalListing } from "./listing.js";
import { findSources } from "./sources.js";
import { surveySources, type Survey } from "./survey.js";
import { totalsOf } from "./totals.js";

interface ExplainFlags extends Pick<Options, "mode" | "inferred" | "tsconfig"> {
  json?: boolean;
  emit?: boolean;
  strict?: boolean;
}

export default function explain(inputs: string[], { json, emit = false, strict, ...options }: ExplainFlags): Ending {
  const sources = findSources(inputs.length > 0 ? inputs : [packageFolder()]);
  const survey = surveySources(sources, validateOptions(options), emit);
  const totals = totalsOf(survey);

  if (emit) process.stdout.write(guardedCode(survey));
  else if (json) process.stdout.write(jsonListing(survey, totals));
  else if (totals.files > 0) process.stdout.write(terminalListing(survey, totals, paintFor(process.stdout)));
  problemsOf(survey).forEach((problem) => tell(problem));

  if (survey.errors.length > 0) return { code: exitCodes.wrongCall };
  if (!strict || !totals.causes.unresolved) return { code: exitCodes.ok };
  tell(`${counted(totals.causes.unresolved, "site has", "sites have")} a type that could not be resolved (--strict).`);
  return { code: exitCodes.findings };
}

function guardedCode({ files }: Survey): string {
  return files.map(({ file, code }) => `${files.length > 1 ? `// ${printable(file)}\n` : ""}${code}\n`).join("");
}

/** Each problem is told once, since a broken tsconfig gives the same error for all its files. */
function problemsOf({ files, excluded, errors }: Survey): Set<string> {
  const warnings = files.flatMap(({ file, warnings }) =>
    warnings.map((warning) => ({ file: resolve(file), ...warning })),
  );
  return new Set([
    ...warningsByCause(warnings, ""),
    ...excluded.map((file) => `${file} gets no guards: the include and exclude options leave it out.`),
    ...errors.map(({ message }) => message),
  ]);
}
