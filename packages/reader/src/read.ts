// Readings as a host asks for them, and how one that outlives a build learns which of them still hold.
import { TypewardenError } from "@typewarden/shape";
import { absolute, platformPath } from "./disk/paths.js";
import { memoize } from "./memoize.js";
import { withProgress } from "./progress.js";
import { presentSurvey, readFreshly } from "./reading.js";
import type { Reading, ReadRequest } from "./request.js";
import { nameOf, type Summary, summaryOf, survivalTest, type Uses } from "./survey/summary.js";
import type { Survey } from "./survey/survey.js";

/** A state of a project, and a request by which to ask for its present one. */
interface State {
  summary: Summary;
  request: ReadRequest;
}

/** What a reading was made from. It has no `state` if it rests on more than one project as the disk has it. */
export interface Basis extends Uses {
  state: State | undefined;
}

const states = new WeakMap<Survey, State>();
let bases: Basis[] | undefined;

/** Finds the sites of one file and the shapes of their types. */
export function read(request: ReadRequest): Reading {
  const { survey, cited, ...found } = withProgress(() => readFreshly(request));
  const dependencies = found.dependencies.map(nameOf);
  // A reading that needed no checker rests on configs alone, and hosts watch those themselves.
  if (found.engine)
    bases?.push({
      state: survey && stateOf(survey, request),
      dependencies: [nameOf(absolute(request.file)), ...dependencies],
      cited: Object.entries(cited).map(([file, ends]) => [nameOf(file), ends]),
    });
  return { ...found, dependencies, missing: found.missing.map(platformPath), folders: found.folders.map(platformPath) };
}

function stateOf(survey: Survey, request: ReadRequest): State {
  const state = states.get(survey) ?? { summary: summaryOf(survey), request };
  states.set(survey, state);
  return state;
}

/** Does some work, and gives the bases of the readings that it asked for. */
export function withBases<Result>(work: () => Result): [Result, Basis[]] {
  const found: Basis[] = (bases = []);
  try {
    return [work(), found];
  } finally {
    bases = undefined;
  }
}

/** A test of whether a reading of the same text would be the same now. It looks at each project once, when first asked. */
export function freshnessTest(): (basis: Basis) => boolean {
  const present = new Map<string, Summary | undefined>();
  const testSince = memoize(({ summary, request }: State) => {
    if (!present.has(summary.frame)) present.set(summary.frame, presentSummary(request));
    const now = present.get(summary.frame);
    return now && survivalTest(summary, now);
  });
  return (basis) => Boolean(basis.state && testSince(basis.state)?.(basis));
}

function presentSummary(request: ReadRequest): Summary | undefined {
  try {
    const survey = presentSurvey(request);
    return survey && summaryOf(survey);
  } catch (error) {
    // The read that follows tells of a broken config.
    if (error instanceof TypewardenError) return undefined;
    throw error;
  }
}
