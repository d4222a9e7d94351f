import { emitFromCache, emitInThisThread } from "./emit/file.js";
import { readFromCache, readInThisThread } from "./reading.js";
import type { Emission, EmitRequest, Reading, ReadRequest } from "./request.js";
import { openThread, type Thread } from "./thread/client.js";

/** It starts with the first request that the cache cannot answer, and takes all from then on. */
let thread: Thread | undefined;

/** Finds the sites of one file and the shapes of their types. */
export function read(request: ReadRequest): Reading {
  const known = thread ? undefined : readFromCache(request);
  return known ?? (thread ??= openThread()).ask<Reading>({ task: "read", request }) ?? readInThisThread(request);
}

/** Compiles a text to JavaScript as `tsc` would. */
export function emitFile(request: EmitRequest): Emission {
  const known = thread ? undefined : emitFromCache(request);
  return known ?? (thread ??= openThread()).ask<Emission>({ task: "emit", request }) ?? emitInThisThread(request);
}

/** Lets the checker start on a file that is about to be read, if it will be needed. It does not wait. */
export function readSoon(request: ReadRequest): void {
  if (!thread && !readFromCache(request)) (thread = openThread()).tell({ task: "prepare", request });
}
