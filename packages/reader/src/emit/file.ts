// Compiles a file to JavaScript as `tsc` would, for the hosts that have no compiler of their own.
import { load, save } from "../cache/store.js";
import { digest } from "../disk/digest.js";
import { absolute, isJavaScript, platformPath } from "../disk/paths.js";
import type { EmitJob, Emitted } from "../engines/engine.js";
import { emitAlone } from "../engines/ts-morph/emit.js";
import { tsMorphEngine } from "../engines/ts-morph/engine.js";
import { noteRead, withFreshDisk } from "../freshness.js";
import { findOwner } from "../project/owner.js";
import { projectOf } from "../project/project.js";
import type { Emission, EmitRequest } from "../request.js";
import { CacheMiss, currentProgram, knownSurvey, type Setting } from "../session.js";
import { closureOf } from "../survey/survey.js";
import { dependenciesOf } from "../survey/watch-list.js";
import { emitOptionsFor, needsOtherFiles } from "./options.js";

export function emitInThisThread(request: EmitRequest): Emission {
  return withFreshDisk(request.file, visitOf(request), () => emitInThisPass(request, (work) => work()));
}

/** The output, if it can be had without the compiler. */
export function emitFromCache(request: EmitRequest): Emission | undefined {
  return CacheMiss.caught(() =>
    withFreshDisk(request.file, visitOf(request), () => emitInThisPass(request, CacheMiss.raise)),
  );
}

function visitOf({ file, text }: EmitRequest): string {
  return `emit ${file} ${text.length}`;
}

/** `costly` runs each step that needs the compiler. */
function emitInThisPass(request: EmitRequest, costly: <Result>(work: () => Result) => Result): Emission {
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
    const key = JSON.stringify(["emit", engine.version, { ...job, text: digest(text) }, inputs]);
    const known = cache && load<Emitted>(cache, key);
    if (known) return known;
    const emitted = costly(emit);
    if (cache) save(cache, key, emitted);
    return emitted;
  }

  if (!needsOtherFiles(written.options, job)) {
    return { ...cached([options], () => emitAlone(options, job)), dependencies: [], missing: [] };
  }
  const project = { ...written, options, id: `${written.id} to ${output}`, digest: digest(written.digest + output) };
  const setting: Setting = { project, engine, overlay: undefined, cache };
  const survey = knownSurvey(setting) ?? costly(() => currentProgram(setting)).survey;
  noteRead(visitOf(request), survey);
  const closure = closureOf(survey, file);
  const emitted = cached(
    [survey.surroundings, closure.map((module) => module.digest)],
    () => currentProgram(setting).program.emit?.(job) ?? emitAlone(options, job),
  );
  return { ...emitted, dependencies: dependenciesOf(file, closure, survey, consulted).map(platformPath), missing: [] };
}
