// Compiles a file to JavaScript as `tsc` would, for the hosts that have no compiler of their own.
import { remembered } from "../cache/remembered.js";
import { digest } from "../disk/digest.js";
import { absolute, isJavaScript, platformPath } from "../disk/paths.js";
import { withEngine } from "../engines/choose.js";
import type { EmitJob, Emitted } from "../engines/engine.js";
import { emitAlone } from "../engines/ts-morph/emit.js";
import { tsMorphEngine } from "../engines/ts-morph/engine.js";
import { noteRead, withFreshDisk } from "../freshness.js";
import { findOwner } from "../project/owner.js";
import { projectOf } from "../project/project.js";
import type { Emission, EmitRequest } from "../request.js";
import { currentProgram, type Setting, surveyOf } from "../session.js";
import { closureOf, inputsOf } from "../survey/survey.js";
import { dependenciesOf } from "../survey/watch-list.js";
import { emitOptionsFor, needForTypes } from "./options.js";

export function emitFile(request: EmitRequest): Emission {
  return withFreshDisk(request.file, visitOf(request), () => emitInThisPass(request));
}

function visitOf({ file, text }: EmitRequest): string {
  return `emit ${file} ${text.length}`;
}

function emitInThisPass(request: EmitRequest): Emission {
  const { text, output, tsconfig, cache } = request;
  const file = absolute(request.file);
  const { config, consulted } = findOwner(file, tsconfig && absolute(tsconfig));
  const written = projectOf(file, config);
  const options = emitOptionsFor(written, output, isJavaScript(file));
  const engine = tsMorphEngine();
  const job: EmitJob = {
    file,
    text,
    isCommonjs: output === "cjs" || output === "jest",
    keepsDynamicImport: output === "cjs" && (isJavaScript(file) || written.options.module !== "commonjs"),
  };

  function cached(inputs: unknown[], emit: () => Emitted): Emitted {
    return remembered(cache, ["emit", engine.version, { ...job, text: digest(text) }, inputs], emit);
  }

  const alone = () => ({ ...cached([options], () => emitAlone(options, job)), dependencies: [], missing: [] });
  const need = needForTypes(written.options, job);
  if (need === "no") return alone();

  // The program that reads the guards knows what depends on what. Only a file that needs it pays for a second one.
  const { survey } = withEngine(request.engine, written, (reader) => {
    const setting: Setting = { project: written, engine: reader, overlay: undefined, cache, file: undefined };
    return { survey: surveyOf(setting), diagnostics: [] };
  });
  noteRead(visitOf(request), survey);
  if (need === "for enums" && !survey.hasConstEnums) return alone();

  const project = { ...written, options, id: `${written.id} to ${output}`, digest: digest(written.digest + output) };
  const emit = () => currentProgram({ project, engine, overlay: undefined, cache, file }).program.emit?.(job);
  const emitted = cached([inputsOf(survey, file)], () => emit() ?? emitAlone(options, job));
  const dependencies = dependenciesOf(file, closureOf(survey, file), survey, consulted).map(platformPath);
  return { ...emitted, dependencies, missing: [] };
}
