import { CacheMiss } from "./cache/miss.js";
import { type Found, loadSites, saveSites } from "./cached-sites.js";
import { type CompilerFile, compilerFileOf } from "./compiler-file.js";
import { digest } from "./disk/digest.js";
import { textOf } from "./disk/disk.js";
import { absolute, platformPath } from "./disk/paths.js";
import { bothOf, eitherOf } from "./either.js";
import { engineFor, withEngine } from "./engines/choose.js";
import type { Engine } from "./engines/engine.js";
import { noteRead, renewPass, withFreshDisk } from "./freshness.js";
import { augmentersOf } from "./project/augmenters.js";
import { absentConfigsIn, findOwner } from "./project/owner.js";
import { projectOf, withStrictNulls } from "./project/project.js";
import { readSites } from "./read-sites.js";
import type { Reading, ReadRequest } from "./request.js";
import { currentProgram, knownSurvey, loadedProgram, type Setting } from "./session.js";
import { nameOf, type Summary, summaryOf, type Uses } from "./survey/summary.js";
import { closureOf, moduleAt, type Survey } from "./survey/survey.js";
import { dependenciesOf, missingFiles } from "./survey/watch-list.js";

/** What answers where the cache does not. */
type ProgramOf = typeof currentProgram;

type Located = ReturnType<typeof locate>;

/** A reading, and what tells later whether it still holds. */
export interface Answer {
  reading: Reading;
  cited: Uses["cited"];
  /** The id of the project, if the reading rests on that alone, as the disk has it. */
  project?: string;
  /** Left out if it is one of those that the asker knows. */
  summary?: Summary;
}

type Sourced = Reading & { cited: Uses["cited"]; basis: { project: string; survey: Survey } | undefined };

export function readInThisThread(request: ReadRequest): Reading {
  return readHere(request, []).reading;
}

export function readHere(request: ReadRequest, known: string[]): Answer {
  return readFreshly(request, known, (located) =>
    withEngine(request.engine, located.project, (engine) => readInThisPass(located, currentProgram, engine)),
  );
}

/** The reading, if it can be had without a checker. */
export function readFromCache(request: ReadRequest, known: string[]): Answer | undefined {
  if (!request.cache) return undefined;
  return CacheMiss.caught(() => readFreshly(request, known, (located) => readInThisPass(located, CacheMiss.raise)));
}

/** The present state of the project that a request was read in. */
export function summariseHere(request: ReadRequest, programOf: ProgramOf = currentProgram): Summary {
  renewPass();
  const text = textOf(absolute(request.file));
  if (text === undefined) return { id: "", frame: "", modules: new Map() };
  const located = locate({ ...request, text });
  const { survey } = withEngine(request.engine, located.project, (engine) => ({
    survey: surveyOf(settingOf(located, engine), programOf),
    diagnostics: [],
  }));
  noteRead("summary", survey);
  return summaryOf(survey);
}

export function summariseFromCache(request: ReadRequest): Summary | undefined {
  return CacheMiss.caught(() => summariseHere(request, CacheMiss.raise));
}

/** This is no sign of a new build, as a second `read` of a file is. A guess is not worth loading a program for. */
export function readIntoCache(request: ReadRequest, isGuess: boolean): void {
  const located = locate(request);
  const programOf: ProgramOf = isGuess ? (setting) => loadedProgram(setting) ?? CacheMiss.raise() : currentProgram;
  CacheMiss.caught(() => findSites(located.source, settingOf(located), programOf));
}

/** The files that the same program can read. There are none while it holds a text that the disk does not. */
export function neighboursOf(request: ReadRequest): { all: string[]; imports: string[] } {
  const located = locate(request);
  const { project, source, overlay } = located;
  const survey = !overlay && knownSurvey(settingOf(located));
  if (!survey) return { all: [], imports: [] };
  const { modules } = survey;
  const imports = moduleAt(survey, source.file)?.imports.flatMap((at) => modules[at]?.file ?? []) ?? [];
  return { all: project.roots, imports: imports.filter((file) => project.roots.includes(file)) };
}

const summaries = new WeakMap<Survey, Summary>();

function readFreshly(request: ReadRequest, known: string[], read: (located: Located) => Sourced): Answer {
  const { cited, basis, ...found } = withFreshDisk(request.file, request.file, () => read(locate(request)));
  const reading = {
    ...found,
    dependencies: found.dependencies.map(nameOf),
    missing: found.missing.map(platformPath),
    folders: found.folders.map(platformPath),
  };
  if (!basis) return { reading, cited: [] };
  const summary = summaries.get(basis.survey) ?? summaryOf(basis.survey);
  summaries.set(basis.survey, summary);
  return {
    reading,
    cited: cited.map(([file, ends]) => [nameOf(file), ends]),
    project: basis.project,
    ...(!known.includes(summary.id) && { summary }),
  };
}

function locate(request: ReadRequest) {
  const source = compilerFileOf(request);
  const { file, text } = source;
  const owner = findOwner(file, request.tsconfig && absolute(request.tsconfig));
  const overlay = text === textOf(file) ? undefined : { file, text, hash: digest(text) };
  const project = projectOf(file, owner.config);
  return { request, source, ...owner, project: source.sites.guards ? project : withStrictNulls(project), overlay };
}

function settingOf(
  { request, source, project, overlay }: Located,
  engine = engineFor(request.engine, project),
): Setting {
  return { project, engine, overlay, cache: request.cache, file: source.file };
}

function readInThisPass(located: Located, programOf: ProgramOf, engine?: Engine): Sourced {
  const { request, source, config, consulted, project, overlay } = located;
  const { file } = source;
  const setting = settingOf(located, engine);
  const survey = surveyOf(setting, programOf);
  const own = withValidators(findSites(source, setting, programOf), source, setting, programOf);
  noteRead(request.file, survey);
  const closure = closureOf(survey, file);
  const modules = closure.map((module) => module.file);
  const augmenters = source.sites.guards ? augmentersOf(modules, config) : [];
  const found = augmenters
    .map((augmenter) => ({ ...setting, project: projectOf(augmenter.file, augmenter.config) }))
    .filter((other) => moduleAt(surveyOf(other, programOf), file))
    .reduce((sites, other) => eitherOf(sites, findSites(source, other, programOf).sites), own.sites);
  const isUnresolved = found.diagnostics.some(({ code }) => code.includes("unresolved"));
  return {
    ...source.restore(found),
    dependencies: dependenciesOf(file, closure, survey, [...consulted, ...augmenters.map((it) => it.file)]),
    missing: [...missingFiles(closure, project), ...(config ? [] : absentConfigsIn(project.folder))],
    folders: isUnresolved ? project.sourceFolders : [],
    cited: Object.entries(own.cited),
    basis: overlay || augmenters.length > 0 ? undefined : { project: project.id, survey },
  };
}

/** Adds the validators that a program without `strictNullChecks` has left out. */
function withValidators(found: Found, source: CompilerFile, setting: Setting, programOf: ProgramOf): Found {
  const calls = source.sites.calls.filter(({ callee }) => callee !== "guard");
  const project = calls.length > 0 ? withStrictNulls(setting.project) : setting.project;
  if (project === setting.project) return found;
  const sites = { ...source.sites, guards: false, calls };
  const strict = findSites({ ...source, sites }, { ...setting, project }, programOf);
  return { sites: bothOf(found.sites, strict.sites), cited: { ...found.cited, ...strict.cited } };
}

function surveyOf(setting: Setting, programOf: ProgramOf): Survey {
  return (setting.cache && knownSurvey(setting)) || programOf({ ...setting, file: undefined }).survey;
}

function findSites(source: CompilerFile, setting: Setting, programOf: ProgramOf): Found {
  const { cache, engine } = setting;
  const known = cache && loadSites(cache, source, engine, surveyOf(setting, programOf));
  if (known) return known;
  const { program, survey } = programOf(setting);
  const { checker, source: tree } = program.checkerFor(source.file);
  return saveSites(cache, source, engine, survey, readSites(checker, tree, source.sites));
}
