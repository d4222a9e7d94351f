import type { FileSites } from "@typewarden/shape";
import { load, save } from "./cache/store.js";
import { type CompilerFile, compilerFileOf } from "./compiler-file.js";
import { writtenFileOf } from "./components/names.js";
import { digest } from "./disk/digest.js";
import { textOf } from "./disk/disk.js";
import { absolute, pathKey, platformPath } from "./disk/paths.js";
import { eitherOf } from "./either.js";
import { withEngine } from "./engines/choose.js";
import { isOvertaken, noteRead, renewPass, renewPassIfDue } from "./freshness.js";
import { augmentersOf } from "./project/augmenters.js";
import { absentConfigsIn, findOwner } from "./project/owner.js";
import { projectOf } from "./project/project.js";
import { readSites } from "./read-sites.js";
import type { Reading, ReadRequest } from "./request.js";
import { currentProgram, knownSurvey, type Setting } from "./session.js";
import { closureOf, type Survey } from "./survey/survey.js";
import { dependenciesOf, missingFiles } from "./survey/watch-list.js";

/** Finds the sites of one file and the shapes of their types. */
export function read(request: ReadRequest): Reading {
  const isNewPass = renewPassIfDue(request.file);
  try {
    let reading = readInThisPass(request);
    if (!isNewPass && isOvertaken(request.file, reading)) {
      renewPass();
      reading = readInThisPass(request);
    }
    const { dependencies, missing, folders } = reading;
    return {
      ...reading,
      dependencies: dependencies.map(writtenFileOf).map(platformPath),
      missing: missing.map(platformPath),
      folders: folders.map(platformPath),
    };
  } catch (error) {
    // The next read must see the mended config.
    renewPass();
    throw error;
  }
}

function readInThisPass(request: ReadRequest): Reading {
  const source = compilerFileOf(request);
  const { file, text } = source;
  const { config, consulted } = findOwner(file, request.tsconfig && absolute(request.tsconfig));
  const project = projectOf(file, config);
  const overlay = text === textOf(file) ? undefined : { file, text, hash: digest(text) };

  return withEngine(request.engine, project, (engine) => {
    const setting = { project, engine, overlay, cache: request.cache };
    const survey = surveyOf(setting);
    const own = findSites(source, setting);
    noteRead(request.file, survey);
    const closure = closureOf(survey, file);
    const modules = closure.map((module) => module.file);
    const augmenters = source.sites.guards ? augmentersOf(modules, config) : [];
    const found = augmenters
      .map((augmenter) => ({ ...setting, project: projectOf(augmenter.file, augmenter.config) }))
      .filter((other) => surveyOf(other).modules.some((module) => pathKey(module.file) === pathKey(file)))
      .reduce((sites, other) => eitherOf(sites, findSites(source, other)), own);
    const isUnresolved = found.diagnostics.some(({ code }) => code.includes("unresolved"));
    return {
      ...source.restore(found),
      dependencies: dependenciesOf(file, closure, survey, [...consulted, ...augmenters.map((it) => it.file)]),
      missing: [...missingFiles(closure, project), ...(config ? [] : absentConfigsIn(project.folder))],
      folders: isUnresolved ? project.sourceFolders : [],
    };
  });
}

function surveyOf(setting: Setting): Survey {
  return (setting.cache && knownSurvey(setting)) || currentProgram(setting).survey;
}

function findSites({ file, sites }: CompilerFile, setting: Setting): FileSites {
  const { cache, engine } = setting;
  const keyIn = (survey: Survey) => {
    const texts = closureOf(survey, file).map((module) => module.digest);
    return JSON.stringify([engine.name, engine.version, file, sites, survey.surroundings, texts]);
  };

  const known = cache && load<FileSites>(cache, keyIn(surveyOf(setting)));
  if (known) return known;
  const { program, survey } = currentProgram(setting);
  const { checker, source } = program.checkerFor(file);
  const found = readSites(checker, source, sites);
  if (cache) save(cache, keyIn(survey), found);
  return found;
}
