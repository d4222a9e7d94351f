import { load, save } from "./cache/store.js";
import { currentPass, forgetDisk, kindOf } from "./disk/disk.js";
import { isSource } from "./disk/paths.js";
import { createView, holds, type Overlay, type View } from "./disk/view.js";
import type { Engine, Program } from "./engines/engine.js";
import { forgetParsedFiles } from "./engines/ts-morph/host.js";
import type { Project } from "./project/project.js";
import { type Survey, takeSurvey } from "./survey/survey.js";

/** One project on one engine, as one read sees it. */
export interface Setting {
  project: Project;
  engine: Engine;
  overlay: Overlay | undefined;
  cache: string | false;
}

/** What is kept of a project between reads. */
interface Session {
  /** The latest survey, and the state of the disk in which it was found true. */
  known?: { survey: Survey; state: string };
  live?: { program: Program; view: View; survey: Survey; state: string };
}

const MAX_SESSIONS = 24;

/** The most recently used come last. */
const sessions = new Map<string, Session>();

/** A true survey of the project, if one can be had without the engine. */
export function knownSurvey(setting: Setting): Survey | undefined {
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

/** The project's program, brought up to date at the least cost. */
export function currentProgram(setting: Setting): { program: Program; survey: Survey } {
  const { project, engine, overlay, cache } = setting;
  const session = sessionOf(setting);
  const state = stateOf(setting);
  const previous = session.live;
  if (previous?.state === state) return previous;

  // Should the engine throw, a half-updated program must not be used again.
  session.live = undefined;
  const edited = previous && editsSince(previous.survey, setting);
  const reused = edited && previous;
  const view = reused?.view ?? createView(overlay);
  view.overlay = overlay;
  const program = reused?.program ?? engine.open(project, view);
  if (!reused) previous?.program.close();
  if (edited?.length) program.update(edited);

  const survey = reused && edited.length === 0 ? reused.survey : takeSurvey(project, program.files(), view);
  const isNews = survey !== reused?.survey && session.known?.state !== state;
  if (cache && isNews) save(cache, surveyKey(setting), survey);
  session.known = { survey, state };
  session.live = { program, view, survey, state };
  return session.live;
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
  const session = sessions.get(key) ?? {};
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
