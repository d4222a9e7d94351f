import type { FileSites } from "@typewarden/shape";
import { load, save } from "./cache/store.js";
import { type CompilerFile, compilerFileOf } from "./compiler-file.js";
import { writtenFileOf } from "./components/names.js";
import { digest } from "./disk/digest.js";
import { textOf } from "./disk/disk.js";
import { absolute, pathKey, platformPath } from "./disk/paths.js";
import { eitherOf } from "./either.js";
import { engineFor, withEngine } from "./engines/choose.js";
import type { Engine } from "./engines/engine.js";
import { noteRead, withFreshDisk } from "./freshness.js";
import { augmentersOf } from "./project/augmenters.js";
import { absentConfigsIn, findOwner } from "./project/owner.js";
import { projectOf } from "./project/project.js";
import { readSites } from "./read-sites.js";
import type { Reading, ReadRequest } from "./request.js";
import { CacheMiss, currentProgram, knownSurvey, type Setting } from "./session.js";
import { closureOf, type Survey } from "./survey/survey.js";
import { dependenciesOf, missingFiles } from "./survey/watch-list.js";

/** What answers where the cache does not. */
type ProgramOf = typeof currentProgram;

type Located = ReturnType<typeof locate>;

export function readInThisThread(request: ReadRequest): Reading {
  return readFreshly(request, (located) =>
    withEngine(request.engine, located.project, (engine) => readInThisPass(located, currentProgram, engine)),
  );
}

/** The reading, if it can be had without a checker. */
export function readFromCache(request: ReadRequest): Reading | undefined {
  if (!request.cache) return undefined;
  return CacheMiss.caught(() => readFreshly(request, (located) => readInThisPass(located, CacheMiss.raise)));
}

/** This is no sign of a new build, as a second `read` of a file is. */
export function readIntoCache(request: ReadRequest): void {
  const located = locate(request);
  findSites(located.source, settingOf(located), currentProgram);
}

/** The files that the same program can read. There are none while it holds a text that the disk does not. */
export function neighboursOf(request: ReadRequest): { all: string[]; imports: string[] } {
  const located = locate(request);
  const { project, source, overlay } = located;
  const survey = !overlay && knownSurvey(settingOf(located));
  if (!survey) return { all: [], imports: [] };
  const { modules } = survey;
  const imports = modules.find(({ file }) => file === source.file)?.imports.map((at) => modules[at]!.file) ?? [];
  return { all: project.roots, imports: imports.filter((file) => project.roots.includes(file)) };
}

function readFreshly(request: ReadRequest, read: (located: Located) => Reading): Reading {
  const reading = withFreshDisk(request.file, request.file, () => read(locate(request)));
  return {
    ...reading,
    dependencies: reading.dependencies.map(writtenFileOf).map(platformPath),
    missing: reading.missing.map(platformPath),
    folders: reading.folders.map(platformPath),
  };
}

function locate(request: ReadRequest) {
  const source = compilerFileOf(request);
  const { file, text } = source;
  const owner = findOwner(file, request.tsconfig && absolute(request.tsconfig));
  const overlay = text === textOf(file) ? undefined : { file, text, hash: digest(text) };
  return { request, source, ...owner, project: projectOf(file, owner.config), overlay };
}

function settingOf({ request, project, overlay }: Located, engine = engineFor(request.engine, project)): Setting {
  return { project, engine, overlay, cache: request.cache };
}

function readInThisPass(located: Located, programOf: ProgramOf, engine?: Engine): Reading {
  const { request, source, config, consulted, project } = located;
  const { file } = source;
  const setting = settingOf(located, engine);
  const survey = surveyOf(setting, programOf);
  const own = findSites(source, setting, programOf);
  noteRead(request.file, survey);
  const closure = closureOf(survey, file);
  const modules = closure.map((module) => module.file);
  const augmenters = source.sites.guards ? augmentersOf(modules, config) : [];
  const found = augmenters
    .map((augmenter) => ({ ...setting, project: projectOf(augmenter.file, augmenter.config) }))
    .filter((other) => surveyOf(other, programOf).modules.some((module) => pathKey(module.file) === pathKey(file)))
    .reduce((sites, other) => eitherOf(sites, findSites(source, other, programOf)), own);
  const isUnresolved = found.diagnostics.some(({ code }) => code.includes("unresolved"));
  return {
    ...source.restore(found),
    dependencies: dependenciesOf(file, closure, survey, [...consulted, ...augmenters.map((it) => it.file)]),
    missing: [...missingFiles(closure, project), ...(config ? [] : absentConfigsIn(project.folder))],
    folders: isUnresolved ? project.sourceFolders : [],
  };
}

function surveyOf(setting: Setting, programOf: ProgramOf): Survey {
  return (setting.cache && knownSurvey(setting)) || programOf(setting).survey;
}

function findSites({ file, sites }: CompilerFile, setting: Setting, programOf: ProgramOf): FileSites {
  const { cache, engine } = setting;
  const keyIn = (survey: Survey) => {
    const texts = closureOf(survey, file).map((module) => module.digest);
    return JSON.stringify([engine.name, engine.version, file, sites, survey.surroundings, texts]);
  };

  const known = cache && load<FileSites>(cache, keyIn(surveyOf(setting, programOf)));
  if (known) return known;
  const { program, survey } = programOf(setting);
  const { checker, source } = program.checkerFor(file);
  const found = readSites(checker, source, sites);
  if (cache) save(cache, keyIn(survey), found);
  return found;
}
