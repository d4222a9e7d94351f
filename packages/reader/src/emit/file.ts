import { load, save } from "../cache/store.js";
import { digest } from "../disk/digest.js";
import { absolute, platformPath } from "../disk/paths.js";
import type { Emitted } from "../engines/engine.js";
import { tsMorphEngine } from "../engines/ts-morph/engine.js";
import { isOvertaken, noteRead, renewPass, renewPassIfDue } from "../freshness.js";
import type { CompilerOptions } from "../project/config-json.js";
import { findOwner } from "../project/owner.js";
import { type Project, projectOf } from "../project/project.js";
import type { ReadRequest } from "../request.js";
import { currentProgram, knownSurvey, type Setting } from "../session.js";
import { closureOf } from "../survey/survey.js";
import { dependenciesOf } from "../survey/watch-list.js";
import { JAVASCRIPT_ONLY } from "./options.js";

export interface EmitRequest extends Pick<ReadRequest, "file" | "text" | "tsconfig" | "cache"> {
  /** `"keep"` leaves `import` and `export` for a later step. */
  output: "esm" | "cjs" | "keep";
}

export interface Emission {
  /** None for a text with a syntax error, or a file that the compiler never emits. */
  emitted: Emitted | undefined;
  dependencies: string[];
}

/** One JavaScript text and its map, whatever else the project asks for. */
const ONE_OUTPUT: CompilerOptions = {
  ...JAVASCRIPT_ONLY,
  outDir: "/typewarden-out",
  outFile: undefined,
  sourceMap: true,
  inlineSourceMap: false,
  inlineSources: true,
  sourceRoot: undefined,
  mapRoot: undefined,
};

/** Compiles the guarded text of a file as `tsc` does, with the types of its whole project at hand. */
export function emitFile(request: EmitRequest): Emission {
  const visit = `emit ${request.file}`;
  const isNewPass = renewPassIfDue(visit);
  const emission = emitInThisPass(request, visit);
  if (isNewPass || !isOvertaken(request.file, { ...emission, missing: [] })) return emission;
  renewPass();
  return emitInThisPass(request, visit);
}

function emitInThisPass({ text, tsconfig, cache, output, ...request }: EmitRequest, visit: string): Emission {
  const file = absolute(request.file);
  const { config, consulted } = findOwner(file, tsconfig && absolute(tsconfig));
  const project = emitting(projectOf(file, config), output);
  const setting: Setting = { project, engine: tsMorphEngine(), overlay: undefined, cache };
  const survey = knownSurvey(setting) ?? currentProgram(setting).survey;
  noteRead(visit, survey);
  const closure = closureOf(survey, file);
  const texts = [digest(text), ...closure.map((module) => module.digest)];
  const key = JSON.stringify(["emit", setting.engine.version, file, survey.surroundings, texts]);

  let emitted = cache ? load<Emitted>(cache, key) : undefined;
  if (!emitted) {
    emitted = currentProgram(setting).program.emit!(file, text);
    if (cache && emitted) save(cache, key, emitted);
  }
  return { emitted, dependencies: dependenciesOf(file, closure, survey, consulted).map(platformPath) };
}

function emitting(project: Project, output: EmitRequest["output"]): Project {
  const written = project.options;
  const followsNode = String(written.module).startsWith("node");
  const module = { module: output === "cjs" ? "commonjs" : "esnext", moduleResolution: "bundler" };
  const isOld = (project.typescript?.major ?? Infinity) <= 5;
  const options = {
    // These were off unless asked for before version 6, which is the one that emits here.
    ...(isOld && { esModuleInterop: followsNode || written.module === "preserve", alwaysStrict: written.strict }),
    ...written,
    ...(!(followsNode && output !== "keep") && module),
    ...(/^(preserve|react-native)$/i.test(String(written.jsx)) && { jsx: "react-jsx" }),
    ...ONE_OUTPUT,
  };
  return { ...project, options, id: `${project.id} to ${output}`, digest: digest(project.digest + output) };
}
