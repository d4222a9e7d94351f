import { load, save } from "./cache/store.js";
import { currentPass, forgetDisk, kindOf } from "./disk/disk.js";
import { isSource } from "./disk/paths.js";
import { createView, holds, type Overlay, type View } from "./disk/view.js";
import type { Engine, Program } from "./engines/engine.js";
import { forgetParsedFiles } from "./engines/ts-morph/host.js";
import type { Project } from "./project/project.js";
import { partialProject, updatedSurvey } from "./survey/partial.js";
import { closureOf, moduleAt, type Survey, takeSurvey } from "./survey/survey.js";

/** One project on one engine, as one read sees it. */
export interface Setting {
  project: Project;
  engine: Engine;
  overlay: Overlay | undefined;
  cache: string | false;
  /** The file that the program is wanted for. A survey needs none but those that were edited. */
  file: string | undefined;
}

/** What is kept of a project between reads. */
interface Session {
  /** The latest survey, and the state of the disk in which it was found true. */
  known?: { survey: Survey; state: string };
  live?: Live;
  /** The files for which a partial program has been made. */
  wanted: Set<string>;
}

interface Live {
  program: Program;
  view: View;
  survey: Survey;
  state: string;
  /** The modules of a partial program. */
  only?: Set<string>;
}

/** Each of these costs a new checker, so after a few the whole program is cheaper. */
const MAX_PARTIAL_FILES = 4;
const MAX_SESSIONS = 24;

/** The most recently used come last. */
const sessions = new Map<string, Session>();

export function surveyOf(setting: Setting): Survey {
  return (setting.cache && knownSurvey(setting)) || currentProgram({ ...setting, file: undefined }).survey;
}

/** A true survey of the project, if one can be had without the engine. */
function knownSurvey(setting: Setting): Survey | undefined {
  const { project, overlay, cache } = setting;
  const session = sessionOf(setting);
  const state = stateOf(setting);
  if (session.known?.state === state) return session.known.survey;
  const ifTrue = (survey: Survey | undefined) =>
    survey?.project === project.digest && survey.facts.every((fact) => holds(fact, overlay)) ? survey : undefined;
  const survey = ifTrue(session.known?.survey) ?? ifTrue(cache ? load(cache, surveyKey(setting)) : undefined);
  if (survey) session.known = { survey, state };
  return survey;
}

function has({ only }: Live, file: string | undefined): boolean {
  return !only || !file || only.has(file);
}

/** A program that has the file, brought up to date at the least cost. */
export function currentProgram(setting: Setting): { program: Program; survey: Survey } {
  const session = sessionOf(setting);
  const { live: previous, known } = session;
  if (previous?.state === stateOf(setting) && has(previous, setting.file)) return previous;
  // Should the engine throw, a half-updated program must not be used again.
  session.live = undefined;
  const whole = previous?.only ? undefined : previous;
  const live = (!whole && partialProgram(setting, session, previous)) || wholeProgram(setting, whole);

  const { survey, state } = live;
  const isNew = survey !== previous?.survey && known?.state !== state;
  if (setting.cache && isNew) save(setting.cache, surveyKey(setting), survey);
  session.known = { survey, state };
  return (session.live = live);
}

function wholeProgram(setting: Setting, previous: Live | undefined): Live {
  const { project, engine, overlay } = setting;
  const edited = previous && editsSince(previous.survey, setting);
  const reused = edited && previous;
  const view = reused?.view ?? createView(overlay);
  view.overlay = overlay;
  const program = reused?.program ?? engine.open(project, view);
  if (!reused) previous?.program.close();
  if (edited?.length) program.update(edited);
  const survey = reused && edited.length === 0 ? reused.survey : takeSurvey(project, program.files(), view);
  return { program, view, survey, state: stateOf(setting) };
}

/** The native engine loads a whole project in less time than it takes to describe one. */
function partialProgram(setting: Setting, { known, wanted }: Session, previous: Live | undefined): Live | undefined {
  const { project, engine, overlay, cache, file } = setting;
  if (engine.name !== "ts-morph" || overlay || !cache) return undefined;
  const earlier = known?.survey ?? load<Survey>(cache, surveyKey(setting));
  const edited = earlier && (!file || moduleAt(earlier, file)) && editsSince(earlier, setting);
  if (!edited) return undefined;
  const state = stateOf(setting);
  if (edited.length === 0 && previous?.survey === earlier && has(previous, file)) return { ...previous, state };

  for (const each of file ? [file, ...edited] : edited) wanted.add(each);
  if (wanted.size > MAX_PARTIAL_FILES) return undefined;
  const view = createView(undefined);
  const program = engine.open(partialProject(project, earlier, wanted), view);
  const survey = updatedSurvey(earlier, edited, project, program, view);
  const only = new Set([...wanted].flatMap((each) => closureOf(earlier, each).map((module) => module.file)));
  return survey && { program, view, survey, state, only };
}

/** The modules whose text has changed, or nothing if more than that has. */
function editsSince(survey: Survey, { project, overlay }: Setting): string[] | undefined {
  if (survey.project !== project.digest) return undefined;
  const broken = survey.facts.filter((fact) => !holds(fact, overlay));
  const modules = new Set(survey.modules.map(({ file }) => file));
  const onlyEdits = broken.every(([question, path]) => question === "hash" && modules.has(path) && isSource(path));
  const edited = broken.map(([, path]) => path);
  return onlyEdits && edited.every((path) => path === overlay?.file || kindOf(path) === "file") ? edited : undefined;
}

function stateOf({ project, overlay }: Setting): string {
  return `${currentPass()} ${project.digest} ${overlay?.file} ${overlay?.hash}`;
}

function surveyKey({ project, engine, overlay }: Setting): string {
  return `survey ${engine.name} ${engine.version} ${project.digest} ${overlay?.file}`;
}

function sessionOf({ project, engine }: Setting): Session {
  const key = `${engine.name} ${engine.version} ${project.id}`;
  const session = sessions.get(key) ?? { wanted: new Set() };
  sessions.delete(key);
  sessions.set(key, session);
  if (sessions.size > MAX_SESSIONS) dropOlderHalf();
  return session;
}

function dropOlderHalf(): void {
  for (const [key, session] of [...sessions].slice(0, MAX_SESSIONS / 2)) {
    sessions.delete(key);
    session.live?.program.close();
  }
  forgetParsedFiles();
  forgetDisk();
}
