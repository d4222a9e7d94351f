import { TypewardenError } from "@typewarden/shape";
import { absolute } from "./disk/paths.js";
import { emitFromCache, emitInThisThread } from "./emit/file.js";
import { memoize } from "./memoize.js";
import { type Answer, readFromCache, readHere, summariseFromCache, summariseHere } from "./reading.js";
import type { Emission, EmitRequest, Reading, ReadRequest } from "./request.js";
import { nameOf, type Summary, survivalTest, type Uses } from "./survey/summary.js";
import type { Message } from "./thread/channel.js";
import { openThread, type Thread } from "./thread/client.js";

/** A state of a project, and a request by which to ask for its present one. */
interface State {
  summary: Summary;
  request: ReadRequest;
}

/** What a reading was made from. It has no `state` if it rests on more than one project as the disk has it. */
export interface Basis extends Uses {
  state: State | undefined;
}

/** It starts with the first request that the cache cannot answer, and takes all from then on. */
let thread: Thread | undefined;
/** The latest state of each project. */
const states = new Map<string, State>();
let bases: Basis[] | undefined;

function ask<Result>(message: Message, fromCache: () => Result | undefined, here: () => Result): Result {
  return (thread ? undefined : fromCache()) ?? (thread ??= openThread()).ask<Result>(message) ?? here();
}

/** Finds the sites of one file and the shapes of their types. */
export function read(request: ReadRequest): Reading {
  const known = [...states.values()].map(({ summary }) => summary.id);
  const { reading, cited, project, summary } = ask<Answer>(
    { task: "read", request, known },
    () => readFromCache(request, known),
    () => readHere(request, known),
  );
  if (project && summary) states.set(project, { summary, request });
  bases?.push({
    state: project ? states.get(project) : undefined,
    dependencies: [nameOf(absolute(request.file)), ...reading.dependencies],
    cited,
  });
  return reading;
}

/** Compiles a text to JavaScript as `tsc` would. */
export function emitFile(request: EmitRequest): Emission {
  return ask(
    { task: "emit", request },
    () => emitFromCache(request),
    () => emitInThisThread(request),
  );
}

/** Lets the checker start on a file that is about to be read, if it will be needed. It does not wait. */
export function readSoon(request: ReadRequest): void {
  if (!thread && !readFromCache(request, [])) (thread = openThread()).tell({ task: "prepare", request });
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
    return ask(
      { task: "summarise", request },
      () => summariseFromCache(request),
      () => summariseHere(request),
    );
  } catch (error) {
    // The read that follows tells of a broken config.
    if (error instanceof TypewardenError) return undefined;
    throw error;
  }
}
