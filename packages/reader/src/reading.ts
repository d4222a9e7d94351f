import { type Found, loadSites, saveSites } from "./cached-sites.js";
import { type CompilerFile, compilerFileOf } from "./compiler-file.js";
import { digest } from "./disk/digest.js";
import { textOf } from "./disk/disk.js";
import { absolute } from "./disk/paths.js";
import { bothOf, eitherOf } from "./either.js";
import { withEngine } from "./engines/choose.js";
import type { Engine } from "./engines/engine.js";
import { noteRead, renewPass, withFreshDisk } from "./freshness.js";
import { augmentersOf } from "./project/augmenters.js";
import { includes } from "./project/config-files.js";
import { absentConfigsIn, findOwner } from "./project/owner.js";
import { projectOf, withStrictNulls } from "./project/project.js";
import { readSites } from "./read-sites.js";
import type { Reading, ReadRequest } from "./request.js";
import { currentProgram, type Setting, surveyOf } from "./session.js";
import { closureOf, moduleAt, type Survey } from "./survey/survey.js";
import { dependenciesOf, missingFiles } from "./survey/watch-list.js";

type Located = ReturnType<typeof locate>;

/** A reading in the compiler's own paths, and what tells later whether it still holds. */
interface Sourced extends Reading, Pick<Found, "cited"> {
  /** None if the reading rests on more than one project as the disk has it. */
  survey: Survey | undefined;
}

export function readFreshly(request: ReadRequest): Sourced {
  return withFreshDisk(request.file, request.file, () => {
    const skipped = request.needsCheckJs && skipUnlessChecked(request);
    if (skipped) return skipped;
    const located = locate(request);
    return withEngine(request.engine, located.project, (engine) => readInThisPass(located, engine));
  });
}

/** An empty reading that rests on the configs alone, for JavaScript that the compiler does not check. */
function skipUnlessChecked(request: ReadRequest): Sourced | undefined {
  const file = absolute(request.file);
  const { config, consulted: dependencies } = findOwner(file, request.tsconfig && absolute(request.tsconfig));
  if (config?.options.checkJs && includes(config, file)) return undefined;
  return {
    shapes: [],
    sites: [],
    diagnostics: [],
    dependencies,
    missing: [],
    folders: [],
    cited: {},
    survey: undefined,
  };
}

/** The present state of the project that a request was read in, if its file is still there. */
export function presentSurvey(request: ReadRequest): Survey | undefined {
  renewPass();
  const text = textOf(absolute(request.file));
  if (text === undefined) return undefined;
  const located = locate({ ...request, text });
  const { survey } = withEngine(request.engine, located.project, (engine) => ({
    survey: surveyOf(settingOf(located, engine)),
    diagnostics: [],
  }));
  noteRead("survey", survey);
  return survey;
}

function locate(request: ReadRequest) {
  const source = compilerFileOf(request);
  const { file, text } = source;
  const owner = findOwner(file, request.tsconfig && absolute(request.tsconfig));
  const overlay = text === textOf(file) ? undefined : { file, text, hash: digest(text) };
  const project = projectOf(file, owner.config);
  return { request, source, ...owner, project: source.sites.guards ? project : withStrictNulls(project), overlay };
}

function settingOf({ request, source, project, overlay }: Located, engine: Engine): Setting {
  return { project, engine, overlay, cache: request.cache, file: source.file };
}

function readInThisPass(located: Located, engine: Engine): Omit<Sourced, "engine"> {
  const { request, source, config, consulted, project, overlay } = located;
  const { file } = source;
  const setting = settingOf(located, engine);
  const survey = surveyOf(setting);
  const own = withValidators(findSites(source, setting), source, setting);
  noteRead(request.file, survey);
  const closure = closureOf(survey, file);
  const augmenters = source.sites.guards ? augmentersOf(closure, config) : [];
  const found = augmenters
    .map((augmenter) => ({ ...setting, project: projectOf(augmenter.file, augmenter.config) }))
    .filter((other) => moduleAt(surveyOf(other), file))
    .reduce((sites, other) => eitherOf(sites, findSites(source, other).sites), own.sites);
  const isUnresolved = found.diagnostics.some(({ code }) => code.includes("unresolved"));
  return {
    ...source.restore(found),
    dependencies: dependenciesOf(file, closure, survey, [...consulted, ...augmenters.map((it) => it.file)]),
    missing: [...missingFiles(closure, project), ...(config ? [] : absentConfigsIn(project.folder))],
    folders: isUnresolved ? project.sourceFolders : [],
    cited: own.cited,
    survey: overlay || augmenters.length > 0 ? undefined : survey,
  };
}

/** Adds the validators that a program without `strictNullChecks` has left out. */
function withValidators(found: Found, source: CompilerFile, setting: Setting): Found {
  const calls = source.sites.calls.filter(({ callee }) => callee !== "guard");
  const project = calls.length > 0 ? withStrictNulls(setting.project) : setting.project;
  if (project === setting.project) return found;
  const sites = { ...source.sites, guards: false, calls };
  const strict = findSites({ ...source, sites }, { ...setting, project });
  return { sites: bothOf(found.sites, strict.sites), cited: { ...found.cited, ...strict.cited } };
}

function findSites(source: CompilerFile, setting: Setting): Found {
  const { cache, engine } = setting;
  const known = cache && loadSites(cache, source, engine, surveyOf(setting));
  if (known) return known;
  const { program, survey } = currentProgram(setting);
  const { checker, source: tree } = program.checkerFor(source.file);
  return saveSites(cache, source, engine, survey, readSites(checker, tree, source.sites));
}
