import { readFromCache, readInThisThread } from "./reading.js";
import type { Reading, ReadRequest } from "./request.js";
import { openThread, type Thread } from "./thread/client.js";

/** It starts with the first reading that the cache lacks, and takes all from then on. */
let thread: Thread | undefined;

/** Finds the sites of one file and the shapes of their types. */
export function read(request: ReadRequest): Reading {
  const known = thread ? undefined : readFromCache(request);
  return known ?? (thread ??= openThread()).ask(request) ?? readInThisThread(request);
}

/** Lets the checker start on a file that is about to be read, if it will be needed. It does not wait. */
export function readSoon(request: ReadRequest): void {
  if (!thread && !readFromCache(request)) (thread = openThread()).tell(request);
}
